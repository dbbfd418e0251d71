package objective

import "math"

type squares struct{ scale float64 }

func (squares) Change(r *Row, s Segment) float64 { return r.squares(s) }
func (o squares) Value(r *Row) float64           { return o.scale * r.Part }

type composite struct{ squares, steps, peak float64 }

func (o composite) Change(r *Row, s Segment) float64 {
	return o.squares*r.squares(s) + o.steps*r.steps(s, size)
}
func (o composite) Value(r *Row) float64 { return r.Part + o.peak*float64(r.Peak()) }

type moments struct{ x, y float64 }

func (o moments) Change(r *Row, s Segment) float64 {
	return o.x*r.squares(s) + o.y*float64(s.Amount)*float64(s.To-s.From)*float64(s.From+s.To+1)/2
}
func (moments) Value(r *Row) float64 { return r.Part }

type variance struct{ scale float64 }

func (variance) Change(r *Row, s Segment) float64 { return r.squares(s) }
func (o variance) Value(r *Row) float64           { return o.scale * (r.Part - float64(r.Sum)*r.mean()) }

type intensity struct{ lambda float64 }

func (intensity) Change(r *Row, s Segment) float64 { return r.squares(s) }
func (o intensity) Value(r *Row) float64 {
	scale := o.lambda / float64(max(1, r.Peak()))
	return variance{scale * scale}.Value(r) / float64(len(r.Y))
}

type fluctuation struct{ scale float64 }

func (fluctuation) Change(r *Row, s Segment) float64 { return r.steps(s, size) }
func (o fluctuation) Value(r *Row) float64           { return o.scale * r.Part }

type increases struct{ scale float64 }

func (increases) Change(r *Row, s Segment) float64 {
	return r.steps(s, func(step int32) float64 { return float64(max(0, step)) })
}
func (o increases) Value(r *Row) float64 { return o.scale * r.Part }

type stepSquares struct{ scale float64 }

func (stepSquares) Change(r *Row, s Segment) float64 {
	return r.steps(s, func(step int32) float64 { return float64(step) * float64(step) })
}
func (o stepSquares) Value(r *Row) float64 { return o.scale * r.Part }

// deviation measures from the mean of the settled row. Rounded demand can
// change the mean a little, and then the row is counted again.
type deviation struct{ scale float64 }

func (deviation) Change(r *Row, s Segment) float64 {
	var change float64
	mean := float64(r.Settled) / float64(len(r.Y))
	for _, y := range r.Y[s.From:s.To] {
		change += math.Abs(float64(y+s.Amount)-mean) - math.Abs(float64(y)-mean)
	}
	return change
}

func (o deviation) Value(r *Row) float64 {
	if r.Sum == r.Settled {
		return o.scale * (r.Part + float64(r.Settled))
	}
	var sum float64
	for _, y := range r.Y {
		sum += math.Abs(float64(y) - r.mean())
	}
	return o.scale * sum
}
