package language

import (
	"slices"
	"testing"
)

func TestEachLanguageHasWhatATableNeeds(t *testing.T) {
	for _, l := range All() {
		for _, meaning := range []Meaning{ID, Name, Duration, Predecessors, Start, Finish, Resources, PercentDone, Float} {
			if len(l.Headers[ActivitySheet][meaning]) == 0 {
				t.Errorf("%s has no header for the %s", l.Name, meaning)
			}
		}
		if len(l.Links) != len(linkTypes) {
			t.Errorf("%s has %d types of link, want %d", l.Name, len(l.Links), len(linkTypes))
		}
		if len(l.Weekdays) != 7 || len(l.Months) != 12 {
			t.Errorf("%s has %d weekdays and %d months", l.Name, len(l.Weekdays), len(l.Months))
		}
		for _, names := range slices.Concat(l.Weekdays, l.Months) {
			if len(names) < 2 {
				t.Errorf("%s has no short name for %s", l.Name, names)
			}
		}
	}
}

// A misspelt key would load, and its words would never be used.
func TestEachKeyIsKnown(t *testing.T) {
	english := English()
	for _, l := range All() {
		for kind, meanings := range l.Headers {
			checkKeys(t, l, meanings, english.Headers[kind])
		}
		checkKeys(t, l, l.Hints, english.Hints)
		checkKeys(t, l, l.Units, english.Units)
		checkKeys(t, l, l.ElapsedUnits, english.Units)
		checkKeys(t, l, l.Links, linkTypes)
		checkKeys(t, l, l.Constraints, constraintTypes)
		checkKeys(t, l, l.Words, english.Words)
	}
}

func checkKeys[K comparable, V any](t *testing.T, l *Language, section map[K][]string, known map[K]V) {
	t.Helper()
	for key := range section {
		if _, ok := known[key]; !ok {
			t.Errorf("%s has the unknown key %v", l.Name, key)
		}
	}
}

// Which of two meanings won would depend on the order of a map.
func TestNoWordHasTwoMeaningsInOneLanguage(t *testing.T) {
	for _, l := range All() {
		for _, meanings := range l.Headers {
			checkDistinct(t, l, meanings)
		}
		checkDistinct(t, l, l.Units, l.ElapsedUnits)
		checkDistinct(t, l, l.Links)
		checkDistinct(t, l, l.Constraints)
	}
}

func checkDistinct[K comparable](t *testing.T, l *Language, sections ...map[K][]string) {
	t.Helper()
	type meaning struct {
		section int
		key     K
	}
	seen := map[string]meaning{}
	for i, section := range sections {
		for key, words := range section {
			for _, word := range words {
				this := meaning{section: i, key: key}
				if other, ok := seen[Fold(word)]; ok && other != this {
					t.Errorf("in %s, %q means both %v and %v", l.Name, word, other.key, key)
				}
				seen[Fold(word)] = this
			}
		}
	}
}

func TestFoldAndSplit(t *testing.T) {
	for text, want := range map[string]string{"№": "no", "Vorgänger": "vorganger", "m³": "m3", "% Done.": "%done"} {
		if got := Fold(text); got != want {
			t.Errorf("Fold(%q) = %q, want %q", text, got, want)
		}
	}
	for _, text := range []string{"Float_Days", "FloatDays", "float (days)"} {
		if got := Split(text); !slices.Equal(got, []string{"float", "days"}) {
			t.Errorf("Split(%q) = %q, want float and days", text, got)
		}
	}
}
