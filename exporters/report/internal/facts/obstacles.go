package facts

import (
	"fmt"

	"pmlevel/exporters/report/internal/words"
	"pmlevel/leveler"
)

// Obstacle is an activity that keeps a limit from being met, however late the finish.
type Obstacle struct {
	Kind     string  `json:"kind"` // "too large", "fixed work" or "fixed date"
	Resource string  `json:"resource"`
	Project  string  `json:"project"`
	ID       string  `json:"id"`
	Day      Moment  `json:"day"` // its worst
	Demand   float64 `json:"demand"`
	Limit    float64 `json:"limit"`
	Detail   string  `json:"detail"` // a sentence
}

func (b *builder) obstacles() []Obstacle {
	obstacles := []Obstacle{}
	for _, found := range b.result.Finish.Obstacles {
		s := b.result.Before[found.Schedule]
		a := &s.Activities[found.Activity]
		o := Obstacle{
			Resource: found.Resource,
			Project:  s.Projects[a.Project].ID,
			ID:       a.ID,
			Day:      b.moment(found.Day.Start()),
			Demand:   round(found.Demand),
			Limit:    round(found.Limit),
		}
		o.Kind, o.Detail = b.wordObstacle(found)
		obstacles = append(obstacles, o)
	}
	return obstacles
}

func (b *builder) wordObstacle(o leveler.Obstacle) (kind, sentence string) {
	s := b.result.Before[o.Schedule]
	subject := o.Resource + ": " + b.fullName(s, &s.Activities[o.Activity])
	demand, limit := words.Figure(o.Demand), words.Figure(o.Limit)
	day := b.moment(o.Day.Start())
	switch o.Kind {
	case leveler.TooLarge:
		sentence = fmt.Sprintf("%s needs %s on its own, against a limit of %s", subject, demand, limit)
		if b.result.Finish.LimitsKept {
			sentence += ", so it runs alone"
		}
		return "too large", sentence + "."
	case leveler.FixedWork:
		return "fixed work", fmt.Sprintf("%s cannot move (%s). On %s such work needs %s, against a limit of %s.",
			subject, o.Reason, day, demand, limit)
	}
	if o.Blocker == o.Activity {
		return "fixed date", fmt.Sprintf("%s cannot wait for room on %s: %s.", subject, day, o.Reason)
	}
	blocker := &s.Activities[o.Blocker]
	return "fixed date", fmt.Sprintf("%s cannot wait for room on %s, because %s %s must keep its date, %s (%s).",
		subject, day, blocker.ID, blocker.Name, b.moment(blocker.RemainingStart()), o.Reason)
}
