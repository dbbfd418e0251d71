package input

import "cmp"

// Limits stop a broken or hostile file before it uses up the machine. A zero
// field takes its default, which lies well above any real schedule.
type Limits struct {
	FileMB       int
	UnzippedMB   int
	XMLDepth     int
	Activities   int
	Links        int
	HorizonYears int
}

// WithDefaults fills in the zero fields.
func (l Limits) WithDefaults() Limits {
	return Limits{
		FileMB:       cmp.Or(l.FileMB, 500),
		UnzippedMB:   cmp.Or(l.UnzippedMB, 500),
		XMLDepth:     cmp.Or(l.XMLDepth, 100),
		Activities:   cmp.Or(l.Activities, 500_000),
		Links:        cmp.Or(l.Links, 2_000_000),
		HorizonYears: cmp.Or(l.HorizonYears, 100),
	}
}

// OverLimit returns the refusal for a limit that was passed. key is the limit's
// name in the config file's max section, such as "xml-depth".
func OverLimit(where, what, key string, limit int) *Error {
	return Errorf(where, "%s is over the limit max.%s = %d", what, key, limit).
		WithHint("if the file is sound, raise max.%s in the config file", key)
}
