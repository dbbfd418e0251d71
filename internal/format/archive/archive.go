// Package archive takes a schedule out of a zip file, and puts one into it.
// Mail systems and P6's web export deliver schedules that way.
package archive

import (
	"archive/zip"
	"bytes"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"pmlevel/internal/input"
	"pmlevel/internal/suggest"
)

// Extension ends the name of an archive.
const Extension = ".zip"

const (
	encryptedFlag = 1
	// bestCompression is the most that deflate can shrink data by.
	bestCompression = 1032
)

// Archive is a zip file that is no office document.
type Archive struct {
	size  int
	files []*zip.File // without folders and the systems' own litter
}

// Open returns nil unless data is such an archive. A damaged zip gives nil too:
// it is more likely a workbook, whose reader will say what is wrong.
func Open(data []byte) *Archive {
	reader, _ := zip.NewReader(bytes.NewReader(data), int64(len(data))) // an unsafe name is no fault, as none is used as a path
	if reader == nil {
		return nil
	}
	a := &Archive{size: len(data)}
	for _, file := range reader.File {
		name := strings.ReplaceAll(file.Name, `\`, "/")
		if name == "[Content_Types].xml" || name == "mimetype" || strings.HasPrefix(name, "xl/") {
			return nil
		}
		base := path.Base(name)
		litter := strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$")
		if !litter && !strings.HasSuffix(name, "/") {
			a.files = append(a.files, file)
		}
	}
	return a
}

// Schedule returns the name and the content of the one schedule in the archive.
// extensions are the endings that schedules have.
func (a *Archive) Schedule(extensions []string, limits input.Limits) (string, []byte, error) {
	found := a.candidates(extensions)
	switch {
	case len(found) == 0:
		return "", nil, input.Errorf("", "the zip file holds no schedule")
	case len(found) > 1:
		var names []string
		for _, file := range found {
			names = append(names, file.Name)
		}
		fault := input.Errorf("", "the zip file holds %d files that may be schedules: %s", len(found), suggest.List(names))
		return "", nil, fault.WithHint("unzip it, and name those that you mean")
	}
	data, err := a.read(found[0], limits.WithDefaults())
	return found[0].Name, data, err
}

// candidates returns the files with a schedule's ending, or else the only file.
// A .txt beside another file is taken for a covering note.
func (a *Archive) candidates(extensions []string) []*zip.File {
	if len(a.files) == 1 {
		return a.files
	}
	var found []*zip.File
	for _, file := range a.files {
		ext := strings.ToLower(path.Ext(file.Name))
		if ext != ".txt" && slices.Contains(extensions, ext) {
			found = append(found, file)
		}
	}
	return found
}

func (a *Archive) read(file *zip.File, limits input.Limits) ([]byte, error) {
	// The zip reader fails as soon as a file outgrows the size that it claims.
	size := file.UncompressedSize64
	what := fmt.Sprintf("its unzipped size, %d MB,", size>>20)
	switch {
	case file.Flags&encryptedFlag != 0:
		return nil, input.Errorf(file.Name, "it is protected by a password").WithHint("unzip it first")
	case size > uint64(limits.UnzippedMB)<<20:
		return nil, input.OverLimit(file.Name, what, "unzipped-mb", limits.UnzippedMB)
	case size > uint64(limits.FileMB)<<20:
		return nil, input.OverLimit(file.Name, what, "file-mb", limits.FileMB)
	}
	content, err := file.Open()
	if err != nil {
		return nil, input.Errorf(file.Name, "it cannot be unzipped (%v)", err).WithHint("unzip it first")
	}
	defer content.Close()
	var data bytes.Buffer
	data.Grow(int(min(size, uint64(a.size)*bestCompression)) + bytes.MinRead)
	if _, err := data.ReadFrom(content); err != nil {
		return nil, input.Errorf(file.Name, "it is damaged (%v)", err).WithHint("zip or copy it again")
	}
	return data.Bytes(), nil
}

// PackFor returns what to write at a path: data itself, or if the path names an
// archive, one that holds data under the same name with the ending ext.
func PackFor(target, ext string, data []byte) ([]byte, error) {
	if !strings.EqualFold(filepath.Ext(target), Extension) {
		return data, nil
	}
	name := filepath.Base(target)
	name = name[:len(name)-len(Extension)]
	if !strings.EqualFold(filepath.Ext(name), ext) {
		name += ext
	}
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	// The earliest date that zip knows keeps the bytes the same from run to run.
	earliest := time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)
	file, err := writer.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: earliest})
	if err != nil {
		return nil, err
	}
	if _, err := file.Write(data); err != nil {
		return nil, err
	}
	if err := writer.Close(); err != nil {
		return nil, err
	}
	return packed.Bytes(), nil
}
