package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"pmlevel/internal/testenv/mppfile"
)

// TestMPP has its own scripts, since an archive of text cannot hold their input.
func TestMPP(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "mpp"),
		Setup: func(env *testscript.Env) error {
			site := mppfile.Site()
			site.Tasks.Records[2][25] = int16(1000) // this priority pins Walls, so Fence must move
			return os.WriteFile(filepath.Join(env.WorkDir, "site.mpp"), site.Bytes(), 0o644)
		},
	})
}
