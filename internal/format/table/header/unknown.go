package header

import (
	"fmt"
	"strconv"
	"strings"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/language"
	"pmlevel/internal/input"
	"pmlevel/internal/setting"
)

// usualMeanings are those that a user is asked for.
var usualMeanings = []language.Meaning{
	language.ID, language.Name, language.Duration, language.Predecessors, language.Start, language.Resources,
}

// NotUnderstood returns the error for a header that does not say enough, with
// the lines of the config file that would.
func (h *Header) NotUnderstood() error {
	row := h.likeliestRow()
	if h.Sheet.Filled(row) < 2 {
		fault := input.Errorf("", "this is not a schedule that pmlevel can read: it has no row of headers")
		return fault.WithHint("a table needs at least the columns ID, Duration and Predecessors")
	}
	var missing []language.Meaning
	for _, meaning := range usualMeanings {
		if !h.Has(meaning) || row != h.Main {
			missing = append(missing, meaning)
		}
	}
	headers := h.headersIn(row)
	fault := h.Sheet.Errorf(row, grid.WholeRow,
		"cannot tell which of the headers %s give the activities' ID and duration", quoted(headers))
	fault.Hint = "rename them, or add those of these lines that apply to the config file, with your headers:\n" +
		ConfigLines(missing...)
	return askForColumns(fault, headers, missing)
}

// Listed returns the headers for a message.
func (h *Header) Listed() string { return quoted(h.headersIn(h.Main)) }

func quoted(headers []string) string {
	const mostShown = 20
	var shown []string
	for _, text := range headers[:min(len(headers), mostShown)] {
		shown = append(shown, strconv.Quote(text))
	}
	return strings.Join(shown, ", ")
}

// Lacks marks a fault as one that a column with one of the meanings would mend.
func (h *Header) Lacks(fault *input.Error, meanings ...language.Meaning) error {
	return askForColumns(fault, h.headersIn(h.Main), meanings)
}

// ConfigLines returns the lines of a config file that give headers these meanings.
func ConfigLines(meanings ...language.Meaning) string {
	lines := "columns:"
	for _, meaning := range meanings {
		lines += fmt.Sprintf("\n  - {meaning: %s, header: \"...\"}", meaning)
	}
	return lines
}

func askForColumns(fault *input.Error, headers []string, missing []language.Meaning) error {
	question := &setting.Columns{Headers: headers}
	for _, meaning := range missing {
		question.Missing = append(question.Missing, string(meaning))
	}
	return input.Advise(fault, &setting.Advice{Key: "columns", Missing: true, Columns: question})
}

// likeliestRow returns the header's row or, if next to nothing in that is
// known, the fullest row near the top.
func (h *Header) likeliestRow() int {
	const searchedRows = 10
	best := h.Main
	if h.Known() >= 2 {
		return best
	}
	for row := range min(len(h.Sheet.Rows), searchedRows) {
		if h.Sheet.Filled(row) > h.Sheet.Filled(best) {
			best = row
		}
	}
	return best
}

// headersIn returns a row's headers as the config file must spell them.
func (h *Header) headersIn(row int) []string {
	var headers []string
	for column := range max(h.Sheet.Width(row), len(h.Titles)) {
		text := h.Sheet.Text(row, column)
		if row == h.Main && !h.IsP6Export {
			text = h.Title(column).Name
		}
		if text != "" {
			headers = append(headers, text)
		}
	}
	return headers
}
