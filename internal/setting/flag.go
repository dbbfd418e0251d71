package setting

import "strings"

// Flag returns the key as it is typed on the command line.
func (k Key) Flag() string { return "--" + string(k) }

// WithFlags returns an error's message for a user of the command line: it
// names the flag that is at fault, or the one that would mend it.
func WithFlags(err error) string {
	advice := AdviceOf(err)
	if advice == nil || advice.Columns != nil { // columns have no flag
		return err.Error()
	}
	flag := advice.Key.Flag()
	if !advice.Missing {
		return flag + ": " + err.Error()
	}
	if len(advice.Choices) == 0 {
		return err.Error() + " (" + flag + ")"
	}
	var ways []string
	for _, choice := range advice.Choices {
		if strings.ContainsAny(choice, " \t") {
			choice = `"` + choice + `"`
		}
		ways = append(ways, flag+" "+choice)
	}
	return err.Error() + "; give " + strings.Join(ways, " or ")
}
