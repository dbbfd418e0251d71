package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"pmlevel/config"
	"pmlevel/internal/suggest"
)

const description = `pmlevel reads MS Project XML, Primavera XER or P6 XML, Excel or CSV, moves unstarted
activities within their float so that crews are steadier, and writes the dates back into a
copy of the file. Flags may stand before or after the file. Every flag is also a variable
(PMLEVEL_KEEP_FLOAT) and a key in pmlevel.yaml.

Examples:
  pmlevel plan.xml -o leveled.xml
  pmlevel update.xer --freeze 10d --keep-float 5d --max-moves 25
  pmlevel plan.xlsx --limit Carpenters=12
  pmlevel a.xml b.xer c.xlsx -o out/
  pmlevel undo leveled.xer -o restored.xer

Exit codes: 0 done, 1 failed, 2 wrong usage, 3 check found disagreement.`

// command is one of pmlevel's commands; the one without a name levels.
type command struct {
	name, arguments, usage string
	least, most            int // arguments
	action                 func(ctx context.Context, args []string, s *config.Settings) error
}

var commands []command

func init() { // completion refers to commands, so the table cannot be a plain initialiser
	commands = []command{
		{"", "IN... [-o OUT]", "level a schedule within its float", 1, 1 << 20, level},
		{"check", "IN", "show what was read, whether the dates agree with the logic, and what can move", 1, 1 << 20, check},
		{"compare", "A B", "report on two versions of one schedule", 2, 2, compare},
		{"undo", "IN -o OUT", "take pmlevel's leveling out again", 1, 1, undo},
		{"batch", "INBOX -o OUTBOX", "level every new or changed file in a folder", 1, 1, runBatch},
		{"init", "[FILE]", "write a commented config file, pmlevel.yaml", 0, 1, initConfig},
		{"completion", "bash|zsh|fish|powershell", "print a script for shell completion", 1, 1, completion},
	}
}

func flags() []cli.Flag {
	all := []cli.Flag{&cli.StringFlag{Name: "config", Category: config.Files, Usage: "read settings from a YAML or TOML `FILE` (default pmlevel.yaml, if it is there)"}}
	for _, key := range config.Keys {
		switch key.Kind {
		case config.Switch:
			all = append(all, &cli.BoolFlag{Name: key.Name, Category: key.Group, Usage: key.Usage, DisableDefaultText: true})
		case config.List:
			all = append(all, &cli.StringSliceFlag{Name: key.Name, Category: key.Group, Usage: key.Usage, KeepSpace: true})
		default:
			all = append(all, &cli.StringFlag{Name: key.Name, Category: key.Group, Usage: key.Usage, Aliases: map[string][]string{"output": {"o"}}[key.Name]})
		}
	}
	return all
}

func execute(ctx context.Context, args []string) error {
	misused := func(_ *cli.Context, err error, _ bool) error { return usageError{err} }
	app := &cli.App{
		Name: "pmlevel", HelpName: "pmlevel", Usage: commands[0].usage, Version: versionText(), Description: description,
		UsageText: "pmlevel IN... [-o OUT] [flags]\npmlevel COMMAND ... [flags]", Flags: flags(), Action: commands[0].run,
		DisableSliceFlagSeparator: true, OnUsageError: misused, ExitErrHandler: func(*cli.Context, error) {},
	}
	for _, c := range commands[1:] {
		app.Commands = append(app.Commands, &cli.Command{
			Name: c.name, Usage: c.usage, UsageText: "pmlevel " + c.name + " " + c.arguments + " [flags]",
			Flags: flags(), Action: c.run, OnUsageError: misused, HideHelpCommand: true,
		})
	}
	hoisted, err := hoist(args)
	if err != nil {
		return usageError{err}
	}
	return app.RunContext(ctx, append([]string{"pmlevel"}, hoisted...))
}

func (c command) run(cc *cli.Context) error {
	if n := cc.NArg(); n < c.least || n > c.most {
		return usageError{fmt.Errorf("usage: %s; pmlevel --help says more", strings.Join(strings.Fields("pmlevel "+c.name+" "+c.arguments), " "))}
	}
	given := map[string][]string{}
	for _, key := range config.Keys {
		switch {
		case !cc.IsSet(key.Name):
		case key.Kind == config.List:
			given[key.Name] = cc.StringSlice(key.Name)
		default:
			given[key.Name] = []string{fmt.Sprint(cc.Value(key.Name))}
		}
	}
	settings := &config.Settings{Output: cc.String("output")}
	if c.name != "init" && c.name != "completion" {
		var err error
		if settings, err = config.Load(given, cc.String("config")); err != nil {
			return usageError{err}
		}
	}
	return c.action(cc.Context, cc.Args().Slice(), settings)
}

// hoist puts the command first and the flags before the files, since the
// library stops reading flags at the first file.
func hoist(args []string) ([]string, error) {
	takesValue := map[string]bool{"config": true, "o": true, "help": false, "h": false, "version": false, "v": false}
	for _, key := range config.Keys {
		takesValue[key.Name] = key.Kind != config.Switch
	}
	var options, words []string
	for i := 0; i < len(args); i++ {
		name, _, joined := strings.Cut(strings.TrimLeft(args[i], "-"), "=")
		needsValue, known := takesValue[name]
		switch {
		case args[i] == "--":
			words, i = append(words, args[i+1:]...), len(args)
		case !strings.HasPrefix(args[i], "-"):
			words = append(words, args[i])
		case !known:
			return nil, fmt.Errorf("there is no flag %s%s", args[i], suggest.Hint("--"+name, flagNames()))
		case needsValue && !joined && i+1 == len(args):
			return nil, fmt.Errorf("%s needs a value", args[i])
		case needsValue && !joined:
			options, i = append(options, args[i], args[i+1]), i+1
		case name == "help" || name == "h":
			if len(words) > 0 && isCommand(words[0]) {
				return []string{"help", words[0]}, nil
			}
			return []string{"help"}, nil
		default:
			options = append(options, args[i])
		}
	}
	switch {
	case len(words) > 0 && words[0] == "help":
		return hoist(append(words[1:], "--help"))
	case len(words) > 0 && isCommand(words[0]):
		return slices.Concat(words[:1], options, []string{"--"}, words[1:]), nil
	}
	return slices.Concat(options, []string{"--"}, words), nil
}

func isCommand(word string) bool {
	return slices.ContainsFunc(commands[1:], func(c command) bool { return c.name == word })
}

func flagNames() []string {
	names := []string{"--config", "--help", "--version"}
	for _, key := range config.Keys {
		names = append(names, "--"+key.Name)
	}
	return names
}
