package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"

	"github.com/beevik/etree"
	"github.com/xuri/excelize/v2"

	"pmlevel/internal/input"
)

// workbook is an .xlsx or .xlsm file.
type workbook struct {
	data      []byte
	limit     int64 // unzipped bytes
	grids     []*sheet
	epoch1904 bool
}

func notAWorkbook(cause error) error {
	return input.Errorf("", "this is not a whole Excel workbook (%v)", cause).WithHint("open it in Excel and save it as .xlsx")
}

func openWorkbook(data []byte, limits input.Limits) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, notAWorkbook(err)
	}
	w := &workbook{data: data, limit: int64(limits.UnzippedMB) << 20}
	var size uint64 // archive/zip refuses a part that is longer than it says
	for _, part := range archive.File {
		if size += min(part.UncompressedSize64, 1<<50); size > uint64(w.limit) {
			return nil, input.OverLimit("", "the workbook's unzipped size", "unzipped-mb", limits.UnzippedMB)
		}
	}
	surveyed, err := survey(archive, limits)
	if err != nil {
		return nil, err
	}
	f, err := w.open()
	if err != nil {
		return nil, notAWorkbook(err)
	}
	defer f.Close()
	if props, err := f.GetWorkbookProps(); err == nil && props.Date1904 != nil {
		w.epoch1904 = *props.Date1904
	}
	for _, name := range f.GetSheetList() {
		s := surveyed[name]
		if s == nil {
			continue // a chart or a dialog
		}
		if s.rows, err = f.GetRows(name, excelize.Options{RawCellValue: true}); err != nil {
			return nil, notAWorkbook(err)
		}
		w.grids = append(w.grids, s)
	}
	return w, nil
}

func (w *workbook) open() (*excelize.File, error) {
	return excelize.OpenReader(bytes.NewReader(w.data), excelize.Options{UnzipSizeLimit: w.limit, UnzipXMLSizeLimit: w.limit})
}

func (w *workbook) sheets() []*sheet { return w.grids }

// survey looks at each worksheet's XML for what excelize does not tell, or
// only by loading it whole. It returns the sheets by name, without their rows.
func survey(archive *zip.Reader, limits input.Limits) (map[string]*sheet, error) {
	read := func(name string) ([]byte, error) {
		for _, part := range archive.File {
			if strings.EqualFold(strings.ReplaceAll(part.Name, `\`, "/"), name) {
				r, err := part.Open()
				if err != nil {
					return nil, notAWorkbook(err)
				}
				defer r.Close()
				data := make([]byte, part.UncompressedSize64)
				if _, err := io.ReadFull(r, data); err != nil {
					return nil, notAWorkbook(err)
				}
				return data, checkDepth(name, data, limits.XMLDepth)
			}
		}
		return nil, notAWorkbook(fmt.Errorf("it has no part %s", name))
	}
	book, links := etree.NewDocument(), etree.NewDocument()
	for name, doc := range map[string]*etree.Document{"xl/workbook.xml": book, "xl/_rels/workbook.xml.rels": links} {
		data, err := read(name)
		if err != nil {
			return nil, err
		}
		if err := doc.ReadFromBytes(data); err != nil {
			return nil, notAWorkbook(err)
		}
	}
	parts := map[string]string{}
	for _, link := range links.FindElements("//Relationship") {
		if target := link.SelectAttrValue("Target", ""); strings.HasSuffix(link.SelectAttrValue("Type", ""), "/worksheet") {
			if !strings.HasPrefix(target, "/") {
				target = path.Join("/xl", target)
			}
			parts[link.SelectAttrValue("Id", "")] = target[1:]
		}
	}
	sheets := map[string]*sheet{}
	for _, s := range book.FindElements("//sheets/sheet") {
		if part := parts[s.SelectAttrValue("id", "")]; part != "" {
			data, err := read(part)
			if err != nil {
				return nil, err
			}
			found := &sheet{name: s.SelectAttrValue("name", ""), unsaved: unsavedFormulas(data)}
			for _, m := range mergedRange.FindAllSubmatch(data[max(0, bytes.LastIndex(data, []byte("sheetData"))):], -1) {
				found.merged = append(found.merged, string(m[1]))
			}
			sheets[found.name] = found
		}
	}
	return sheets, nil
}

func checkDepth(part string, data []byte, most int) error {
	depth := 0
	for i := 1; i < len(data); i++ {
		switch {
		case data[i-1] == '<' && data[i] == '/', data[i-1] == '/' && data[i] == '>':
			depth--
		case data[i-1] == '<' && data[i] != '?' && data[i] != '!':
			if depth++; depth > most {
				return input.OverLimit(part, "the depth of the XML", "xml-depth", most)
			}
		}
	}
	return nil
}

var (
	cellReference = regexp.MustCompile(`\br="([A-Z]+[0-9]+)"`)
	mergedRange   = regexp.MustCompile(`mergeCell ref="[A-Z0-9]+:([A-Z0-9]+)"`)
)

func unsavedFormulas(xml []byte) map[string]bool {
	found := map[string]bool{}
	for cell := range bytes.SplitSeq(xml, []byte("</c>")) {
		cell = cell[max(0, bytes.LastIndex(cell, []byte("<c "))):]
		has := func(text string) bool { return bytes.Contains(cell, []byte(text)) }
		if !bytes.HasPrefix(cell, []byte("<c ")) || !has("<f>") && !has("<f ") {
			continue
		}
		// A formula whose result is the empty text is stored as a text with an empty value.
		empty := has("<v></v>") || has("<v/>") || has("<v />")
		if name := cellReference.FindSubmatch(cell); name != nil && (!has("<v") && !has("<is>") || empty && !has(`t="str"`)) {
			found[string(name[1])] = true
		}
	}
	return found
}

func (w *workbook) with(s *sheet, cells []newCell) ([]byte, error) {
	f, err := w.open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	styles := styler{f, map[styleKey]int{}}
	for _, c := range cells {
		if err := styles.set(s, c); err != nil {
			return nil, s.errorf(c.row, c.column, "cannot write the cell: %v", err)
		}
	}
	out, err := f.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
