package config

import (
	"strings"
	"time"

	"pmlevel/internal/input"
)

var searchKeys = []Key{
	{
		Name:    "algorithm",
		Usage:   "search with `NAME`: msos (default), dsos, fcde, sfl or mip",
		example: "msos",
		read:    readAlgorithm,
	},
	{
		Name:    "plain",
		Kind:    Switch,
		Usage:   "the algorithm as published, with no refinement",
		example: "true",
		read:    switched(func(s *Settings) *bool { return &s.Level.Plain }),
	},
	{
		Name:    "seed",
		Usage:   "the same seed `N` gives the same dates (default 1)",
		example: "1",
		read:    readSeed,
	},
	{
		Name:    "effort",
		Usage:   "`LEVEL` of counted work: quick, normal (default) or thorough",
		example: "normal",
		read:    readEffort,
	},
	{
		Name:    "time",
		Usage:   "search for a wall-clock `DURATION` instead, such as 30s",
		example: "30s",
		read:    readTime,
	},
	{
		Name:    "solver",
		Usage:   "for mip: the name or `PATH` of highs or cbc (default: the first on the path)",
		example: "highs",
		read:    copied(func(s *Settings) *string { return &s.Level.Solver }),
	},
}

func readAlgorithm(v value, s *Settings) error {
	s.Level.Algorithm = strings.ToLower(v.text())
	return nil
}

func readSeed(v value, s *Settings) error {
	seed, err := v.whole()
	s.Level.Seed = seed
	return err
}

func readEffort(v value, s *Settings) error {
	effort, err := v.choice("quick", "normal", "thorough")
	s.Level.Effort = effort
	return err
}

func readTime(v value, s *Settings) error {
	text := v.text()
	if _, bare := input.Number(text); bare {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return v.wrong(v.text(), "a time such as 30s or 2m")
	}
	s.Level.Time = limit
	return nil
}
