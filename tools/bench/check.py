"""Checks a schedule with the reference scripts, and prints its value.

usage: check.py BENCH_DIR TABLE SCHEDULE squares|peak|finish LIMITS EXTENSION
       check.py BENCH_DIR TABLE      prints limits at half of each early peak
"""
import importlib
import sys

sys.path.insert(0, sys.argv[1])
score = importlib.import_module("score")
limits = importlib.import_module("limits")


def half_peaks(path: str) -> str:
    table = score.read(path)
    early = score.profiles(table, {a.id: a.early for a in table.values()})
    return ",".join(f"{name}={int(max(days) // 2)}" for name, days in early.items())


def value(path: str, schedule: str, objective: str, hard_limits: str, extension: str) -> float:
    table = score.read(path)
    start: dict[str, int] = score.read_starts(schedule)
    if objective == "finish":
        stop_on(limits.faults(table, start, limits.parse(hard_limits)))
        return float(limits.finish(table, start))
    for activity in table.values():
        activity.late += int(extension)
    stop_on(score.faults(table, start))
    if objective == "squares":
        return float(score.score(table, start)["squares"])
    used: dict[str, dict[int, float]] = {}
    for a in table.values():
        for name, units in a.demand.items():
            days = used.setdefault(name, {})
            for day in range(start[a.id], start[a.id] + a.duration):
                days[day] = days.get(day, 0) + units
    return sum(max(days.values(), default=0) for days in used.values())


def stop_on(faults: list[str]) -> None:
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    print(half_peaks(sys.argv[2]) if len(sys.argv) == 3 else value(*sys.argv[2:]))
