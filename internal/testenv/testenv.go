// Package testenv finds the files and programs that some tests need, and skips
// those tests where they are absent.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Root returns the path of a file in the project, from the folder of go.mod.
func Root(tb testing.TB, elem ...string) string {
	tb.Helper()
	dir, err := os.Getwd()
	for err == nil {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return filepath.Join(append([]string{dir}, elem...)...)
		}
		if filepath.Dir(dir) == dir {
			break
		}
		dir = filepath.Dir(dir)
	}
	tb.Fatalf("cannot find go.mod above the test's folder (%v)", err)
	return ""
}

// Shared returns the path of a file in the reference data: the folder named by
// TEST_SHARED, or else "shared" beside the project.
func Shared(tb testing.TB, elem ...string) string {
	tb.Helper()
	dir := os.Getenv("TEST_SHARED")
	if dir == "" {
		dir = Root(tb, "..", "shared")
	}
	path := filepath.Join(append([]string{dir}, elem...)...)
	if _, err := os.Stat(path); err != nil {
		missing(tb, "the reference data "+path)
	}
	return path
}

// Program returns the path of the first of the named programs that is installed.
func Program(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	missing(tb, "the program "+names[0])
	return ""
}

// missing skips the test, or fails it where TEST_REQUIRE_ALL is set, so that CI
// cannot pass by skipping.
func missing(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("TEST_REQUIRE_ALL") != "" {
		tb.Fatalf("needs %s", what)
	}
	tb.Skipf("needs %s", what)
}

// Must returns a value, and stops the test binary if making it failed. It is for
// steps that only set a test up.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Write puts a file into a new temporary folder, and returns its path.
func Write(tb testing.TB, name string, data []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, data, 0o644); err != nil {
		tb.Fatal(err)
	}
	return path
}

// WantError fails the test unless err mentions each of the words.
func WantError(tb testing.TB, err error, words ...string) {
	tb.Helper()
	if err == nil {
		tb.Fatalf("no error, want one with %q", words)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			tb.Errorf("error %q does not mention %q", err, word)
		}
	}
}

// Replace replaces the first occurrence of old, which must be there.
func Replace(tb testing.TB, text, old, with string) string {
	tb.Helper()
	if !strings.Contains(text, old) {
		tb.Fatalf("the text has no %q", old)
	}
	return strings.Replace(text, old, with, 1)
}
