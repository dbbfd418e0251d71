package convert

import "pmlevel/internal/format/mpp/store"

const exceptionNameAt = 92

// How an exception recurs. Both formats use these codes.
const (
	everyDay = iota + 1
	yearlyByDate
	yearlyByPosition
	monthlyByDate
	monthlyByPosition
	weekly
	everyFewDays
)

func writeExceptions(w *writer, exceptions []namedItem) {
	if len(exceptions) == 0 {
		return
	}
	w.open("Exceptions")
	for _, exception := range exceptions {
		w.open("Exception")
		// The two days already bound the occurrences.
		w.flag("EnteredByOccurrences", false)
		writeDays(w, exception.Value)
		w.integer("Occurrences", exception.Uint16(4))
		w.text("Name", exception.name)
		writeRecurrence(w, exception.Uint16(72), exception.From(76))
		writeShifts(w, shiftsIn(exception.Uint16(14), exception.From(20)))
		w.close()
	}
	w.close()
}

func writeRecurrence(w *writer, kind int, pattern store.Value) {
	if kind < everyDay || kind > everyFewDays {
		kind = everyDay
	}
	w.integer("Type", kind)
	switch kind {
	case everyFewDays:
		w.positive("Period", pattern.Uint16(0))
	case weekly:
		w.positive("Period", pattern.Uint16(2))
		w.integer("DaysOfWeek", pattern.Byte(0))
	case monthlyByDate:
		w.positive("Period", pattern.Uint16(2))
		w.integer("MonthDay", pattern.Byte(0))
	case monthlyByPosition:
		w.positive("Period", pattern.Uint16(2))
		w.integer("MonthItem", pattern.Byte(1))
		w.integer("MonthPosition", pattern.Byte(0))
	case yearlyByDate:
		w.integer("Month", pattern.Byte(0))
		w.integer("MonthDay", pattern.Byte(1))
	case yearlyByPosition:
		w.integer("MonthItem", pattern.Byte(2))
		w.integer("MonthPosition", pattern.Byte(1))
		w.integer("Month", pattern.Byte(0))
	}
}
