package store

// Field is the number of a field within its table.
type Field int

// place is where the file's own field map puts a field. Versions of Project
// order their fields differently, so no position is fixed in this program.
type place struct {
	part     int
	position int // among the part's fields; it locates a flag's bit
	offset   int
	size     int
}

// notFixed is the offset of a flag or an optional value.
const notFixed = 0xFFFF

// readFieldMap fills in t.fields, and returns how many fields each part has.
func (t *Table) readFieldMap(project Properties) [2]int {
	const entrySize = 28
	fieldMap := project[t.id.MapKey]
	inFirstPart := project[firstPartFieldsKey+t.id.Number].Uint32(0)
	var counts [2]int
	t.fields = make(map[Field]place, len(fieldMap)/entrySize)
	for n := range len(fieldMap) / entrySize {
		entry := fieldMap.Slice(n*entrySize, entrySize)
		where := place{offset: entry.Uint16(4), size: entry.Uint16(22)}
		if n >= inFirstPart {
			where.part = 1
		}
		where.position = counts[where.part]
		counts[where.part]++
		t.fields[Field(entry.Uint16(12))] = where
	}
	return counts
}

type optionalKey struct {
	uid   int
	field Field
}

func (t *Table) readOptional(meta, data Value) error {
	const (
		headerSize = 24
		entrySize  = 12
	)
	magic := meta.Int32(0)
	if magic != metaMagic && magic != 0 {
		return Damaged("the index of the details of its %s is overwritten", t.id.Name)
	}
	entries := meta.From(headerSize)
	count := meta.Uint32(8)
	if count > len(entries)/entrySize {
		return Damaged("the index of the details of its %s is cut short", t.id.Name)
	}
	t.optional = make(map[optionalKey]Value, count)
	for n := range count {
		entry := entries.Slice(n*entrySize, entrySize)
		stored := data.From(entry.Uint32(4))
		if !stored.has(4, stored.Uint32(0)) || !stored.has(0, 4) {
			continue // it points outside the stream
		}
		key := optionalKey{uid: entry.Int32(0), field: Field(entry.Uint16(8))}
		t.optional[key] = stored.Slice(4, stored.Uint32(0))
	}
	return nil
}

// Record is one row of a table.
type Record struct {
	UID int

	table *Table
	index int
}

// Get returns a field that is no flag. It is empty if the record has no such value.
func (r Record) Get(field Field) Value {
	where, mapped := r.table.fields[field]
	if !mapped {
		return nil
	}
	if where.offset == notFixed {
		return r.table.optional[optionalKey{uid: r.UID, field: field}]
	}
	value := r.table.parts[where.part].record(r.index).Slice(where.offset, where.size)
	if len(value) < where.size {
		return nil
	}
	return value
}

// Flag returns a yes-or-no field.
func (r Record) Flag(field Field) bool {
	where, mapped := r.table.fields[field]
	if !mapped {
		return false
	}
	bits := r.table.parts[where.part].entry(r.index).Byte(8 + where.position/8)
	return bits>>(where.position%8)&1 == 1
}
