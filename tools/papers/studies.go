package main

import "pmlevel/schedule"

// sample sums up some runs. runs is 0 where a paper gives no deviation.
type sample struct {
	name                         string
	best, mean, worst, deviation float64
	runs                         int
	// algorithm is the one of ours that a published sample is tested against, if any.
	algorithm string
}

// study is one paper's case.
type study struct {
	title     string
	table     string // in testdata
	goal      schedule.Goal
	published []sample
}

var guoWeights = []schedule.Amount{{Name: "R1", Value: 0.637}, {Name: "R2", Value: 0.258}, {Name: "R3", Value: 0.105}}

var sears = study{
	title: "Sears, `composite`",
	table: "sears.csv",
	goal:  schedule.Goal{Objective: "composite"},
	published: []sample{
		{name: "MSOS (Prayogo 2018)", best: 9518, mean: 9521.40, worst: 9524, deviation: 1.40, runs: 25, algorithm: "msos"},
		{name: "SOS (Prayogo 2018)", best: 9522, mean: 9528.87, worst: 9538, deviation: 6.43, runs: 25, algorithm: "dsos"},
		{name: "FCDE (Cheng 2017)", best: 9522, mean: 9522.4, worst: 9524, deviation: 0.84, runs: 25, algorithm: "fcde"},
		{name: "DE (Cheng 2017)", best: 9522, mean: 9529.0, worst: 9532, deviation: 3.68, runs: 25},
		{name: "GA (Cheng 2017)", best: 9538, mean: 9566.5, worst: 9596, deviation: 15.40, runs: 25},
		{name: "PSO (Cheng 2017)", best: 9534, mean: 9579.5, worst: 9618, deviation: 23.46, runs: 25},
	},
}

var guoIntensity = study{
	title: "Guo, `intensity`",
	table: "guo.csv",
	goal:  schedule.Goal{Objective: "intensity", Resources: guoWeights},
	published: []sample{
		{name: "DSOS (Cheng 2016)", best: 4.558, mean: 4.740, worst: 5.339, deviation: 0.294, runs: 25, algorithm: "dsos"},
		{name: "DE (Cheng 2016)", best: 4.652, mean: 5.400, worst: 6.237, deviation: 0.424, runs: 25},
		{name: "PSO (Cheng 2016)", best: 4.897, mean: 6.327, worst: 7.968, deviation: 0.742, runs: 25},
		{name: "GA (Cheng 2016)", best: 5.327, mean: 6.907, worst: 13.385, deviation: 2.112, runs: 25},
	},
}

var guoMoments = study{
	title: "Guo, `moments`",
	table: "guo.csv",
	goal:  schedule.Goal{Objective: "moments", Resources: guoWeights},
	published: []sample{
		{name: "SFL (five runs, on the paper's own scale)", best: 8359, mean: 8396.8, worst: 8460},
	},
}
