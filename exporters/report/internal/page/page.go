// Package page draws a report as one HTML page.
package page

import (
	"bytes"
	"embed"
	"html/template"
	"slices"

	"pmlevel/exporters/report/internal/facts"
	"pmlevel/exporters/report/internal/words"
)

//go:embed assets
var assets embed.FS

func asset(name string) string {
	data, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err) // the files are part of the program
	}
	return string(data)
}

// Style is the style sheet of pmlevel's pages.
func Style() template.CSS { return template.CSS(asset("report.css")) }

// HTML returns the report as one page that needs no other file.
func HTML(r *facts.Report) ([]byte, error) {
	layout, err := template.New("").Funcs(template.FuncMap{"figure": words.Figure, "percent": words.Percent}).Parse(asset("report.html"))
	if err != nil {
		return nil, err
	}
	// The scripts draw only the moves and what was held.
	data := map[string]any{"days": r.Days, "resources": r.Resources, "versions": r.Versions, "moves": r.Moves(), "held": r.Held()}
	data["projects"] = len(r.Files) > 1 || r.Files[0].Projects > 1
	var out bytes.Buffer
	err = layout.Execute(&out, map[string]any{
		"R": r, "Style": Style(), "Data": data, "Held": len(r.Held()), "Notes": slices.Concat(r.Warnings, r.Assumed),
		"Script": template.JS(asset("common.js") + asset("histogram.js") + asset("moves.js")),
	})
	return out.Bytes(), err
}
