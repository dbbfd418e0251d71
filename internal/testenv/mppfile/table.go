package mppfile

import (
	"encoding/binary"
	"maps"
	"slices"
)

const (
	metaMagic = uint32(0xFADFADBA)
	// Fields from this number on go into a record's second part.
	firstLateField = 700
)

type tableWriter struct {
	Table
	storage             string
	number, mapKey, uid int
}

// column is one entry of a field map. Only a fixed value has a size.
type column struct{ field, offset, size int }

func (t tableWriter) write(streams map[string][]byte, properties map[int][]byte, reversed bool) {
	records := slices.Concat(t.Records, t.Stale)
	if len(records) == 0 {
		return
	}
	folder := "   114/" + t.storage + "/"
	var fieldMap []byte
	for part, columns := range columnsOf(records, reversed) {
		size := 0
		for _, c := range columns {
			fieldMap = Pack(fieldMap, int32(0), uint16(c.offset), make([]byte, 6), uint16(c.field), int64(0))
			fieldMap = Pack(fieldMap, uint16(c.size), int32(0))
			size += c.size
		}
		prefix := folder + []string{"Fixed", "Fixed2"}[part]
		streams[prefix+"Meta"], streams[prefix+"Data"] = t.part(records, columns, size)
		properties[[]int{0x00400000, 0x00040000}[part]+t.number] = Pack(int32(size))
		if part == 0 {
			properties[0x04000000+t.number] = Pack(int32(len(columns)))
		}
	}
	properties[t.mapKey] = fieldMap
	streams[folder+"VarMeta"], streams[folder+"Var2Data"] = t.optional()
}

// columnsOf lays out every field that any record has, by part.
func columnsOf(records []Record, reversed bool) [2][]column {
	samples := Record{}
	for _, record := range records {
		maps.Copy(samples, record)
	}
	delete(samples, State)
	delete(samples, Row)
	fields := slices.Sorted(maps.Keys(samples))
	if reversed {
		slices.Reverse(fields)
	}
	var parts [2][]column
	var sizes [2]int
	for _, field := range fields {
		part := min(field/firstLateField, 1)
		c := column{field: field, offset: 0xFFFF}
		switch samples[field].(type) {
		case bool, string, []byte:
		default:
			c.offset = sizes[part]
			c.size = binary.Size(samples[field])
		}
		sizes[part] += c.size
		parts[part] = append(parts[part], c)
	}
	return parts
}

func (t tableWriter) part(records []Record, columns []column, size int) (meta, data []byte) {
	meta = Pack(metaMagic, int32(0), int32(len(t.Records)), int32(0))
	for _, record := range records {
		state, _ := record[State].(int16)
		bits := make([]byte, 1+len(columns)/8)
		values := make([]byte, size)
		for position, c := range columns {
			value := record[c.field]
			if value == nil || value == false {
				continue
			}
			bits[position/8] |= 1 << (position % 8)
			if c.size > 0 {
				copy(values[c.offset:], Pack(value))
			}
		}
		if state&Stub != 0 {
			values = Pack(record[t.uid], record[Row], int64(0))
		}
		meta = append(meta, Pack(state, int16(0), int32(len(data)), bits)...)
		data = append(data, values...)
	}
	return meta, data
}

func (t tableWriter) optional() (meta, data []byte) {
	var entries []byte
	for _, record := range t.Records {
		for _, field := range slices.Sorted(maps.Keys(record)) {
			switch record[field].(type) {
			case string, []byte:
				value := Pack(record[field])
				entries = append(entries, Pack(record[t.uid], int32(len(data)), int32(field))...)
				data = append(data, Pack(int32(len(value)), value)...)
			}
		}
	}
	return Pack(metaMagic, int32(0), int32(len(entries)/12), make([]byte, 12), entries), data
}
