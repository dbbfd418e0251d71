package serial

// bookEarliest books a plain task at the first choice from lowest on that has room.
func (d *Decoder) bookEarliest(t *task, lowest int32) int32 {
	giveUp := t.last + d.overrun
	if t.length == 0 || lowest > giveUp {
		return min(lowest, giveUp)
	}
	need, guards, length := t.need, d.guards, int(t.length)
	days := d.free[t.at+lowest : t.at+giveUp+t.length]
	// Counting the days in a row that fit takes no branch that depends on one
	// day, and such branches are what a pass would otherwise spend its time on.
	run := 0
	for day, free := range days {
		run++
		if (free-need)&guards != guards {
			run = 0
		}
		if run == length {
			skipped := day + 1 - length
			book(days[skipped:day+1], need)
			d.Work += int64(skipped)
			return lowest + int32(skipped)
		}
	}
	return giveUp
}

// bookLatest books a plain task at the last choice up to highest that has room.
func (d *Decoder) bookLatest(t *task, highest int32) int32 {
	giveUp := -d.overrun
	if t.length == 0 || highest < giveUp {
		return max(highest, giveUp)
	}
	need, guards, length := t.need, d.guards, int(t.length)
	days := d.free[t.at+giveUp : t.at+highest+t.length]
	run := 0
	for day := len(days) - 1; day >= 0; day-- {
		run++
		if (days[day]-need)&guards != guards {
			run = 0
		}
		if run == length {
			book(days[day:day+length], need)
			choice := giveUp + int32(day)
			d.Work += int64(highest - choice)
			return choice
		}
	}
	return giveUp
}

func book(days []uint64, need uint64) {
	for day := range days {
		days[day] -= need
	}
}

// bookNearest books any task at the nearest choice that has room, going from a
// choice in steps of 1 or -1.
func (d *Decoder) bookNearest(task, choice, step int32) int32 {
	lowest := -d.overrun
	highest := d.tasks[task].last + d.overrun
	for ; lowest <= choice && choice <= highest; choice += step {
		day, shape := d.place(task, choice)
		d.Work += probeWork
		if !d.fits(d.segments[shape], day) {
			continue
		}
		for _, s := range d.segments[shape] {
			book(d.free[s.at+day:][:s.length], s.need)
		}
		return choice
	}
	return min(max(choice, lowest), highest)
}

func (d *Decoder) fits(segments []segment, day int32) bool {
	for _, s := range segments {
		for _, free := range d.free[s.at+day:][:s.length] {
			if (free-s.need)&d.guards != d.guards {
				return false
			}
		}
	}
	return true
}
