package config

import (
	"fmt"
	"math"
	"strings"
	"time"

	"pmlevel/internal/input"
	"pmlevel/leveler"
)

var searchKeys = []Key{
	{
		Name:    "algorithm",
		Usage:   "search with `NAME`:" + describe(leveler.Algorithms()),
		example: "msos",
		read:    readAlgorithm,
	},
	{
		Name:    "plain",
		Kind:    Switch,
		Usage:   "the algorithm as published, without the annealing",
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
		Name:    "cores",
		Usage:   "search on at most `N` cores; the dates stay the same (default: all)",
		example: "2",
		read:    readCores,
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

func readCores(v value, s *Settings) error {
	cores, err := v.whole()
	s.Level.Cores = int(min(cores, math.MaxInt32))
	return err
}

// describe lists an option's values for the help, one a line. The first is the default.
func describe(choices []leveler.Choice) string {
	var lines strings.Builder
	for i, choice := range choices {
		fmt.Fprintf(&lines, "\n\t  %s: %s", choice.Name, choice.Summary)
		if i == 0 {
			lines.WriteString(" (default)")
		}
	}
	return lines.String()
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
