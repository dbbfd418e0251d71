"""Runs the reference CP-SAT model and writes its schedule, so that it can be scored like ours.

usage: peer.py BENCH_DIR TABLE OBJECTIVE SECONDS OUTPUT
"""
import csv
import importlib
import sys
from typing import Any

from ortools.sat.python import cp_model


def main(bench: str, table: str, objective: str, seconds: str, output: str) -> None:
    sys.path.insert(0, bench)
    ids: list[str] = list(importlib.import_module("score").read(table))
    starts: list[int] = []
    solve = cp_model.CpSolver.Solve

    def recording(solver: cp_model.CpSolver, model: cp_model.CpModel) -> Any:
        status = solve(solver, model)
        # The model's first variables are the starts, in the table's order.
        starts.extend(solver.ResponseProto().solution[: len(ids)])
        return status

    cp_model.CpSolver.Solve = recording
    importlib.import_module("cpsat").solve(table, objective, float(seconds), 8)
    if starts:
        with open(output, "w", newline="") as file:
            csv.writer(file).writerows([("ID", "Leveled Start"), *zip(ids, starts)])


if __name__ == "__main__":
    main(*sys.argv[1:])
