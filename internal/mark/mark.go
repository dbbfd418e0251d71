// Package mark holds what the marks that pmlevel leaves in files have in common.
package mark

const (
	// Label names the custom field that holds the marks.
	Label = "pmlevel"
	// Version is the format of the marks that this release writes. Marks of every
	// earlier version must stay readable.
	Version = 1
)

// Undone is the outcome of taking our leveling out of a file.
type Undone struct {
	Restored int      // activities whose marks were undone
	Left     []string // values that somebody changed since, and that therefore stay
}
