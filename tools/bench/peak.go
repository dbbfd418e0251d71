package main

import (
	"fmt"
	"strconv"
	"strings"

	"pmlevel/internal/fatal"
)

const peakTime = "3s"

func peak(b *bench) {
	header("table", "proven peak", "ours, 3 s", "our floor", "CPU s", "CP-SAT", "CPU s")
	var versus contest
	var floorGaps series
	var gains shares
	reached, proven := 0, 0
	for _, e := range b.public() {
		ours := b.ours(e.task("peak"), "--time", peakTime)
		report := b.lastReport()
		gains.add(report.Search)
		peer := b.theirs(e.task("peak"))
		var optimum any = ""
		if known := e.number("peak_cpsat"); known == e.number("peak_floor") {
			optimum = known
			floorGaps = append(floorGaps, -gap(report.Objective.Bound, known))
			if ours.value == known {
				reached++
			}
			if ours.value <= report.Objective.Bound {
				proven++
			}
		}
		row(e.name(), optimum, versus.add(ours, peer), report.Objective.Bound, ours.CPU, peer, peer.CPU)
	}
	fmt.Printf("\n- against CP-SAT: %v\n", versus)
	fmt.Printf("- of the %d proven peaks, %d are reached and %d proven by our floor\n", len(floorGaps), reached, proven)
	fmt.Printf("- our floor is %.2f%% under them on average\n- the gain: %v\n", floorGaps.mean(), gains)
}

// extended returns the task of the lowest peak by the best known finish, and the
// sum of the limits with which that finish was reached.
func extended(e entry) (task, float64) {
	t := e.task("peak")
	t.extension = int(e.number("best") - e.number("critical_path"))
	var sum float64
	for limit := range strings.SplitSeq(e.cells["limits"], ",") {
		_, units, _ := strings.Cut(limit, "=")
		sum += fatal.Must(strconv.ParseFloat(units, 64))
	}
	return t, sum
}

func peakExtended(b *bench) {
	header("table", "summed limits", "ours, 3 s", "gap", "CPU s")
	var gaps series
	var gains shares
	for _, e := range b.limited("j120") {
		t, limits := extended(e)
		ours := b.ours(t, "--time", peakTime)
		gains.add(b.lastReport().Search)
		gaps = append(gaps, gap(ours.value, limits))
		row(e.name(), limits, ours, percent(gap(ours.value, limits)), ours.CPU)
	}
	fmt.Printf("\n- mean %s, worst %s\n- the gain: %v\n", percent(gaps.mean()), percent(gaps.worst()), gains)
}

func population(b *bench) {
	header("table", "with, 2 s", "CPU s", "without, 2 s", "CPU s")
	compare := func(t task, versus *contest) {
		with := b.ours(t, "--time", "2s")
		without := b.ours(t, "--time", "2s", "--algorithm", "anneal")
		row(t.name, versus.add(with, without), with.CPU, without, without.CPU)
	}
	var public, longer contest
	for _, e := range b.public() {
		compare(e.task("peak"), &public)
	}
	for _, e := range b.limited("j120") {
		t, _ := extended(e)
		compare(t, &longer)
	}
	fmt.Printf("\n- the public tables: %v\n- the extended j120 tables: %v\n", public, longer)
}
