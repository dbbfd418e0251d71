package serial

import (
	"math"
	"slices"
)

// Reorder writes into order the tasks of a schedule as a pass in a direction
// meets them: forward by their first days, backward by their last. previous is
// an order for the opposite direction, whose reverse breaks the ties.
func (d *Decoder) Reorder(direction Direction, choices, previous, order []int32) {
	for i, choice := range choices {
		day, shape := d.place(int32(i), choice)
		if direction == Backward {
			day = -day - d.lastDays[shape]
		}
		d.keys[i] = day
	}
	if !d.daysFollowLinks {
		d.followLinks(direction, d.keys)
	}
	d.sort(d.keys, previous, order)
}

// OrderBy writes into order the tasks by rising keys, for a forward pass. A task
// never comes before a predecessor, whose key it is given instead. The keys
// should span no more than a few horizons.
func (d *Decoder) OrderBy(keys, order []int32) {
	d.followLinks(Forward, keys)
	for i := range d.keys {
		d.keys[i] = int32(len(keys) - 1 - i)
	}
	d.sort(keys, d.keys, order)
}

// followLinks raises each key to those of the tasks that must be placed before it.
func (m *Model) followLinks(direction Direction, keys []int32) {
	for n := range keys {
		i := n
		if direction == Backward {
			i = len(keys) - 1 - n
		}
		t := &m.tasks[i]
		key := keys[i]
		for _, link := range m.offsetLinksOf(t, direction) {
			key = max(key, keys[link.other])
		}
		for _, link := range m.tableLinksOf(t, direction) {
			key = max(key, keys[link.other])
		}
		keys[i] = key
	}
}

// sort is a counting sort. Tasks with equal keys come in the reverse of previous.
func (d *Decoder) sort(keys, previous, order []int32) {
	if len(keys) == 0 {
		return
	}
	var least, most int32 = math.MaxInt32, math.MinInt32
	for _, key := range keys {
		least = min(least, key)
		most = max(most, key)
	}
	size := int(most-least) + 1
	d.counts = slices.Grow(d.counts[:0], size)[:size]
	ends := d.counts
	clear(ends)
	for _, key := range keys {
		ends[key-least]++
	}
	var total int32
	for k, count := range ends {
		total += count
		ends[k] = total
	}
	for _, task := range previous {
		k := keys[task] - least
		ends[k]--
		order[ends[k]] = task
	}
	d.Work += int64(size + 6*len(keys))
}

// Leeway returns the first and the last place in an order to which a task can
// move without passing a task that it is linked to. places is the order's inverse.
func (m *Model) Leeway(direction Direction, task int32, places []int32) (first, last int32) {
	t := &m.tasks[task]
	for _, link := range m.offsetLinksOf(t, direction) {
		first = max(first, places[link.other]+1)
	}
	for _, link := range m.tableLinksOf(t, direction) {
		first = max(first, places[link.other]+1)
	}
	last = int32(len(places)) - 1
	opposite := direction.Opposite()
	for _, link := range m.offsetLinksOf(t, opposite) {
		last = min(last, places[link.other]-1)
	}
	for _, link := range m.tableLinksOf(t, opposite) {
		last = min(last, places[link.other]-1)
	}
	return first, last
}
