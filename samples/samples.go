// Package samples holds the schedules that the workbench offers to try.
package samples

import "embed"

// Files has one small sample for each tool.
//
//go:embed building.xer sears.xml fit-out.xlsx
var Files embed.FS
