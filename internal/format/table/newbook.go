package table

import "pmlevel/internal/format/table/newbook"

// Sheet is a sheet of a new workbook.
type Sheet = newbook.Sheet

// The makers of new workbooks.
var (
	NewWorkbook = newbook.Make
	AddSheets   = newbook.AddSheets
)
