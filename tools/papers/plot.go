package main

import (
	"bytes"
	"fmt"
	"math"

	"pmlevel/leveler"
)

// lengths are the numbers of generations that are tried.
var lengths = []int{1, 2, 5, 10, 20, 50, 100, 200}

// curve is one plain algorithm's mean result for each of lengths.
type curve struct {
	name  string
	means []float64
}

func convergence(s study, algorithms []string) []curve {
	var curves []curve
	for _, algorithm := range algorithms {
		var c curve
		for _, generations := range lengths {
			tuning := map[string]float64{algorithm + ".generations": float64(generations)}
			runs := repeat(s, leveler.Options{Algorithm: algorithm, Plain: true, Tuning: tuning})
			c.name = runs.name
			c.means = append(c.means, runs.mean)
		}
		curves = append(curves, c)
	}
	return curves
}

// The values at the bottom and the top of the plot.
const (
	lowest  = 9500.0
	highest = 9850.0
)

const plotHead = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 345" font-family="sans-serif" font-size="12">
<rect width="660" height="345" fill="#fff"/>
<text x="60" y="22" font-size="14">Sears, composite: the mean of 30 plain runs (the optimum is 9518)</text>
<text x="320" y="338">generations</text>
`

// strokes tell the curves apart in colour and in black and white.
var strokes = []string{
	`stroke="#c2570c" stroke-dasharray="7 3"`,
	`stroke="#2f7d32" stroke-dasharray="2 3"`,
	`stroke="#1f5fa8"`,
	`stroke="#7b3fa0" stroke-dasharray="10 3 2 3"`,
}

func plotX(generations int) float64 { return 60 + 245*math.Log10(float64(generations)) }

func plotY(value float64) float64 { return 300 - 260*(min(value, highest)-lowest)/(highest-lowest) }

func plot(curves []curve) []byte {
	svg := bytes.NewBufferString(plotHead)
	for value := lowest; value <= highest; value += 50 {
		y := plotY(value)
		fmt.Fprintf(svg, `<path d="M60 %.0fH630" stroke="#ddd"/><text x="22" y="%.0f">%.0f</text>`+"\n", y, y+4, value)
	}
	for _, generations := range lengths {
		fmt.Fprintf(svg, `<text x="%.0f" y="318" text-anchor="middle">%d</text>`+"\n", plotX(generations), generations)
	}
	for n, c := range curves {
		style := `fill="none" stroke-width="2" ` + strokes[n%len(strokes)]
		legendY := 60 + 18*n
		fmt.Fprintf(svg, `<path d="M520 %dh34" %s/><text x="560" y="%d">%s</text>`+"\n", legendY, style, legendY+4, c.name)
		fmt.Fprintf(svg, `<polyline %s points="`, style)
		for i, mean := range c.means {
			fmt.Fprintf(svg, "%.1f,%.1f ", plotX(lengths[i]), plotY(mean))
		}
		svg.WriteString("\"/>\n")
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}
