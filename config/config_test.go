package config

import (
	"regexp"
	"testing"

	"pmlevel/internal/testenv"
)

func TestEveryLineOfTheTemplateWorks(t *testing.T) {
	text := regexp.MustCompile(`(?m)^# ([a-z ])`).ReplaceAllString(Template(), "$1")
	s, err := Load(nil, testenv.Write(t, "all.yaml", []byte("\ufeff"+text)))
	if err != nil {
		t.Fatal(err)
	}
	c, table := s.Level.Controls, s.Read.Table
	if c.KeepFloatDays != 5 || *c.MaxMoves != 25 || c.Until.String() != "2027-06-30T00:00" || len(c.Pins) != 2 || s.Level.Tuning["fcde.cr"] != 0.9 ||
		len(table.Holidays) != 6 || len(table.WorkDays) != 5 || table.Columns[2].Header != "Maurer" || s.Read.Limits.XMLDepth != 100 {
		t.Errorf("%+v", s)
	}
}

func TestWrongTypesAreRefused(t *testing.T) {
	for text, want := range map[string]string{"seed: many": "seed", "max: {links: many}": "Links", "freeze: [1, 2]": "not a list", "max: {link: 1}": `"max.links"`} {
		_, err := Load(nil, testenv.Write(t, "c.yaml", []byte(text)))
		testenv.WantError(t, err, "c.yaml", want)
	}
}
