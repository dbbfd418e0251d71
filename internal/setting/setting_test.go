package setting

import (
	"errors"
	"fmt"
	"testing"
)

func TestTheCommandLineNamesTheFlag(t *testing.T) {
	cause := errors.New("cause")
	for want, err := range map[string]error{
		"cause":               cause,
		"--pin: a.xml: cause": fmt.Errorf("a.xml: %w", Wrong("pin", cause)),
		"cause (--limit)":     Needed("limit", cause),
		`cause; give --sheet Plan or --sheet "Old plan"`: Needed("sheet", cause, "Plan", "Old plan"),
	} {
		if got := WithFlags(err); got != want {
			t.Errorf("the message is %q, want %q", got, want)
		}
		if !errors.Is(err, cause) {
			t.Errorf("%q has lost its cause", want)
		}
	}
}
