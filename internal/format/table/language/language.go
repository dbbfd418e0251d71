// Package language holds the words that tables use, one language a file under
// data. To add a language, add a file; data/en.yaml explains the sections.
package language

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"time"

	"go.yaml.in/yaml/v3"
)

//go:embed data/*.yaml
var files embed.FS

const (
	englishFile = "data/en.yaml"
	// confirmedMark follows a word that one of the file's sources has.
	confirmedMark = "✓"
)

// Language is the content of one data file.
type Language struct {
	Name         string                             `yaml:"name"`
	DecimalComma bool                               `yaml:"decimal-comma"`
	DayFirst     bool                               `yaml:"day-first"`
	Headers      map[SheetKind]map[Meaning][]string `yaml:"headers"`
	Hints        map[Meaning][]string               `yaml:"hints"`
	Units        map[Unit][]string                  `yaml:"units"`
	ElapsedUnits map[Unit][]string                  `yaml:"elapsed-units"`
	Links        map[string][]string                `yaml:"links"`
	Constraints  map[string][]string                `yaml:"constraints"`
	// Weekdays start with Sunday. Each has its full name, its short name, and
	// then any other spellings. So has each month.
	Weekdays [][]string         `yaml:"weekdays"`
	Months   [][]string         `yaml:"months"`
	Words    map[Class][]string `yaml:"words"`

	weekdays    map[string]int
	months      map[string]int
	dateFillers map[string]bool
}

// All returns the languages, English first.
var All = sync.OnceValue(func() []*Language {
	all := []*Language{English()}
	paths, _ := fs.Glob(files, "data/*.yaml") // the pattern is sound
	for _, path := range paths {
		if path != englishFile {
			all = append(all, load(path))
		}
	}
	return all
})

// English returns the language that every table may use beside its own.
var English = sync.OnceValue(func() *Language { return load(englishFile) })

// load panics on a faulty file, which is part of the program. A test loads them all.
func load(path string) *Language {
	data, err := files.ReadFile(path)
	if err != nil {
		panic(err)
	}
	decoder := yaml.NewDecoder(bytes.NewReader(bytes.ReplaceAll(data, []byte(confirmedMark), nil)))
	decoder.KnownFields(true)
	l := &Language{}
	if err := decoder.Decode(l); err != nil {
		panic(fmt.Errorf("%s: %w", path, err))
	}
	l.weekdays = indexNames(l.Weekdays)
	l.months = indexNames(l.Months)
	l.dateFillers = map[string]bool{}
	for _, word := range l.Words[DateFiller] {
		l.dateFillers[Fold(word)] = true
	}
	return l
}

// indexNames maps each spelling to its place in the list, and so each beginning
// of three letters or more that only one full name has.
func indexNames(names [][]string) map[string]int {
	const shortest = 3
	index := map[string]int{}
	for place, spellings := range names {
		full := Fold(spellings[0])
		for length := shortest; length <= len(full); length++ {
			beginning := full[:length]
			shared := slices.ContainsFunc(names, func(other []string) bool {
				return other[0] != spellings[0] && strings.HasPrefix(Fold(other[0]), beginning)
			})
			if !shared {
				index[beginning] = place
			}
		}
		for _, spelling := range spellings {
			index[Fold(spelling)] = place
		}
	}
	return index
}

// Weekday reads a name such as "Mon" or "monday".
func (l *Language) Weekday(word string) (time.Weekday, bool) {
	place, ok := l.weekdays[Fold(word)]
	return time.Weekday(place), ok
}

// Month reads a name such as "Sept" or "march".
func (l *Language) Month(word string) (time.Month, bool) {
	place, ok := l.months[Fold(word)]
	return time.Month(place + 1), ok
}

// IsDateFiller reports whether a word may stand in a date and say nothing, as
// in "4 de enero".
func (l *Language) IsDateFiller(word string) bool { return l.dateFillers[Fold(word)] }
