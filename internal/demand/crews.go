package demand

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"pmlevel/internal/setting"
	"pmlevel/internal/suggest"
	"pmlevel/schedule"
)

// gatherCrews makes a resource of each value that unfinished work has for the
// crew code. It serves schedules without resources.
func (b *Basis) gatherCrews(schedules []*schedule.Schedule) ([]Resource, error) {
	var all []Resource
	crews := map[string]*member{}
	for _, s := range schedules {
		for i := range s.Activities {
			a := &s.Activities[i]
			name := b.crewOf(s, a)
			if name == "" {
				continue
			}
			key := b.names.key(name)
			if crews[key] == nil {
				crews[key] = &member{Resource: &schedule.Resource{Name: name}, file: s}
				all = append(all, Resource{Name: name, members: []*member{crews[key]}})
			}
			work := crewWork(a)
			crews[key].book(&work)
		}
	}
	if len(all) == 0 {
		isTyped := func(name string) bool { return fold(name) == fold(b.crewCode) }
		others := slices.DeleteFunc(codeNames(schedules), isTyped)
		err := fmt.Errorf("%q names no activity code or field that unfinished work has%s",
			b.crewCode, suggest.Hint(b.crewCode, others))
		return nil, setting.Wrong("crew-code", err)
	}
	return all, nil
}

func codeNames(schedules []*schedule.Schedule) []string {
	found := map[string]bool{}
	for _, s := range schedules {
		for i := range s.Activities {
			a := &s.Activities[i]
			if wbsElement(s, a) != "" {
				found["WBS"] = true
			}
			for _, code := range a.Codes {
				found[code.Name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

func (b *Basis) indexCrews() {
	b.crews = map[string][]int{}
	for r, res := range b.Resources {
		for _, m := range res.members {
			key := b.names.key(m.Name)
			b.crews[key] = append(b.crews[key], r)
		}
	}
}

// crewOf returns an activity's value of the crew code, or "" if it needs no crew.
func (b *Basis) crewOf(s *schedule.Schedule, a *schedule.Activity) string {
	if a.Kind != schedule.Task || a.Status == schedule.Finished || a.Start == 0 {
		return ""
	}
	wanted := fold(b.crewCode)
	for _, code := range a.Codes {
		if fold(code.Name) == wanted {
			return code.Value
		}
	}
	if wanted == "wbs" {
		return wbsElement(s, a)
	}
	return ""
}

// wbsElement names the part of the breakdown that an activity lies in. MS Project
// gives each task a WBS code of its own, if any, so there it is the task's summary.
func wbsElement(s *schedule.Schedule, a *schedule.Activity) string {
	if a.Parent < 0 || a.WBS != "" && s.Tool != schedule.MSProject {
		return a.WBS
	}
	summary := &s.Activities[a.Parent]
	return cmp.Or(summary.WBS, summary.ID) + " " + summary.Name
}

// crewWork returns the work of one crew for what is left of an activity.
func crewWork(a *schedule.Activity) schedule.Assignment {
	span := a.Calendar.Work(a.RemainingStart(), a.Finish)
	return schedule.Assignment{
		Calendar: a.Calendar,
		Work:     float64(span),
		Start:    a.RemainingStart(),
		Finish:   a.Finish,
		Span:     span,
	}
}

func (v View) crewNeeds(a *schedule.Activity) []schedule.Assignment {
	rows, leveled := v.crews[v.names.key(v.crewOf(v.schedule, a))]
	if !leveled {
		return nil
	}
	need := crewWork(a)
	if need.Span <= 0 {
		return nil
	}
	need.Work /= float64(v.usualDay.of(need.Calendar))
	return appendForRows(nil, need, rows)
}
