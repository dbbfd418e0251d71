package mpp_test

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"pmlevel/importers"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/mppfile"
)

// schemaOrder lists the children that a copy may hold, in the order of Project's schema.
var schemaOrder = map[string]string{
	"Project": `SaveVersion Title ScheduleFromStart StartDate FinishDate CalendarUID MinutesPerDay MinutesPerWeek
		DaysPerMonth HonorConstraints MultipleCriticalPaths WeekStartDay StatusDate ProjectExternallyEdited
		ExtendedAttributes Calendars Tasks Resources Assignments`,
	"Calendar": `UID Name IsBaseCalendar BaseCalendarUID WeekDays Exceptions WorkWeeks`,
	"Exception": `EnteredByOccurrences TimePeriod Occurrences Name Type Period DaysOfWeek MonthItem MonthPosition
		Month MonthDay DayWorking WorkingTimes`,
	"WorkWeek": `TimePeriod Name WeekDays`,
	"Task": `UID ID Name Active Manual Type IsNull WBS OutlineNumber OutlineLevel Priority Start Finish Duration
		ManualStart ManualFinish ManualDuration DurationFormat Work Stop Resume EffortDriven Milestone Summary
		IsSubproject ExternalTask EarlyStart EarlyFinish LateStart LateFinish FreeSlack TotalSlack StartSlack
		FinishSlack PercentComplete PercentWorkComplete ActualStart ActualFinish ActualDuration RemainingDuration
		ConstraintType CalendarUID ConstraintDate Deadline LevelAssignments LevelingCanSplit LevelingDelay
		LevelingDelayFormat PreLeveledStart PreLeveledFinish IgnoreResourceCalendar PredecessorLink ExtendedAttribute`,
	"PredecessorLink": `PredecessorUID Type CrossProject LinkLag LagFormat`,
	"Resource": `UID ID Name Type IsNull Code MaxUnits CanLevel CalendarUID
		IsCostResource IsBudget AvailabilityPeriods`,
	"Assignment": `UID TaskUID ResourceUID PercentWorkComplete ActualFinish ActualOvertimeWork ActualStart ActualWork
		Delay Finish LevelingDelay LevelingDelayFormat OvertimeWork RegularWork RemainingOvertimeWork RemainingWork
		Start Stop Resume Units Work WorkContour TimephasedData`,
	"TimephasedData": `Type UID Start Finish Unit Value`,
}

type element struct {
	XMLName  xml.Name
	Children []element `xml:",any"`
}

func wantSchemaOrder(t *testing.T, data []byte) {
	var root element
	if err := xml.Unmarshal(data, &root); err != nil {
		t.Fatal(err)
	}
	root.wantOrder(t)
}

func (e element) wantOrder(t *testing.T) {
	order := strings.Fields(schemaOrder[e.XMLName.Local])
	reached := 0
	for _, child := range e.Children {
		place := slices.Index(order, child.XMLName.Local)
		if len(order) > 0 && place < reached {
			t.Fatalf("<%s> is out of place in <%s>", child.XMLName.Local, e.XMLName.Local)
		}
		reached = place
		child.wantOrder(t)
	}
}

func TestALeveledCopyKeepsTheSchemasOrder(t *testing.T) {
	_, copied, _ := level(t, open(t, mppfile.Site()))
	wantSchemaOrder(t, copied)
}

func TestCopiesOfRealFilesKeepTheSchemasOrder(t *testing.T) {
	for _, path := range corpus(t) {
		wantSchemaOrder(t, copyOf(t, testenv.Must(importers.Read(path, importers.Options{}))))
	}
}
