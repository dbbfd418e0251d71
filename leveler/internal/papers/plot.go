package main

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"slices"
)

// plot draws the mean best value of each plain algorithm against the generation.
func plot(curves map[string][]float64) []byte {
	const low, high = 9500.0, 9850.0
	x := func(generation int) float64 { return 60 + 190*math.Log10(float64(generation)) }
	y := func(value float64) float64 { return 300 - 260*(min(value, high)-low)/(high-low) }
	var svg bytes.Buffer
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 345" font-family="sans-serif" font-size="12"><rect width="660" height="345" fill="#fff"/>` + "\n")
	svg.WriteString(`<text x="60" y="22" font-size="14">Sears, composite: the mean best value of 30 plain runs (the optimum is 9518)</text><text x="320" y="338">generation</text>` + "\n")
	for value := low; value <= high; value += 50 {
		fmt.Fprintf(&svg, `<path d="M60 %.0fH630" stroke="#ddd"/><text x="22" y="%.0f">%.0f</text>`+"\n", y(value), y(value)+4, value)
	}
	for generation := 1; generation <= 1000; generation *= 10 {
		fmt.Fprintf(&svg, `<text x="%.0f" y="318" text-anchor="middle">%d</text>`+"\n", x(generation), generation)
	}
	for n, name := range slices.Sorted(maps.Keys(curves)) {
		stroke := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"`, []string{"#c2570c", "#2f7d32", "#1f5fa8", "#7b3fa0"}[n%4], []string{"7 3", "2 3", "none", "10 3 2 3"}[n%4])
		fmt.Fprintf(&svg, `<path d="M520 %dh34" %s/><text x="560" y="%d">%s</text><polyline %s points="`, 60+18*n, stroke, 64+18*n, name, stroke)
		for generation := 1; generation <= len(curves[name]); generation += 1 + generation/20 {
			fmt.Fprintf(&svg, "%.1f,%.1f ", x(generation), y(curves[name][generation-1]))
		}
		svg.WriteString("\"/>\n")
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}
