// Package store reads the database inside an .mpp file: its streams, property
// blocks, tables and values. It knows where things lie, not what they mean for a
// schedule. No size or offset that a file claims is used unchecked.
package store

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"

	"pmlevel/internal/input"
)

// The names of the streams that describe the file.
const (
	VersionStream  = "CompObj"
	PasswordStream = "Props14"
	ProjectFolder  = "   114/"
	ProjectStream  = ProjectFolder + "Props"
)

// Streams holds a file's streams by their path. A missing stream is empty.
type Streams map[string]Value

// Damaged returns the error for a file that breaks the format.
func Damaged(format string, args ...any) error {
	fault := input.Errorf("", "the file is damaged: "+format, args...)
	return fault.WithHint("open it in MS Project and save it under a new name, or take an earlier copy")
}

// Unpack returns the streams of a compound file that a schedule needs.
func Unpack(data []byte) (Streams, error) {
	container, err := openContainer(data)
	if err != nil {
		return nil, err
	}
	streams := Streams{}
	unclaimed := int64(len(data))
	for _, entry := range container.File {
		if len(entry.Path) > 2 || entry.Size == 0 {
			continue
		}
		path := strings.TrimPrefix(strings.Join(entry.Path, "/")+"/"+entry.Name, "/")
		if !isNeeded(path) {
			continue
		}
		if entry.Size > unclaimed {
			return nil, Damaged("its stream %q claims %d bytes, which the file has no room for", path, entry.Size)
		}
		unclaimed -= entry.Size
		streams[path], err = readStream(entry)
		if err != nil {
			return nil, Damaged("its stream %q is cut short", path)
		}
	}
	return streams, nil
}

// Size returns the length of all streams together.
func (s Streams) Size() int {
	size := 0
	for _, stream := range s {
		size += len(stream)
	}
	return size
}

// FormatName returns the format that the file says it has, such as
// "MSProject.MPP14", or "" if it names none.
func (s Streams) FormatName() string {
	program := s[VersionStream].From(28)
	name := program.From(4).From(program.Uint32(0))
	return strings.TrimRight(string(name.Slice(4, name.Uint32(0))), "\x00")
}

func isNeeded(path string) bool {
	switch path {
	case VersionStream, PasswordStream, ProjectStream:
		return true
	}
	for _, table := range allTables {
		if strings.HasPrefix(path, table.Folder()) {
			return true
		}
	}
	return false
}

func openContainer(data []byte) (*mscfb.Reader, error) {
	const smallestSector = 512
	header := Value(data)
	// The counts of directory, allocation, small-stream and index sectors.
	for _, offset := range []int{40, 44, 64, 72} {
		if header.Uint32(offset) > len(data)/smallestSector {
			return nil, Damaged("it is shorter than its header says")
		}
	}
	source := &boundedReader{ReaderAt: bytes.NewReader(data), left: mostDirectoryBytes}
	container, err := mscfb.New(source)
	if err != nil {
		return nil, Damaged("its list of streams is cut short or broken")
	}
	source.unbounded = true
	return container, nil
}

// mostDirectoryBytes allows for 5,000 streams and folders, where a schedule has
// about a hundred. mscfb's memory grows with the square of their nesting.
const mostDirectoryBytes = 5000 * 128

// boundedReader limits the whole sectors that are read while a container opens.
type boundedReader struct {
	io.ReaderAt
	left      int
	unbounded bool
}

func (r *boundedReader) ReadAt(buffer []byte, offset int64) (int, error) {
	const sectorNumberSize = 4
	if !r.unbounded && len(buffer) > sectorNumberSize {
		r.left -= len(buffer)
	}
	if r.left < 0 {
		return 0, errors.New("the directory is too long")
	}
	return r.ReaderAt.ReadAt(buffer, offset)
}

// readStream reads in steps, since mscfb's time grows with the square of one read.
func readStream(entry *mscfb.File) (Value, error) {
	const step = 32 << 10
	stream := make(Value, entry.Size)
	for at := 0; at < len(stream); at += step {
		_, err := io.ReadFull(entry, stream.Slice(at, step))
		if err != nil {
			return nil, err
		}
	}
	return stream, nil
}
