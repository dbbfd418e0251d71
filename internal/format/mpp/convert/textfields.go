package convert

import (
	"fmt"
	"slices"

	"pmlevel/internal/format/mpp/store"
)

// taskTexts lists the fields Text1 to Text30. They hold the user's codes and
// pmlevel's marks.
var taskTexts = []store.Field{
	51, 54, 57, 60, 63, 66, 67, 68, 69, 70,
	317, 318, 319, 320, 321, 322, 323, 324, 325, 326,
	327, 328, 329, 330, 331, 332, 333, 334, 335, 336,
}

// taskFieldID is added to a task field's number to give its ID in both formats.
const taskFieldID = 0x0B400000

// The fields of a lookup value.
const (
	lookupGUID store.Field = 19
	lookupText store.Field = 22
)

type textFields struct {
	aliases map[store.Field]string  // the names that the user gave
	choices map[string]store.Record // the values of pick lists, by GUID
}

func (p *Project) addTextFields(streams store.Streams) {
	p.textFields = textFields{aliases: readAliases(streams), choices: map[string]store.Record{}}
	lookupValues, err := streams.Table(store.LookupValues, p.properties)
	if err != nil {
		// No date depends on them.
		p.warn("the pick lists are damaged, so text fields that were picked from a list are empty")
		return
	}
	for _, choice := range lookupValues.Records {
		p.textFields.choices[string(choice.Get(lookupGUID).Slice(0, guidSize))] = choice
	}
}

func readAliases(streams store.Streams) map[store.Field]string {
	const (
		aliasesKey = 0x04400001
		entrySize  = 8
	)
	properties, _ := streams.Properties(store.Tasks.Folder() + "Props")
	block := properties[aliasesKey]
	entries := block.From(12)
	aliases := map[store.Field]string{}
	for n := range min(block.Uint32(8), len(entries)/entrySize) {
		field := store.Field(entries.Int32(n*entrySize) - taskFieldID)
		if slices.Contains(taskTexts, field) {
			aliases[field] = block.From(entries.Uint32(n*entrySize + 4)).From(4).Text()
		}
	}
	return aliases
}

const guidSize = 16

// value returns a task's text, typed or picked from a list.
func (f textFields) value(task row, field store.Field) string {
	const referenceSize = 26
	stored := task.Get(field)
	isReference := stored.Uint16(0) == 0x0701 || stored.Uint16(0) == 0x0401
	if len(stored) != referenceSize || !isReference {
		return stored.Text()
	}
	choice, found := f.choices[string(stored.Slice(6, guidSize))]
	if !found {
		return ""
	}
	return choice.Get(lookupText).Text()
}

// writeDefinitions declares the fields that have a name or a value, so that
// pmlevel's marks take none of them.
func (f textFields) writeDefinitions(w *writer, tasks []row) {
	w.open("ExtendedAttributes")
	for n, field := range taskTexts {
		filled := func(task row) bool { return !task.blank && f.value(task, field) != "" }
		if f.aliases[field] == "" && !slices.ContainsFunc(tasks, filled) {
			continue
		}
		w.open("ExtendedAttribute")
		w.integer("FieldID", taskFieldID+int(field))
		w.text("FieldName", fmt.Sprint("Text", n+1))
		w.text("Alias", f.aliases[field])
		w.close()
	}
	w.close()
}

func (f textFields) writeValues(w *writer, task row) {
	for _, field := range taskTexts {
		value := f.value(task, field)
		if value == "" {
			continue
		}
		w.open("ExtendedAttribute")
		w.integer("FieldID", taskFieldID+int(field))
		w.text("Value", value)
		w.close()
	}
}
