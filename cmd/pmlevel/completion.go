package main

import (
	"context"
	"fmt"
	"strings"

	"pmlevel/config"
)

// scripts take the commands and flags as one list of words, and leave the rest
// to the shell's own file completion.
var scripts = map[string]string{
	"bash": "complete -o default -W '%s' pmlevel\n",
	"zsh":  "#compdef pmlevel\n_pmlevel() { compadd -- %s; _files; }\ncompdef _pmlevel pmlevel\n",
	"fish": "complete -c pmlevel -a '%s'\n",
	"powershell": `Register-ArgumentCompleter -Native -CommandName pmlevel -ScriptBlock {
    param($word)
    if ($word) { '%s'.Split(' ') | Where-Object { $_.StartsWith($word) } }
}
`,
}

func completion(_ context.Context, args []string, _ *config.Settings) error {
	script, ok := scripts[strings.ToLower(args[0])]
	if !ok {
		return usageError{fmt.Errorf("there is no completion for %q; choose bash, zsh, fish or powershell", args[0])}
	}
	words := flagNames()
	for _, c := range commands() {
		words = append(words, c.name)
	}
	fmt.Printf(script, strings.Join(words, " "))
	return nil
}
