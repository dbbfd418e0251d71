package config

var batchKeys = []Key{
	{
		Name:    "watch",
		Kind:    Switch,
		Usage:   "keep running, and level files as they arrive",
		example: "true",
		read:    switched(func(s *Settings) *bool { return &s.Watch }),
	},
	{
		Name:    "log-format",
		Usage:   "the log's `FORMAT`: text (default) or json",
		example: "text",
		read:    readLogFormat,
	},
}

func readLogFormat(v value, s *Settings) error {
	format, err := v.choice("text", "json")
	s.LogAsJSON = format == "json"
	return err
}
