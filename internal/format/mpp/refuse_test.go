package mpp_test

import (
	"encoding/binary"
	"math"
	"testing"

	"pmlevel/importers"
	"pmlevel/internal/testenv"
	"pmlevel/internal/testenv/mppfile"
)

func parse(data []byte) error {
	_, err := importers.Parse("site.mpp", data, importers.Options{})
	return err
}

func TestARefusalGivesTheWayOut(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*mppfile.File)
		words  []string
	}{
		"2007":    {change: func(f *mppfile.File) { f.Format = "MSProject.MPP12" }, words: []string{"2007", "Save As"}},
		"2003":    {change: func(f *mppfile.File) { f.Format = "MSProject.MPP9" }, words: []string{"2003", "Save As"}},
		"unknown": {change: func(f *mppfile.File) { f.Format = "MSProject.MPP20" }, words: []string{"MPP20", "XML"}},
		"to open": {change: func(f *mppfile.File) { f.Password = 1 }, words: []string{"password", "General Options"}},
		"to save": {change: func(f *mppfile.File) { f.Password = 2 }, words: []string{"password", "General Options"}},
		"from the finish": {
			change: func(f *mppfile.File) { f.Properties[0x02400004] = []byte{0, 0} },
			words:  []string{"site.mpp: the project is scheduled from its finish"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := mppfile.Site()
			c.change(f)
			testenv.WantError(t, parse(f.Bytes()), c.words...)
		})
	}
}

func TestATemplateIsRead(t *testing.T) {
	f := mppfile.Site()
	f.Format = "MSProject.MPT14"
	want(t, "activities", len(open(t, f).Activities), 5)
}

func TestRealFilesAreRefusedForTheRightReason(t *testing.T) {
	for name, words := range map[string]string{"refused-mpp12": "Project 2007", "refused-password": "by a password"} {
		_, err := importers.Read(testenv.Shared(t, "corpus", "mpp", name+".mpp"), importers.Options{})
		testenv.WantError(t, err, words)
	}
}

func TestAFileThatIsCutShortIsCalledDamaged(t *testing.T) {
	data := mppfile.Site().Bytes()
	for _, length := range []int{0, 8, 511, 600, len(data) / 2, len(data) - 1024} {
		testenv.WantError(t, parse(data[:length]), "site.mpp", "damaged")
	}
}

func TestFalseSizesAreCalledDamaged(t *testing.T) {
	const tasks = "   114/TBkndTask/"
	for name, c := range map[string]struct {
		stream string
		offset int
	}{
		"the mark of an index":      {stream: tasks + "FixedMeta", offset: 0},
		"the count of tasks":        {stream: tasks + "FixedMeta", offset: 8},
		"the place of a task":       {stream: tasks + "FixedMeta", offset: 20},
		"the place of its flags":    {stream: tasks + "Fixed2Meta", offset: 20},
		"the count of names":        {stream: tasks + "VarMeta", offset: 8},
		"the length of a property":  {stream: "   114/Props", offset: 16},
		"the length of the program": {stream: "CompObj", offset: 28},
	} {
		t.Run(name, func(t *testing.T) {
			streams := mppfile.Site().Streams()
			binary.LittleEndian.PutUint32(streams[c.stream][c.offset:], math.MaxInt32)
			testenv.WantError(t, parse(mppfile.Compound(streams)), "damaged")
		})
	}
	t.Run("the size of each stream", func(t *testing.T) {
		data := mppfile.Site().Bytes()
		directory := data[512*(1+binary.LittleEndian.Uint32(data[48:])):]
		for entry := range 8 {
			binary.LittleEndian.PutUint32(directory[128*entry+120:], math.MaxInt32)
		}
		testenv.WantError(t, parse(data), "damaged", "no room")
	})
}

func TestDamagedPickListsOnlyGiveAWarning(t *testing.T) {
	f := mppfile.Site()
	f.LookupValues.Records = []record{{1: int32(1), 22: "North"}}
	streams := f.Streams()
	streams["   114/TBkndOutlCode/FixedMeta"][0] = 0
	s := testenv.Must(importers.Parse("site.mpp", mppfile.Compound(streams), importers.Options{}))
	want(t, "warnings", s.Warnings,
		[]string{"the pick lists are damaged, so text fields that were picked from a list are empty"})
}

func TestImpossibleValuesAreCalledDamaged(t *testing.T) {
	for words, change := range map[string]func(*mppfile.File){
		"task 1 has an impossible ConstraintType": func(f *mppfile.File) { f.Tasks.Records[dig][17] = int16(99) },
		"impossible RemainingWork":                func(f *mppfile.File) { f.Assignments.Records[0][12] = math.NaN() },
		"two tasks have the Unique ID 11":         func(f *mppfile.File) { f.Tasks.Records[dig][86] = int32(11) },
		"list of exceptions": func(f *mppfile.File) {
			f.Calendars.Records[0][8] = mppfile.Pack(mppfile.Week(nil), int32(9000))
		},
	} {
		f := mppfile.Site()
		change(f)
		testenv.WantError(t, parse(f.Bytes()), "damaged", words)
	}
}

func TestRecordsThatShareOneLongValueCannotFillTheMemory(t *testing.T) {
	f := mppfile.Site()
	const segments = 5000
	f.Assignments.Records[0][49] = mppfile.Pack(int16(segments), make([]byte, 42+28*segments))
	for len(f.Assignments.Records) < 500 {
		f.Assignments.Records = append(f.Assignments.Records, record{
			0: int32(1), 1: int32(11), 20: mppfile.At("2027-01-04 08:00"), 21: mppfile.At("2027-01-05 17:00"),
		})
	}
	testenv.WantError(t, parse(f.Bytes()), "damaged", "far more than")
}
