package language

import (
	"slices"
	"sync"
	"unicode/utf8"

	"pmlevel/schedule"
)

// Lexicon looks words up for a table in one language. That language comes
// first, English next, and the others count where they cannot mislead.
type Lexicon struct {
	// Languages lists all languages in that order.
	Languages []*Language

	headers     map[SheetKind]map[string]Header
	hints       map[Meaning]map[string]bool
	units       map[string]TimeUnit
	anyUnits    map[string]TimeUnit
	links       map[string]schedule.LinkType
	constraints map[string]schedule.ConstraintType
	classes     map[Class]map[string]bool
}

// Header is what a known header means.
type Header struct {
	Meaning Meaning
	// Rank is lower for the header that wins where two have one meaning.
	Rank int
}

var linkTypes = map[string]schedule.LinkType{
	"FS": schedule.FinishToStart,
	"SS": schedule.StartToStart,
	"FF": schedule.FinishToFinish,
	"SF": schedule.StartToFinish,
}

var constraintTypes = map[string]schedule.ConstraintType{
	"none":                schedule.NoConstraint,
	"as-late-as-possible": schedule.AsLateAsPossible,
	"start-on-or-after":   schedule.StartOnOrAfter,
	"start-on-or-before":  schedule.StartOnOrBefore,
	"start-on":            schedule.StartOn,
	"mandatory-start":     schedule.MandatoryStart,
	"finish-on-or-after":  schedule.FinishOnOrAfter,
	"finish-on-or-before": schedule.FinishOnOrBefore,
	"finish-on":           schedule.FinishOn,
	"mandatory-finish":    schedule.MandatoryFinish,
}

// Lexicons returns one lexicon a language, English first.
var Lexicons = sync.OnceValue(func() []*Lexicon {
	var all []*Lexicon
	for _, own := range All() {
		all = append(all, newLexicon(own))
	}
	return all
})

func newLexicon(own *Language) *Lexicon {
	x := &Lexicon{
		Languages:   []*Language{own},
		headers:     map[SheetKind]map[string]Header{},
		hints:       map[Meaning]map[string]bool{},
		units:       map[string]TimeUnit{},
		anyUnits:    map[string]TimeUnit{},
		links:       map[string]schedule.LinkType{},
		constraints: map[string]schedule.ConstraintType{},
		classes:     map[Class]map[string]bool{},
	}
	for _, other := range All() {
		if other != own {
			x.Languages = append(x.Languages, other)
		}
	}
	for _, l := range x.Languages {
		x.addShared(l)
		if l == own || l == English() {
			x.addOwn(l)
		}
	}
	return x
}

// addWords gives words a value, unless an earlier language has given them one.
func addWords[V any](to map[string]V, words []string, value V) {
	for _, word := range words {
		key := Fold(word)
		if _, taken := to[key]; !taken {
			to[key] = value
		}
	}
}

func addToSet[K comparable](sets map[K]map[string]bool, key K, words []string) {
	if sets[key] == nil {
		sets[key] = map[string]bool{}
	}
	addWords(sets[key], words, true)
}

func addUnits(to map[string]TimeUnit, l *Language) {
	for unit, words := range l.Units {
		addWords(to, words, TimeUnit{Unit: unit})
	}
	for unit, words := range l.ElapsedUnits {
		addWords(to, words, TimeUnit{Unit: unit, Elapsed: true})
	}
}

func (x *Lexicon) addShared(l *Language) {
	addUnits(x.anyUnits, l)
	for name, words := range l.Links {
		addWords(x.links, words, linkTypes[name])
	}
	for name, words := range l.Constraints {
		addWords(x.constraints, words, constraintTypes[name])
	}
	for class, words := range l.Words {
		if !slices.Contains(ownLanguageOnly, class) {
			addToSet(x.classes, class, words)
		}
	}
}

func (x *Lexicon) addOwn(l *Language) {
	addUnits(x.units, l)
	for _, class := range ownLanguageOnly {
		addToSet(x.classes, class, l.Words[class])
	}
	for meaning, words := range l.Hints {
		addToSet(x.hints, meaning, words)
	}
	for kind, meanings := range l.Headers {
		if x.headers[kind] == nil {
			x.headers[kind] = map[string]Header{}
		}
		firstRank := len(x.headers[kind])
		for meaning, words := range meanings {
			for place := range words {
				addWords(x.headers[kind], words[place:place+1], Header{Meaning: meaning, Rank: firstRank + place})
			}
		}
	}
}

// Own returns the table's language.
func (x *Lexicon) Own() *Language { return x.Languages[0] }

// Header looks up a folded header on a kind of sheet.
func (x *Lexicon) Header(kind SheetKind, folded string) (Header, bool) {
	header, ok := x.headers[kind][folded]
	return header, ok
}

// Is reports whether the whole text is a word of the class.
func (x *Lexicon) Is(class Class, text string) bool { return x.classes[class][Fold(text)] }

// Mentions reports whether any word of the text is of the class.
func (x *Lexicon) Mentions(class Class, text string) bool { return mentions(x.classes[class], text) }

// HintsAt reports whether any word of a header points to a meaning.
func (x *Lexicon) HintsAt(meaning Meaning, header string) bool {
	return mentions(x.hints[meaning], header)
}

func mentions(set map[string]bool, text string) bool {
	if set[Fold(text)] {
		return true
	}
	return slices.ContainsFunc(Split(text), func(word string) bool { return set[word] })
}

// Unit reads a unit of time. Another language's counts only if it is spelled
// out, since "t" or "s" could be anything.
func (x *Lexicon) Unit(word string) (TimeUnit, bool) {
	const spelledOut = 3
	key := Fold(word)
	if x.classes[UnclearUnit][key] {
		return TimeUnit{}, false
	}
	unit, ok := x.units[key]
	if !ok && utf8.RuneCountInString(key) >= spelledOut {
		unit, ok = x.anyUnits[key]
	}
	return unit, ok
}

// LinkType reads a link's code or name, such as "SS" or "Finish to Start".
func (x *Lexicon) LinkType(word string) (schedule.LinkType, bool) {
	linkType, ok := x.links[Fold(word)]
	return linkType, ok
}

// ConstraintType reads the name of a constraint.
func (x *Lexicon) ConstraintType(name string) (schedule.ConstraintType, bool) {
	constraintType, ok := x.constraints[Fold(name)]
	return constraintType, ok
}

// IsPlural reports whether one folded word is the other with a plural ending.
func (x *Lexicon) IsPlural(plural, singular string) bool {
	if len(plural) <= len(singular) || plural[:len(singular)] != singular {
		return false
	}
	return x.classes[PluralEnding][plural[len(singular):]]
}
