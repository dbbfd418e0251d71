package read

import (
	"slices"
	"strings"

	"pmlevel/internal/format/table/language"
	"pmlevel/schedule"
)

// readCrews takes the crews from the best source: a sheet of assignments, a
// list of resources, or one column a trade.
func (r *reader) readCrews() error {
	h := r.Header
	c := r.cursorOn(h)
	if r.resourceSheet != nil {
		r.readResourceSheet()
	}
	switch {
	case r.assignmentSheet != nil:
		r.setAside = columnsOf(h, language.CrewSize, language.LabourHours)
		return r.readAssignmentSheet()
	case r.hasCrewLists(c):
		r.readCrewLists(c)
		r.readTrades(c, h.Trades)
	case len(h.Trades) > 0:
		r.setAside = columnsOf(h, language.Resources, language.CrewSize, language.LabourHours)
		r.readTrades(c, h.Trades)
	case h.Has(language.LabourHours):
		r.readCrewLists(c)
	default:
		r.readTrades(c, r.guessTrades())
	}
	return c.err
}

func (r *reader) hasCrewLists(c *cursor) bool {
	column := c.At(language.Resources)
	isFilled := func(e entry) bool { return c.textAt(e.row, column) != "" }
	return !r.holds(column, r.isCrewSize) && slices.ContainsFunc(r.entries, isFilled)
}

// resourceKey lets a name differ in case and spacing.
func resourceKey(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

// resourceNamed returns a resource's index, and adds the resource if it is new.
func (r *reader) resourceNamed(name string) int {
	key := resourceKey(name)
	index, known := r.resources[key]
	if !known {
		index = len(r.Schedule.Resources)
		r.resources[key] = index
		r.Schedule.Resources = append(r.Schedule.Resources, schedule.Resource{Name: name})
	}
	return index
}

func (r *reader) resource(index int) *schedule.Resource { return &r.Schedule.Resources[index] }

// assign puts so many units of a resource on all that is left of an activity.
func (r *reader) assign(entry, resource int, units float64) {
	a := r.activity(entry)
	if units <= 0 || a.Kind == schedule.Summary {
		return
	}
	assignment := schedule.Assignment{
		Resource: resource,
		Calendar: a.Calendar,
		Span:     a.Duration,
		Work:     units * float64(a.Duration),
	}
	if a.Calendar != a.OwnCalendar { // an elapsed day is still one day of the crew
		assignment.Work *= float64(a.DayLength) / schedule.MinutesPerDay
	}
	if a.Start != 0 {
		assignment.Start = a.RemainingStart()
		assignment.Finish = a.Finish
	}
	a.Assignments = append(a.Assignments, assignment)
}

// assignQuantity spreads a material over an activity's whole duration.
func (r *reader) assignQuantity(entry, resource int, quantity float64) {
	r.assign(entry, resource, quantity*float64(r.calendar.DayLength)/r.wholeMinutes(entry))
}

// wholeMinutes returns an activity's duration with the part that is done.
func (r *reader) wholeMinutes(entry int) float64 {
	whole := r.entries[entry].Duration
	if r.activity(entry).Status != schedule.NotStarted && whole != nil {
		return max(1, float64(r.calendar.Minutes(*whole)))
	}
	return r.remainingMinutes(entry)
}

func (r *reader) remainingMinutes(entry int) float64 {
	return max(1, float64(r.activity(entry).Duration))
}

func (r *reader) setLimit(resource int, limit float64) {
	res := r.resource(resource)
	res.Limits = []schedule.Limit{{Units: limit}}
	res.Credible = limit != 1 && limit != 0 // those are the tools' defaults
}
