package primavera

import (
	"cmp"
	"slices"
	"strconv"

	"pmlevel/schedule"
)

// wbsRow is a level of the work breakdown, other than a project's own.
type wbsRow struct {
	id, parent string
	code, name string
	sequence   int
	project    *project // nil in a baseline
}

// wbsPaths gives each project its work breakdown. It returns, by wbs_id, the
// code of each level with those above it, but without the project's.
func (r *reader) wbsPaths() map[string]string {
	levels := r.wbsRows()
	byID := map[string]wbsRow{}
	for _, level := range levels {
		byID[level.id] = level
	}
	paths := map[string]string{}
	for id := range byID {
		paths[id] = wbsPath(byID, id)
	}
	for _, level := range levels {
		if level.project == nil {
			continue
		}
		node := schedule.WBSNode{Path: paths[level.id], Parent: paths[level.parent], Name: level.name}
		project := &r.model.Projects[level.project.index]
		project.WBS = append(project.WBS, node)
	}
	return paths
}

// wbsRows returns the levels in P6's order. A project's own level only names it.
func (r *reader) wbsRows() []wbsRow {
	var levels []wbsRow
	for _, row := range rows(r.doc, "PROJWBS") {
		project := r.projects[row.get("proj_id")]
		if row.get("proj_node_flag") == "Y" {
			if project != nil {
				r.model.Projects[project.index].Name = row.get("wbs_name")
			}
			continue
		}
		sequence, _ := strconv.Atoi(row.get("seq_num")) // without one, the file's order stands
		levels = append(levels, wbsRow{
			id:       row.get("wbs_id"),
			parent:   row.get("parent_wbs_id"),
			code:     row.get("wbs_short_name"),
			name:     row.get("wbs_name"),
			sequence: sequence,
			project:  project,
		})
	}
	slices.SortStableFunc(levels, func(a, b wbsRow) int { return cmp.Compare(a.sequence, b.sequence) })
	return levels
}

func wbsPath(byID map[string]wbsRow, id string) string {
	const deepest = 100 // ends a loop of parents
	level := byID[id]
	path := level.code
	for range deepest {
		parent, found := byID[level.parent]
		if !found {
			break
		}
		path = parent.code + "." + path
		level = parent
	}
	return path
}
