package table_test

import (
	"strings"
	"testing"
)

// withCrews returns a table of three activities, with these columns after the links.
func withCrews(header string, cells ...string) string {
	rows := []string{"ID,Name,Duration,Predecessors,", "1,Dig,2,,", "2,Wall,3,1,", "3,Fence,1,,"}
	for i, text := range append([]string{header}, cells...) {
		rows[i] += text
	}
	return strings.Join(rows, "\n") + "\n"
}

var cleanCrews = withCrews("Resources", "Labourers[4]", "Masons[3];Labourers[1]", "Labourers[12]")

func TestCrewsAsTheyAreTyped(t *testing.T) {
	cases := map[string]string{
		"count first":       withCrews("Resources", "4 Labourers", "3 Masons + 1 Labourer", "12 no. Labourers"),
		"count last":        withCrews("Resources", "Labourers x4", "Masons (3 men); Labourers", "Labourers: 12"),
		"hours":             withCrews("Resources", "Labourers[64 h]", "Masons[72h];Labourers", "Labourers[96 hrs]"),
		"thousands":         withCrews("Resources", "Labourers[400%]", "Masons[300%];Labourers", `"Labourers[1,200%]"`),
		"unknown label":     withCrews("Resources", "Labourers[4 blokes]", "Masons[3];Labourers", "Labourers[12]"),
		"trades with words": withCrews("Labourers,Masons", "4 men,", "1 man,3 men", "12 men,-"),
		"trade and crew":    withCrews("Trade,Crew", "Labourers,4", "Masons;Labourers[1],3", "Labourers,12 men"),
		"resource and no.":  withCrews("Resource,No.", "Labourers,4", "Masons;Labourers[1],3", "Labourers,12"),
		"numbered pairs": withCrews("Resource 1,Units 1,Resource 2,Units 2",
			"Labourers,4,,", "Masons,3,Labourers,1", "Labourers,12,,"),
		"labelled material": withCrews("Resources", "Labourers[4];Sand[5 m3]", "Masons[3];Labourers;Sand[2]", "Labourers[12]"),
		"material among percentages": withCrews("Resource Names",
			"Labourers[400%];Lintels[4]", "Masons[300%];Labourers;Doors[2 nr]", "Labourers[1200%]"),
		"a trade among percentages": withCrews("Resource Names", "Labourers[400%]", "Masons[3];Labourers", "Labourers[12]"),
	}
	for name, text := range cases {
		t.Run(name, func(t *testing.T) { wantTwin(t, cleanCrews, readText(t, text)) })
	}
}

func TestQuantitiesAreNoCrews(t *testing.T) {
	cases := map[string]struct{ text, unused string }{
		"units of measure": {
			text:   withCrews("Resources,Units", "Labourers[4],m3", "Masons[3];Labourers,m²", "Labourers[12],item"),
			unused: "Units",
		},
		"units with amounts": {
			text:   withCrews("Resources,Units", "Labourers[4],20 m3", "Masons[3];Labourers,35 m2", "Labourers[12],8 m"),
			unused: "Units",
		},
		"amounts beside their units": {
			text:   withCrews("Resources,Units,UoM", "Labourers[4],20,m3", "Masons[3];Labourers,35,m2", "Labourers[12],8,m"),
			unused: "Units",
		},
		"a unit in the header": {
			text:   withCrews("Labourers,Masons,Concrete (m3),Rebar kg,m3", "4,,20,900,5", "1,3,35,800,6", "12,,,,"),
			unused: "Concrete (m3)",
		},
		"trades beside an amount": {
			text:   withCrews("Labourers,Masons,Scope,Unit", "4,,20,m3", "1,3,35,m2", "12,,8,m"),
			unused: "Scope",
		},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			s := readText(t, c.text)
			wantTwin(t, cleanCrews, s)
			wantNote(t, s.Assumed, "not used", c.unused)
		})
	}
}

func TestUnclearCrewsAreADoubt(t *testing.T) {
	cases := map[string]struct{ text, doubt string }{
		"number after a trade": {
			text:  withCrews("Resources", "Labourers 4", "Masons - 3; Labourers 1", "Labourers 12"),
			doubt: `"Labourers 4" is a crew of 4`,
		},
		"large number among percentages": {
			text:  withCrews("Resources", "Labourers[400%];Bricks[900]", "Masons[300%];Labourers", "Labourers[1200%]"),
			doubt: `"Bricks[900]" is a material`,
		},
		"unknown label": {
			text:  withCrews("Resources", "Labourers[4];Doors[3 leaves]", "Masons[3];Labourers", "Labourers[12]"),
			doubt: `"Doors[3 leaves]" is a material`,
		},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			s := readText(t, c.text)
			wantSameFacts(t, cleanCrews, s)
			wantNote(t, s.Doubts, "cell E2", c.doubt)
		})
	}
}

func TestNumbersInNamesStayThere(t *testing.T) {
	clean := withCrews("Resources", "Gang 1[1]", "Gang 3[1];Crane (50 t)[1]", "2nd fix[1]")
	wantTwin(t, clean, readText(t, withCrews("Resources", "Gang 1", "Gang 3;Crane (50 t)", "2nd fix")))

	s := readText(t, withCrews("Resource 1,Resource 2", "4,1", "2,3", "1,"))
	if len(s.Resources) != 2 || s.Resources[1].Name != "Resource 2" {
		t.Errorf("two numbered columns of numbers give the resources %v, want two trades", s.Resources)
	}
}

func TestThousandsFollowTheFile(t *testing.T) {
	const clean = "ID,Name,Duration,Predecessors,Labour hours\n1,Dig,2.5,,1200\n2,Wall,1,1,8\n"
	wantTwin(t, clean, readText(t, "ID;Name;Duration;Predecessors;Labour hours\n1;Dig;2,5;;1.200\n2;Wall;1;1;8\n"))
	wantTwin(t, clean, readText(t, "ID;Name;Duration;Predecessors;Labour hours\n1;Dig;2.5;;1,200\n2;Wall;1;1;8\n"))

	s := readText(t, "ID;Name;Duration;Predecessors;Labour hours\n1;Dig;20 h;;1.200\n2;Wall;1;1;8\n")
	wantSameFacts(t, clean, s)
	wantNote(t, s.Doubts, "cell E2", "1.200 is read as 1200")
}

func TestTradesAreToldFromOtherNumbers(t *testing.T) {
	s := readText(t, withCrews("Finishers,Floor layers,Floor,Unit cost,Shift", "3,1,2,90,1", "2,1,2,90,2", "2,1,2,90,1"))
	if len(s.Resources) != 2 || s.Resources[1].Name != "Floor layers" {
		t.Errorf("the resources are %v, want Finishers and Floor layers", s.Resources)
	}
}
