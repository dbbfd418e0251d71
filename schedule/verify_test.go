package schedule_test

import (
	"testing"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

const fence, posts, panels = 1, 2, 3

// fenced has a ten-day activity, and beside it a summary over two linked ones with six days of float.
func fenced() *schedule.Schedule {
	b := gen.New(schedule.MSProject, "Yard", gen.Week("Five days", 5))
	b.Task("Shed", 10, nil, "Crew", 2)
	b.Section("Fence")
	b.Task("Posts", 2, nil, "Crew", 1)
	b.After(b.Task("Panels", 2, nil, "Crew", 1), posts)
	s := b.Done()
	for i, d := range testenv.Must(cpm.Compute(s)).Dates[:len(s.Activities)] {
		s.Activities[i].LateFinish = d.Late.Finish
	}
	return s
}

func shift(s *schedule.Schedule, i int, days schedule.Minutes) {
	a := &s.Activities[i]
	span := cpm.Place(a, a.Calendar.StartAfter(a.Start, days*gen.Day))
	a.MoveTo(span.Start, span.Finish)
	s.Activities[fence].Finish = max(s.Activities[fence].Finish, a.Finish)
}

func TestVerifyNamesEachBrokenGuarantee(t *testing.T) {
	type version = *schedule.Schedule
	type controls = schedule.Controls
	friday := schedule.Date(2027, 1, 8, 17, 0)
	for want, c := range map[string]struct {
		both     func(version) // applied before the moves
		after    func(version)
		controls controls
	}{
		"":                            {},
		"breaks its FS link":          {after: func(s version) { shift(s, posts, 1) }},
		"starts earlier":              {after: func(s version) { shift(s, posts, -1) }},
		"delays its project's finish": {after: func(s version) { shift(s, panels, 9) }},
		"after its late finish":       {both: func(s version) { s.Activities[panels].LateFinish = friday }},
		"was stretched":               {after: func(s version) { s.Activities[panels].Finish -= 60 }},
		"has started":                 {both: func(s version) { s.Activities[panels].Status = schedule.InProgress }},
		"manually scheduled":          {both: func(s version) { s.Activities[panels].Manual = true }},
		"constraint or deadline":      {both: func(s version) { s.Activities[fence].Deadline = friday }},
		"no longer covers":            {after: func(s version) { s.Activities[fence].Finish = friday }},
		"changed its resources":       {after: func(s version) { s.Activities[posts].Assignments[0].Work++ }},
		"work outside its dates":      {after: func(s version) { s.Activities[panels].Assignments[0].Start = gen.Monday }},
		"lost its constraint": {
			both: func(s version) {
				s.Activities[posts].Constraints[0] = schedule.Constraint{Type: schedule.FinishOnOrBefore, Date: friday}
			},
			after: func(s version) { s.Activities[posts].Constraints[0] = schedule.Constraint{} },
		},
		"is pinned":        {controls: controls{Pins: []string{"fen?e"}}},
		"is frozen":        {controls: controls{FreezeDays: 3}},
		"too little float": {controls: controls{KeepFloatDays: 4}},
		"too far":          {controls: controls{MaxShiftDays: new(2.0)}},
		"only 0 may":       {controls: controls{MaxMoves: new(0)}},
		"nothing pushed":   {controls: controls{Until: gen.Monday}},
		`did you mean "Po`: {controls: controls{Pins: []string{"Psots"}}},
	} {
		t.Run(want, func(t *testing.T) {
			before := fenced()
			if c.both != nil {
				c.both(before)
			}
			after := before.Clone()
			if shift(after, panels, 3); want == "breaks its FS link" {
				shift(after, posts, 3)
			}
			if c.after != nil {
				c.after(after)
			}
			err := schedule.Verify([]version{before}, []version{after}, c.controls)
			if want != "" {
				testenv.WantError(t, err, want)
			} else if err != nil {
				t.Errorf("a legal move was refused: %v", err)
			}
		})
	}
}

func TestOpenEndedPinsOnlyActivitiesWithoutSuccessors(t *testing.T) {
	held := testenv.Must(schedule.Controls{Pins: []string{"open-ended"}}.Held([]*schedule.Schedule{fenced()}))[0]
	if held[0] == "" || held[posts] != "" || held[panels] == "" {
		t.Errorf("held = %q", held)
	}
}
