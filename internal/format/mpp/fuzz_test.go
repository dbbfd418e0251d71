package mpp

import (
	"errors"
	"maps"
	"slices"
	"testing"
	"time"

	"pmlevel/internal/format"
	"pmlevel/internal/format/mpp/store"
	"pmlevel/internal/input"
	"pmlevel/internal/testenv/mppfile"
)

// everything returns a file that uses each structure of the format.
func everything() *mppfile.File {
	f := mppfile.Site()
	guid := []byte("0123456789abcdef")
	f.Aliases = map[int]string{51: "Zone", 336: "pmlevel"}
	f.LookupValues.Records = []mppfile.Record{{1: int32(1), 19: guid, 22: "North"}}
	f.Tasks.Records[2][51] = mppfile.Pack(int16(0x0701), int32(1), guid, int32(0))
	maps.Copy(f.Tasks.Records[1], mppfile.Record{
		17: int16(4), 18: mppfile.At("2027-01-04 08:00"), 401: int32(1), 458: int32(0), 1280: false, 1288: int32(-1),
		32: int16(25), 41: mppfile.At("2027-01-04 08:00"), 99: mppfile.At("2027-01-05 08:00"), 438: int32(0),
	})
	f.Tasks.Records = append(f.Tasks.Records,
		mppfile.Record{mppfile.State: mppfile.Stub, 86: int32(20), mppfile.Row: int32(5)})
	f.Links.Records[0][9] = int32(0)
	f.Resources.Records[0][276] = mppfile.Pack(int32(1), int64(0),
		int32(0), mppfile.Units(2), int64(0), mppfile.Instant("2049-12-31"))
	f.Calendars.Records[1][8] = mppfile.CalendarHours(
		mppfile.Week(map[time.Weekday][]int{time.Saturday: {8, 12}}),
		[]mppfile.Exception{
			{Name: "Audit", First: "2027-02-01", Last: "2027-12-31", Type: 5, Recurrence: [4]byte{0, 4, 1}},
		},
		[]mppfile.WorkWeek{{Name: "Summer", First: "2027-07-01", Last: "2027-07-31"}},
	)
	f.Assignments.Records[0][10] = 0.0
	f.Assignments.Records[0][49] = mppfile.Shape(mppfile.Segment{Time: 8, Work: 24}, mppfile.Segment{Time: 8, Work: 8})
	return f
}

// FuzzStreams puts other bytes in the place of one stream of a sound file.
func FuzzStreams(f *testing.F) {
	sound := store.Streams{}
	for path, stream := range everything().Streams() {
		sound[path] = stream
	}
	paths := slices.Sorted(maps.Keys(sound))
	for n, path := range paths {
		f.Add(uint8(n), []byte(sound[path]))
	}
	f.Fuzz(func(t *testing.T, which uint8, stream []byte) {
		streams := maps.Clone(sound)
		streams[paths[int(which)%len(paths)]] = stream
		_, err := read(streams, input.Options{})
		wantUsersError(t, err)
	})
}

// FuzzContainer overwrites a run of a sound file, counted from its end, where
// the directory and the allocation table are, and a run of its header.
func FuzzContainer(f *testing.F) {
	sound := everything().Bytes()
	f.Add(uint16(2000), []byte{0}, uint8(44), []byte{0xFF})
	f.Add(uint16(6000), []byte{1, 0, 0, 0}, uint8(0), []byte{})
	f.Fuzz(func(t *testing.T, fromEnd uint16, run []byte, inHeader uint8, headerRun []byte) {
		data := slices.Clone(sound)
		copy(data[len(data)-int(fromEnd)%8192:], run)
		copy(data[inHeader:], headerRun)
		_, err := File{}.Read(format.NewContent(data), input.Options{})
		wantUsersError(t, err)
	})
}

func wantUsersError(t *testing.T, err error) {
	var fault *input.Error
	if err != nil && !errors.As(err, &fault) {
		t.Errorf("the error is not worded for a user: %v", err)
	}
}
