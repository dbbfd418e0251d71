package objective

import (
	"math"
	"slices"
)

// soft smooths a maximum into width·log Σ exp(x/width). Every day near the top
// then counts, so the search sees which moves prepare a lower maximum.
type soft struct {
	unit, amount float64
	width        float64
	shift        uint // the table has one entry for so many bits of x
	table        [2 * middle]float64
}

const middle = 256

// The width falls between these shares of a typical task's demand.
const widest, narrowest = 1.0, 0.15

// tabulate fills the table with f of x/width, for x around zero.
func (o *soft) tabulate(progress float64, f func(float64) float64) {
	o.width = max(0.3, o.amount*widest*math.Pow(narrowest/widest, progress))
	for o.shift = 0; float64(int(16)<<o.shift) < o.width; {
		o.shift++
	}
	for i := range o.table {
		o.table[i] = f(float64((i-middle)<<o.shift) / o.width)
	}
}

func (o *soft) Sharpen(progress float64) {
	o.tabulate(progress, func(x float64) float64 {
		const steepest = 20 // beyond it a straight line keeps the sums within float64's digits
		return math.Exp(min(x, steepest)) * (1 + max(0, x-steepest))
	})
}

func (o *soft) at(x int32) float64 { return o.table[min(max(x>>o.shift, -middle), middle-1)+middle] }

// maximum returns the smoothed maximum from the sum over the table, less the
// offset that was taken off each x.
func (o *soft) maximum(sum float64) float64 { return o.unit * o.width * math.Log(max(sum, 1e-9)) }

type peak struct{ soft }

func (o *peak) Change(r *Row, s Segment) float64 {
	var change float64
	for _, y := range r.Y[s.From:s.To] {
		change += o.at(y+s.Amount-r.Top) - o.at(y-r.Top)
	}
	return change
}
func (o *peak) Value(r *Row) float64  { return o.unit * float64(r.Peak()) }
func (o *peak) Energy(r *Row) float64 { return o.maximum(r.Part + float64(len(r.Y))*o.at(-r.Top)) }

// maxDeviation follows the variance, and the value itself at the end.
type maxDeviation struct{ soft }

func (*maxDeviation) Change(r *Row, s Segment) float64 { return r.squares(s) }
func (o *maxDeviation) Value(r *Row) float64 {
	return o.unit * max(float64(r.Peak())-r.mean(), r.mean()-float64(slices.Min(r.Y)))
}
func (o *maxDeviation) Energy(r *Row) float64 {
	return o.Value(r) + o.unit*o.width*variance{1}.Value(r)/(4*o.amount*o.amount)
}

// maxStep follows the squared steps beside the value itself.
type maxStep struct{ soft }

func (*maxStep) Change(r *Row, s Segment) float64 { return stepSquares{}.Change(r, s) }
func (o *maxStep) Value(r *Row) float64 {
	var most int32
	for day := 1; day < len(r.Y); day++ {
		most = max(most, r.Y[day]-r.Y[day-1], r.Y[day-1]-r.Y[day])
	}
	return o.unit * float64(most)
}
func (o *maxStep) Energy(r *Row) float64 {
	return o.Value(r) + o.unit*o.width*r.Part/(4*o.amount*o.amount)
}

// overload rounds off the corner at the limit, so that days just under it count too.
type overload struct{ soft }

func (o *overload) Sharpen(progress float64) {
	o.tabulate(progress, func(x float64) float64 { return math.Log1p(math.Exp(-2*math.Abs(x))) / 2 })
}

func (o *overload) Change(r *Row, s Segment) float64 {
	change := float64(r.Above(s))
	for day := s.From; day < s.To && r.Limit != nil; day++ {
		over := r.Y[day] - r.Limit[day]
		change += o.width * (o.at(over+s.Amount) - o.at(over))
	}
	return change
}
func (o *overload) Value(r *Row) float64  { return o.unit * float64(r.Over) }
func (o *overload) Energy(r *Row) float64 { return o.unit * r.Part }
