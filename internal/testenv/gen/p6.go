package gen

import (
	"slices"

	"pmlevel/internal/cpm"
	"pmlevel/schedule"
)

// p6Word is one of P6's fixed values, as XER and P6 XML spell it.
type p6Word struct{ xer, xml string }

var (
	p6Kinds = map[schedule.Kind]p6Word{
		schedule.Task:            {xer: "TT_Task", xml: "Task Dependent"},
		schedule.StartMilestone:  {xer: "TT_Mile", xml: "Start Milestone"},
		schedule.FinishMilestone: {xer: "TT_FinMile", xml: "Finish Milestone"},
		schedule.WBSSummary:      {xer: "TT_WBS", xml: "WBS Summary"},
		schedule.LevelOfEffort:   {xer: "TT_LOE", xml: "Level of Effort"},
	}
	p6Statuses = map[schedule.Status]p6Word{
		schedule.NotStarted: {xer: "TK_NotStart", xml: "Not Started"},
		schedule.InProgress: {xer: "TK_Active", xml: "In Progress"},
		schedule.Finished:   {xer: "TK_Complete", xml: "Completed"},
	}
	p6Links = map[schedule.LinkType]p6Word{
		schedule.FinishToStart:  {xer: "PR_FS", xml: "Finish to Start"},
		schedule.StartToStart:   {xer: "PR_SS", xml: "Start to Start"},
		schedule.FinishToFinish: {xer: "PR_FF", xml: "Finish to Finish"},
		schedule.StartToFinish:  {xer: "PR_SF", xml: "Start to Finish"},
	}
	p6Constraints = map[schedule.ConstraintType]p6Word{
		schedule.AsLateAsPossible: {xer: "CS_ALAP", xml: "As Late As Possible"},
		schedule.StartOnOrAfter:   {xer: "CS_MSOA", xml: "Start On or After"},
		schedule.StartOnOrBefore:  {xer: "CS_MSOB", xml: "Start On or Before"},
		schedule.StartOn:          {xer: "CS_MSO", xml: "Start On"},
		schedule.MandatoryStart:   {xer: "CS_MANDSTART", xml: "Mandatory Start"},
		schedule.FinishOnOrAfter:  {xer: "CS_MEOA", xml: "Finish On or After"},
		schedule.FinishOnOrBefore: {xer: "CS_MEOB", xml: "Finish On or Before"},
		schedule.FinishOn:         {xer: "CS_MEO", xml: "Finish On"},
		schedule.MandatoryFinish:  {xer: "CS_MANDFIN", xml: "Mandatory Finish"},
	}
)

// p6Dates are an activity's dates as P6 stores them. A finished one has only actual dates.
type p6Dates struct {
	actual, early, late        cpm.Span
	wholeHours, remainingHours float64
}

func (c *content) p6Dates(i int) p6Dates {
	a := &c.Schedule.Activities[i]
	d := p6Dates{actual: actualDates(a), wholeHours: hours(a.Calendar.Work(a.Start, a.Finish))}
	if a.Status != schedule.Finished {
		d.early = cpm.Span{Start: a.RemainingStart(), Finish: a.Finish}
		d.late = c.Dates[i].Late
		d.remainingHours = hours(a.Duration)
	}
	return d
}

func hours[T schedule.Minutes | float64](minutes T) float64 { return float64(minutes) / 60 }

// userField returns the ID of the user-defined field that holds a code.
func (c *content) userField(name string) int { return 900 + slices.Index(c.codeNames, name) }
