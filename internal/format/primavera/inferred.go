package primavera

import (
	"fmt"
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// scheduling is the pair of P6's options that most often changes dates.
type scheduling struct {
	lag      lagCalendar
	progress schedule.Progress
}

var defaultScheduling = scheduling{lag: predecessorCalendar, progress: schedule.RetainedLogic}

func (o scheduling) String() string {
	progress := "retained logic"
	if o.progress == schedule.ProgressOverride {
		progress = "progress override"
	}
	calendar := "the predecessor's"
	switch o.lag {
	case successorCalendar:
		calendar = "the successor's"
	case continuousCalendar:
		calendar = "the 24-hour"
	}
	return fmt.Sprintf("%s, and lags on %s calendar", progress, calendar)
}

// inferOptions serves the files that come without scheduling options, as older
// P6 XML always does. If the defaults do not explain the stored dates, it takes
// the options that do.
func (r *reader) inferOptions() error {
	if !slices.ContainsFunc(r.options, lacksOptions) {
		return nil
	}
	usual, err := r.unexplainedUnder(defaultScheduling)
	if err != nil || usual == 0 {
		return err
	}
	best := defaultScheduling
	// A stale file fits one option a little better than another by chance.
	toBeat := usual/2 + 1
	for _, progress := range []schedule.Progress{schedule.RetainedLogic, schedule.ProgressOverride} {
		for _, lag := range []lagCalendar{predecessorCalendar, successorCalendar, continuousCalendar} {
			other := scheduling{lag: lag, progress: progress}
			if other == defaultScheduling {
				continue
			}
			unexplained, err := r.unexplainedUnder(other)
			if err != nil {
				return err
			}
			if unexplained < toBeat {
				best = other
				toBeat = unexplained
			}
		}
	}
	r.assume(best)
	if best != defaultScheduling {
		r.model.Assumed = append(r.model.Assumed, "the file has no scheduling options; its dates fit "+best.String())
	}
	return nil
}

func lacksOptions(p *project) bool { return !p.hasOptions && !p.stub }

// assume gives options to the projects that lack them.
func (r *reader) assume(o scheduling) {
	for _, p := range r.options {
		if lacksOptions(p) {
			p.lagCalendar = o.lag
			r.model.Projects[p.index].Progress = o.progress
		}
	}
	for i, link := range r.model.Links {
		r.model.Links[i].Calendar = r.calendarOfLag(link)
	}
}

// unexplainedUnder assumes options, and counts the stored dates that they do not explain.
func (r *reader) unexplainedUnder(o scheduling) (int, error) {
	r.assume(o)
	result, err := cpm.AsStored(r.model)
	if err != nil {
		return 0, err
	}
	audit := result.Audit()
	return audit.Early.Differing() + audit.Late.Differing() + audit.Links.Differing(), nil
}
