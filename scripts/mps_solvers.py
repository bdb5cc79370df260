"""Solves an MPS file with HiGHS, CBC and GLPK. Run by itself, it tests the exported reference cases on each."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import highspy

from highs_model import quiet_highs

SECONDS = "20"


class UnreadableError(Exception):
    pass


def output_of(*line: str | Path) -> str:
    return subprocess.run(line, capture_output=True, text=True, check=False).stdout


def highs(file: Path) -> float | None:
    solver = quiet_highs()
    solver.setOptionValue("mip_rel_gap", 1e-9)
    if solver.readModel(str(file)) == highspy.HighsStatus.kError:
        raise UnreadableError
    solver.run()
    is_optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return float(solver.getObjectiveValue()) if is_optimal else None


def cbc(file: Path) -> float | None:
    answer = file.with_suffix(".cbc")
    answer.write_text("")
    log = output_of("cbc", file, "seconds", SECONDS, "solve", "solution", answer)
    if "read with 0 errors" not in log:
        raise UnreadableError(log[-300:])
    found = re.match(r"Optimal - objective value (\S+)", answer.read_text())
    return float(found[1]) if found else None


def glpk(file: Path) -> float | None:
    answer = file.with_suffix(".glpk")
    answer.write_text("")
    log = output_of("glpsol", "--freemps", file, "--tmlim", SECONDS, "--output", answer)
    if "records were read" not in log:
        raise UnreadableError(log[-300:])
    found = re.search(r"Status: +(?:INTEGER )?OPTIMAL\nObjective: +cost = (\S+)", answer.read_text())
    return float(found[1]) if found else None


# Each gives the optimal cost, or None where it proves no optimum.
SOLVERS: dict[str, Callable[[Path], float | None]] = {"HiGHS": highs, "CBC": cbc, "GLPK": glpk}


def count_failures(file: Path, expected: float, name: str) -> int:
    failures = 0
    for solver, solve in SOLVERS.items():
        cost = solve(file)
        agrees = cost is not None and abs(cost / expected - 1) <= 1e-6
        failures += not agrees
        print(f"{'ok' if agrees else 'FAILED':7}{solver:6}{name}: {cost}")
    return failures


def check_limits(program: str, folder: Path) -> int:
    """The classroom's model within each limit, against sums done by hand."""
    case, scenarios, file = folder / "case.json", folder / "scenarios.csv", folder / "model.mps"
    scenarios.write_text("red_cells:any\n800\n800\n1000\n")
    failures, demand = 0, 2_600 / 3
    for name, fewest, flags, cost in [
        # Whole blood costs 100 a unit, a unit short 1,000, and a machine 5,000.
        ("a budget", 0, "--budget 60000", 60_000 + (demand - 600) * 1_000),
        ("a machine's min", 3, "--cap 1000", demand * 100 + 15_000),
        ("fixed machines", 0, "--cap 1000 --machines separator=2", demand * 100 + 10_000),
        # The budget books 870 donors, so at most 957 give in the busy year, and 43 units are short.
        ("a budget and targets", 0, "--budget 87000 --flexibility 0.1", (2_557 * 100 + 43 * 1_000) / 3),
    ]:
        classroom = json.loads(Path("examples/classroom.json").read_text())
        classroom["machines"][0]["min"] = fewest
        case.write_text(json.dumps(classroom))
        line = [program, "export", str(case), "--scenarios", str(scenarios), *flags.split(), "--out", str(file)]
        subprocess.run(line, capture_output=True, check=True)
        failures += count_failures(file, cost, f"classroom, with {name}")
    # A bag costs 20, and the 500 that can be had give 500 units. The budget leaves nothing for a machine.
    classroom["methods"][0]["uses"] = {"bags": 1}
    classroom |= {"supplies": [{"id": "bags", "price": 20, "limit": 500}], "overheads": [{"id": "rent", "cost": 7_000}]}
    case.write_text(json.dumps(classroom))
    line = [program, "export", str(case), "--scenarios", str(scenarios), "--budget", "68000", "--out", str(file)]
    subprocess.run(line, capture_output=True, check=True)
    failures += count_failures(file, 67_000 + (demand - 500) * 1_000, "classroom, with a supply and overheads")
    return failures


def main(program: str) -> int:
    fixtures, failures = Path("tests/fixtures/cases"), 0
    with tempfile.TemporaryDirectory() as temporary:
        file, long_ids = Path(temporary, "model.mps"), Path(temporary, "long-ids.json")
        classroom = Path("examples/classroom.json").read_text()
        long_ids.write_text(classroom.replace("separator", "séparateur " * 17 + "x"))
        examples = [(name, name, "machines") for name in ["classroom", "bogota"]]
        examples += [(str(fixtures / f"{name}.json"), name, "machines") for name in ["district", "national"]]
        for case, name, integers in [
            *examples,
            ("classroom", "classroom", "all"),
            (str(long_ids), "classroom", "machines"),
        ]:
            expected = json.loads((fixtures / f"{name}.expected.json").read_text())["solve"][1]
            flags = ["--cap", str(expected["cap"]), "--integers", integers, "--flexibility", "free"]
            flags += ["--scenarios", str(fixtures / f"{name}.scenarios.csv")]
            subprocess.run([program, "export", case, *flags, "--out", file], capture_output=True, check=True)
            if integers == "all":
                expected = json.loads(output_of(program, "solve", case, *flags, "--json"))
            failures += count_failures(file, expected["cost"], f"{Path(case).stem}, whole {integers}")
        failures += check_limits(program, Path(temporary))
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
