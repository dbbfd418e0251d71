package grid

// File is a file of sheets that can take new cells.
type File interface {
	Sheets() []*Sheet
	// Room returns the first of so many neighbouring columns that can be added to
	// a table.
	Room(sheet *Sheet, table Range, columns int) (int, error)
	// With returns the file's content with a change made.
	With(change Change) ([]byte, error)
	// Reread returns the sheets of what With returned.
	Reread(data []byte) ([]*Sheet, error)
}

// Change is a set of new cells for one table.
type Change struct {
	Sheet *Sheet
	// Table is the header and the rows, over the columns that were read.
	Table Range
	// Cells are in order of row and column.
	Cells []NewCell
}

// NewCell is a value to write. A file that can hold a number takes that, and
// any other takes the text.
type NewCell struct {
	Row, Column int
	Text        string
	Number      *float64
	// DateFormat is Excel's number format if the number is a date. The format of
	// the cell Like wins, if that is a date too.
	DateFormat string
	Like       int // the column whose style it takes
}
