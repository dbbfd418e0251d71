// Package input holds what all file readers share: their options, their limits
// and their error type.
package input

import (
	"fmt"
	"strings"
	"time"

	"pmlevel/internal/setting"
	"pmlevel/schedule"
)

// Options tell a reader what the file itself cannot. The zero value is the default.
type Options struct {
	Table  TableOptions
	Limits Limits
	// CodePage is that of an XER or a CSV that is not Unicode, such as "1256".
	// "" guesses it. It changes how names are shown, and never the bytes written.
	CodePage string `json:",omitzero"`
}

// TableOptions apply to workbooks and delimited text.
type TableOptions struct {
	Sheet     string         // the sheet with the activities; "" finds it
	Columns   []Column       // meanings for headers that are not known
	DateOrder string         // "dmy" or "mdy"; "" tells it from the table
	WorkDays  []time.Weekday // nil takes what fits the table's own dates
	Holidays  []schedule.Day
	// Leveled takes the dates from the Leveled Start column where there is one,
	// as a comparison or a check of an output needs.
	Leveled bool
}

// Column gives a header its meaning.
type Column struct {
	Meaning string // such as "id", "duration" or "predecessors"
	Header  string
}

// Error is a fault in a user's file.
type Error struct {
	Path    string // filled in by importers.Read
	Where   string // such as `sheet "Plan", cell C7` or "table TASK, line 120"; may be empty
	Problem string
	Hint    string // what to do about it; may be empty

	advice *setting.Advice
}

// Advice returns the setting that the fault concerns, or nil.
func (e *Error) Advice() *setting.Advice { return e.advice }

// Advise ties a fault to a setting, and returns it.
func Advise(fault *Error, advice *setting.Advice) *Error {
	fault.advice = advice
	return fault
}

// Error returns "path: where: problem; hint".
func (e *Error) Error() string {
	var text strings.Builder
	for _, part := range []string{e.Path, e.Where} {
		if part != "" {
			text.WriteString(part + ": ")
		}
	}
	text.WriteString(e.Problem)
	if e.Hint != "" {
		text.WriteString("; " + e.Hint)
	}
	return text.String()
}

// Errorf returns an Error with no hint.
func Errorf(where, format string, args ...any) *Error {
	return &Error{Where: where, Problem: fmt.Sprintf(format, args...)}
}

// WithHint sets the hint and returns e.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Warn records a tolerated fault. where is asked only for the first few
// hundred, which are all that a file keeps.
func Warn(s *schedule.Schedule, where func() string, format string, args ...any) {
	const most = 200
	switch {
	case len(s.Warnings) < most:
		s.Warnings = append(s.Warnings, where()+": "+fmt.Sprintf(format, args...))
	case len(s.Warnings) == most:
		s.Warnings = append(s.Warnings, "further warnings are left out")
	}
}
