package mppfile

import (
	"maps"
	"path"
	"slices"
)

const (
	sectorSize = 512
	// Streams are padded to this size, which spares the container its mini stream.
	smallestStream = 4096

	none       int32 = -1
	endOfChain int32 = -2
	tableMark  int32 = -3
)

// The types of directory entry.
const (
	folderEntry byte = 1
	streamEntry byte = 2
	rootEntry   byte = 5
)

type entry struct {
	name                        string
	kind                        byte
	sibling, child, start, size int32
}

type container struct {
	entries []*entry
	byPath  map[string]*entry
	sectors []byte
	next    []int32 // the allocation table
}

// Compound packs streams into a compound file of up to 7 MB.
func Compound(streams map[string][]byte) []byte {
	root := &entry{name: "Root Entry", kind: rootEntry, sibling: none, child: none, start: endOfChain}
	c := &container{entries: []*entry{root}, byPath: map[string]*entry{".": root}}
	for _, name := range slices.Sorted(maps.Keys(streams)) {
		data := Pack(streams[name], make([]byte, max(0, smallestStream-len(streams[name]))))
		stream := c.entry(name)
		stream.kind = streamEntry
		stream.size = int32(len(data))
		stream.start = c.store(data)
	}
	directory := c.store(c.directory())
	tableSectors := c.storeTable()
	header := Pack(uint64(0xE11AB1A1E011CFD0), make([]byte, 16), []uint16{0x3E, 3, 0xFFFE, 9, 6}, make([]byte, 10))
	header = Pack(header, []int32{int32(len(tableSectors)), directory, 0, smallestStream, endOfChain, 0, endOfChain, 0})
	return Pack(header, tableSectors, slices.Repeat([]int32{none}, 109-len(tableSectors)), c.sectors)
}

// entry returns the entry of a path, and makes it and its folders if need be.
func (c *container) entry(name string) *entry {
	if c.byPath[name] == nil {
		folder := c.entry(path.Dir(name))
		c.byPath[name] = &entry{name: path.Base(name), kind: folderEntry, sibling: folder.child, child: none}
		folder.child = int32(len(c.entries))
		c.entries = append(c.entries, c.byPath[name])
	}
	return c.byPath[name]
}

// store adds a chain of sectors, and returns the first.
func (c *container) store(data []byte) int32 {
	first := int32(len(c.next))
	for sector := range slices.Chunk(data, sectorSize) {
		c.sectors = append(c.sectors, Pack(sector, make([]byte, sectorSize-len(sector)))...)
		c.next = append(c.next, int32(len(c.next)+1))
	}
	c.next[len(c.next)-1] = endOfChain
	return first
}

func (c *container) directory() []byte {
	var directory []byte
	for _, e := range c.entries {
		name := Pack(e.name)
		directory = Pack(directory, name, make([]byte, 64-len(name)), int16(len(name)), e.kind, byte(1))
		directory = Pack(directory, none, e.sibling, e.child, make([]byte, 36), e.start, int64(e.size))
	}
	return directory
}

// storeTable adds the allocation table, and returns its sectors.
func (c *container) storeTable() []int32 {
	const perSector = sectorSize / 4
	var own []int32
	for len(own)*perSector < len(c.next) {
		own = append(own, int32(len(c.next)))
		c.next = append(c.next, tableMark)
	}
	c.sectors = Pack(c.sectors, c.next, slices.Repeat([]int32{none}, len(own)*perSector-len(c.next)))
	return own
}
