package main

import (
	"errors"
	"fmt"

	"pmlevel/internal/fatal"
)

func squares(b *bench) {
	header("table", "best known", "gap, 1 s", "gap, 10 s", "0.3 s", "CPU s", "CP-SAT", "CPU s")
	var gaps, overruns series
	var versus contest
	atBest := 0
	for _, e := range b.public() {
		t, best := e.task("squares"), e.number("squares")
		one := b.ours(t, "--time", "1s")
		ten := b.ours(t, "--time", "10s")
		quick := b.ours(t, "--time", "0.3s")
		peer := b.theirs(t)
		gaps = append(gaps, gap(one.value, best))
		overruns = append(overruns, one.Seconds-1, ten.Seconds-10, quick.Seconds-0.3)
		if ten.value <= best {
			atBest++
		}
		row(e.name(), best, percent(gap(one.value, best)), percent(gap(ten.value, best)),
			versus.add(quick, peer), quick.CPU, peer, peer.CPU)
	}
	fmt.Printf("\n- 1 s: mean gap %.3f%%, worst %.3f%%\n", gaps.mean(), gaps.worst())
	fmt.Printf("- 10 s: at or under the best known on %d of %d\n", atBest, len(gaps))
	fmt.Printf("- 0.3 s against CP-SAT: %v\n", versus)
	fmt.Printf("- the most that a whole run passed its time: %.2f s\n", overruns.worst())

	times := map[string]string{"site5000": "10s", "site50000": "60s"}
	for _, e := range b.index("best.tsv", "site") {
		o := b.ours(e.task("squares"), "--time", times[e.name()])
		fmt.Printf("- %s in %s: gap %s, whole run %.1f s, CPU %.1f s\n",
			e.name(), times[e.name()], percent(gap(o.value, e.number("squares"))), o.Seconds, o.CPU)
	}
}

// released counts work on both sides, so its values do not depend on the machine.
func released(b *bench) {
	if b.released == "" {
		fatal.Must(0, errors.New("this suite needs -released"))
	}
	header("table", "now", "CPU s", "released", "CPU s")
	var versus contest
	var cpuNow, cpuThen series
	var gains shares
	for _, e := range b.public() {
		now := b.ours(e.task("squares"))
		gains.add(b.lastReport().Search)
		then := b.level(b.released, e.task("squares"))
		cpuNow = append(cpuNow, now.CPU)
		cpuThen = append(cpuThen, then.CPU)
		row(e.name(), versus.add(now, then), now.CPU, then, then.CPU)
	}
	fmt.Printf("\n- %v; mean CPU %.2f s against %.2f s\n- the gain: %v\n", versus, cpuNow.mean(), cpuThen.mean(), gains)
}
