package refute

import (
	"sort"

	"pmlevel/leveler/internal/problem"
)

// followAllLinks makes a forward and a backward pass. It reports false if a task
// is left with no choice.
func (v *Prover) followAllLinks() bool {
	links := v.p.Links
	v.Work += 8 * int64(len(links)+len(v.lowest))
	for i := range v.p.Tasks {
		for _, index := range v.p.Tasks[i].In {
			v.lowest[i] = max(v.lowest[i], links[index].Lowest(v.lowest[links[index].From]))
		}
		if v.lowest[i] > v.highest[i] {
			return false
		}
	}
	for i := len(v.p.Tasks) - 1; i >= 0; i-- {
		for _, index := range v.p.Tasks[i].Out {
			v.highest[i] = v.highestBefore(&links[index])
		}
	}
	return true
}

// followLinks passes on what has changed since the links were last followed.
func (v *Prover) followLinks() bool {
	for !v.unlinked.empty() {
		task := v.unlinked.take()
		t := &v.p.Tasks[task]
		v.Work += 4 * int64(1+len(t.In)+len(t.Out))
		for _, index := range t.Out {
			link := &v.p.Links[index]
			lowest := link.Lowest(v.lowest[task])
			if lowest > v.lowest[link.To] && !v.confine(link.To, lowest, v.highest[link.To]) {
				return false
			}
		}
		for _, index := range t.In {
			link := &v.p.Links[index]
			highest := v.highestBefore(link)
			if highest < v.highest[link.From] && !v.confine(link.From, v.lowest[link.From], highest) {
				return false
			}
		}
	}
	return true
}

// highestBefore returns the highest open choice of a link's predecessor that
// leaves its successor one.
func (v *Prover) highestBefore(link *problem.Link) int32 {
	highest := v.highest[link.From]
	most := v.highest[link.To]
	if link.Table == nil {
		return min(highest, most-link.Offset)
	}
	if link.Table[highest] <= most {
		return highest
	}
	v.Work += 20
	return int32(sort.Search(int(highest), func(c int) bool { return link.Table[c] > most })) - 1
}
