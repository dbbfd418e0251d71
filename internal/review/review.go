// Package review reads a planner's decisions from the move list of an Excel report.
package review

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"pmlevel/internal/input"
)

// The names that the report gives its sheet and columns.
const (
	movesSheet    = "Moves"
	projectHeader = "project"
	idHeader      = "id"
	nameHeader    = "name"
	acceptHeader  = "accept"
)

// What people type for yes and no. An empty cell leaves the move in.
var (
	yesWords = []string{"", "yes", "y", "ok", "true", "1", "accept", "ja", "oui", "si", "sí", "sì", "sim"}
	noWords  = []string{"no", "n", "false", "0", "reject", "nein", "non", "não", "nao", "nee"}
)

// Rejection is a row that is marked No.
type Rejection struct {
	Project, ID, Name string
	Where             string // its place in the workbook
}

// Read returns the rejected moves. The planner may have sorted the rows, moved
// the columns, or added some of either.
func Read(path string, limits input.Limits) ([]Rejection, error) {
	rows, err := readRows(path, limits.WithDefaults())
	if err != nil {
		return nil, &input.Error{Path: path, Problem: err.Error(), Hint: "give the .xlsx report of the run that leveled the file"}
	}
	headerRow := slices.IndexFunc(rows, func(row []string) bool { return column(row, acceptHeader) >= 0 && column(row, idHeader) >= 0 })
	if headerRow < 0 {
		return nil, &input.Error{Path: path, Where: `sheet "Moves"`, Problem: "no row has the headers ID and Accept"}
	}
	header := rows[headerRow]
	accept := column(header, acceptHeader)
	var rejections []Rejection
	for n := headerRow + 1; n < len(rows); n++ {
		name, _ := excelize.CoordinatesToCellName(accept+1, n+1) // the sheet has this cell
		where := fmt.Sprintf("sheet %q, cell %s", movesSheet, name)
		answer := cell(rows[n], accept)
		switch word := strings.ToLower(strings.TrimRight(answer, ".!")); {
		case slices.Contains(yesWords, word):
		case slices.Contains(noWords, word):
			rejections = append(rejections, Rejection{
				Project: cell(rows[n], column(header, projectHeader)),
				ID:      cell(rows[n], column(header, idHeader)),
				Name:    cell(rows[n], column(header, nameHeader)),
				Where:   where,
			})
		default:
			return nil, &input.Error{Path: path, Where: where, Problem: fmt.Sprintf("%q is neither Yes nor No", answer)}
		}
	}
	return rejections, nil
}

func readRows(path string, limits input.Limits) ([][]string, error) {
	book, err := excelize.OpenFile(path, excelize.Options{UnzipSizeLimit: int64(limits.UnzippedMB) << 20})
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("there is no such file")
	}
	if err != nil {
		return nil, fmt.Errorf("it cannot be read as a workbook (%w)", err)
	}
	defer book.Close()
	rows, err := book.GetRows(movesSheet)
	if err != nil {
		return nil, fmt.Errorf("its sheet %q cannot be read (%w)", movesSheet, err)
	}
	return rows, nil
}

// column returns the index of a header, or -1.
func column(header []string, name string) int {
	return slices.IndexFunc(header, func(text string) bool { return strings.EqualFold(strings.Trim(text, " ?"), name) })
}

func cell(row []string, column int) string {
	if column < 0 || column >= len(row) {
		return ""
	}
	return strings.TrimSpace(row[column])
}
