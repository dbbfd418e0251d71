package batch

import (
	"bytes"
	"context"
	_ "embed"
	"html/template"
	"net/url"
	"path/filepath"

	"pmlevel/internal/report"
	"pmlevel/internal/safefile"
)

//go:embed index.html
var indexPage string

func (b *batch) writeIndex(ctx context.Context) error {
	page, err := template.New("").Funcs(template.FuncMap{"link": url.PathEscape}).Parse(indexPage)
	if err != nil {
		return err
	}
	failed := 0
	for _, e := range b.state.Files {
		if e != nil && e.Error != "" {
			failed++
		}
	}
	var out bytes.Buffer
	if err := page.Execute(&out, map[string]any{"Style": report.Style(), "Files": b.state.Files, "Failed": failed}); err != nil {
		return err
	}
	return safefile.Save(ctx, safefile.File{Path: filepath.Join(b.outbox, "index.html"), Data: out.Bytes()})
}
