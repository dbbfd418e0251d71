package read

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/header"
	"pmlevel/internal/format/table/language"
	"pmlevel/internal/input"
	"pmlevel/internal/setting"
	"pmlevel/internal/suggest"
)

// findSheets picks the sheet of the activities, and any of links, assignments
// and resources.
func (r *reader) findSheets() error {
	for _, column := range r.Given {
		if !slices.Contains(header.Meanings(), column.Meaning) {
			return fmt.Errorf("the config gives a column the unknown meaning %q%s",
				column.Meaning, suggest.Hint(column.Meaning, header.Meanings()))
		}
	}
	headers, err := r.candidateHeaders()
	if err != nil {
		return err
	}
	h := headers[0]
	if h.Rating() == 0 {
		return h.NotUnderstood()
	}
	if h.Twice != header.None {
		fault := h.Sheet.Errorf(h.Main, h.Twice, "the header %q stands twice", h.Title(h.Twice).Name)
		return fault.WithHint("rename the one that does not count")
	}
	r.Header = h
	r.sheet = h.Sheet
	r.words = h.Words
	if len(headers) > 1 {
		if err := r.noteChoiceOfSheet(headers[1:]); err != nil {
			return err
		}
	}
	r.findOtherSheets(headers)
	return nil
}

// candidateHeaders returns the headers of the sheets that may hold the
// activities, the likeliest first.
func (r *reader) candidateHeaders() ([]*header.Header, error) {
	wanted := r.options.Table.Sheet
	var headers []*header.Header
	var names []string
	for _, sheet := range r.File.Sheets() {
		names = append(names, sheet.Name)
		if wanted == "" || sheet.Name == "" || strings.EqualFold(sheet.Name, wanted) {
			headers = append(headers, header.Find(sheet, language.ActivitySheet, r.Given))
		}
	}
	if len(headers) == 0 {
		fault := input.Errorf("", "the workbook has no sheet %q%s", wanted, suggest.Hint(wanted, names))
		return nil, input.Advise(fault, &setting.Advice{Key: sheetSetting, Choices: names})
	}
	slices.SortStableFunc(headers, func(a, b *header.Header) int {
		order := cmp.Or(cmp.Compare(standing(b), standing(a)), cmp.Compare(b.Rating(), a.Rating()))
		if a.Rating() == 0 {
			return cmp.Or(order, cmp.Compare(b.Known(), a.Known()))
		}
		return order
	})
	return headers, nil
}

// standing puts a schedule before anything else, and then a visible sheet before a hidden one.
func standing(h *header.Header) int {
	rank := 0
	if h.Rating() > 0 {
		rank += 2
	}
	if !h.Sheet.Hidden {
		rank++
	}
	return rank
}

func (r *reader) noteChoiceOfSheet(others []*header.Header) error {
	const enoughForATable = 2
	var rivals []string
	for _, other := range others {
		if r.sheet.Hidden && !other.Sheet.Hidden && other.Known() >= enoughForATable {
			fault := other.Sheet.Errorf(other.Main, grid.WholeRow,
				"these headers do not make a schedule; the sheet %q holds one, but it is hidden and may be old", r.sheet.Name)
			return ask(fault, sheetSetting, other.Sheet.Name, r.sheet.Name)
		}
		// A look-ahead or a list of milestones has no links, and is no rival.
		isLinked := other.Has(language.Predecessors, language.Successors)
		isAlike := isLinked || !r.Header.Has(language.Predecessors, language.Successors) && !r.Header.IsP6Export
		if standing(other) == standing(r.Header) && isAlike && !isAssignments(other.Sheet) {
			rivals = append(rivals, other.Sheet.Name)
		}
	}
	choices := append([]string{r.sheet.Name}, rivals...)
	switch {
	case r.sheet.Hidden:
		r.doubtSetting(sheetSetting, choices, "the activities are on the sheet %q, though it is hidden", r.sheet.Name)
	case len(rivals) > 0:
		r.doubtSetting(sheetSetting, choices, "the activities are on the sheet %q, though %q has a schedule too",
			r.sheet.Name, rivals[0])
	default:
		r.assume("the activities are on the sheet %q (%s picks another)", r.sheet.Name, sheetSetting.Flag())
	}
	return nil
}

func isAssignments(sheet *grid.Sheet) bool {
	return listsAssignments(header.Find(sheet, language.AssignmentSheet, nil))
}

func listsAssignments(h *header.Header) bool {
	hasAmount := h.Has(language.CrewSize, language.Work, language.Remaining)
	return h.Has(language.ID, language.Name) && h.Has(language.Resources) && hasAmount
}

func listsLinks(h *header.Header) bool {
	return h.Has(language.From) && h.Has(language.To) && h.Has(language.LinkType, language.Lag)
}

// otherSheets returns the sheets beside that of the activities, the visible ones first.
func (r *reader) otherSheets() []*grid.Sheet {
	var visible, hidden []*grid.Sheet
	for _, sheet := range r.File.Sheets() {
		switch {
		case sheet == r.sheet:
		case sheet.Hidden:
			hidden = append(hidden, sheet)
		default:
			visible = append(visible, sheet)
		}
	}
	return append(visible, hidden...)
}

func (r *reader) findOtherSheets(known []*header.Header) {
	for _, sheet := range r.otherSheets() {
		at := slices.IndexFunc(known, func(h *header.Header) bool { return h.Sheet == sheet })
		var asActivities *header.Header
		if at >= 0 {
			asActivities = known[at]
		} else {
			asActivities = header.Find(sheet, language.ActivitySheet, r.Given)
		}
		if asActivities.Has(language.Predecessors) && asActivities.Rating() > 0 {
			continue // another version of the schedule
		}
		r.considerSheet(sheet, asActivities.Rating() > 0)
	}
}

func (r *reader) considerSheet(sheet *grid.Sheet, couldBeActivities bool) {
	links := header.Find(sheet, language.LinkSheet, nil)
	assignments := header.Find(sheet, language.AssignmentSheet, nil)
	resources := header.Find(sheet, language.ResourceSheet, nil)
	switch {
	case r.linkSheet == nil && listsLinks(links):
		if r.mayUse(sheet, "links", language.Predecessors) {
			r.linkSheet = links
		}
	case r.assignmentSheet == nil && listsAssignments(assignments):
		if r.mayUse(sheet, "crews", language.Resources) {
			r.assignmentSheet = assignments
		}
	case r.resourceSheet == nil && resources.Has(language.Name) && resources.Has(language.Limit) && !couldBeActivities:
		r.resourceSheet = resources
		if sheet.Hidden {
			r.assume("the hidden sheet %q gives the resources' limits", sheet.Name)
		}
	}
}

// mayUse reports whether a sheet counts. A hidden one yields to a column that
// says the same.
func (r *reader) mayUse(sheet *grid.Sheet, content string, column language.Meaning) bool {
	if !sheet.Hidden {
		return true
	}
	if r.Header.Has(column) {
		r.assume("the %s on the hidden sheet %q are not used", content, sheet.Name)
		return false
	}
	r.assume("the hidden sheet %q gives the %s", sheet.Name, content)
	return true
}

// p6Setting returns a value from the USERDATA sheet of P6's export, in lower case.
func (r *reader) p6Setting(key string) string {
	for _, sheet := range r.File.Sheets() {
		if !strings.EqualFold(sheet.Name, "USERDATA") {
			continue
		}
		for _, row := range sheet.Rows {
			for _, c := range row {
				if _, rest, found := strings.Cut(c.Text, key+"="); found {
					return strings.ToLower(firstWord(rest))
				}
			}
		}
	}
	return ""
}

func firstWord(text string) string {
	for word := range strings.FieldsSeq(text) {
		return word
	}
	return ""
}
