package config

var reviewKeys = []Key{
	{
		Name:    "only",
		Kind:    List,
		Usage:   "for undo: take back only the moves that match `PATTERN`, a glob on ID, name, WBS or code",
		example: `["A1010", "Bin*"]`,
		names:   true,
		read:    readOnly,
	},
	{
		Name:    "review",
		Usage:   "for undo: take back only the moves marked No in `FILE`, the Excel report",
		example: "plan.report.xlsx",
		read:    copied(func(s *Settings) *string { return &s.ReviewFile }),
	},
}

func readOnly(v value, s *Settings) error {
	s.Only = v.texts
	return nil
}
