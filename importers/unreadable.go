package importers

import (
	"bytes"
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
		return fault.WithHint("it reads MS Project XML, XER, P6 XML, .xlsx and CSV")
	}
	if _, err := xmlscan.Parse(file, limits.XMLDepth); err != nil {
		return err
	}
	fault := input.Errorf("", "this XML is not a schedule: its root is <%s>", content.XMLRoot())
	return fault.WithHint("pmlevel reads MS Project XML (<Project>) and P6 XML (<APIBusinessObjects>)")
}

// unreadable recognises the files that people try by mistake, and says how to
// save them instead.
func unreadable(path string, data []byte) error {
	ext := strings.ToLower(filepath.Ext(path))
	if !bytes.HasPrefix(data, format.CompoundFile) && ext != ".mpp" && ext != ".xls" {
		return nil
	}
	// The container names its streams in UTF-16.
	has := func(stream string) bool {
		return bytes.Contains(data, []byte(strings.Join(strings.Split(stream, ""), "\x00")))
	}
	switch {
	case has("EncryptedPackage"):
		return input.Errorf("", "the workbook is protected by a password").WithHint("in Excel remove it under File > Info > Protect Workbook, and save a copy")
	case ext == ".xls" || ext != ".mpp" && has("Workbook") && !has("Props"):
		return input.Errorf("", "this is an old .xls workbook").WithHint("in Excel choose File > Save As > Excel Workbook (.xlsx)")
	}
	return input.Errorf("", "this is an .mpp file, MS Project's own format").WithHint("in MS Project choose File > Save As > XML Format (*.xml), and level that file")
}
