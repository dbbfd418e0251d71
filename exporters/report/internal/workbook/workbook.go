// Package workbook draws a report as an Excel workbook.
package workbook

import (
	"fmt"

	"github.com/xuri/excelize/v2"

	"pmlevel/exporters/report/internal/facts"
	"pmlevel/internal/format/table"
)

const mostCharts = 30

var chartColours = map[string]string{"original": "9AA5B1", "native": "C2570C", "leveled": "1F5FA8"}

// Excel returns the report as a workbook with native charts.
func Excel(r *facts.Report) ([]byte, error) {
	f := excelize.NewFile()
	defer f.Close()
	err := table.AddSheets(f, table.Sheet{Name: "Summary", Rows: summaryRows(r)}, table.Sheet{Name: "Moves", Rows: moveRows(r)},
		table.Sheet{Name: "Held", Rows: heldRows(r)}, table.Sheet{Name: "Profiles", Rows: profileRows(r)})
	if err == nil && len(r.Resources) > 0 {
		_, err = f.NewSheet("Charts")
	}
	for n := 0; err == nil && n < min(len(r.Resources), mostCharts); n++ {
		err = f.AddChart("Charts", fmt.Sprintf("A%d", 1+17*n), chart(r, n))
	}
	if err != nil {
		return nil, err
	}
	out, err := f.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func summaryRows(r *facts.Report) [][]any {
	rows := [][]any{{"Measure"}}
	for _, v := range r.Versions {
		rows[0] = append(rows[0], v.Name+"      ")
	}
	for _, row := range r.Rows() {
		cells := []any{row.Name}
		for i, x := range row.Values {
			if cells = append(cells, x); row.Measure == facts.FinishMeasure {
				cells[i+1] = r.Versions[i].Finish.Cell()
			}
		}
		rows = append(rows, cells)
	}
	rows = append(rows, nil, []any{r.Title + ": " + r.Headline})
	for _, a := range r.Answers {
		rows = append(rows, nil, []any{a.Question + " " + a.Short})
		for _, line := range a.Detail {
			rows = append(rows, []any{line})
		}
	}
	rows = append(rows, nil)
	for _, warning := range r.Warnings {
		rows = append(rows, []any{"Warning: " + warning})
	}
	for _, s := range r.Settings {
		rows = append(rows, []any{s.Name, s.Value})
	}
	return rows
}

func moveRows(r *facts.Report) [][]any {
	rows := [][]any{{"Project", "ID", "Name", "Start", "Finish", "Leveled Start", "Leveled Finish", "Shift", "Float Before", "Float Left", "Constraint or Delay", "Reason"}}
	for _, a := range r.Moves() {
		rows = append(rows, []any{
			a.Project, a.ID, a.Name, a.Start.Cell(), a.Finish.Cell(), a.LeveledStart.Cell(), a.LeveledFinish.Cell(),
			a.Shift, a.TotalFloat, a.FloatLeft, map[bool]string{true: "added"}[a.Constrained], a.Reason,
		})
	}
	return rows
}

func heldRows(r *facts.Report) [][]any {
	rows := [][]any{{"Project", "ID", "Name", "Held Because", "Likely Cause"}}
	for _, a := range r.Held() {
		rows = append(rows, []any{a.Project, a.ID, a.Name, a.Held, a.Disagrees})
	}
	return rows
}

// profileRows has a column for each version of each resource, and one for its limit.
func profileRows(r *facts.Report) [][]any {
	const mostResources = 4000 // a sheet has 16,384 columns
	rows := [][]any{{"Day"}}
	for _, day := range r.Days {
		rows = append(rows, []any{day.Cell()})
	}
	for _, res := range r.Resources[:min(len(r.Resources), mostResources)] {
		for _, v := range r.Versions {
			rows[0] = append(rows[0], res.Name+": "+v.Name)
			for day, units := range res.Profiles[v.Key].Daily {
				rows[day+1] = append(rows[day+1], units)
			}
		}
		rows[0] = append(rows[0], res.Name+": Limit")
		for day := range r.Days {
			if rows[day+1] = append(rows[day+1], ""); res.Limit != nil {
				rows[day+1][len(rows[0])-1] = res.Limit[day]
			}
		}
	}
	return rows
}

func chart(r *facts.Report, n int) *excelize.Chart {
	res, ink := r.Resources[n], excelize.Font{Color: "52606D", Size: 9}
	chart := &excelize.Chart{
		Type: excelize.Line, Dimension: excelize.ChartDimension{Width: 960, Height: 320}, Legend: excelize.ChartLegend{Position: "bottom"},
		YAxis: excelize.ChartAxis{MajorGridLines: true, Minimum: new(0.0), Font: ink},
		XAxis: excelize.ChartAxis{TickLabelSkip: 1 + len(r.Days)/12, Font: ink, Alignment: excelize.Alignment{TextRotation: -45}},
	}
	chart.Title.Paragraph = []excelize.RichTextRun{{Text: res.Name + ", units a day"}}
	if !r.Days[0].IsDayNumber() {
		chart.XAxis.NumFmt = excelize.ChartNumFmt{CustomNumFmt: "d mmm yy"}
	}
	for i := range len(r.Versions) + min(1, len(res.Limit)) {
		column, _ := excelize.ColumnNumberToName(2 + n*(len(r.Versions)+1) + i)
		colour, width := "B42318", 1.0
		if i < len(r.Versions) {
			colour, width = chartColours[r.Versions[i].Key], map[bool]float64{true: 2.25, false: 1}[r.Versions[i].Key == "leveled"]
		}
		fill := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
		series := excelize.ChartSeries{
			Name: fmt.Sprintf("Profiles!$%s$1", column), Categories: fmt.Sprintf("Profiles!$A$2:$A$%d", len(r.Days)+1),
			Values: fmt.Sprintf("Profiles!$%s$2:$%s$%d", column, column, len(r.Days)+1), Fill: fill, Marker: excelize.ChartMarker{Symbol: "none"},
		}
		series.Line.Width, series.Line.Fill = width, fill
		chart.Series = append(chart.Series, series)
	}
	return chart
}
