package importers

import (
	"bytes"
	"path/filepath"
	"strings"

	"pmlevel/internal/input"
)

// compoundFile opens Microsoft's older container, which holds .mpp and .xls
// files and encrypted workbooks.
var compoundFile = []byte{0xD0, 0xCF, 0x11, 0xE0}

// unreadable recognises the files that people try by mistake, and says how to
// save them instead.
func unreadable(path string, data []byte) error {
	ext := strings.ToLower(filepath.Ext(path))
	if !bytes.HasPrefix(data, compoundFile) && ext != ".mpp" && ext != ".xls" {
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
