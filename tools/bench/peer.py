"""Runs CP-SAT and writes its schedule, so that it can be scored like ours.

usage: peer.py BENCH_DIR TABLE squares|peak|finish LIMITS SECONDS OUTPUT
"""
import csv
import importlib
import sys
from typing import Any

from ortools.sat.python import cp_model

# With fewer, CP-SAT leaves out its neighbourhood searches, however few the cores.
WORKERS = 8


def level(path: str, objective: str, seconds: float) -> list[int]:
    """Solves the reference model, and returns the values of its variables."""
    values: list[int] = []
    solve = cp_model.CpSolver.Solve

    def recording(solver: cp_model.CpSolver, model: cp_model.CpModel) -> Any:
        status = solve(solver, model)
        values.extend(solver.ResponseProto().solution)
        return status

    cp_model.CpSolver.Solve = recording
    importlib.import_module("cpsat").solve(path, objective, seconds, WORKERS)
    return values


def shorten(table: dict[str, Any], limits: dict[str, float], seconds: float) -> list[int]:
    """Solves the usual model of the shortest finish: intervals under cumulative limits."""
    model = cp_model.CpModel()
    horizon = sum(a.duration for a in table.values())
    start = {a.id: model.NewIntVar(a.early, horizon, a.id) for a in table.values()}
    interval = {a.id: model.NewFixedSizeIntervalVar(start[a.id], a.duration, "") for a in table.values()}
    finish = model.NewIntVar(0, horizon, "finish")
    for a in table.values():
        for p in a.predecessors:
            model.Add(start[a.id] >= start[p] + table[p].duration)
        if not a.successors:
            model.Add(finish >= start[a.id] + a.duration)
    for name, limit in limits.items():
        users = [a for a in table.values() if name in a.demand and a.duration]
        model.AddCumulative([interval[a.id] for a in users], [int(a.demand[name]) for a in users], int(limit))
    model.Minimize(finish)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_search_workers = WORKERS
    solver.Solve(model)
    return list(solver.ResponseProto().solution)


def main(bench: str, path: str, objective: str, limits: str, seconds: str, output: str) -> None:
    sys.path.insert(0, bench)
    table: dict[str, Any] = importlib.import_module("score").read(path)
    if objective == "finish":
        values = shorten(table, importlib.import_module("limits").parse(limits), float(seconds))
    else:
        values = level(path, objective, float(seconds))
    if values:
        # In both models the first variables are the starts, in the table's order.
        with open(output, "w", newline="") as file:
            csv.writer(file).writerows([("ID", "Leveled Start"), *zip(table, values)])


if __name__ == "__main__":
    main(*sys.argv[1:])
