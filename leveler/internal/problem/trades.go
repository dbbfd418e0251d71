package problem

import "math/bits"

// Trades holds the rule that no trade gets a new long absence. It counts in
// dates, from an origin of its own, and not in the problem's Days.
type Trades struct {
	// LongestIdle is the number of working days past which a gap is an absence.
	LongestIdle int32
	All         []Trade
	Visits      [][]Visit // by task
}

// Trade is a crew that should not be sent home and called back.
type Trade struct {
	// Worked gives for each date, and one past the last, the trade's working days before it.
	Worked []int32
	Fixed  []Period // the work that cannot move
	// Known lists by From the absences that it may have. Each excuses one
	// absence that overlaps it and is no longer.
	Known []Period
}

// Period is the dates from From up to To.
type Period struct{ From, To int32 }

// Visit is a task's work for one trade.
type Visit struct {
	Trade   int32
	Periods []Period // by choice
}

// WorkingDays returns the trade's working days in a period.
func (t *Trade) WorkingDays(p Period) int32 { return t.Worked[p.To] - t.Worked[p.From] }

// Presence keeps count of the days on which each trade is on site.
type Presence struct {
	trades  *Trades
	sites   []site // by trade
	excess  int64
	changed []int32 // the trades that have gained or lost a day since Excess was called
}

// site is one trade's presence.
type site struct {
	crews   []int32  // by date
	present []uint64 // a bit for each date with a crew
	excess  int64
	changed bool
}

// NewPresence returns nil if the problem has no rule on absences.
func (p *Problem) NewPresence() *Presence {
	if p.Trades == nil {
		return nil
	}
	presence := &Presence{trades: p.Trades, sites: make([]site, len(p.Trades.All))}
	for t := range presence.sites {
		dates := len(p.Trades.All[t].Worked)
		presence.sites[t] = site{crews: make([]int32, dates), present: make([]uint64, dates/64+1)}
	}
	return presence
}

// Reset counts a solution afresh.
func (p *Presence) Reset(choices []int32) {
	for t := range p.sites {
		clear(p.sites[t].crews)
		clear(p.sites[t].present)
		p.markChanged(int32(t))
		for _, period := range p.trades.All[t].Fixed {
			p.add(int32(t), period.From, period.To, 1)
		}
	}
	for task, choice := range choices {
		for _, visit := range p.trades.Visits[task] {
			period := visit.Periods[choice]
			p.add(visit.Trade, period.From, period.To, 1)
		}
	}
}

// Move takes a task from one choice to another, and returns the days that it looked at.
func (p *Presence) Move(task, from, to int32) (days int32) {
	for _, visit := range p.trades.Visits[task] {
		was, is := visit.Periods[from], visit.Periods[to]
		// Only the ends that the two periods do not share change.
		days += p.add(visit.Trade, is.From, min(is.To, was.From), 1)
		days += p.add(visit.Trade, max(is.From, was.To), is.To, 1)
		days += p.add(visit.Trade, was.From, min(was.To, is.From), -1)
		days += p.add(visit.Trade, max(was.From, is.To), was.To, -1)
	}
	return days
}

func (p *Presence) add(trade, from, to, crews int32) (days int32) {
	s := &p.sites[trade]
	for date := from; date < to; date++ {
		was := s.crews[date]
		s.crews[date] = was + crews
		if was == 0 || was+crews == 0 {
			s.present[date/64] ^= 1 << (date % 64)
			p.markChanged(trade)
		}
	}
	return max(0, to-from)
}

func (p *Presence) markChanged(trade int32) {
	if !p.sites[trade].changed {
		p.sites[trade].changed = true
		p.changed = append(p.changed, trade)
	}
}

// Excess returns the working days by which new absences are too long, over all trades.
func (p *Presence) Excess() int64 {
	for _, t := range p.changed {
		s := &p.sites[t]
		p.excess -= s.excess
		s.excess = 0
		s.changed = false
		p.NewAbsences(t, func(absence Period) {
			s.excess += int64(p.trades.All[t].WorkingDays(absence) - p.trades.LongestIdle)
		})
		p.excess += s.excess
	}
	p.changed = p.changed[:0]
	return p.excess
}

// NewAbsences visits in order a trade's absences that no known one excuses.
func (p *Presence) NewAbsences(t int32, visit func(Period)) {
	trade := &p.trades.All[t]
	s := &p.sites[t]
	known := trade.Known
	for date := s.next(0, true); date != never; {
		left := s.next(date, false)
		date = s.next(left, true)
		gap := Period{From: left, To: date}
		if date == never || trade.WorkingDays(gap) <= p.trades.LongestIdle {
			continue
		}
		if match := trade.firstMatch(known, gap); match >= 0 {
			known = known[match+1:]
		} else {
			visit(gap)
		}
	}
}

// firstMatch returns the index of the first known absence that excuses one, or -1.
func (t *Trade) firstMatch(known []Period, absence Period) int {
	for i, k := range known {
		if k.From >= absence.To {
			break
		}
		if k.To > absence.From && t.WorkingDays(k) >= t.WorkingDays(absence) {
			return i
		}
	}
	return -1
}

const never = -1

// next returns the first date from one on at which the trade is present, or is
// not. It is never present on the last date.
func (s *site) next(from int32, present bool) int32 {
	var flip uint64
	if !present {
		flip = ^flip
	}
	wanted := ^uint64(0) << (from % 64)
	for word := from / 64; int(word) < len(s.present); word++ {
		if found := (s.present[word] ^ flip) & wanted; found != 0 {
			return 64*word + int32(bits.TrailingZeros64(found))
		}
		wanted = ^uint64(0)
	}
	return never
}
