package batch

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"html/template"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"pmlevel/exporters/report"
	"pmlevel/internal/safefile"
)

//go:embed index.html
var indexPage string

// indexTitle is how our index is known, that of every release.
const indexTitle = "<title>pmlevel batch results</title>"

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
	path := filepath.Join(b.outbox, "index.html")
	if !oursOrFree(path) {
		path = filepath.Join(b.outbox, "pmlevel-index.html")
		b.log.Warn("index.html is not pmlevel's, so it is left alone", "index", filepath.Base(path))
	}
	return safefile.Save(ctx, safefile.File{Path: path, Data: out.Bytes()})
}

// oursOrFree reports whether writing an index to path would destroy nobody's page.
func oursOrFree(path string) bool {
	content, err := os.ReadFile(path)
	return errors.Is(err, fs.ErrNotExist) || bytes.Contains(content, []byte(indexTitle))
}
