package main

import (
	"fmt"
	"os"
	"strings"

	"pmlevel/internal/pipeline"
	"pmlevel/internal/printable"
)

// say prints a line of results.
func say(format string, args ...any) {
	fmt.Println(printable.Text(fmt.Sprintf(format, args...)))
}

func warn(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", printable.Text(warning))
	}
}

func show(done *pipeline.Done) {
	warn(done.Report.Summary().Warnings...)
	fmt.Print(done.Report.Text())
	if len(done.Written) > 0 {
		say("\nWrote %s", strings.Join(done.Written, ", "))
	}
}
