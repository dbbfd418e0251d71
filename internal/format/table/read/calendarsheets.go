package read

import (
	"slices"
	"time"

	"pmlevel/internal/format/table/cell"
	"pmlevel/internal/format/table/grid"
	"pmlevel/internal/format/table/header"
	"pmlevel/internal/format/table/language"
	"pmlevel/internal/format/table/week"
	"pmlevel/schedule"
)

// givenCalendar returns what the settings and the other sheets say of the
// calendar. The settings' working days win, and the holidays add up.
func (r *reader) givenCalendar() (week.Given, error) {
	const longestCalendarSheet = 2000
	given := week.Given{
		Days:     week.DaysOf(r.options.Table.WorkDays...),
		Holidays: slices.Clone(r.options.Table.Holidays),
	}
	for _, sheet := range r.otherSheets() {
		if len(sheet.Rows) > longestCalendarSheet {
			continue
		}
		holidays, err := r.holidaysOn(sheet)
		if err != nil {
			return given, err
		}
		days := r.workingDaysOn(sheet)
		if days != 0 || len(holidays) > 0 {
			r.assume("the sheet %q gives working days or holidays", sheet.Name)
		}
		given.Holidays = append(given.Holidays, holidays...)
		if given.Days == 0 {
			given.Days = days
		}
	}
	return given, nil
}

// holidaysOn reads a column of holidays, or the dates on a sheet with that name.
func (r *reader) holidaysOn(sheet *grid.Sheet) ([]schedule.Day, error) {
	h := header.Find(sheet, language.HolidaySheet, nil)
	isNamed := r.words.Mentions(language.Holidays, sheet.Name)
	first := h.First()
	switch {
	case h.Has(language.Date) && (isNamed || h.Has(language.Holiday)):
		h.Set(language.Holiday, h.At(language.Date))
	case isNamed && !h.Has(language.Holiday):
		h.Set(language.Holiday, 0)
		first = 0
	}
	c := r.cursorOn(h)
	var holidays []schedule.Day
	for row := first; row < len(sheet.Rows); row++ {
		if !cell.HasDigit(h.Text(row, language.Holiday)) {
			continue
		}
		if date := c.date(row, language.Holiday); date.IsSet() && !date.DayNumber {
			holidays = append(holidays, date.At.Day())
		}
	}
	return holidays, c.err
}

// workingDaysOn reads the days of the week that have Yes beside them.
func (r *reader) workingDaysOn(sheet *grid.Sheet) week.Days {
	var days []time.Weekday
	for row := range sheet.Rows {
		for column := range sheet.Width(row) {
			if !r.words.Is(language.Yes, sheet.Text(row, column+1)) {
				continue
			}
			for _, words := range []*language.Language{r.words.Own(), language.English()} {
				if day, ok := words.Weekday(sheet.Text(row, column)); ok {
					days = append(days, day)
					break
				}
			}
		}
	}
	return week.DaysOf(days...)
}
