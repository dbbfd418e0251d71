package config

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"pmlevel/internal/ahp"
	"pmlevel/internal/format/table"
	"pmlevel/internal/input"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// Settings are all that the user chose.
type Settings struct {
	Level leveler.Options
	Read  input.Options

	Output, Write, Native, P6Sheet, ExportModel string
	Reports                                     []string
	NoReport                                    bool
	UntilDayNumber                              bool // --until was a day number, not a date
	Watch                                       bool
	LogFormat                                   string

	// Shown lists the settings that bear on the dates, as name and value.
	Shown [][2]string
}

// parser reads typed values and remembers the first that is wrong.
type parser struct {
	values map[string]value
	err    error
}

func (p *parser) text(key string) string {
	return strings.TrimSpace(strings.Join(p.values[key].texts, ","))
}

func (p *parser) expect(ok bool, key, text, want string) {
	if !ok && p.err == nil {
		p.err = fmt.Errorf("%s: %q is not %s", p.values[key].origin, text, want)
	}
}

func (p *parser) choice(key string, choices ...string) string {
	text := strings.ToLower(p.text(key))
	p.expect(text == "" || slices.Contains(choices, text), key, text, "one of "+strings.Join(choices, ", "))
	return text
}

func (p *parser) on(key string) bool {
	return slices.Contains([]string{"true", "1", "yes", "on"}, p.choice(key, "true", "false", "1", "0", "yes", "no", "on", "off"))
}

func (p *parser) count(key string) *uint64 {
	if p.text(key) == "" {
		return nil
	}
	n, err := strconv.ParseUint(p.text(key), 10, 63)
	p.expect(err == nil, key, p.text(key), "a whole number from 0 up")
	return &n
}

// days reads "5d", "5" or "2w" as working days.
func (p *parser) days(key string) *float64 {
	text := strings.ToLower(p.text(key))
	if text == "" {
		return nil
	}
	digits := strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyz ")
	x, ok := input.Number(digits)
	unit := map[string]float64{"": 1, "d": 1, "day": 1, "days": 1, "w": 5, "wk": 5, "wks": 5, "week": 5, "weeks": 5}[strings.TrimSpace(text[len(digits):])]
	p.expect(ok && x >= 0 && x < 1e5 && unit > 0, key, text, "a number of working days such as 5d or 2w")
	x *= unit
	return &x
}

func (p *parser) amounts(key string, fallback float64, want string) []schedule.Amount {
	var amounts []schedule.Amount
	for _, text := range p.values[key].texts {
		amount, ok := schedule.Amount{Name: text, Value: fallback}, fallback > 0
		if at := strings.LastIndex(text, "="); at >= 0 {
			amount.Name = text[:at]
			amount.Value, ok = input.Number(text[at+1:])
		}
		amount.Name = strings.TrimSpace(amount.Name)
		p.expect(ok && amount.Value >= 0 && amount.Name != "", key, text, want)
		amounts = append(amounts, amount)
	}
	return amounts
}

func parse(values map[string]value, extra sections, path string) (*Settings, error) {
	p := &parser{values: values}
	s := &Settings{
		Output: p.text("output"), Write: cmp.Or(p.choice("write", "hold", "dates", "none"), "hold"), Native: p.text("native"),
		P6Sheet: p.text("p6-sheet"), ExportModel: p.text("export-model"), Reports: values["report"].texts, NoReport: p.on("no-report"),
		Watch: p.on("watch"), LogFormat: p.choice("log-format", "text", "json"),
		Read: input.Options{Limits: input.Limits(extra.Max), Table: p.table(extra)},
		Level: leveler.Options{
			Algorithm: strings.ToLower(p.text("algorithm")), Plain: p.on("plain"), Effort: p.choice("effort", "quick", "normal", "thorough"),
			Seed: *cmp.Or(p.count("seed"), new(uint64(1))), Relevel: p.on("relevel"), Solver: p.text("solver"),
			ExportModel: p.text("export-model") != "", Controls: p.controls(), Tuning: map[string]float64{},
			Goal: schedule.Goal{
				Objective: strings.ToLower(p.text("objective")), CrewCode: p.text("crew-code"), Aliases: extra.Aliases, Parameters: &extra.Parameters,
				Resources: p.amounts("resource", 1, "NAME or NAME=WEIGHT"), Limits: p.amounts("limit", 0, "NAME=UNITS"),
			},
		},
	}
	if s.NoReport && values["no-report"].origin == "--no-report" && values["report"].origin != "--report" {
		s.Reports = nil
	}
	for _, report := range s.Reports {
		p.expect(slices.Contains([]string{".html", ".htm", ".xlsx", ".json"}, strings.ToLower(filepath.Ext(report))), "report", report, "a name that ends in .html, .xlsx or .json")
	}
	p.expect(s.P6Sheet == "" || strings.EqualFold(filepath.Ext(s.P6Sheet), ".xlsx"), "p6-sheet", s.P6Sheet, "a name that ends in .xlsx")
	if text := p.text("time"); text != "" {
		if _, bare := input.Number(text); bare {
			text += "s"
		}
		s.Level.Time, _ = time.ParseDuration(text)
		p.expect(s.Level.Time > 0, "time", p.text("time"), "a time such as 30s or 2m")
	}
	for algorithm, parameters := range extra.Tuning {
		for name, x := range parameters {
			s.Level.Tuning[algorithm+"."+name] = x
		}
	}
	if p.err == nil && extra.AHP.Matrix != nil && s.Level.Goal.Resources == nil {
		if s.Level.Goal.Resources, p.err = weigh(extra); p.err != nil {
			p.err = fmt.Errorf("%s: %w", path, p.err)
		}
	}
	_, s.UntilDayNumber = input.Number(p.text("until"))
	s.show(p, path)
	return s, cmp.Or(p.err, s.Level.Validate())
}

func (s *Settings) show(p *parser, path string) {
	defaults := map[string]string{"objective": "smooth", "algorithm": "msos", "seed": "1", "effort": "normal", "write": "hold"}
	if s.Level.Time > 0 {
		delete(defaults, "effort")
	}
	for _, key := range Keys {
		if text := cmp.Or(p.text(key.Name), defaults[key.Name]); text != "" && (key.Group != Files || key.Name == "write") && key.Group != Batch {
			s.Shown = append(s.Shown, [2]string{key.Name, text})
		}
	}
	if path != "" {
		s.Shown = append(s.Shown, [2]string{"config", filepath.Base(path)})
	}
}

func (p *parser) controls() schedule.Controls {
	c := schedule.Controls{Pins: p.values["pin"].texts, FreezeDays: *cmp.Or(p.days("freeze"), new(0.0)), MaxShiftDays: p.days("max-shift")}
	if digits, percent := strings.CutSuffix(p.text("keep-float"), "%"); percent {
		x, ok := input.Number(digits)
		p.expect(ok && x >= 0 && x <= 100, "keep-float", digits+"%", "a share from 0% to 100%")
		c.KeepFloatShare = x / 100
	} else {
		c.KeepFloatDays = *cmp.Or(p.days("keep-float"), new(0.0))
	}
	if most := p.count("max-moves"); most != nil {
		c.MaxMoves = new(int(min(*most, 1<<30)))
	}
	if text := p.text("until"); text != "" {
		var ok bool
		if day, err := strconv.ParseUint(text, 10, 16); err == nil {
			c.Until, ok = schedule.DayZero+schedule.Time(day)*schedule.MinutesPerDay, true
		} else {
			c.Until, ok = input.Timestamp(text)
		}
		p.expect(ok, "until", text, "a date such as 2027-06-30, or a day number")
	}
	return c
}

func (p *parser) table(extra sections) input.TableOptions {
	t := input.TableOptions{Sheet: p.text("sheet"), DateOrder: p.choice("date-order", "dmy", "mdy"), Columns: extra.Columns}
	for _, part := range strings.FieldsFunc(p.text("work-days"), func(r rune) bool { return r == ',' || r == ' ' }) {
		first, last, _ := strings.Cut(part, "-")
		from, okFrom := table.Weekday(first)
		to, okTo := table.Weekday(cmp.Or(last, first))
		p.expect(okFrom && okTo, "work-days", part, "a day such as mon, or a range such as mon-sat")
		for day := from; okFrom && okTo; day = (day + 1) % 7 {
			if t.WorkDays = append(t.WorkDays, day); day == to {
				break
			}
		}
	}
	for _, part := range strings.FieldsFunc(p.text("holiday"), func(r rune) bool { return r == ',' }) {
		first, last, _ := strings.Cut(strings.TrimSpace(part), "..")
		from, okFrom := input.Timestamp(first)
		to, okTo := input.Timestamp(cmp.Or(last, first))
		p.expect(okFrom && okTo && from <= to, "holiday", part, "a date such as 2027-12-25, or a range such as 2027-12-24..2027-12-31")
		for day := from.Day(); okFrom && day <= to.Day(); day++ {
			t.Holidays = append(t.Holidays, day)
		}
	}
	return t
}

// weigh returns the resources of the AHP section with their weights.
func weigh(extra sections) ([]schedule.Amount, error) {
	matrix := make([][]float64, len(extra.AHP.Matrix))
	for i, row := range extra.AHP.Matrix {
		for _, cell := range row {
			top, bottom, _ := strings.Cut(fmt.Sprint(cell), "/")
			x, okTop := input.Number(top)
			y, okBottom := input.Number(cmp.Or(bottom, "1"))
			if !okTop || !okBottom || y == 0 {
				return nil, fmt.Errorf("ahp.matrix: %v is not a number or a fraction such as 1/3", cell)
			}
			matrix[i] = append(matrix[i], x/y)
		}
	}
	if len(extra.AHP.Resources) != len(matrix) {
		return nil, fmt.Errorf("ahp.resources names %d resources, but ahp.matrix has %d rows", len(extra.AHP.Resources), len(matrix))
	}
	weights, err := ahp.Weights(matrix)
	var amounts []schedule.Amount
	for i, weight := range weights {
		amounts = append(amounts, schedule.Amount{Name: extra.AHP.Resources[i], Value: weight})
	}
	return amounts, err
}
