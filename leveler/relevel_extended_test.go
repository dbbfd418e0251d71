package leveler_test

import (
	"maps"
	"testing"

	"pmlevel/internal/testenv/gen"
	"pmlevel/internal/testenv/trip"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

func TestRelevelingBringsALateActivityBackToTheOldFinish(t *testing.T) {
	// The extension ends on day 6, and so stays short of one date and passes the other.
	for _, mustFinishBy := range []schedule.Time{endOfDay(20), endOfDay(4)} {
		b, _ := threeWalls(schedule.P6)
		b.Projects[0].MustFinishBy = mustFinishBy
		signs := b.Task("Signs", 1, nil)
		b.Activities[signs].Constraints[0].Type = schedule.AsLateAsPossible
		s := trip.Read(t, "walls.xer", gen.XER(b.Done()))
		_, extended := trip.Level(t, s, untilLimitsAreMet(limitOf("Masons", 4)))

		_, releveled := trip.Level(t, trip.Read(t, "walls.xer", extended), leveler.Options{Relevel: true, Effort: "quick"})
		if finish := trip.Read(t, "walls.xer", releveled).Activities[signs].Finish; finish != endOfDay(2) {
			t.Errorf("with Must Finish By on %s the signs finish on %s, want the old finish", mustFinishBy, finish)
		}
	}
}

func TestRelevelingUnderTheSameLimitsNeedChangeNoDate(t *testing.T) {
	options := untilLimitsAreMet(limitOf("Total labour", 50))
	options.Controls.Rules = schedule.Careful
	_, issued := trip.Level(t, trip.Read(t, "site.xer", gen.XER(gen.Building(schedule.P6))), options)

	options.Relevel = true
	options.Seed = 2
	options.Controls.MaxChanges = new(0)
	s := trip.Read(t, "site.xer", issued)
	_, releveled := trip.Level(t, s, options)
	if !maps.Equal(trip.Dates(trip.Read(t, "site.xer", releveled)), trip.Dates(s)) {
		t.Error("dates changed, though none may")
	}
}
