package cpm

import "pmlevel/schedule"

// Anchored reports whether a constraint ties the activity to one date.
func Anchored(a *schedule.Activity) bool {
	return a.Has(schedule.StartOn, schedule.FinishOn, schedule.MandatoryStart, schedule.MandatoryFinish)
}

// onFinish reports whether a constraint's date is that of the finish.
func onFinish(t schedule.ConstraintType) bool { return t >= schedule.FinishOnOrAfter }

func isMandatory(t schedule.ConstraintType) bool {
	return t == schedule.MandatoryStart || t == schedule.MandatoryFinish
}

func isOnOrAfter(t schedule.ConstraintType) bool {
	return t == schedule.StartOnOrAfter || t == schedule.FinishOnOrAfter
}

func isOnOrBefore(t schedule.ConstraintType) bool {
	return t == schedule.StartOnOrBefore || t == schedule.FinishOnOrBefore
}

func isOn(t schedule.ConstraintType) bool { return t == schedule.StartOn || t == schedule.FinishOn }

func boundsEarlyDates(t schedule.ConstraintType) bool { return isOnOrAfter(t) || isOn(t) }

func boundsLateDates(t schedule.ConstraintType) bool {
	return isOnOrBefore(t) || isOn(t) || isMandatory(t)
}
