package format

import "pmlevel/schedule"

// Copy is the Document of a file that is never written. Write and Undo return a
// copy of its schedule in another format.
type Copy interface {
	Document
	// Lacks lists, for people, what the file has and the copy does not.
	Lacks() string
}

// CopyLacks returns what a schedule's output lacks of its file, or "" if the
// output is the file itself with new dates.
func CopyLacks(s *schedule.Schedule) string {
	copied, isCopy := s.Source.(Copy)
	if !isCopy {
		return ""
	}
	return copied.Lacks()
}
