package table

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"pmlevel/internal/format"
	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
	"pmlevel/schedule"
)

// Check reads back what Write returned. Every cell but ours must be as it was,
// and ours must hold the dates of after.
func (src *Source) Check(data []byte, meant format.Leveling) error {
	after := meant.After
	written, err := src.reopen(data)
	if err != nil {
		return err
	}
	if len(written) != len(src.file.sheets()) {
		return errors.New("a sheet is missing")
	}
	var h header
	for n, was := range src.file.sheets() {
		var ours []int
		if was == src.tasks.sheet {
			h = readHeader(written[n], src.tasks.row, taskHeaders, src.options.Table.Columns)
			for _, c := range slices.Concat(leveledColumns, constraintColumns[0], constraintColumns[1]) {
				ours = append(ours, src.tasks.at(c.meaning))
			}
		}
		for row := range was.rows {
			for column, text := range was.rows[row] {
				if written[n].raw(row, column) != text && !slices.Contains(ours, column) {
					return was.errorf(row, column, "the cell has changed")
				}
			}
		}
	}
	// A date without a time is right if it names the day that the work starts or ends on.
	margin := schedule.Time(schedule.MinutesPerDay)
	if src.timed || src.model.DayNumbers {
		margin = 1
	}
	for i, row := range src.rows {
		a := &after.Activities[i]
		for meaning, want := range map[string]schedule.Time{"leveled-start": a.Start, "leveled-finish": a.Finish} {
			if meaning == "leveled-finish" && a.Finish > a.Start {
				want += schedule.Time(src.finishOff * schedule.MinutesPerDay)
			}
			got, err := src.dates.parse(h.get(row, meaning))
			if errors.Is(err, errOrder) {
				continue // the table's own dates did not need an order
			}
			if a.Start != 0 && (err != nil || math.Abs(float64(want-got.at)) > float64(margin)) {
				return h.errorf(row, h.at(meaning), "%q is not the leveled date", h.get(row, meaning))
			}
		}
	}
	return nil
}

func (src *Source) reopen(data []byte) ([]*sheet, error) {
	d, ok := src.file.(*delimited)
	if !ok {
		limits := src.options.Limits.WithDefaults()
		limits.UnzippedMB *= 2
		w, err := openWorkbook(data, input.Limits{UnzippedMB: limits.UnzippedMB, XMLDepth: limits.XMLDepth})
		if err != nil {
			return nil, err
		}
		return w.sheets(), nil
	}
	file, err := textenc.Open(data)
	if err != nil {
		return nil, err
	}
	again := &delimited{file: file, separator: d.separator}
	if err := again.split(true, -1); err != nil || len(again.grid.rows) != len(d.grid.rows) {
		return nil, fmt.Errorf("it has %d rows instead of %d", len(again.grid.rows), len(d.grid.rows))
	}
	return again.sheets(), nil
}
