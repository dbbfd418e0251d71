package leveler_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"pmlevel/exporters"
	"pmlevel/importers"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

func Example() {
	plan, err := importers.Read("../samples/sears.xml", importers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	options := leveler.Options{Goal: schedule.Goal{Objective: "composite"}, Seed: 1}
	result, err := leveler.Level(context.Background(), []*schedule.Schedule{plan}, options)
	if err != nil {
		log.Fatal(err)
	}
	output := filepath.Join(os.TempDir(), "sears.leveled.xml")
	if err := exporters.Write(output, result.Before[0], result.After[0], exporters.Options{}); err != nil {
		log.Fatal(err)
	}
	defer os.Remove(output)
	fmt.Println(result.Objective.Before, "to", result.Objective.After)
	// Output: 10598 to 9518
}

func ExampleCheck() {
	plan, err := importers.Read("../samples/building.xer", importers.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := leveler.Check(context.Background(), []*schedule.Schedule{plan}, leveler.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Agreement.Matching, "of", result.Agreement.Checked, "agree")
	// Output: 146 of 146 agree
}
