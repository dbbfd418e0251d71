package xmlscan

import (
	"strings"
	"testing"

	"github.com/beevik/etree"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/testenv"
)

func parse(text string) (*textenc.File, *Element, error) {
	file, err := textenc.Open([]byte(text))
	if err != nil {
		return nil, nil, err
	}
	root, err := Parse(file, 20)
	return file, root, err
}

const sample = "<?xml version='1.0'?><!-- <x> --><p:a xmlns:p='u' t='>'>\n" +
	" <p:b>x &amp; <![CDATA[<y>]]></p:b>\n <p:d xsi:nil=\"true\"/>\n <p:e/>\n</p:a>"

func TestEditsTouchOnlyTheirElements(t *testing.T) {
	file, root, err := parse(sample)
	if err != nil || root.Get("b") != "x & <y>" {
		t.Fatalf("read %q, %v", root.Get("b"), err)
	}
	var ed Editor
	ed.Put(root, "c", "1<2", []string{"c", "d"})
	ed.Set(root.Child("d"), "4")
	ed.Remove(root.Child("e"))
	want := strings.Replace(sample, "<p:d xsi:nil=\"true\"/>\n <p:e/>", "<p:c>1&lt;2</p:c>\n <p:d>4</p:d>", 1)
	if got := string(testenv.Must(file.Spliced(ed.Splices))); got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestMalformedXMLNamesTheLine(t *testing.T) {
	for text, want := range map[string]string{
		"<a>\n<b></a>": "line 2: <b> is closed by </a>", "<a>\n<b>1</b": "line 2: the XML is cut off",
		"<a/><a/>": "more XML after", strings.Repeat("<a>", 30): "max.xml-depth = 20",
	} {
		_, _, err := parse(text)
		testenv.WantError(t, err, want)
	}
}

// FuzzScan holds the scanner against etree wherever both accept the text.
func FuzzScan(f *testing.F) {
	f.Add(sample)
	f.Add("<a><b><c><d>1</d></c></b></a>")
	f.Fuzz(func(t *testing.T, text string) {
		file, root, err := parse(text)
		if err != nil {
			return
		}
		var ed Editor
		root = root.Open()
		ed.Insert(root, Node{Name: "added", Text: "&"}, nil)
		_, again, err := parse(string(testenv.Must(file.Spliced(ed.Splices))))
		if err != nil || len(again.Children) != len(root.Children)+1 {
			t.Fatalf("an insertion broke %q: %v", text, err)
		}
		doc := etree.NewDocument()
		declares := strings.Contains(strings.NewReplacer("<!--", "", "<![CDATA[", "").Replace(text), "<!")
		if !declares && doc.ReadFromString(file.Text) == nil && doc.Root() != nil {
			if want := len(doc.Root().ChildElements()); len(root.Children) != want {
				t.Errorf("%q has %d children, etree finds %d", text, len(root.Children), want)
			}
		}
	})
}
