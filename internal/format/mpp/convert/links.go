package convert

import "pmlevel/internal/format/mpp/store"

// The fields of a link.
const (
	linkPredecessor    store.Field = 2
	linkSuccessor      store.Field = 5
	linkType           store.Field = 7
	linkIsCrossProject store.Field = 8
	linkLag            store.Field = 9
	linkLagFormat      store.Field = 10
)

// addLinks keeps the links that have both their tasks.
func (p *Project) addLinks(table *store.Table) {
	p.links = map[int][]store.Record{}
	for _, link := range table.Records {
		successor := link.Get(linkSuccessor).Number()
		if p.hasTask(successor) && p.hasTask(link.Get(linkPredecessor).Number()) {
			p.links[successor] = append(p.links[successor], link)
		}
	}
}

func (p *Project) writeLinks(w *writer, successor int) {
	for _, link := range p.links[successor] {
		w.open("PredecessorLink")
		w.integer("PredecessorUID", link.Get(linkPredecessor).Number())
		w.code("Type", link.Get(linkType).Number(), 3)
		w.flag("CrossProject", link.Flag(linkIsCrossProject))
		// Both formats hold tenths of a minute, or whole percent.
		w.integer("LinkLag", link.Get(linkLag).Number())
		w.format("LagFormat", link.Get(linkLagFormat))
		w.close()
	}
}
