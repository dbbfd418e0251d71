package xlsx

import (
	"path"
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

// plainStyles is the least that Excel accepts as a workbook's styles.
const plainStyles = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` +
	`<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
	`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
	`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
	`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
	`<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>` +
	`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

const contentTypesPart = "[Content_Types].xml"

// styleSheet is a workbook's styles while new ones are added.
type styleSheet struct {
	root *etree.Element
	made map[styleKey]int
}

// styleKey is a style with another number format.
type styleKey struct {
	style  int
	format string
}

func (w *writer) openStyles() (*styleSheet, error) {
	part := targetOf(w.relations, "styles")
	if len(w.formats) == 0 {
		var err error
		part, err = w.addPlainStyles(part)
		if err != nil {
			return nil, err
		}
	}
	root, err := w.out.edit(part)
	return &styleSheet{root: root, made: map[styleKey]int{}}, err
}

// addPlainStyles serves a workbook without styles, as small programs write them.
// part is "" if the workbook does not even name one.
func (w *writer) addPlainStyles(part string) (string, error) {
	if part == "" {
		part = path.Join(path.Dir(w.mainPart), "styles.xml")
		relations, err := w.out.edit(relationsPart(w.mainPart))
		if err != nil {
			return "", err
		}
		addChild(relations, "Relationship", "Id", "rIdLeveledStyles", "Target", path.Base(part),
			"Type", "http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles")
	}
	types, err := w.out.edit(contentTypesPart)
	if err != nil {
		return "", err
	}
	removeChildren(types, "PartName", "/"+part)
	addChild(types, "Override", "PartName", "/"+part,
		"ContentType", "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml")
	w.out.trees[part], err = parseTree(plainStyles)
	return part, err
}

// removeChildren takes out the children that have a value in an attribute.
func removeChildren(parent *etree.Element, attribute, value string) {
	for _, child := range parent.ChildElements() {
		if strings.EqualFold(child.SelectAttrValue(attribute, ""), value) {
			parent.RemoveChild(child)
		}
	}
}

// withFormat returns a style that is another one with a number format. "" is
// the format General.
func (s *styleSheet) withFormat(style int, format string) int {
	key := styleKey{style: style, format: format}
	if _, known := s.made[key]; !known {
		s.made[key] = s.findOrAdd(style, s.formatID(format))
	}
	return s.made[key]
}

func (s *styleSheet) findOrAdd(style int, formatID string) int {
	list := s.root.SelectElement("cellXfs")
	styles := list.SelectElements("xf")
	if styles[style].SelectAttrValue("numFmtId", "0") == formatID {
		return style
	}
	wanted := styles[style].Copy()
	wanted.CreateAttr("numFmtId", formatID)
	wanted.CreateAttr("applyNumberFormat", "1")
	markup := markupOf(wanted)
	for i, other := range styles { // a second run adds nothing
		if markupOf(other) == markup {
			return i
		}
	}
	list.AddChild(wanted)
	list.CreateAttr("count", strconv.Itoa(len(styles)+1))
	return len(styles)
}

func (s *styleSheet) formatID(format string) string {
	const firstCustomID = 164
	if format == "" {
		return "0"
	}
	list := s.root.SelectElement("numFmts")
	if list == nil {
		list = newChild(s.root, "numFmts")
		s.root.InsertChildAt(0, list)
	}
	for _, e := range list.SelectElements("numFmt") {
		if e.SelectAttrValue("formatCode", "") == format {
			return e.SelectAttrValue("numFmtId", "0")
		}
	}
	next := firstCustomID
	for _, e := range s.root.FindElements("//numFmt") { // conditional formats have some too
		next = max(next, atoi(e.SelectAttrValue("numFmtId", ""))+1)
	}
	addChild(list, "numFmt", "numFmtId", strconv.Itoa(next), "formatCode", format)
	list.CreateAttr("count", strconv.Itoa(len(list.ChildElements())))
	return strconv.Itoa(next)
}

func markupOf(e *etree.Element) string {
	var markup strings.Builder
	e.WriteTo(&markup, &etree.WriteSettings{CanonicalAttrVal: true})
	return markup.String()
}
