package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"pmlevel/config"
	"pmlevel/internal/safefile"
)

func initConfig(ctx context.Context, args []string, s *config.Settings) error {
	path := cmp.Or(s.Output, config.DefaultFile)
	if len(args) > 0 {
		path = args[0]
	}
	if _, err := os.Stat(path); err == nil {
		return fmt.Errorf("%s is there already; edit it, or name another file", path)
	}
	if strings.EqualFold(filepath.Ext(path), ".toml") {
		return usageError{errors.New("init writes YAML; a TOML file takes the same keys")}
	}
	if err := safefile.Save(ctx, safefile.File{Path: path, Data: []byte(config.Template())}); err != nil {
		return err
	}
	say("Wrote %s", path)
	return nil
}
