package safefile

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"pmlevel/internal/testenv"
)

func TestSaveWritesAllOrNone(t *testing.T) {
	old := testenv.Write(t, "old.txt", []byte("old"))
	dir := filepath.Dir(old)
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	files := []File{{old, []byte("new")}, {filepath.Join(dir, "fresh é.txt"), []byte("new")}}
	testenv.WantError(t, Save(context.Background(), append(files, File{Path: filepath.Join(dir, "no", "x")})...), "folder does not exist")
	testenv.WantError(t, Save(context.Background(), append(files, File{Path: dir})...), "it is a folder")
	testenv.WantError(t, Save(cancelled, files...), "canceled")
	if left := testenv.Must(os.ReadDir(dir)); len(left) != 1 || string(testenv.Must(os.ReadFile(old))) != "old" {
		t.Fatalf("failed saves left %v", left)
	}
	if err := Save(context.Background(), files...); err != nil {
		t.Fatal(err)
	}
	if left := testenv.Must(os.ReadDir(dir)); len(left) != 2 {
		t.Errorf("the save left %v, want the two files", left)
	}
	if got := string(testenv.Must(os.ReadFile(old))); got != "new" {
		t.Errorf("the old file holds %q, want it replaced", got)
	}
}
