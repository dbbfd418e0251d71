package convert

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"time"

	"pmlevel/internal/format/mpp/store"
)

// writer writes MS Project XML element by element. It leaves out a value that is
// none, and writes nothing more after the first value that cannot be right.
type writer struct {
	out       bytes.Buffer
	opened    []string
	sizeLimit int
	subject   string // what is being written, for a message
	err       error
}

func newWriter(sizeLimit int) *writer {
	w := &writer{sizeLimit: sizeLimit, opened: []string{"Project"}, subject: "the project"}
	w.out.WriteString(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\r\n")
	w.out.WriteString(`<Project xmlns="http://schemas.microsoft.com/project">`)
	return w
}

func (w *writer) finish() ([]byte, error) {
	w.close()
	w.out.WriteString("\r\n")
	return w.out.Bytes(), w.err
}

func (w *writer) failed() bool { return w.err != nil }

// refuse records that the current subject has a value which Project never stores.
func (w *writer) refuse(what string) {
	if w.err == nil {
		w.err = store.Damaged("%s has an impossible %s", w.subject, what)
	}
}

// startLine begins a line with a tag, unless the writer has failed.
func (w *writer) startLine(bracket, name string) {
	if w.err == nil && w.out.Len() > w.sizeLimit {
		w.err = store.Damaged("its records claim far more than a file of its size can hold")
	}
	if w.failed() {
		return
	}
	w.out.WriteString("\r\n")
	for range w.opened {
		w.out.WriteByte('\t')
	}
	w.out.WriteString(bracket)
	w.out.WriteString(name)
	w.out.WriteByte('>')
}

func (w *writer) open(name string) {
	w.startLine("<", name)
	w.opened = append(w.opened, name)
}

func (w *writer) close() {
	last := len(w.opened) - 1
	name := w.opened[last]
	w.opened = w.opened[:last]
	w.startLine("</", name)
}

func (w *writer) text(name, value string) {
	if value == "" || w.failed() {
		return
	}
	w.startLine("<", name)
	_ = xml.EscapeText(&w.out, []byte(value)) // a Buffer cannot fail
	w.out.WriteString("</")
	w.out.WriteString(name)
	w.out.WriteByte('>')
}

func (w *writer) integer(name string, value int) { w.text(name, strconv.Itoa(value)) }

func (w *writer) positive(name string, value int) {
	if value > 0 {
		w.integer(name, value)
	}
}

// code writes one of the numbers from 0 to highest.
func (w *writer) code(name string, value, highest int) {
	if value < 0 || value > highest {
		w.refuse(name)
	}
	w.integer(name, value)
}

func (w *writer) flag(name string, value bool) {
	if value {
		w.text(name, "1")
	} else {
		w.text(name, "0")
	}
}

func (w *writer) date(name string, value time.Time) {
	if !value.IsZero() {
		w.text(name, value.Format("2006-01-02T15:04:05"))
	}
}

// isPlausible is false for NaN, too.
func isPlausible(amount float64) bool { return math.Abs(amount) < 1e13 }

func (w *writer) units(name string, value float64) {
	if !isPlausible(value) {
		w.refuse(name)
		return
	}
	w.text(name, strconv.FormatFloat(math.Round(value*1e8)/1e8, 'f', -1, 64))
}

// minutes writes a length of time or an amount of work, such as PT16H0M0S.
func (w *writer) minutes(name string, value float64) {
	if !isPlausible(value) {
		w.refuse(name)
		return
	}
	// Hundredths of a second drop the rounding noise in stored work.
	hundredths := int64(math.Round(value * 6000))
	sign := ""
	if hundredths < 0 {
		sign = "-"
		hundredths = -hundredths
	}
	seconds := strconv.FormatFloat(float64(hundredths%6000)/100, 'f', -1, 64)
	w.text(name, fmt.Sprintf("%sPT%dH%dM%sS", sign, hundredths/360000, hundredths/6000%60, seconds))
}

func (w *writer) work(name string, field store.Value) { w.minutes(name, field.Work(0)) }

func (w *writer) duration(name string, field store.Value) {
	length, ok := field.Duration()
	if ok {
		w.minutes(name, float64(length)/float64(store.Minute))
	}
}

// tenths writes a slack or a delay, which the XML too counts in tenths of a minute.
func (w *writer) tenths(name string, field store.Value) {
	length, ok := field.Duration()
	if ok {
		w.integer(name, int(length))
	}
}

// Codes of the units that a duration is shown in.
const (
	inMinutes        = 3
	inDays           = 7
	inElapsedMonths  = 12
	inPercent        = 19
	inElapsedPercent = 20
)

// format writes the unit of a duration. The project's default unit becomes days:
// a unit only changes how a value is shown, unless it is elapsed or a percentage.
func (w *writer) format(name string, field store.Value) {
	unit := field.Uint16(0) & 0b11111
	isTime := inMinutes <= unit && unit <= inElapsedMonths
	if !isTime && unit != inPercent && unit != inElapsedPercent {
		unit = inDays
	}
	w.integer(name, unit)
}
