// Package facts works out all that a report says, once, as data.
package facts

import (
	"encoding/json"
	"math"
	"strconv"

	"pmlevel/exporters/report/internal/words"
	"pmlevel/internal/demand"
	"pmlevel/leveler"
	"pmlevel/schedule"
)

// Report is everything that any view shows. Its JSON is a contract: add keys,
// and never change one.
type Report struct {
	Version    int         `json:"version"`
	Kind       string      `json:"kind"` // "level", "compare" or "check"
	Title      string      `json:"title"`
	Headline   string      `json:"headline"`
	Safe       bool        `json:"safe"`
	Answers    []Answer    `json:"answers"`
	Unchanged  string      `json:"unchanged"`
	Objective  Objective   `json:"objective"`
	Native     *Native     `json:"native"`
	Agreement  Agreement   `json:"agreement"`
	Versions   []Version   `json:"versions"`
	Cost       Cost        `json:"cost"`
	Estimates  []Estimate  `json:"estimates"`
	Search     Search      `json:"search"`
	Portfolio  *Portfolio  `json:"portfolio"`
	Files      []File      `json:"files"`
	Settings   []Setting   `json:"settings"`
	Steps      []string    `json:"steps"`
	Warnings   []string    `json:"warnings"`
	Assumed    []string    `json:"assumed"`
	Days       []Moment    `json:"days"`
	Resources  []Resource  `json:"resources"`
	Activities []*Activity `json:"activities"` // in the order of the schedules, without summaries

	// Source is what the facts were worked out from, for views that need more.
	Source Source `json:"-"`
}

// Source is the data behind a report.
type Source struct {
	Basis    *demand.Basis
	Result   *leveler.Result
	Versions []VersionSource // one for each of Report.Versions
}

// VersionSource is the schedules of one version.
type VersionSource struct {
	// Schedules have its demand, and Aligned its dates on the activities of Result.Before.
	Schedules, Aligned []*schedule.Schedule
}

// Answer is one of the questions that a planner asks first.
type Answer struct {
	Question string   `json:"question"`
	Short    string   `json:"short"`
	Detail   []string `json:"detail"`
	Caution  bool     `json:"caution"`
}

// Objective is the value that was minimised.
type Objective struct {
	Name   string   `json:"name"`
	Before float64  `json:"before"`
	After  float64  `json:"after"`
	Bound  *float64 `json:"bound"`
	Gap    *float64 `json:"gap"` // the share of After that lies above Bound
	Proven bool     `json:"proven"`
}

// Native describes the tool's own leveling, or the emulation that stands in for it.
type Native struct {
	Source    string     `json:"source"` // "file", "input" or "emulated"
	Objective *float64   `json:"objective"`
	Name      string     `json:"name"`
	Limits    []Limit    `json:"limits"`
	Unmatched []string   `json:"unmatched"`
	Wins      []string   `json:"wins"` // the measures on which it beats us
	Extended  *Extension `json:"extended"`
}

// Limit is one that an emulation leveled to.
type Limit struct {
	Resource string  `json:"resource"`
	Units    float64 `json:"units"`
	Chosen   bool    `json:"chosen"`
}

// Extension is the emulated run that may push the finish to reach our peaks.
type Extension struct {
	Finish Moment  `json:"finish"`
	Days   float64 `json:"days"`
}

// Agreement counts the activities whose stored dates we could reproduce.
type Agreement struct {
	Checked  int `json:"checked"`
	Matching int `json:"matching"`
}

// Measures are the papers' measures of daily demand.
type Measures struct {
	Peak        float64 `json:"peak"`
	Mx          float64 `json:"mx"`
	Variation   float64 `json:"variation"`
	LargestStep float64 `json:"largest_step"`
	Overload    float64 `json:"overload"`
}

// Version is the original, the native or the leveled schedule. Its measures are
// summed over the resources.
type Version struct {
	Key  string `json:"key"` // "original", "native" or "leveled"
	Name string `json:"name"`
	Measures
	Objective  float64 `json:"objective"`
	LabourPeak float64 `json:"labour_peak"`
	Finish     Moment  `json:"finish"`
	Moves      int     `json:"moves"`
	FloatUsed  float64 `json:"float_used"`
}

// Resource is the daily demand for one resource, or for total labour.
type Resource struct {
	Name     string              `json:"name"`
	Total    bool                `json:"total"`
	Limit    []float64           `json:"limit"`
	Profiles map[string]*Profile `json:"profiles"` // by version
	// Row is its index in the basis, or -1 for total labour.
	Row int `json:"-"`
}

// Profile is one version's demand for a resource.
type Profile struct {
	Measures
	Daily []float64 `json:"daily"`
}

// Cost is what the leveling takes from the schedule.
type Cost struct {
	Moves           int      `json:"moves"`
	Constraints     int      `json:"constraints"` // or leveling delays
	FloatUsed       float64  `json:"float_used"`
	FloatBefore     float64  `json:"float_before"`
	NewlyCritical   []string `json:"newly_critical"`
	MilestonesMoved []string `json:"milestones_moved"`
}

// Estimate is what a few moves would reach.
type Estimate struct {
	Moves     int     `json:"moves"`
	Objective float64 `json:"objective"`
}

// Search describes the method.
type Search struct {
	Method  string  `json:"method"`
	Stopped string  `json:"stopped"`
	Phases  []Phase `json:"phases"`
}

// Phase is a part of the search with its shares of the work and of the gain.
type Phase struct {
	Name string  `json:"name"`
	Work float64 `json:"work"`
	Gain float64 `json:"gain"`
}

// Portfolio compares leveling projects together with leveling each alone.
type Portfolio struct {
	Matches    []string        `json:"matches"`
	NearMisses []string        `json:"near_misses"`
	Projects   []PortfolioPeak `json:"projects"`
	SumOfPeaks *PortfolioPeak  `json:"sum_of_project_peaks"`
	Combined   *PortfolioPeak  `json:"combined_peak"`
}

// PortfolioPeak is a peak summed over the resources.
type PortfolioPeak struct {
	Name     string  `json:"name"`
	Original float64 `json:"original"`
	Separate float64 `json:"separate"`
	Joint    float64 `json:"joint"`
}

// File is one input.
type File struct {
	Input      string `json:"input"`
	Output     string `json:"output"`
	Format     string `json:"format"`
	Projects   int    `json:"projects"`
	Activities int    `json:"activities"`
	Links      int    `json:"links"`
}

// Setting is one that bears on the dates.
type Setting struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Activity is one row of a schedule, other than a summary. Days are its own
// working days.
type Activity struct {
	Project       string  `json:"project"`
	ID            string  `json:"id"`
	Name          string  `json:"name"`
	Kind          string  `json:"kind"`
	Start         Moment  `json:"start"`
	Finish        Moment  `json:"finish"`
	TotalFloat    float64 `json:"total_float"`
	LeveledStart  Moment  `json:"leveled_start"`
	LeveledFinish Moment  `json:"leveled_finish"`
	Shift         float64 `json:"shift"`
	FloatLeft     float64 `json:"float_left"`
	Movable       bool    `json:"movable"`
	Moved         bool    `json:"moved"`
	LateFinish    Moment  `json:"late_finish,omitzero"`
	Constrained   bool    `json:"constrained,omitempty"`
	Reason        string  `json:"reason,omitempty"`
	Held          string  `json:"held,omitempty"`
	Disagrees     string  `json:"disagrees,omitempty"`

	relief float64 // for ranking the moves
}

// Moment is a time, or a day number.
type Moment struct {
	at     schedule.Time
	number bool
}

func (m Moment) day() float64 { return round(float64(m.at-schedule.DayZero) / schedule.MinutesPerDay) }

// Time returns the moment, which is zero if there is none.
func (m Moment) Time() schedule.Time { return m.at }

// IsDayNumber reports whether the schedule counts days instead of having dates.
func (m Moment) IsDayNumber() bool { return m.number }

// Cell returns the value for a spreadsheet: a time, a number or an empty text.
func (m Moment) Cell() any {
	switch {
	case m.at == 0:
		return ""
	case m.number:
		return m.day()
	}
	return m.at.UTC()
}

// MarshalJSON writes "2027-01-04T08:00", a number, or null.
func (m Moment) MarshalJSON() ([]byte, error) {
	switch {
	case m.at == 0:
		return []byte("null"), nil
	case m.number:
		return strconv.AppendFloat(nil, m.day(), 'f', -1, 64), nil
	}
	return []byte(`"` + m.at.String() + `"`), nil
}

// String gives the day, for people.
func (m Moment) String() string {
	switch {
	case m.at == 0:
		return "no date"
	case m.number:
		return "day " + words.Figure(m.day())
	}
	return m.at.UTC().Format("2 Jan 2006")
}

func round(x float64) float64 { return math.Round(x*1e4)/1e4 + 0 }

// JSON returns the report as JSON.
func (r *Report) JSON() ([]byte, error) {
	data, err := json.MarshalIndent(r, "", " ")
	return append(data, '\n'), err
}
