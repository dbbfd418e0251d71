package session

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"pmlevel/config"
	"pmlevel/leveler"
)

const mostPoints = 12

// curve is a trade-off: one leveling for each amount of extra time, or for each
// size of one crew.
type curve struct {
	source   *source
	settings *config.Settings // those that its points share
	resource string           // whose limit varies; "" if the finish does
	points   []point
}

type point struct {
	step     float64 // extra working days, or the limit
	leveling *leveling
	figures  *Figures
}

func (c *curve) levelings() []*leveling {
	if c == nil {
		return nil
	}
	var all []*leveling
	for _, p := range c.points {
		all = append(all, p.leveling)
	}
	return all
}

// settingsAt returns the settings of one point, with which a command repeats it.
func (c *curve) settingsAt(step float64) (*config.Settings, error) {
	if c.resource != "" {
		limits := Limit{Resource: c.resource, Units: &step}.among(c.settings.Given()["limit"])
		return c.settings.With(config.Values{"limit": limits, "extend": {"auto"}})
	}
	if step == 0 {
		return withValue(c.settings, "extend", nil)
	}
	return withValue(c.settings, "extend", []string{strconv.FormatFloat(step, 'f', -1, 64) + "d"})
}

// DrawCurve levels once for each step: extra working days or, with a resource, its limits.
type DrawCurve struct {
	Resource string
	Steps    []float64
}

func (a DrawCurve) apply(s *Session) error {
	next, err := s.opened()
	if err != nil {
		return err
	}
	steps := slices.Compact(slices.Sorted(slices.Values(a.Steps)))
	if len(steps) < 2 || len(steps) > mostPoints || steps[0] < 0 {
		return fmt.Errorf("a curve needs from 2 to %d different numbers, none below 0", mostPoints)
	}
	drawn := &curve{source: next.current.source, resource: a.Resource}
	drawn.settings, err = next.current.pinningRejected()
	if err != nil {
		return err
	}
	s.start("Drawing the curve", func(ctx context.Context, j *job) (finish, error) {
		err := drawn.level(ctx, j, steps)
		if errors.Is(err, context.Canceled) && len(drawn.points) > 0 {
			err = nil // the points so far stand
		}
		return func() error {
			for _, p := range drawn.points {
				p.leveling.id = s.newID()
			}
			if len(drawn.points) < len(steps) {
				s.tell(fmt.Sprintf("Stopped after %d of %d points.", len(drawn.points), len(steps)))
			}
			next.curve = drawn
			return s.commit("Draw the curve", next)
		}, err
	})
	return nil
}

func (c *curve) level(ctx context.Context, j *job, steps []float64) error {
	for n, step := range steps {
		settings, err := c.settingsAt(step)
		if err != nil {
			return err
		}
		report := func(p leveler.Progress) {
			phase := fmt.Sprintf("point %d of %d", n+1, len(steps))
			j.report(leveler.Progress{Phase: phase, Done: (float64(n) + p.Done) / float64(len(steps))})
		}
		outcome, err := c.source.level(ctx, settings, report, false)
		if err != nil {
			return err
		}
		done := &leveling{settings: settings, outcome: outcome}
		_, built, err := scenario{source: c.source, leveling: done}.report()
		if err != nil {
			return err
		}
		figures, err := figuresOf(built)
		if err != nil {
			return err
		}
		c.points = append(c.points, point{step: step, leveling: done, figures: figures.withoutDays()})
	}
	return nil
}

// ShowPoint makes a point of the curve the current scenario, with its settings.
type ShowPoint struct{ Index int }

func (a ShowPoint) apply(s *Session) error {
	next := s.state()
	if next.curve == nil || a.Index < 0 || a.Index >= len(next.curve.points) {
		return errors.New("the curve has no such point")
	}
	chosen := next.curve.points[a.Index].leveling
	next.current = scenario{source: next.curve.source, settings: chosen.settings, leveling: chosen}
	return s.withOutcome(next.current, func() error { return s.commit("Open a point of the curve", next) })
}

// CurveView is the trade-off.
type CurveView struct {
	Resource string      `json:"resource"`
	Outdated bool        `json:"outdated"`
	Points   []PointView `json:"points"`
}

// PointView is one point of the trade-off.
type PointView struct {
	Step    float64  `json:"step"`
	Current bool     `json:"current"`
	Figures *Figures `json:"figures"`
}

func (c *curve) view(current scenario) *CurveView {
	if c == nil {
		return nil
	}
	view := &CurveView{Resource: c.resource}
	view.Outdated = !maps.EqualFunc(c.unvaried(c.settings), c.unvaried(current.settings), slices.Equal)
	for _, p := range c.points {
		isCurrent := p.leveling == current.leveling && len(current.rejected) == 0
		view.Points = append(view.Points, PointView{Step: p.step, Current: isCurrent, Figures: p.figures})
	}
	return view
}

// unvaried returns the settings without those that differ from point to point.
func (c *curve) unvaried(settings *config.Settings) config.Values {
	given := settings.Given()
	delete(given, "extend")
	given["limit"] = Limit{Resource: c.resource}.among(given["limit"])
	return given
}
