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
	dir, old := t.TempDir(), time.Now().Add(-time.Hour)
	for n := range uint64(count) {
		path := filepath.Join(dir, fmt.Sprintf("plan %d é.xer", n))
		if err := os.WriteFile(path, gen.XER(gen.Random(n, schedule.P6, 30)), 0o644); err != nil || os.Chtimes(path, old, old) != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// checkWhole fails unless every output in got is the one in want.
func checkWhole(t *testing.T, got, want string) (count int) {
	t.Helper()
	for _, name := range names(got) {
		if strings.Contains(name, ".leveled.") || strings.Contains(name, ".report.") {
			if count++; !same(filepath.Join(got, name), filepath.Join(want, name)) {
				t.Fatalf("%s is not whole", name)
			}
		}
	}
	return count
}

func TestBatchSurvivesBeingKilled(t *testing.T) {
	in, reference, out := inbox(t, 50), t.TempDir(), t.TempDir()
	begun := time.Now()
	pmlevel(t, "batch", in, "-o", reference, "--effort", "quick")
	whole, random, partial := time.Since(begun), rand.New(rand.NewPCG(1, 1)), 0
	for range 20 {
		cmd := exec.Command("pmlevel", "batch", in, "-o", out, "--effort", "quick")
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(100*time.Millisecond + time.Duration(random.Float64()*float64(whole)/12))
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
		if count := checkWhole(t, out, reference); count > 0 && count < 100 {
			partial++
		}
	}
	pmlevel(t, "batch", in, "-o", out, "--effort", "quick")
	if checkWhole(t, out, reference) != 100 || len(names(out)) != len(names(reference)) || partial == 0 {
		t.Errorf("%d kills fell in the middle; the outbox holds %q", partial, names(out))
	}
}

// The limit on a file's size makes writes fail part of the way, as a full disk does.
func TestBatchLosesNothingWhenWritesFail(t *testing.T) {
	in, reference, out := inbox(t, 3), t.TempDir(), t.TempDir()
	pmlevel(t, "batch", in, "-o", reference)
	pmlevel(t, "batch", in, "-o", out)
	log, err := exec.Command("sh", "-c", `trap "" XFSZ; ulimit -f 8; exec pmlevel batch "$0" -o "$1" --seed 2`, in, out).CombinedOutput()
	if codeOf(err) != exitFailed || !strings.Contains(string(log), "cannot write") || checkWhole(t, out, reference) != 6 {
		t.Errorf("%v\n%s", err, log)
	}
	if pmlevel(t, "batch", in, "-o", out); len(names(out)) != len(names(reference)) {
		t.Errorf("the next run leaves %q", names(out))
	}
}

func TestBatchRefusesAReadOnlyOutbox(t *testing.T) {
	dir := testenv.Must(os.MkdirTemp("", "readonly"))
	defer os.RemoveAll(dir)
	program := filepath.Join(dir, "pmlevel")
	if os.Chmod(dir, 0o755) != nil || os.Mkdir(filepath.Join(dir, "out"), 0o555) != nil || os.WriteFile(program, read(testenv.Must(exec.LookPath("pmlevel"))), 0o755) != nil {
		t.Fatal("cannot set the folder up")
	}
	cmd := exec.Command(program, "batch", ".", "-o", "out")
	if cmd.Dir = dir; os.Getuid() == 0 { // root may write anywhere
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
	}
	if log, err := cmd.CombinedOutput(); codeOf(err) != exitFailed || !strings.Contains(string(log), "cannot write to the outbox") || names(filepath.Join(dir, "out")) != nil {
		t.Errorf("%v\n%s", err, log)
	}
}

func TestSecondBatchExitsCleanly(t *testing.T) {
	in, out := inbox(t, 1), t.TempDir()
	lock := flock.New(filepath.Join(out, ".pmlevel.lock"))
	defer lock.Close()
	testenv.Must(lock.TryLock())
	if pmlevel(t, "batch", in, "-o", out); len(names(out)) != 1 {
		t.Errorf("it wrote %q", names(out))
	}
}

func TestWatchWaitsForAFileToBeWritten(t *testing.T) {
	in, out, data := t.TempDir(), t.TempDir(), gen.XER(gen.Random(1, schedule.P6, 10))
	cmd := exec.Command("pmlevel", "batch", in, "-o", out, "--watch")
	file := testenv.Must(os.Create(filepath.Join(in, "slow.xer")))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for piece := range 12 {
		testenv.Must(file.Write(data[piece*len(data)/12 : (piece+1)*len(data)/12]))
		time.Sleep(250 * time.Millisecond)
	}
	_ = file.Close()
	for wait := 0; wait < 300 && !strings.Contains(strings.Join(names(out), " "), "slow.leveled.xer"); wait++ {
		time.Sleep(100 * time.Millisecond)
	}
	_ = cmd.Process.Signal(os.Interrupt)
	if err, log := cmd.Wait(), string(read(filepath.Join(out, "pmlevel.log"))); err != nil || !strings.Contains(log, "still being written") || strings.Contains(log, "msg=failed") || !strings.Contains(log, "msg=leveled") {
		t.Errorf("%v\n%s", err, log)
	}
}

func TestInterruptLeavesNothing(t *testing.T) {
	input := testenv.Write(t, "site.xer", gen.XER(gen.Site(schedule.P6, 2000)))
	cmd := exec.Command("pmlevel", input, "--time", "10m")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	time.Sleep(2 * time.Second)
	_ = cmd.Process.Signal(os.Interrupt)
	if code := codeOf(cmd.Wait()); code != exitFailed || len(names(filepath.Dir(input))) != 1 {
		t.Errorf("exit code %d, files %q", code, names(filepath.Dir(input)))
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
	part := testenv.Must(archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: 10 << 30, CompressedSize64: uint64(len(body))}))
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
		log, err := exec.Command("sh", "-c", `ulimit -d 1048576; exec pmlevel "$0"`, testenv.Write(t, "huge", data)).CombinedOutput()
		if codeOf(err) != exitFailed || !strings.Contains(string(log), limit) {
			t.Errorf("%s: %v\n%s", limit, err, log)
		}
	}
}
