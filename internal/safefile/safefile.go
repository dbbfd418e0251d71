// Package safefile writes files so that each is whole or as it was, whenever the
// program stops.
package safefile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"syscall"
)

const temporaryPrefix = ".pmlevel-tmp-"

// File is a file to write.
type File struct {
	Path string
	Data []byte
}

// saving is held while temporary files exist.
var saving sync.Mutex

// Stop waits for a save that is under way and lets no other begin, so that the
// program can exit without leaving anything behind.
func Stop() { saving.Lock() }

// Save writes all the files or none. Each is written beside its target, synced,
// and then renamed.
func Save(ctx context.Context, files ...File) error {
	saving.Lock()
	defer saving.Unlock()
	var temporary []string
	defer func() {
		for _, path := range temporary {
			_ = os.Remove(path) // most have been renamed
		}
	}()
	for _, f := range files {
		path, err := stage(f)
		if temporary = append(temporary, path); err != nil {
			return explain(f.Path, err)
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	var undo []func()
	for i, f := range files {
		target, backup := resolve(f.Path), temporary[i]+".old"
		_, absent := os.Stat(target)
		var err error
		if absent == nil && i < len(files)-1 {
			temporary, err = append(temporary, backup), keep(target, backup)
		}
		if err == nil {
			err = os.Rename(temporary[i], target)
		}
		if err != nil {
			for _, step := range undo {
				step()
			}
			return explain(f.Path, err)
		}
		undo = append(undo, func() {
			if absent != nil {
				_ = os.Remove(target)
			} else {
				_ = os.Rename(backup, target)
			}
		})
	}
	return nil
}

func keep(path, backup string) error {
	if os.Link(path, backup) == nil {
		return nil
	}
	data, err := os.ReadFile(path) // some file systems have no links
	if err != nil {
		return err
	}
	return os.WriteFile(backup, data, 0o644)
}

// Probe returns the error that saving to path would give now, so that a long
// run can fail first.
func Probe(path string) error {
	saving.Lock()
	defer saving.Unlock()
	temporary, err := stage(File{Path: path})
	_ = os.Remove(temporary)
	if err != nil {
		return explain(path, err)
	}
	return nil
}

// Sweep removes the temporary files that a killed run left in a folder.
func Sweep(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), temporaryPrefix) {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}

// Same reports whether two paths name one file, which need not exist.
func Same(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	if errX == nil && errY == nil {
		return os.SameFile(x, y)
	}
	a, _ = filepath.Abs(a)
	b, _ = filepath.Abs(b)
	return a == b || runtime.GOOS != "linux" && strings.EqualFold(a, b)
}

func resolve(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func stage(f File) (string, error) {
	target, mode := resolve(f.Path), fs.FileMode(0o644)
	if info, err := os.Stat(target); err == nil {
		switch mode = info.Mode(); {
		case info.IsDir():
			return "", errors.New("it is a folder")
		case !mode.IsRegular():
			return "", errors.New("it is not an ordinary file")
		case mode.Perm()&0o222 == 0:
			return "", errors.New("the file is read-only")
		}
		probe, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return "", err
		}
		_ = probe.Close()
	}
	out, err := os.CreateTemp(filepath.Dir(target), temporaryPrefix)
	if err != nil {
		return "", err
	}
	_ = out.Chmod(mode) // not every file system has modes
	if _, err = out.Write(f.Data); err == nil && len(f.Data) > 0 {
		err = out.Sync()
	}
	if closeErr := out.Close(); err == nil {
		err = closeErr
	}
	return out.Name(), err
}

// Windows' codes for a file that another program holds, and for a full disk.
const (
	sharingViolation = 32
	lockViolation    = 33
	diskFull         = 112
)

func explain(path string, err error) error {
	var code syscall.Errno
	if errors.As(err, &code) {
		err = code
	}
	switch windows := runtime.GOOS == "windows"; {
	case windows && (code == sharingViolation || code == lockViolation):
		return fmt.Errorf("cannot write %s: another program, such as Excel or P6, has it open; close it there and run again", path)
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s: its folder does not exist", path)
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("cannot write %s: permission denied; the folder may be read-only, or Excel or P6 may have the file open", path)
	case code == syscall.ENOSPC || windows && code == diskFull:
		return fmt.Errorf("cannot write %s: the disk is full", path)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
