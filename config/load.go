package config

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-viper/mapstructure/v2"
	"github.com/spf13/viper"

	"pmlevel/internal/format/textenc"
	"pmlevel/internal/input"
	"pmlevel/internal/suggest"
	"pmlevel/schedule"
)

// DefaultFiles are looked for in the current folder when no config file is named.
var DefaultFiles = []string{"pmlevel.yaml", "pmlevel.yml", "pmlevel.toml"}

// sections holds the settings that only a file can give.
type sections struct {
	Aliases [][]string
	AHP     struct {
		Resources []string
		Matrix    [][]any
	}
	Parameters schedule.Parameters
	Tuning     map[string]map[string]float64
	Columns    []input.Column
	Max        struct {
		FileMB       int `mapstructure:"file-mb"`
		UnzippedMB   int `mapstructure:"unzipped-mb"`
		XMLDepth     int `mapstructure:"xml-depth"`
		Activities   int
		Links        int
		HorizonYears int `mapstructure:"horizon-years"`
	}
}

var sectionKeys = strings.Fields(`aliases ahp.resources ahp.matrix columns tuning parameters.alpha parameters.beta parameters.gamma
	parameters.lambda parameters.wx parameters.wy max.file-mb max.unzipped-mb max.xml-depth max.activities max.links max.horizon-years`)

// value is a key's texts, and where they came from.
type value struct {
	texts  []string
	origin string
}

// Load returns the settings. flags holds the values of the flags that were
// given, by key; path names the config file, or is "".
func Load(flags map[string][]string, path string) (*Settings, error) {
	path = cmp.Or(path, os.Getenv(Variable("config")))
	for _, name := range DefaultFiles {
		if _, err := os.Stat(name); err == nil && path == "" {
			path = name
		}
	}
	values, extra := map[string]value{}, sections{Parameters: schedule.DefaultParameters()}
	if path != "" {
		if err := readFile(path, values, &extra); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	for _, key := range Keys {
		if text := os.Getenv(Variable(key.Name)); text != "" && key.Kind == List {
			values[key.Name] = value{strings.Split(text, ";"), Variable(key.Name)}
		} else if text != "" {
			values[key.Name] = value{[]string{text}, Variable(key.Name)}
		}
		if texts, given := flags[key.Name]; given {
			values[key.Name] = value{texts, "--" + key.Name}
		}
	}
	return parse(values, extra, path)
}

func readFile(path string, values map[string]value, extra *sections) error {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("there is no such config file; pmlevel init writes one")
	} else if err != nil {
		return err
	}
	file, err := textenc.Open(data) // Notepad adds a byte-order mark, and PowerShell writes UTF-16
	if err != nil {
		return err
	}
	v := viper.New()
	v.SetConfigType(map[bool]string{true: "toml", false: "yaml"}[strings.EqualFold(filepath.Ext(path), ".toml")])
	if err := v.ReadConfig(bytes.NewReader([]byte(file.Decode(file.Text)))); err != nil {
		return err
	}
	known, rest := slices.Clone(sectionKeys), viper.New()
	for _, key := range Keys {
		known = append(known, key.Name)
	}
	for _, name := range slices.Sorted(slices.Values(v.AllKeys())) {
		at := slices.IndexFunc(Keys, func(key Key) bool { return key.Name == strings.Split(name, ".")[0] })
		switch {
		case at >= 0 && Keys[at].Name != name:
			return fmt.Errorf("%s takes a value such as %s", Keys[at].Name, Keys[at].Example)
		case v.Get(name) == nil && slices.ContainsFunc(known, func(key string) bool { return strings.HasPrefix(key+".", name+".") }):
		case at >= 0:
			texts, err := asTexts(v.Get(name), Keys[at].Kind == List || name == "work-days")
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			values[name] = value{texts, path + ": " + name}
		case slices.Contains(sectionKeys, name) || strings.HasPrefix(name, "tuning."):
			rest.Set(name, v.Get(name))
		default:
			return fmt.Errorf("there is no setting %q%s", name, suggest.Hint(name, known))
		}
	}
	return rest.UnmarshalExact(extra, func(c *mapstructure.DecoderConfig) { c.WeaklyTypedInput, c.DecodeHook = false, nil })
}

// asTexts returns a value from the file as it would be typed after a flag.
func asTexts(x any, list bool) ([]string, error) {
	switch x := x.(type) {
	case []any:
		var texts []string
		for _, item := range x {
			text, err := asTexts(item, false)
			if err != nil || !list {
				return nil, cmp.Or(err, errors.New("takes one value, not a list"))
			}
			texts = append(texts, text...)
		}
		return texts, nil
	case map[string]any: // {name: Crane, weight: 2}
		amount := cmp.Or(x["weight"], x["units"])
		if x["name"] == nil || len(x) > 2 || len(x) == 2 && amount == nil {
			return nil, errors.New("an item is a text such as Crane=2, or has a name with a weight or units")
		}
		return []string{strings.TrimSuffix(fmt.Sprintf("%v=%v", x["name"], amount), "=<nil>")}, nil
	case time.Time:
		return []string{x.Format("2006-01-02T15:04")}, nil
	case float64:
		return []string{strconv.FormatFloat(x, 'f', -1, 64)}, nil
	}
	return []string{fmt.Sprint(x)}, nil
}
