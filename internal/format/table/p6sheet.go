package table

import "pmlevel/schedule"

// P6Sheet returns a workbook in P6's Excel import layout with the activities
// whose constraints or marks differ between two versions of a schedule.
// markField is P6's name for the marks' user-defined field; "" leaves them out.
func P6Sheet(input, after *schedule.Schedule, marks map[int]string, markField string) ([]byte, error) {
	rows := [][]any{
		{"task_code", "status_code", "proj_id", "task_name", "cstr_type", "cstr_date", "cstr_type2", "cstr_date2"},
		{"Activity ID", "Activity Status", "(*)Project ID", "(*)Activity Name", "Primary Constraint", "Primary Constraint Date", "Secondary Constraint", "Secondary Constraint Date"},
	}
	if markField != "" {
		rows[0], rows[1] = append(rows[0], markField), append(rows[1], "pmlevel")
	}
	rows[0], rows[1] = append(rows[0], "delete_record_flag"), append(rows[1], "Delete This Row")
	for i := range after.Activities {
		a := &after.Activities[i]
		text, marked := marks[i]
		if !marked && a.Constraints == input.Activities[i].Constraints {
			continue
		}
		row := []any{a.ID, []string{"Not Started", "In Progress", "Completed"}[a.Status], after.Projects[a.Project].ID, a.Name}
		for _, c := range a.Constraints {
			if row = append(row, constraintWords[c.Type][0], ""); c.Date != 0 {
				row[len(row)-1] = c.Date.UTC()
			}
		}
		rows = append(rows, append(row, text))
	}
	return NewWorkbook(Sheet{Name: "TASK", Rows: rows}, Sheet{Name: "USERDATA", Rows: [][]any{
		{"user_data"}, {"UserSettings Do Not Edit"}, {"DurationQtyType=QT_Day\nDateFormat=dd/mm/yyyy"},
	}})
}
