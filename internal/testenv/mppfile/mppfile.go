// Package mppfile builds small .mpp files for tests. They hold only what pmlevel
// reads, so MS Project would not open them. It shares no code with the reader.
package mppfile

import (
	"maps"
	"slices"
)

// Record holds one row's fields by number. A bool is a flag, a string or a
// []byte is an optional value, and an int16, int32, float64 or Date is fixed.
type Record map[int]any

// State is the key of a Record's state, an int16: Deleted or Stub. A stub has
// only its UID and its Row.
const (
	State = -1
	Row   = -2

	Deleted int16 = 2
	Stub    int16 = 4
)

// Table is the records of one table.
type Table struct {
	Records []Record
	// Stale records lie in the streams beyond the count.
	Stale []Record
}

// File is the content of an .mpp file.
type File struct {
	Format     string // such as "MSProject.MPP14"
	Password   byte
	Properties map[int][]byte
	Aliases    map[int]string // of task fields
	// Reversed lays each table's fields out in the opposite order.
	Reversed bool

	Tasks, Resources, Calendars, Assignments, Links, LookupValues Table
}

// Bytes returns the file.
func (f *File) Bytes() []byte { return Compound(f.Streams()) }

// Streams returns the file's streams by path.
func (f *File) Streams() map[string][]byte {
	properties := maps.Clone(f.Properties)
	streams := map[string][]byte{
		"CompObj":                Pack(make([]byte, 28), ascii("Microsoft.Project 16.0"), ascii(f.Format)),
		"Props14":                propertyBlock(map[int][]byte{0x35400000: {f.Password}}),
		"   114/TBkndTask/Props": propertyBlock(map[int][]byte{0x04400001: aliasBlock(f.Aliases)}),
	}
	for _, t := range []tableWriter{
		{Table: f.Tasks, storage: "TBkndTask", number: 1, mapKey: 0x00020014, uid: 86},
		{Table: f.Resources, storage: "TBkndRsc", number: 2, mapKey: 0x00020015, uid: 27},
		{Table: f.Calendars, storage: "TBkndCal", number: 3, mapKey: 0x00020016, uid: 9},
		{Table: f.Assignments, storage: "TBkndAssn", number: 4, mapKey: 0x00020017, uid: 0},
		{Table: f.Links, storage: "TBkndCons", number: 5, mapKey: 0x00020018, uid: 0},
		{Table: f.LookupValues, storage: "TBkndOutlCode", number: 8, mapKey: 0x00020019, uid: 1},
	} {
		t.write(streams, properties, f.Reversed)
	}
	streams["   114/Props"] = propertyBlock(properties)
	return streams
}

func ascii(text string) []byte { return Pack(int32(len(text)+1), []byte(text), byte(0)) }

func propertyBlock(properties map[int][]byte) []byte {
	block := Pack(make([]byte, 12), int32(len(properties)))
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		value := properties[key]
		block = Pack(block, int32(len(value)), int32(key), int32(0), value, make([]byte, len(value)%2))
	}
	return block
}

func aliasBlock(aliases map[int]string) []byte {
	block := Pack(make([]byte, 8), int32(len(aliases)))
	var names []byte
	for _, field := range slices.Sorted(maps.Keys(aliases)) {
		block = Pack(block, int32(0x0B400000+field), int32(12+8*len(aliases)+len(names)))
		names = Pack(names, int32(0), aliases[field])
	}
	return Pack(block, names)
}
