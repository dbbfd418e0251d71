package importers

import (
	"errors"
	"path/filepath"
	"strings"

	"pmlevel/internal/format"
	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
)

// unrecognised says what a file is that no format takes.
func unrecognised(content *format.Content, limits Limits) error {
	file, err := content.Text()
	if err != nil {
		return err
	}
	text := strings.TrimSpace(file.Text)
	if text == "" {
		return errors.New("the file is empty")
	}
	if text[0] != '<' {
		fault := input.Errorf("", "this is not a schedule that pmlevel can read")
		return fault.WithHint("it reads .mpp, MS Project XML, XER, P6 XML, .xlsx and CSV")
	}
	if _, err := xmlscan.Parse(file, limits.XMLDepth); err != nil {
		return err
	}
	fault := input.Errorf("", "this XML is not a schedule: its root is <%s>", content.XMLRoot())
	return fault.WithHint("pmlevel reads MS Project XML (<Project>) and P6 XML (<APIBusinessObjects>)")
}

// unreadable recognises the files that people try by mistake, and says how to
// save them instead.
func unreadable(path string, content *format.Content) error {
	ext := strings.ToLower(filepath.Ext(path))
	switch {
	case content.MentionsStream("EncryptedPackage"):
		fault := input.Errorf("", "the workbook is protected by a password")
		return fault.WithHint("in Excel remove it under File > Info > Protect Workbook, and save a copy")
	case ext == ".xls" || content.MentionsStream("Workbook"):
		fault := input.Errorf("", "this is an old .xls workbook")
		return fault.WithHint("in Excel choose File > Save As > Excel Workbook (.xlsx)")
	case ext == ".mpp" || ext == ".mpt":
		fault := input.Errorf("", "the file is damaged, or MS Project did not save it")
		return fault.WithHint("if Project opens it, choose File > Save As > XML Format (*.xml), and level that file")
	}
	return nil
}
