package xlsx

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"pmlevel/internal/format/table/grid"
)

// format is what a style does to the way a number shows.
type format struct {
	look      *grid.Look // nil if it adds nothing
	isPercent bool
	decimals  int // that are always shown
}

// builtInFormats has those of Excel's own number formats that matter here, other than dates.
var builtInFormats = map[int]string{2: "0.00", 9: "0%", 10: "0.00%"}

func isBuiltInDate(id int) bool {
	return 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 36 || 50 <= id && id <= 58
}

func (w *Workbook) readFormats() error {
	part := targetOf(w.relations, "styles")
	if !w.archive.has(part) {
		return nil
	}
	styles, err := w.archive.scan(part)
	if err != nil {
		return err
	}
	custom := map[int]string{}
	for e := range styles.root.Child("numFmts").All("numFmt") {
		custom[atoi(e.Attr("numFmtId"))] = e.Attr("formatCode")
	}
	for e := range styles.root.Child("cellXfs").All("xf") {
		id := atoi(e.Attr("numFmtId"))
		code, isCustom := custom[id]
		if !isCustom {
			code = builtInFormats[id]
		}
		f, look := parseFormat(code)
		look.IsDate = look.IsDate || !isCustom && isBuiltInDate(id)
		look.Indent = atoi(e.Open().Child("alignment").Attr("indent"))
		if look != (grid.Look{}) {
			f.look = &look
		}
		w.formats = append(w.formats, f)
	}
	return nil
}

var (
	literals      = regexp.MustCompile(`"[^"]*"|\\.|\[[^\]]*\]|[_*].`)
	labelled      = regexp.MustCompile(`^(?:General|[#0,.]+)((?: |"[^"]*"|\\.)+)$`)
	fixedDecimals = regexp.MustCompile(`^[#0]+\.(0{1,9})$`)
	noQuoting     = strings.NewReplacer(`"`, "", `\`, "")
)

func parseFormat(code string) (format, grid.Look) {
	forPositive, _, _ := strings.Cut(code, ";")
	symbols := strings.ToLower(literals.ReplaceAllString(forPositive, ""))
	f := format{isPercent: strings.Contains(symbols, "%")}
	look := grid.Look{IsDate: strings.ContainsAny(symbols, "dy") || strings.Contains(symbols, "mmm")}
	if match := labelled.FindStringSubmatch(forPositive); match != nil {
		look.Label = strings.TrimSpace(noQuoting.Replace(match[1]))
	}
	if match := fixedDecimals.FindStringSubmatch(forPositive); match != nil {
		f.decimals = len(match[1])
	}
	return f, look
}

// show returns a stored number as Excel shows it, but never rounded: 4 as
// "400%", and the WBS code 1.1 under two decimals as "1.10".
func (f format) show(stored string) string {
	if !f.isPercent && !strings.ContainsAny(stored, ".eE") {
		return stored
	}
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsInf(value, 0) || math.IsNaN(value) {
		return stored
	}
	if f.isPercent {
		return fifteenDigits(100*value) + "%"
	}
	text := fifteenDigits(value)
	_, decimals, hasPoint := strings.Cut(text, ".")
	if hasPoint && len(decimals) < f.decimals {
		text += strings.Repeat("0", f.decimals-len(decimals))
	}
	return text
}

// fifteenDigits drops the binary noise of 1.1000000000000001, as Excel does.
func fifteenDigits(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// atoi reads an attribute that is 0 where it is absent.
func atoi(attribute string) int {
	if attribute == "" {
		return 0
	}
	n, _ := strconv.Atoi(attribute)
	return n
}
