package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"pmlevel/internal/testenv"
)

// writtenFields reads an output without our readers: the fields of each task by
// name, or of each activity by ID.
func writtenFields(t *testing.T, path string) map[string]map[string]string {
	all := map[string]map[string]string{}
	if strings.HasSuffix(path, ".xml") {
		doc := etree.NewDocument()
		if err := doc.ReadFromFile(path); err != nil {
			t.Fatal(err)
		}
		for _, task := range doc.FindElements("//Task") {
			fields := map[string]string{}
			for _, child := range task.ChildElements() {
				fields[child.Tag] = child.Text()
			}
			all[fields["Name"]] = fields
		}
		return all
	}
	_, table, _ := strings.Cut(string(read(path)), "%T\tTASK\r\n")
	table, _, _ = strings.Cut(table, "\r\n%T")
	lines := strings.Split(table, "\r\n")
	for _, line := range lines[1:] {
		fields := map[string]string{}
		for i, name := range strings.Split(lines[0], "\t") {
			fields[name] = strings.Split(line, "\t")[i]
		}
		all[fields["task_code"]] = fields
	}
	return all
}

func TestCasesGiveTheirExpectedValues(t *testing.T) {
	inputs := testenv.Must(filepath.Glob(testenv.Root(t, "testdata", "cases", "*.x*")))
	for _, input := range inputs {
		t.Run(filepath.Base(input), func(t *testing.T) {
			var want struct {
				Args                []string
				Activities, Written map[string]map[string]any
			}
			if err := json.Unmarshal(read(strings.TrimSuffix(input, filepath.Ext(input))+".expected.json"), &want); err != nil {
				t.Fatal(err)
			}
			output, report := leveled(t, input, want.Args...)
			for key, values := range want.Activities {
				got := report.Activities[slices.IndexFunc(report.Activities, func(a map[string]any) bool { return a["id"] == key || a["name"] == key })]
				for name, value := range values {
					if got[name] != value {
						t.Errorf("%s: %s is %v, want %v", key, name, got[name], value)
					}
				}
			}
			written := writtenFields(t, output)
			for key, values := range want.Written {
				for name, value := range values {
					if got := written[key][name]; got != fmt.Sprint(value) {
						t.Errorf("%s: wrote %s %q, want %v", key, name, got, value)
					}
				}
			}
		})
	}
	if len(inputs) != 6 {
		t.Errorf("found %d cases", len(inputs))
	}
}
