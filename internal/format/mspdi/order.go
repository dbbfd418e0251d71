package mspdi

import "strings"

// Project drops elements that are out of order. These are the runs of its
// schema from the first element that we may insert to the end.
var (
	taskOrder = strings.Fields(`LevelingDelay LevelingDelayFormat PreLeveledStart PreLeveledFinish
		Hyperlink HyperlinkAddress HyperlinkSubAddress IgnoreResourceCalendar Notes HideBar Rollup BCWS BCWP
		PhysicalPercentComplete EarnedValueMethod PredecessorLink ActualWorkProtected ActualOvertimeWorkProtected
		ExtendedAttribute Baseline OutlineCode IsPublished StatusManager CommitmentStart CommitmentFinish
		CommitmentType StartText FinishText DurationText TimephasedData Project`)
	projectOrder = strings.Fields(`ProjectExternallyEdited ExtendedCreationDate ActualsInSync RemoveFileProperties
		AdminProject UpdateManuallyScheduledTasksWhenEditingLinks KeepTaskOnNearestWorkingTimeWhenMadeAutoScheduled
		Views Filters Groups Tables Maps Reports Drawings DataLinks VBAProjects
		OutlineCodes WBSMasks ExtendedAttributes Calendars Tasks Resources Assignments`)
)
