package xlsx

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/format/xmlscan"
	"pmlevel/internal/input"
)

// archive is the zip file that a workbook is, with its parts by name.
type archive struct {
	zip      *zip.Reader
	parts    map[string]*zip.File
	xmlDepth int
}

func damaged(cause error) error {
	fault := input.Errorf("", "this is not a whole Excel workbook (%v)", cause)
	return fault.WithHint("open it in Excel and save it as .xlsx")
}

// partKey lets names differ in case and in their slashes, as some programs write them.
func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func openArchive(data []byte, limits input.Limits) (*archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	a := &archive{zip: reader, parts: map[string]*zip.File{}, xmlDepth: limits.XMLDepth}
	// archive/zip refuses a part that is longer than it says.
	left := uint64(limits.UnzippedMB) << 20
	for _, part := range reader.File {
		if part.UncompressedSize64 > left {
			return nil, input.OverLimit("", "the workbook's unzipped size", "unzipped-mb", limits.UnzippedMB)
		}
		left -= part.UncompressedSize64
		a.parts[partKey(part.Name)] = part
	}
	return a, nil
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

func (a *archive) read(name string) ([]byte, error) {
	part := a.parts[partKey(name)]
	if part == nil {
		return nil, damaged(fmt.Errorf("it has no part %s", name))
	}
	reader, err := part.Open()
	if err != nil {
		return nil, damaged(err)
	}
	defer reader.Close()
	// The stated size is only a claim, but deflate cannot shrink a part more than this.
	const bestRatio = 1100
	var content bytes.Buffer
	content.Grow(int(min(part.UncompressedSize64, bestRatio*min(part.CompressedSize64, 1<<16))) + bytes.MinRead)
	if _, err := content.ReadFrom(reader); err != nil {
		return nil, damaged(err)
	}
	return content.Bytes(), nil
}

// scanned is a large part, which is read one record at a time.
type scanned struct {
	text *textenc.File
	root *xmlscan.Element
}

func (a *archive) scan(name string) (scanned, error) {
	data, err := a.read(name)
	if err != nil {
		return scanned{}, err
	}
	text, err := textenc.Open(data)
	if err != nil {
		return scanned{}, damaged(err)
	}
	root, err := xmlscan.Parse(text, a.xmlDepth)
	var fault *input.Error
	if errors.As(err, &fault) {
		fault.Where = "the workbook's part " + name
	}
	return scanned{text: text, root: root}, err
}

// tree returns a small part as a whole.
func (a *archive) tree(name string) (*etree.Document, error) {
	part, err := a.scan(name) // which checks the depth
	if err != nil {
		return nil, err
	}
	return parseTree(part.text.Text)
}

func parseTree(text string) (*etree.Document, error) {
	doc := etree.NewDocument()
	doc.WriteSettings.CanonicalAttrVal = true // which keeps a line break in an attribute
	if err := doc.ReadFromString(text); err != nil {
		return nil, damaged(err)
	}
	if doc.Root() == nil {
		return nil, damaged(errors.New("a part is empty"))
	}
	return doc, nil
}

// relation is a link from one part to another.
type relation struct {
	id     string
	kind   string // the last word of its type, such as "worksheet"
	target string // the other part's name
}

func relationsPart(part string) string {
	return path.Join(path.Dir(part), "_rels", path.Base(part)+".rels")
}

// relations returns the links in a part of relations. Their targets count from folder.
func (a *archive) relations(name, folder string) ([]relation, error) {
	if !a.has(name) {
		return nil, nil
	}
	part, err := a.scan(name)
	if err != nil {
		return nil, err
	}
	var all []relation
	for e := range part.root.All("Relationship") {
		target := strings.ReplaceAll(e.Attr("Target"), `\`, "/")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("/", folder, target)
		}
		all = append(all, relation{id: e.Attr("Id"), kind: path.Base(e.Attr("Type")), target: target[1:]})
	}
	return all, nil
}

func (a *archive) relationsOf(part string) ([]relation, error) {
	return a.relations(relationsPart(part), path.Dir(part))
}

// targetOf returns the part that the first relation of a kind leads to, or "".
func targetOf(relations []relation, kind string) string {
	for _, r := range relations {
		if r.kind == kind {
			return r.target
		}
	}
	return ""
}

// rewrite collects the changes to an archive.
type rewrite struct {
	*archive
	trees   map[string]*etree.Document
	data    map[string][]byte
	removed map[string]bool
}

func (a *archive) rewrite() *rewrite {
	return &rewrite{archive: a, trees: map[string]*etree.Document{}, data: map[string][]byte{}, removed: map[string]bool{}}
}

// edit returns the root of a small part. Changes to it are saved.
func (r *rewrite) edit(name string) (*etree.Element, error) {
	if r.trees[name] == nil {
		doc, err := r.tree(name)
		if err != nil {
			return nil, err
		}
		r.trees[name] = doc
	}
	return r.trees[name].Root(), nil
}

// save returns the archive. The parts that were not changed keep their bytes.
func (r *rewrite) save() ([]byte, error) {
	for name, doc := range r.trees {
		data, err := doc.WriteToBytes()
		if err != nil {
			return nil, err
		}
		r.data[name] = data
	}
	changed := map[string]string{}
	for name := range r.data {
		changed[partKey(name)] = name
	}
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	writer.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) {
		const nearlyAsSmallAndTwiceAsFast = 3
		return flate.NewWriter(to, nearlyAsSmallAndTwiceAsFast)
	})
	for _, part := range r.zip.File {
		key := partKey(part.Name)
		name, isChanged := changed[key]
		delete(changed, key)
		var err error
		if isChanged {
			err = addPart(writer, part.Name, r.data[name])
		} else if !r.removed[key] && !strings.HasSuffix(part.Name, "/") {
			err = writer.Copy(part)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, name := range slices.Sorted(maps.Values(changed)) {
		if err := addPart(writer, name, r.data[name]); err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return out.Bytes(), err
}

func addPart(writer *zip.Writer, name string, data []byte) error {
	const firstOfJanuary1980 = 1<<5 | 1 // as Excel dates its parts
	//nolint:staticcheck // the newer field would add a time zone's worth of extra data
	part, err := writer.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, ModifiedDate: firstOfJanuary1980})
	if err != nil {
		return err
	}
	_, err = part.Write(data)
	return err
}

// newChild makes an element in the namespace of its parent-to-be.
func newChild(parent *etree.Element, tag string) *etree.Element {
	child := etree.NewElement(tag)
	child.Space = parent.Space
	return child
}

// addChild adds such an element at the end, with attributes given as names and values in turn.
func addChild(parent *etree.Element, tag string, attributes ...string) *etree.Element {
	child := newChild(parent, tag)
	for pair := range slices.Chunk(attributes, 2) {
		child.CreateAttr(pair[0], pair[1])
	}
	parent.AddChild(child)
	return child
}
