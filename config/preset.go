package config

import "pmlevel/schedule"

// The presets.
const (
	presetCareful = "careful"
	presetFull    = "full"
)

func readPreset(v value, s *Settings) error {
	preset, err := v.choice(presetCareful, presetFull)
	s.Preset = preset
	return err
}

// applyPreset sets the rules, once all keys are read. Whoever names an objective
// or asks for a published or an exact method wants its best value, so full is
// their default.
func (s *Settings) applyPreset() {
	if s.Preset == "" {
		s.Preset = presetCareful
		if s.Level.Goal.Objective != "" || s.Level.Plain || s.Level.Algorithm == "mip" {
			s.Preset = presetFull
		}
	}
	if s.Preset == presetFull {
		return
	}
	s.Level.Controls.Rules = schedule.Careful
	// The controls cannot tell a reserve of zero from none, and zero replaces the rule too.
	if _, given := s.given["keep-float"]; given {
		s.Level.Controls.Rules &^= schedule.KeepHalfFloat
	}
}
