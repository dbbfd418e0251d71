// Package tradeoff draws a trade-off as one HTML page, which needs no script.
package tradeoff

import (
	"bytes"
	_ "embed"
	"html/template"

	"pmlevel/exporters/report/internal/facts"
)

//go:embed page.html
var layout string

// content is what the template shows.
type content struct {
	*facts.Tradeoff
	Header []string
	Rows   [][]string
	Charts []chart
}

// HTML returns the page.
func HTML(t *facts.Tradeoff) ([]byte, error) {
	page, err := template.New("").Parse(layout)
	if err != nil {
		return nil, err
	}
	table := t.Table()
	var out bytes.Buffer
	err = page.Execute(&out, content{Tradeoff: t, Header: table[0], Rows: table[1:], Charts: chartsOf(t)})
	return out.Bytes(), err
}
