package cpm

import "pmlevel/schedule"

// gates builds the edges of a network, and the gates of those summaries that
// have links or constraints.
type gates struct {
	*Network
	made map[gateKey]int
}

type gateKey struct {
	summary int
	role    Role
}

// openConstrained makes the entry gates that no link asks for.
func (g gates) openConstrained() {
	for i := range g.Schedule.Activities {
		a := &g.Schedule.Activities[i]
		if a.Kind == schedule.Summary && (a.Manual || a.Has(schedule.StartOnOrAfter)) {
			g.gate(i, EntryGate)
		}
	}
}

func (g gates) connect(link schedule.Link) {
	from, to := &g.Schedule.Activities[link.From], &g.Schedule.Activities[link.To]
	e := Edge{Link: link}
	switch {
	case from.Kind == schedule.Summary && link.Type.FromStart():
		e.From = g.gate(link.From, FirstGate)
	case from.Kind == schedule.Summary:
		e.From = g.gate(link.From, ExitGate)
	}
	switch {
	case to.Kind == schedule.Summary && link.Type.ToFinish():
		// The tools do not schedule by such a link. It holds while the last subtask keeps it.
		e.To, e.Passive = g.lastUnder(link.To), true
	case to.Kind == schedule.Summary:
		e.To = g.gate(link.To, EntryGate)
	}
	g.join(e)
}

func (g gates) join(e Edge) {
	from, to := g.Nodes[e.From].Role, g.Nodes[e.To].Role
	finished := to == Stored && g.activity(e.To).Status == schedule.Finished
	if from == Idle || to == Idle || finished || e.Passive && e.From == e.To {
		return
	}
	g.tool.adjust(g.Network, &e)
	g.add(e)
}

func (g gates) gate(summary int, role Role) int {
	if node, ok := g.made[gateKey{summary, role}]; ok {
		return node
	}
	node := len(g.Nodes)
	g.Nodes = append(g.Nodes, Node{Activity: summary, Role: role})
	g.made[gateKey{summary, role}] = node
	for _, child := range g.children[summary] {
		if g.Schedule.Activities[child].Kind == schedule.Summary {
			child = g.gate(child, role)
		}
		link := schedule.Link{From: child, To: node, Type: schedule.StartToStart, Calendar: schedule.Continuous}
		switch role {
		case EntryGate:
			link.From, link.To = node, child
		case ExitGate:
			link.Type = schedule.FinishToStart
		}
		g.join(Edge{Link: link})
	}
	return node
}

func (g gates) lastUnder(row int) int {
	last := row
	for _, child := range g.children[row] {
		if child = g.lastUnder(child); last == row || g.activity(child).Finish > g.activity(last).Finish {
			last = child
		}
	}
	return last
}
