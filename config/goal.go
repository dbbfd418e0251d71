package config

import (
	"strings"

	"pmlevel/schedule"
)

var goalKeys = []Key{
	{
		Name: "objective",
		Usage: "minimise `NAME`: smooth (default), squares, composite, peak, overload, fluctuation, increases, " +
			"deviation, max-step, max-deviation, step-squares, variance, intensity or moments",
		example: "smooth",
		read:    readObjective,
	},
	{
		Name:    "resource",
		Kind:    List,
		Usage:   "level only `NAME[=WEIGHT]` (default: all labour and equipment)",
		example: "[Carpenters=2, Crane]",
		names:   true,
		read:    readResources,
	},
	{
		Name:    "limit",
		Kind:    List,
		Usage:   "a resource's real limit, as `NAME=UNITS`",
		example: "[Carpenters=12]",
		names:   true,
		read:    readLimits,
	},
	{
		Name:    "crew-code",
		Usage:   "without resources: each activity needs one crew of its value of this activity `CODE` or field",
		example: "Trade",
		names:   true,
		read:    copied(func(s *Settings) *string { return &s.Level.Goal.CrewCode }),
	},
}

func readObjective(v value, s *Settings) error {
	s.Level.Goal.Objective = strings.ToLower(v.text())
	return nil
}

func readResources(v value, s *Settings) error {
	var resources []schedule.Amount
	for _, text := range v.texts {
		if !strings.Contains(text, "=") {
			text += "=1"
		}
		resource, err := v.amount(text, "NAME or NAME=WEIGHT")
		if err != nil {
			return err
		}
		resources = append(resources, resource)
	}
	s.Level.Goal.Resources = resources
	return nil
}

func readLimits(v value, s *Settings) error {
	for _, text := range v.texts {
		limit, err := v.amount(text, "NAME=UNITS")
		if err != nil {
			return err
		}
		s.Level.Goal.Limits = append(s.Level.Goal.Limits, limit)
	}
	return nil
}
