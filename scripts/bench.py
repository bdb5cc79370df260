"""The benchmark behind docs/performance.md. Run it with scripts/bench, on a machine with nothing else to do."""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median

from bench_days import days
from bench_refusals import refusals
from highs_model import INFINITY, Case, Json, Model, Scenario

PROGRAM = os.environ.get("HEMOPLAN", "target/release/hemoplan")
RUNS = int(os.environ.get("RUNS", "5"))
BOGOTA = Case(json.loads(Path("examples/bogota.json").read_text()))
HIGHS_CAPS = [150_000, 165_000, 180_000]

figures: dict[str, float] = {}


def report(name: str, value: float, unit: str = "", most: float = INFINITY, least: float = 0) -> None:
    figures[name] = value
    target = f"at most {most:,g}" if most < INFINITY else f"at least {least:,g}" if least else ""
    verdict = "" if not target else "met" if least <= value <= most else "MISSED"
    print(f"{name:58}{value:12,.2f} {unit:6}{target:18}{verdict}".rstrip(), flush=True)


def run(*arguments: str) -> tuple[float, float, Json]:
    """The seconds and the peak megabytes of one command, with its result."""
    start = time.perf_counter()
    with subprocess.Popen([PROGRAM, *arguments, "--json"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        assert child.stdout
        output = child.stdout.read()
        peak = os.wait4(child.pid, 0)[2].ru_maxrss
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - start, megabytes, json.loads(output)


def seconds(*arguments: str, runs: int = RUNS) -> float:
    return median(run(*arguments)[0] for _ in range(runs))


def draw(count: int, generator: random.Random) -> list[Scenario]:
    demands = {product: BOGOTA.demand(product) for product in BOGOTA.products}
    return [
        {product: math.ceil(units * generator.triangular(0.95, 1.15, 1)) for product, units in demands.items()}
        for _ in range(count)
    ]


def set_demand(model: Model, scenario: Scenario) -> None:
    for product, row in model.blocks[0].demand_rows.items():
        model.highs.changeRowBounds(row, model.required(scenario, product) / model.unit, INFINITY)


def highs_clock(model: Model) -> float:
    """The seconds that one solve takes by HiGHS's own clock, which leaves out Python."""
    before = model.highs.getRunTime()
    assert model.solve() is not None
    return float(model.highs.getRunTime() - before)


def fronts() -> None:
    report("Bogotá's front, native", seconds("front", "bogota"), "s")
    report("Bogotá's front, native, one thread", seconds("front", "bogota", "--threads", "1"), "s")
    report("The national front, native", seconds("front", "national"), "s")


def highs() -> None:
    """At each cap, 20 extensive forms of 30 scenarios, then 1,000 warm solves with the machines fixed."""
    generator, total = random.Random(1), 0.0
    for cap in HIGHS_CAPS:
        for _ in range(20):
            sample = Model(BOGOTA, draw(30, generator), cap)
            total += highs_clock(sample)
        single = Model(BOGOTA, draw(1, generator), cap)
        single.fix(sample.machines())
        for scenario in draw(1_000, generator):
            set_demand(single, scenario)
            total += highs_clock(single)
    report("Bogotá's front on HiGHS", total * 100 / len(HIGHS_CAPS), "s")
    print(f"  (the paper's method on one thread, scaled from {len(HIGHS_CAPS)} caps to 100)")


def targets() -> None:
    """Bogotá at 10% flexibility. HiGHS solves a quarter of the 20 extensive forms at each of three caps."""
    generator, forms = random.Random(1), 5
    samples = (Model(BOGOTA, draw(30, generator), cap, flexibility=0.1) for cap in HIGHS_CAPS for _ in range(forms))
    theirs = sum(map(highs_clock, samples)) * (20 / forms) * (100 / len(HIGHS_CAPS))
    front = ["front", "bogota", "--flexibility", "0.1", "--max-gap", "1", "--threads", "1"]
    ours = seconds(*front)
    report("The front at 10% flexibility, one thread", ours, "s")
    report("Its extensive forms on HiGHS", theirs, "s")
    report("The front at 10% flexibility, HiGHS over ours", theirs / ours, "times", least=600)
    for flag, value in [("--sample", "300"), ("--evaluation", "10000")]:
        report(f"Ten times {flag}, with firm targets", seconds(*front, flag, value, runs=1) / ours, "times", most=12)


def re_solve() -> None:
    """The same scenarios, caps and machines on all three solvers."""
    scenarios, caps = draw(100, random.Random(1)), list(range(148_000, 191_000, 430))
    machines = {"centrifuge": 6, "red_cell_separator": 8, "platelet_separator": 1}
    with tempfile.TemporaryDirectory() as folder:
        rows = [[":".join(product) for product in BOGOTA.products], *(map(str, row.values()) for row in scenarios)]
        Path(folder, "rows.csv").write_text("".join(",".join(row) + "\n" for row in rows))
        flags = ["--scenarios", f"{folder}/rows.csv", "--caps", ",".join(map(str, caps))]
        flags += ["--machines", ",".join(str(count) for count in machines.values())]
        runs = [run("time-solves", "bogota", *flags)[2] for _ in range(RUNS)]
    model = Model(BOGOTA, scenarios[:1], caps[0])
    model.fix(machines)
    clocks: dict[str, list[float]] = {"next_scenario": [], "next_cap": []}
    for scenario in scenarios:
        set_demand(model, scenario)
        clocks["next_scenario"].append(highs_clock(model))
        for cap in caps[1:]:
            model.highs.changeRowBounds(model.blocks[0].cap_row, -INFINITY, cap / model.unit)
            clocks["next_cap"].append(highs_clock(model))
        caps.reverse()
    for key, clock in clocks.items():
        step, ours, theirs = key.replace("_", " "), median(run[key] for run in runs), sum(clock) / len(clock)
        report(f"Re-solve for the {step}, ours", ours * 1e6, "µs")
        report(f"Re-solve for the {step}, warm HiGHS", theirs * 1e6, "µs")
        report(f"Re-solve for the {step}, HiGHS over ours", theirs / ours, "times", least=20)
    report("One scenario on minilp, from cold", median(run["minilp"] for run in runs) * 1e6, "µs")


def scaling() -> None:
    base = seconds("front", "bogota")
    for flag, value in [("--sample", "300"), ("--evaluation", "10000"), ("--points", "1000")]:
        report(f"Ten times {flag}", seconds("front", "bogota", flag, value, runs=3) / base, "times", most=12)
    larger = {**BOGOTA.data, "components": [{**it, "demand": it["demand"] * 10} for it in BOGOTA.components.values()]}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "case.json").write_text(json.dumps(larger))
        report("Ten times the demand", seconds("front", f"{folder}/case.json") / base, "times", most=2)


def limits() -> None:
    elapsed, megabytes, result = run("front", "tests/fixtures/cases/largest.json")
    report("The largest case's front", elapsed, "s", most=12)
    report("The largest case's memory", megabytes, "MB", most=1_000)
    report(
        "The largest case's caps that are solved", sum(p["status"] == "optimal" for p in result["points"]), least=100
    )


def register(bags: int) -> tuple[float, float, float]:
    """The megabytes of a three-year register of bags, and the seconds and megabytes that it takes to read."""
    generator, days = random.Random(1), 1_096
    lines, right = ["Unit ID,Issued on,Component,Group,Volume (ml),Hospital,Patient no"], 0
    for bag in range(bags):
        issued = datetime(2023, 1, 1) + timedelta(minutes=bag * days * 1_440 // bags)
        component = generator.choice(["Red cells", "Red cells", "Red cells", "Plasma", "Platelets"])
        group = generator.choice(["O+", "O+", "O+", "A+", "A+", "B+", "AB+", "O-", "A-", "B-", "AB-"])
        rest = f"{generator.randint(220, 330)},Hospital {generator.randint(1, 40)},P{generator.randint(1, 99_999)}"
        lines.append(f"W{bag:012},{issued:%d/%m/%Y %H:%M},{component},{group},{rest}")
        right += issued.year == 2025 and component == "Red cells"
    with tempfile.TemporaryDirectory() as folder:
        size = Path(folder, "register.csv").write_text("\n".join(lines))
        runs = [run("history", "bogota", f"{folder}/register.csv") for _ in range(RUNS)]
    assert round(sum(runs[0][2]["demand"]["red_cells"].values())) == right
    return size / 1e6, median(it[0] for it in runs), runs[0][1]


def history() -> None:
    """A file may have 20 MB, so the register with ten times the rows is the one of 17 MB."""
    small, large = register(25_500), register(255_000)
    report(f"A register of {small[0]:.1f} MB", small[1], "s")
    report(f"Ten times its rows, {large[0]:.0f} MB", large[1], "s", most=3)
    report("The larger register's memory", large[2], "MB")


def browser() -> None:
    printed = subprocess.run(["node", "scripts/bench-browser.js"], stdout=subprocess.PIPE, check=True).stdout
    found = json.loads(printed)
    print(f"Chromium {found['chromium']} on {found['cores']} cores")
    report_visit(found)
    for name, milliseconds in found["answers_ms"].items():
        report(f"What if: {name}", milliseconds / 1e3, "s", most=2)
    print("While Chromium is still opening its window")
    report_visit(found["while_the_window_opens"])


def report_visit(found: Json) -> None:
    for name, key, scale, unit, most in BROWSER_FIGURES:
        if key in found:
            report(name, found[key] / scale, unit, most)
    if highs_seconds := figures.get("Bogotá's front on HiGHS"):
        report("HiGHS over Chromium", highs_seconds * 1e3 / found["bogota_front_ms"], "times", least=2_500)


BROWSER_FIGURES = [
    ("Bogotá's front, Chromium", "bogota_front_ms", 1e3, "s", 1),
    ("Bogotá's front again, with the workers warm", "bogota_front_again_ms", 1e3, "s", 1),
    ("The national front, Chromium", "national_front_ms", 1e3, "s", 5),
    ("A preview while a slider moves", "preview_ms", 1, "ms", 150),
    ("Bogotá's front at 10% flexibility, Chromium", "firm_front_ms", 1e3, "s", 2),
    ("The same with every gap bound under 1%", "firm_tight_front_ms", 1e3, "s", 5),
    ("Its gap bounds that stay over 1%", "firm_gaps_over_1_percent", 1, "", 0),
    ("A preview with firm targets", "firm_preview_ms", 1, "ms", 150),
    ("Day by day: first figures, Chromium", "days_first_ms", 1e3, "s", 1),
    ("Day by day: tuned figures, Chromium", "days_tuned_ms", 1e3, "s", 5),
    ("This year: Bogotá's schedule with its funding curve", "schedule_ms", 1e3, "s", 2),
    ("This year: tracking Bogotá's first quarter", "track_ms", 1e3, "s", 0.5),
    ("Main-thread tasks over 50 ms while solving", "tasks_over_50_ms", 1, "", 0),
    ("The longest of them", "longest_task_ms", 1, "ms", INFINITY),
    ("Memory for Bogotá, page and workers", "bogota_memory_mb", 1, "MB", 150),
    ("Fetched before the answer shows, gzipped", "gzipped_bytes_before_answer", 1e3, "KB", 60),
    ("Fetched before the live front, gzipped", "gzipped_bytes_before_live_front", 1e3, "KB", INFINITY),
    ("The one-file copy", "one_file_bytes", 1e6, "MB", 3.5),
    ("The answer at 1 Mbit/s, CPU four times slower", "throttled_first_answer_ms", 1e3, "s", INFINITY),
    ("The live front at 1 Mbit/s, CPU four times slower", "throttled_live_front_ms", 1e3, "s", INFINITY),
]
PARTS: dict[str, Callable[[], None]] = {
    "fronts": fronts,
    "highs": highs,
    "targets": targets,
    "re-solve": re_solve,
    "scaling": scaling,
    "limits": limits,
    "refusals": lambda: refusals(report, PROGRAM),
    "history": history,
    "days": lambda: days(report, run, RUNS),
    "browser": browser,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"Unknown: {', '.join(unknown)}. The parts are {', '.join(PARTS)}.")
    for name, part in PARTS.items():
        if name in sys.argv[1:] or len(sys.argv) == 1:
            part()
