# Settings for pmlevel. Remove the "# " before a setting to use it.
# Flags win over PMLEVEL_* variables, and those over this file.

## FILES

## the output FILE, or folder for several inputs (default NAME.leveled.EXT beside the input)
output: leveled

## HOW to write: hold (dates that survive recalculation; the default), dates or none
write: hold

## write a report to PATH: .html, .xlsx or .json (default NAME.report.html beside the output)
report: [report.html, report.xlsx]

## write no default report
no-report: true

## compare with FILE, the same schedule as leveled by your own tool
native: leveled-by-p6.xer

## also write the changed constraints and marks to FILE, in P6's Excel import layout
p6-sheet: moves.xlsx

## write the exact model to FILE in LP format, for CPLEX or Gurobi
export-model: model.lp

## WHAT TO LEVEL

## minimise NAME: smooth (default), squares, composite, peak, overload, fluctuation, increases, deviation, max-step, max-deviation, step-squares, variance, intensity or moments
objective: smooth

## level only NAME[=WEIGHT] (default: all labour and equipment)
resource: [Carpenters=2, Crane]

## a resource's real limit, as NAME=UNITS
limit: [Carpenters=12]

## without resources: each activity needs one crew of its value of this activity CODE or field
crew-code: Trade

## WHAT MAY MOVE

## each activity keeps this much FLOAT, such as 5d or 20%
keep-float: 5d

## nothing moves that starts within DAYS of the data date, such as 10d
freeze: 10d

## only work that starts before DATE moves, and what it pushes
until: 2027-06-30

## hold what matches PATTERN: a glob on ID, name, WBS or code; milestones; open-ended
pin: [milestones, "A10*"]

## at most N activities move, pushed ones included
max-moves: 25

## no activity moves more than DAYS, such as 15d
max-shift: 15d

## first clear the leveling already in the file, the tool's or ours
relevel: true

## THE SEARCH

## search with NAME: msos (default), dsos, fcde, sfl or mip
algorithm: msos

## the algorithm as published, with no refinement
plain: true

## the same seed N gives the same dates (default 1)
seed: 1

## LEVEL of counted work: quick, normal (default) or thorough
effort: normal

## search for a wall-clock DURATION instead, such as 30s
time: 30s

## for mip: the name or PATH of highs or cbc (default: the first on the path)
solver: highs

## EXCEL AND CSV INPUT

## the NAME of the sheet with the activities
sheet: Plan

## the ORDER of typed dates: dmy or mdy
date-order: dmy

## the working DAYS, such as mon-sat or mon,tue,thu
work-days: mon-fri

## a DATE off, such as 2027-12-25, or a range 2027-12-24..2027-12-31
holiday: [2027-12-25, 2027-12-27..2027-12-31]

## BATCH RUNS

## keep running, and level files as they arrive
watch: true

## the log's FORMAT: text (default) or json
log-format: text

## ONLY IN THIS FILE

## names or codes that mean one resource in different files
aliases:
  - [Carpenters, CARP, Joiners]

## resource weights from pairwise comparisons: row i matters so many times more than column j
ahp:
  resources: [Carpenters, Electricians, Crane]
  matrix:
    - [1, 3, 5]
    - [1/3, 1, 3]
    - [1/5, 1/3, 1]

## the constants of composite (alpha, beta, gamma), intensity (lambda) and moments (wx, wy)
parameters: {alpha: 1, beta: 1, gamma: 10, lambda: 30, wx: 1, wy: 0}

## the published algorithms' parameters; a population of 0 is 8 times the activities
tuning:
  msos: {population: 0, generations: 1000, f: 0.00001}
  dsos: {population: 100, generations: 200}
  fcde: {population: 0, generations: 1000, cr: 0.9, f: 0.5, cluster-period: 10}
  sfl: {population: 40, generations: 200, memeplexes: 10, local-steps: 10}

## what the headers of a home-made table mean
columns:
  - {meaning: id, header: "Pos."}
  - {meaning: duration, header: "Dauer"}
  - {meaning: trade, header: "Maurer"}

## the limits on what a file may hold
max: {file-mb: 500, unzipped-mb: 500, xml-depth: 100, activities: 500000, links: 2000000, horizon-years: 100}
