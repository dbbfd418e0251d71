package facts

import "pmlevel/exporters/report/internal/words"

// Measure names a row of the table of measures.
type Measure uint8

// The measures, in the order of the table.
const (
	ObjectiveMeasure Measure = iota
	LabourPeakMeasure
	PeakMeasure
	MxMeasure
	VariationMeasure
	LargestStepMeasure
	OverloadMeasure
	FinishMeasure
	MovesMeasure
	FloatUsedMeasure
)

// The columns of the table where there is a native version.
const (
	nativeColumn  = 1
	leveledColumn = 2
)

// Row is one measure across the versions.
type Row struct {
	Measure Measure
	Name    string
	Cells   []string
	Values  []float64
	// Winner is the index of the better of native and leveled, or 0 for a tie.
	Winner int

	subject string // the name without its unit
}

// Rows returns the table of measures.
func (r *Report) Rows() []Row {
	var summed, ofOne string
	if len(r.Resources) > 1 {
		summed = "summed over the trades"
		ofOne = "of any one trade"
	}
	rows := []Row{r.row(ObjectiveMeasure, "Objective", r.Objective.Name)}
	if len(r.Resources) > 0 && r.Resources[0].Total {
		rows = append(rows, r.row(LabourPeakMeasure, "Peak of total labour", ""))
	}
	return append(rows,
		r.row(PeakMeasure, "Peak", summed),
		r.row(MxMeasure, "Mx", summed),
		r.row(VariationMeasure, "Cumulative variation", summed),
		r.row(LargestStepMeasure, "Largest step", ofOne),
		r.row(OverloadMeasure, "Overload", "unit-days"),
		r.row(FinishMeasure, "Finish", ""),
		r.row(MovesMeasure, "Moves", ""),
		r.row(FloatUsedMeasure, "Float used", "days"),
	)
}

func (r *Report) row(m Measure, subject, unit string) Row {
	row := Row{Measure: m, Name: subject, subject: subject}
	if unit != "" {
		row.Name += ", " + unit
	}
	for _, v := range r.Versions {
		row.Values = append(row.Values, v.value(m))
		row.Cells = append(row.Cells, v.cell(m))
	}
	if r.NativeVersion() == nil || row.Cells[nativeColumn] == row.Cells[leveledColumn] {
		return row
	}
	row.Winner = leveledColumn
	if row.Values[nativeColumn] < row.Values[leveledColumn] {
		row.Winner = nativeColumn
	}
	return row
}

// value returns a measure as a number, of which less is better.
func (v Version) value(m Measure) float64 {
	return [...]float64{
		ObjectiveMeasure:   v.Objective,
		LabourPeakMeasure:  v.LabourPeak,
		PeakMeasure:        v.Peak,
		MxMeasure:          v.Mx,
		VariationMeasure:   v.Variation,
		LargestStepMeasure: v.LargestStep,
		OverloadMeasure:    v.Overload,
		FinishMeasure:      float64(v.Finish.at),
		MovesMeasure:       float64(v.Moves),
		FloatUsedMeasure:   v.FloatUsed,
	}[m]
}

func (v Version) cell(m Measure) string {
	switch m {
	case ObjectiveMeasure:
		return words.Value(v.Objective)
	case FinishMeasure:
		return v.Finish.String()
	}
	return words.Figure(v.value(m))
}
