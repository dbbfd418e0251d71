package schedule

import (
	"cmp"
	"slices"
)

// logic checks the links, constraints, deadlines and summaries.
func (v *verifier) logic() {
	v.children = make([][]int, len(v.before.Activities))
	for i := range v.before.Activities {
		if parent := v.before.Activities[i].Parent; parent >= 0 {
			v.children[parent] = append(v.children[parent], i)
		}
	}
	pushed := make([]bool, len(v.moved))
	for n, l := range v.before.Links {
		same := v.after.Links[n]
		v.check(l.From == same.From && l.To == same.To && l.Type == same.Type && l.Lag == same.Lag, l.To, "has another link")
		from, to := v.leaves(l.From), v.leaves(l.To)
		if !slices.ContainsFunc(from, func(i int) bool { return v.moved[i] }) {
			continue
		}
		v.check(linkHolds(v.after, l, from, to) || !linkHolds(v.before, l, from, to), l.To, "breaks its %s link from %s", l.Type, v.before.Activities[l.From].ID)
		for _, i := range to {
			pushed[i] = true
		}
	}
	for i := range v.before.Activities {
		was, is, leaves := &v.before.Activities[i], &v.after.Activities[i], v.leaves(i)
		if len(leaves) == 0 {
			continue
		}
		for _, c := range slices.Concat(was.Constraints[:], is.Constraints[:], []Constraint{{FinishOnOrBefore, was.Deadline}}) {
			if c.Date != 0 {
				added := !slices.Contains(was.Constraints[:], c) && slices.Contains(is.Constraints[:], c)
				v.check(constraintHolds(v.after, c, leaves) || !added && !constraintHolds(v.before, c, leaves), i, "breaks a constraint or deadline of %s", c.Date)
				floor := c.Type == StartOnOrAfter || c.Type == FinishOnOrAfter || c.Date == was.Deadline
				v.check(floor || slices.Contains(is.Constraints[:], c), i, "lost its constraint of %s", c.Date)
			}
		}
		if was.Kind == Summary && !was.Manual && was.Start != 0 {
			v.check(covers(v.after, is, leaves) || !covers(v.before, was, leaves), i, "no longer covers its subtasks")
		}
		if until := v.controls.Until; until != 0 && v.moved[i] && was.Start >= until {
			v.check(pushed[i] || v.followsIndirectly(i), i, "moved, but starts after --until and nothing pushed it")
		}
	}
}

// followsIndirectly reports whether P6 may move an activity without a
// predecessor that moved: it is as late as possible, or follows a finished one.
func (v *verifier) followsIndirectly(i int) bool {
	return v.before.Tool == P6 && (v.before.Activities[i].Has(AsLateAsPossible) || slices.ContainsFunc(v.before.Links, func(l Link) bool {
		return l.To == i && v.before.Activities[l.From].Status == Finished
	}))
}

// leaves returns the row itself, or the scheduled activities under a summary.
func (v *verifier) leaves(row int) []int {
	a := &v.before.Activities[row]
	if a.Scheduled() && a.Start != 0 {
		return []int{row}
	}
	var all []int
	for _, child := range v.children[row] {
		if a.Kind == Summary {
			all = append(all, v.leaves(child)...)
		}
	}
	return all
}

func ends(s *Schedule, rows []int) (first, last *Activity) {
	first = &s.Activities[slices.MinFunc(rows, func(i, j int) int { return cmp.Compare(s.Activities[i].Start, s.Activities[j].Start) })]
	last = &s.Activities[slices.MaxFunc(rows, func(i, j int) int { return cmp.Compare(s.Activities[i].Finish, s.Activities[j].Finish) })]
	return first, last
}

// linkHolds binds the remaining work of a successor that has started.
func linkHolds(s *Schedule, l Link, from, to []int) bool {
	first, last := ends(s, from)
	earliest := last.Finish
	if l.Type.FromStart() {
		earliest = first.Start
	}
	if l.Lag != 0 {
		earliest = l.Calendar.FinishAfter(earliest, l.Lag)
	}
	open, finishes := false, false
	for _, i := range to {
		if a := &s.Activities[i]; a.Status != Finished {
			if !l.Type.ToFinish() && !inOrder(a.Calendar, earliest, a.RemainingStart()) {
				return false
			}
			open, finishes = true, finishes || inOrder(a.Calendar, earliest, a.Finish)
		}
	}
	return !l.Type.ToFinish() || !open || finishes
}

func constraintHolds(s *Schedule, c Constraint, rows []int) bool {
	first, last := ends(s, rows)
	date, calendar := first.Start, first.Calendar
	if c.Type >= FinishOnOrAfter {
		date, calendar = last.Finish, last.Calendar
	}
	return (c.Type == StartOnOrBefore || c.Type == FinishOnOrBefore || inOrder(calendar, c.Date, date)) &&
		(c.Type == StartOnOrAfter || c.Type == FinishOnOrAfter || inOrder(calendar, date, c.Date))
}

func covers(s *Schedule, summary *Activity, rows []int) bool {
	first, last := ends(s, rows)
	return inOrder(first.Calendar, summary.Start, first.Start) && inOrder(last.Calendar, last.Finish, summary.Finish)
}
