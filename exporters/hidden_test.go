package exporters_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"github.com/beevik/etree"

	"pmlevel/internal/cpm"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/schedule"
)

// A link that is missing from a file stands for any logic that we do not know.
func TestHiddenLinksThatDriveALateDateAreNotBroken(t *testing.T) {
	for _, format := range trip.Formats {
		hiddenInAll, movedInAll := 0, 0
		for seed := range uint64(*seeds) {
			whole := gen.Random(seed, format.Tool, 30)
			hidden := drivingLinks(whole, rand.New(rand.NewPCG(seed, 3)))
			full := format.Write(whole)
			given := trip.Read(t, format.Name, withoutLinks(t, full, whole, hidden))
			if len(given.Links) != len(whole.Links)-len(hidden) {
				t.Fatalf("%s, seed %d: %d links were not hidden", format.Name, seed, len(hidden))
			}
			result, output := trip.Level(t, given, trip.Quick)

			before := trip.Read(t, format.Name, full)
			after := trip.Read(t, format.Name, output)
			after.Links = before.Links
			err := schedule.Verify([]*schedule.Schedule{before}, []*schedule.Schedule{after}, schedule.Controls{})
			if err != nil {
				t.Errorf("%s, seed %d: with the links put back: %v", format.Name, seed, err)
			}
			hiddenInAll += len(hidden)
			if result.Changed[0] {
				movedInAll++
			}
		}
		if hiddenInAll < *seeds || 2*movedInAll < *seeds {
			t.Errorf("%s: the test proves little: %d links were hidden, and %d schedules changed",
				format.Name, hiddenInAll, movedInAll)
		}
	}
}

// drivingLinks returns the indexes of up to three random links, each of which
// alone sets the late finish of an unstarted activity.
func drivingLinks(s *schedule.Schedule, random *rand.Rand) []int {
	with := testenv.Must(cpm.Compute(s))
	var driving []int
	for _, n := range random.Perm(len(s.Links)) {
		from := s.Links[n].From
		lacking := *s
		lacking.Links = slices.Delete(slices.Clone(s.Links), n, n+1)
		without := testenv.Must(cpm.AsStored(&lacking))
		if with.Checked(from) && !cpm.Same(&s.Activities[from], with.Dates[from].Late.Finish, without.Dates[from].Late.Finish) {
			driving = append(driving, n)
		}
	}
	return driving[:min(3, len(driving))]
}

// withoutLinks cuts links out of a generated file, and leaves all its dates.
func withoutLinks(t *testing.T, file []byte, s *schedule.Schedule, links []int) []byte {
	if file[0] != '<' {
		for _, n := range links {
			row := regexp.MustCompile(fmt.Sprintf(`%%R\t%d\t\d+\t\d+\t1\t1\tPR_.*\n`, n+1))
			file = row.ReplaceAll(file, nil)
		}
		return file
	}
	doc := etree.NewDocument()
	if err := doc.ReadFromBytes(file); err != nil {
		t.Fatal(err)
	}
	var elements []*etree.Element
	for _, n := range links {
		path := fmt.Sprintf("//Relationship[ObjectId='%d']", n+1)
		if s.Tool == schedule.MSProject {
			// A task lists its links in their order.
			link := s.Links[n]
			earlier := slices.DeleteFunc(slices.Clone(s.Links[:n]), func(l schedule.Link) bool { return l.To != link.To })
			path = fmt.Sprintf("//Task[UID='%d']/PredecessorLink[%d]", link.To+1, len(earlier)+1)
		}
		elements = append(elements, doc.FindElement(path))
	}
	for _, e := range elements {
		e.Parent().RemoveChild(e)
	}
	return testenv.Must(doc.WriteToBytes())
}
