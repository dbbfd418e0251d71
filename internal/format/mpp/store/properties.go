package store

// Properties is a property block: values by key.
type Properties map[int]Value

// Properties reads the block in a stream, and reports whether all its entries
// were there. A missing stream has no properties.
func (s Streams) Properties(path string) (properties Properties, whole bool) {
	const (
		headerSize      = 16
		entryHeaderSize = 12
	)
	block := s[path]
	properties = Properties{}
	rest := block.From(headerSize)
	for range block.Uint16(12) {
		length := rest.Uint32(0)
		if !rest.has(0, entryHeaderSize) || !rest.has(entryHeaderSize, length) {
			return properties, false
		}
		properties[rest.Int32(4)] = rest.Slice(entryHeaderSize, length)
		rest = rest.From(entryHeaderSize + length + length%2)
	}
	return properties, true
}
