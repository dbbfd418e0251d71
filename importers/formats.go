package importers

import (
	"slices"

	"pmlevel/internal/format"
	"pmlevel/internal/format/archive"
	"pmlevel/internal/format/mpp"
	"pmlevel/internal/format/mspdi"
	"pmlevel/internal/format/primavera"
	"pmlevel/internal/format/table"
)

// formats is the one table of formats. The first that recognises a file reads it.
var formats = []format.Format{
	mpp.File{},
	table.Workbook{},
	mspdi.XML{},
	primavera.XML{},
	primavera.XER{},
	table.Text{},
}

// Extensions lists the usual endings of the files that can be read, in lower
// case with the dot. Reading itself goes by the content.
func Extensions() []string {
	all := []string{archive.Extension}
	for _, f := range formats {
		all = append(all, f.Extensions()...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}
