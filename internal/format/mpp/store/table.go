package store

// TableID says where a table is stored and described.
type TableID struct {
	Name    string // for messages
	Storage string
	Number  int
	MapKey  int // of its field map, in the project's properties
	UID     Field
}

// The tables that a schedule needs.
var (
	Tasks        = TableID{Name: "tasks", Storage: "TBkndTask", Number: 1, MapKey: 0x00020014, UID: 86}
	Resources    = TableID{Name: "resources", Storage: "TBkndRsc", Number: 2, MapKey: 0x00020015, UID: 27}
	Calendars    = TableID{Name: "calendars", Storage: "TBkndCal", Number: 3, MapKey: 0x00020016, UID: 9}
	Assignments  = TableID{Name: "assignments", Storage: "TBkndAssn", Number: 4, MapKey: 0x00020017, UID: 0}
	Links        = TableID{Name: "links", Storage: "TBkndCons", Number: 5, MapKey: 0x00020018, UID: 0}
	LookupValues = TableID{Name: "lookup values", Storage: "TBkndOutlCode", Number: 8, MapKey: 0x00020019, UID: 1}
)

var allTables = []TableID{Tasks, Resources, Calendars, Assignments, Links, LookupValues}

// Folder returns the path that the names of the table's streams start with.
func (id TableID) Folder() string { return ProjectFolder + id.Storage + "/" }

// A table's number is added to these keys of the project's properties.
const (
	firstPartFieldsKey = 0x04000000
	firstPartSizeKey   = 0x00400000
	secondPartSizeKey  = 0x00040000
)

// metaMagic opens every meta stream.
const metaMagic = 0xFADFADBA - 1<<32

// The bits of a record's state.
const (
	deletedBit = 2
	stubBit    = 4
)

// Table holds the live records of one table, in the file's order.
type Table struct {
	Records []Record
	Blanks  []BlankRow

	id       TableID
	fields   map[Field]place
	parts    [2]part
	optional map[optionalKey]Value
}

// BlankRow is a row that holds nothing.
type BlankRow struct{ UID, Row int }

// part is one of the two halves that every record is stored in.
type part struct {
	entries   Value // one for each record
	entrySize int
	data      Value
	dataSize  int
}

func (p *part) entry(index int) Value { return p.entries.Slice(index*p.entrySize, p.entrySize) }

func (p *part) record(index int) Value {
	entry := p.entry(index)
	if len(entry) < p.entrySize {
		return nil
	}
	return p.data.Slice(entry.Uint32(4), p.dataSize)
}

// Table reads a table, as the project's properties describe it.
func (s Streams) Table(id TableID, project Properties) (*Table, error) {
	meta := s[id.Folder()+"FixedMeta"]
	t := &Table{id: id}
	if len(meta) == 0 {
		return t, nil
	}
	for _, name := range []string{"FixedMeta", "Fixed2Meta"} {
		stream := s[id.Folder()+name]
		if len(stream) > 0 && stream.Int32(0) != metaMagic {
			return nil, Damaged("the index of its %s is overwritten", id.Name)
		}
	}
	fieldCounts := t.readFieldMap(project)
	t.parts[0] = s.part(id.Folder()+"Fixed", fieldCounts[0], project[firstPartSizeKey+id.Number])
	t.parts[1] = s.part(id.Folder()+"Fixed2", fieldCounts[1], project[secondPartSizeKey+id.Number])
	err := t.readOptional(s[id.Folder()+"VarMeta"], s[id.Folder()+"Var2Data"])
	if err != nil {
		return nil, err
	}
	// The streams often go on past the count, with stale entries that look alive.
	return t, t.readRecords(meta.Uint32(8))
}

func (s Streams) part(prefix string, fields int, dataSize Value) part {
	const headerSize = 16
	return part{
		entries:   s[prefix+"Meta"].From(headerSize),
		entrySize: 9 + fields/8,
		data:      s[prefix+"Data"],
		dataSize:  dataSize.Uint32(0),
	}
}

func (t *Table) readRecords(count int) error {
	first := &t.parts[0]
	room := len(first.entries) / first.entrySize
	if count > room {
		return Damaged("it claims %d %s, but has room for %d", count, t.id.Name, room)
	}
	for index := range count {
		state := first.entry(index).Uint16(0)
		switch {
		case state&deletedBit != 0:
		case state&stubBit != 0:
			t.addStub(first.data.From(first.entry(index).Uint32(4)))
		default:
			err := t.addRecord(index)
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// addStub keeps a blank row. Stubs with a negative UID open most tables and mean nothing.
func (t *Table) addStub(data Value) {
	if data.has(0, 8) && data.Int32(0) >= 0 {
		t.Blanks = append(t.Blanks, BlankRow{UID: data.Int32(0), Row: data.Int32(4)})
	}
}

func (t *Table) addRecord(index int) error {
	record := Record{table: t, index: index}
	uid := record.Get(t.id.UID)
	// Without its second part a task would pass for an inactive one.
	lacksFlags := t.id == Tasks && t.parts[1].record(index) == nil
	if len(uid) == 0 || lacksFlags {
		return Damaged("record %d of its %s is missing", index+1, t.id.Name)
	}
	record.UID = uid.Number()
	t.Records = append(t.Records, record)
	return nil
}
