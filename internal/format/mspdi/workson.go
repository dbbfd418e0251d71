package mspdi

import "pmlevel/schedule"

// AssignmentCalendars returns the calendar that each assignment works on, by the
// assignment's UID. XML.Read must have returned the schedule.
func AssignmentCalendars(s *schedule.Schedule) map[int]*schedule.Calendar {
	calendars := map[int]*schedule.Calendar{}
	var fields values
	for i, assignments := range s.Source.(*Source).assignments {
		for n, assignment := range assignments {
			uid := fields.integer(assignment.Open(), "UID", -1)
			calendars[uid] = s.Activities[i].Assignments[n].Calendar
		}
	}
	return calendars
}
