package read

import (
	"cmp"
	"strings"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/language"
)

const notFound = -1

// idKey lets 7, 07 and 7.0 be one ID.
func idKey(id string) string {
	id = strings.ToLower(strings.TrimSpace(id))
	whole := strings.TrimSuffix(strings.TrimSuffix(id, ".0"), ".00")
	if cell.AllDigits(whole) {
		return cmp.Or(strings.TrimLeft(whole, "0"), "0")
	}
	return id
}

type projectKey struct{ project, id string }

// idIndex finds entries by what links call them.
type idIndex struct {
	inProject map[projectKey]int
	anywhere  map[string]int // notFound if several have the ID
}

func newIDIndex(size int) *idIndex {
	return &idIndex{inProject: make(map[projectKey]int, size), anywhere: make(map[string]int, size)}
}

// add returns the entry that has the ID already, or notFound.
func (x *idIndex) add(project, id string, entry int) int {
	key := projectKey{project: project, id: idKey(id)}
	other, isTaken := x.inProject[key]
	x.addAlias(id, entry)
	if isTaken {
		x.inProject[key] = notFound
		return other
	}
	x.inProject[key] = entry
	return notFound
}

// addAlias adds a name that counts only where no ID in the project fits.
func (x *idIndex) addAlias(name string, entry int) {
	key := idKey(name)
	if other, isTaken := x.anywhere[key]; isTaken && other != entry {
		entry = notFound
	}
	x.anywhere[key] = entry
}

// find returns the entry with an ID: in the project, or else the only one in the table.
func (x *idIndex) find(project, id string) int {
	key := idKey(id)
	if entry, ok := x.inProject[projectKey{project: project, id: key}]; ok {
		return entry
	}
	return x.findAnywhere(key)
}

func (x *idIndex) findAnywhere(id string) int {
	if entry, ok := x.anywhere[idKey(id)]; ok {
		return entry
	}
	return notFound
}

func (r *reader) indexIDs() error {
	column := r.Header.At(language.ID)
	r.ids = newIDIndex(len(r.entries))
	for i := range r.entries {
		e := &r.entries[i]
		if other := r.ids.add(e.project, e.id, i); other != notFound {
			return r.sheet.Errorf(e.row, column, "the ID %q is a duplicate: it is also at %s",
				e.id, r.sheet.Where(r.entries[other].row, column))
		}
	}
	for i := range r.entries {
		e := &r.entries[i]
		if !r.Header.Has(language.ID) && e.name != "" {
			r.ids.addAlias(e.name, i)
		}
		// A link may be typed as 1.1 where the ID's number format shows 1.10.
		if r.sheet.Cell(e.row, column).IsNumber && strings.Contains(e.id, ".") {
			r.ids.addAlias(strings.TrimRight(e.id, "0"), i)
		}
	}
	return nil
}

// indexOf returns an index of the entries by another column.
func (r *reader) indexOf(column int) *idIndex {
	index := newIDIndex(len(r.entries))
	for i := range r.entries {
		e := &r.entries[i]
		if text := r.sheet.Text(e.row, column); text != "" {
			index.add(e.project, text, i)
		}
	}
	return index
}
