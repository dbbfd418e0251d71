package main

import (
	"fmt"
	"path/filepath"
	"strings"
)

func limits(b *bench) { b.gaps("3s", "j30", "j60", "j120", "RG300") }

func limitsLong(b *bench) { b.gaps("60s", "j120") }

// gaps prints each table's finish beside the best known, and each family's mean.
func (b *bench) gaps(time string, families ...string) {
	header("table", "best known", "ours, "+time, "gap", "proven", "CPU s")
	var summary []string
	var gains shares
	for _, family := range families {
		var gaps, cpu series
		for _, e := range b.limited(family) {
			ours := b.ours(e.task("finish"), "--time", time)
			report := b.lastReport()
			gains.add(report.Finish.Search)
			over := gap(ours.value, e.number("best"))
			gaps = append(gaps, over)
			cpu = append(cpu, ours.CPU)
			row(e.name(), e.number("best"), ours, percent(over), report.Finish.Proven, ours.CPU)
		}
		summary = append(summary, fmt.Sprintf("- %s: mean %s, worst %s, mean CPU %.1f s",
			family, percent(gaps.mean()), percent(gaps.worst()), cpu.mean()))
	}
	fmt.Printf("\n%s\n- the gain: %v\n", strings.Join(summary, "\n"), gains)
}

func limitsPeer(b *bench) {
	header("table", "best known", "ours, 0.5 s", "CPU s", "CP-SAT", "CPU s")
	var versus contest
	var ourGaps, peerGaps series
	for _, e := range b.limited("j120", "RG300") {
		ours := b.ours(e.task("finish"), "--time", "0.5s")
		peer := b.theirs(e.task("finish"))
		ourGaps = append(ourGaps, gap(ours.value, e.number("best")))
		peerGaps = append(peerGaps, gap(peer.value, e.number("best")))
		row(e.name(), e.number("best"), versus.add(ours, peer), ours.CPU, peer, peer.CPU)
	}
	fmt.Printf("\n- %v; mean gap %s against %s\n", versus, percent(ourGaps.mean()), percent(peerGaps.mean()))
}

func limitsAnneal(b *bench) {
	header("table", "best known", "adapted MSOS, 1 s", "CPU s", "annealing, 1 s", "CPU s")
	var versus contest
	var msosGaps, annealGaps series
	for _, e := range b.limited("j120") {
		msos := b.ours(e.task("finish"), "--time", "1s")
		anneal := b.ours(e.task("finish"), "--time", "1s", "--algorithm", "anneal")
		msosGaps = append(msosGaps, gap(msos.value, e.number("best")))
		annealGaps = append(annealGaps, gap(anneal.value, e.number("best")))
		row(e.name(), e.number("best"), versus.add(msos, anneal), msos.CPU, anneal, anneal.CPU)
	}
	fmt.Printf("\n- %v; mean gap %s against %s\n", versus, percent(msosGaps.mean()), percent(annealGaps.mean()))
}

// sites limits each resource of the generated sites to half of its early peak.
func sites(b *bench) {
	header("run", "finish", "seconds", "CPU s", "MB")
	for _, e := range b.index("best.tsv", "site") {
		t := e.task("finish")
		t.limits = b.check(t.path)
		if e.name() == "site5000" {
			o := b.ours(t, "--time", "10s")
			row(e.name()+", 10 s", o, o.Seconds, o.CPU, o.Megabytes)
		}
		o := b.ours(t)
		row(e.name()+", default effort", o, o.Seconds, o.CPU, o.Megabytes)
	}
	if b.only != "" {
		return
	}
	hotel := filepath.Join(b.tables, "..", "corpus", "xer", "hotel.xer")
	spent := measure(b.program, hotel, "--file-limits", "--extend", "auto",
		"-o", filepath.Join(b.work, "hotel.xer"), "--report", b.reportPath())
	later := fmt.Sprintf("%g days later", b.lastReport().Finish.DaysLater)
	row("hotel.xer, its own limits, default effort", later, spent.Seconds, spent.CPU, spent.Megabytes)
}
