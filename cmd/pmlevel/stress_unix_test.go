//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gofrs/flock"

	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/gen"
	"pmlevel/schedule"
)

func names(dir string) (all []string) {
	for _, entry := range testenv.Must(os.ReadDir(dir)) {
		all = append(all, entry.Name())
	}
	return all
}

// inbox returns a folder of schedules that came to rest an hour ago.
func inbox(t *testing.T, count int) string {
	dir := t.TempDir()
	old := time.Now().Add(-time.Hour)
	for n := range uint64(count) {
		path := filepath.Join(dir, fmt.Sprintf("plan %d é.xer", n))
		must(t, os.WriteFile(path, gen.XER(gen.Random(n, schedule.P6, 30)), 0o644))
		must(t, os.Chtimes(path, old, old))
	}
	return dir
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantFailure fails the test unless a command fails with these words.
func wantFailure(t *testing.T, cmd *exec.Cmd, words string) {
	t.Helper()
	log, err := cmd.CombinedOutput()
	if code := codeOf(err); code != exitFailed {
		t.Errorf("the exit code is %d, want %d:\n%s", code, exitFailed, log)
	}
	if !strings.Contains(string(log), words) {
		t.Errorf("the message does not say %q:\n%s", words, log)
	}
}

// countWhole counts the outputs in got, and fails unless each is the one in want.
func countWhole(t *testing.T, got, want string) int {
	t.Helper()
	count := 0
	for _, name := range names(got) {
		if !strings.Contains(name, ".leveled.") && !strings.Contains(name, ".report.") {
			continue
		}
		if !same(filepath.Join(got, name), filepath.Join(want, name)) {
			t.Fatalf("%s is not whole", name)
		}
		count++
	}
	return count
}

func TestBatchSurvivesBeingKilled(t *testing.T) {
	const files, outputs = 30, 60
	in := inbox(t, files)
	reference := t.TempDir()
	out := t.TempDir()
	begun := time.Now()
	pmlevel(t, "batch", in, "-o", reference, "--effort", "quick")
	whole := time.Since(begun)

	random := rand.New(rand.NewPCG(1, 1))
	killedMidway := 0
	for range 20 {
		cmd := exec.Command("pmlevel", "batch", in, "-o", out, "--effort", "quick")
		must(t, cmd.Start())
		time.Sleep(100*time.Millisecond + time.Duration(random.Float64()*float64(whole)/8))
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
		if count := countWhole(t, out, reference); count > 0 && count < outputs {
			killedMidway++
		}
	}
	if killedMidway == 0 {
		t.Error("no kill fell in the middle of the work")
	}
	pmlevel(t, "batch", in, "-o", out, "--effort", "quick")
	if countWhole(t, out, reference) != outputs || !slices.Equal(names(out), names(reference)) {
		t.Errorf("the last run leaves %q, want %q", names(out), names(reference))
	}
}

// The limit on a file's size makes writes fail part of the way, as a full disk does.
func TestBatchLosesNothingWhenWritesFail(t *testing.T) {
	in := inbox(t, 3)
	reference := t.TempDir()
	out := t.TempDir()
	pmlevel(t, "batch", in, "-o", reference)
	pmlevel(t, "batch", in, "-o", out)
	const limited = `trap "" XFSZ; ulimit -f 8; exec pmlevel batch "$0" -o "$1" --seed 2`
	wantFailure(t, exec.Command("sh", "-c", limited, in, out), "cannot write")
	if count := countWhole(t, out, reference); count != 6 {
		t.Errorf("%d of the 6 earlier outputs are left", count)
	}
	pmlevel(t, "batch", in, "-o", out)
	if !slices.Equal(names(out), names(reference)) {
		t.Errorf("the next run leaves %q, want %q", names(out), names(reference))
	}
}

func TestBatchRefusesAReadOnlyOutbox(t *testing.T) {
	const nobody = 65534
	dir := testenv.Must(os.MkdirTemp("", "readonly"))
	defer os.RemoveAll(dir)
	program := filepath.Join(dir, "pmlevel")
	outbox := filepath.Join(dir, "out")
	must(t, os.Chmod(dir, 0o755))
	must(t, os.Mkdir(outbox, 0o555))
	must(t, os.WriteFile(program, read(testenv.Must(exec.LookPath("pmlevel"))), 0o755))
	cmd := exec.Command(program, "batch", ".", "-o", "out")
	cmd.Dir = dir
	if os.Getuid() == 0 { // root may write anywhere
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	wantFailure(t, cmd, "cannot write to the outbox")
	if left := names(outbox); left != nil {
		t.Errorf("it wrote %q", left)
	}
}

func TestSecondBatchExitsCleanly(t *testing.T) {
	out := t.TempDir()
	lock := flock.New(filepath.Join(out, ".pmlevel.lock"))
	defer lock.Close()
	testenv.Must(lock.TryLock())
	pmlevel(t, "batch", inbox(t, 1), "-o", out)
	if len(names(out)) != 1 {
		t.Errorf("it wrote %q beside the lock", names(out))
	}
}

func TestWatchWaitsForAFileToBeWritten(t *testing.T) {
	const pieces = 12
	in := t.TempDir()
	out := t.TempDir()
	data := gen.XER(gen.Random(1, schedule.P6, 10))
	file := testenv.Must(os.Create(filepath.Join(in, "slow.xer")))
	cmd := exec.Command("pmlevel", "batch", in, "-o", out, "--watch")
	must(t, cmd.Start())
	for piece := range slices.Chunk(data, len(data)/pieces) {
		testenv.Must(file.Write(piece))
		time.Sleep(250 * time.Millisecond)
	}
	must(t, file.Close())
	for wait := 0; wait < 300 && !slices.Contains(names(out), ".pmlevel-state.json"); wait++ {
		time.Sleep(100 * time.Millisecond)
	}
	must(t, cmd.Process.Signal(os.Interrupt))
	must(t, cmd.Wait())
	log := string(read(filepath.Join(out, "pmlevel.log")))
	for _, want := range []string{"still being written", "msg=leveled"} {
		if !strings.Contains(log, want) {
			t.Errorf("the log does not say %q:\n%s", want, log)
		}
	}
	if strings.Contains(log, "msg=failed") {
		t.Errorf("the file was read before it was whole:\n%s", log)
	}
}

func TestInterruptLeavesNothing(t *testing.T) {
	input := testenv.Write(t, "site.xer", gen.XER(gen.Site(schedule.P6, 2000)))
	cmd := exec.Command("pmlevel", input, "--time", "10m")
	must(t, cmd.Start())
	time.Sleep(2 * time.Second)
	must(t, cmd.Process.Signal(os.Interrupt))
	if code := codeOf(cmd.Wait()); code != exitFailed {
		t.Errorf("the exit code is %d, want %d", code, exitFailed)
	}
	if left := names(filepath.Dir(input)); len(left) != 1 {
		t.Errorf("the folder holds %q, want only the input", left)
	}
}

// bomb returns a workbook whose sheet unzips to 10 GB.
func bomb() []byte {
	var chunk, out bytes.Buffer
	deflater := testenv.Must(flate.NewWriter(&chunk, flate.BestCompression))
	testenv.Must(deflater.Write(make([]byte, 1<<20)))
	_ = deflater.Flush()
	archive := zip.NewWriter(&out)
	body := append(bytes.Repeat(chunk.Bytes(), 10<<10), 3, 0)
	part := testenv.Must(archive.CreateRaw(&zip.FileHeader{
		Name:               "xl/worksheets/sheet1.xml",
		Method:             zip.Deflate,
		UncompressedSize64: 10 << 30,
		CompressedSize64:   uint64(len(body)),
	}))
	testenv.Must(part.Write(body))
	_ = archive.Close()
	return out.Bytes()
}

// hugeInputs are by the limit that each passes.
func hugeInputs() map[string][]byte {
	return map[string][]byte{
		"max.unzipped-mb":   bomb(),
		"max.xml-depth":     []byte("<Project>" + strings.Repeat("<a>", 1e6) + strings.Repeat("</a>", 1e6) + "</Project>"),
		"max.horizon-years": []byte("<Project><Tasks><Task><UID>1</UID><Duration>PT20797920H0M0S</Duration></Task></Tasks></Project>"),
	}
}

func TestHugeInputsAreRefusedInLittleMemory(t *testing.T) {
	for limit, data := range hugeInputs() {
		// The cap is on data memory, since Go reserves address space that it never uses.
		path := testenv.Write(t, "huge", data)
		wantFailure(t, exec.Command("sh", "-c", `ulimit -d 1048576; exec pmlevel "$0"`, path), limit)
	}
}
