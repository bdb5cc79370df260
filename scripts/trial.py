"""One random centre, and the checks of its yearly model against HiGHS."""

import json
import subprocess
from pathlib import Path

from highs_model import INFINITY, Case, Json, Model, eligible_share
from mps_solvers import SOLVERS, UnreadableError
from random_case import Generator

TOLERANCE = 1e-6
EXTREMES_TOLERANCE = 1e-5
OTHERS_TOLERANCE = 1e-5
BUDGET_TOLERANCE = 0.02
BUDGET_EVERY = 10


class FaultError(Exception):
    pass


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise FaultError(fault)


def flexibility_flags(flexibility: float | None) -> list[str]:
    return [] if flexibility is None else ["--flexibility", repr(flexibility)]


class Trial:
    def __init__(self, program: str, folder: Path, seed: int, most_donors: float) -> None:
        generator = Generator(seed, most_donors)
        self.seed = seed
        self.program, self.folder, self.case = program, folder, Case(generator.case())
        self.scenarios, self.cap = generator.scenarios(self.case), generator.cap()
        self.flexibility, self.budget_share = generator.flexibility(), generator.uniform(0, 1.05)
        # A cost of zero has no relative error, so a billionth of the case's money also counts as equal.
        self.floor = generator.size * generator.money * 1e-9
        self.generator = generator
        if generator.chance(0.4):
            generator.add_groups_and_emergencies(self.case)
        if generator.chance(0.4):
            generator.add_supplies_and_overheads(self.case)
        # Every third centre holds its limits in the case, and the others give them as flags.
        self.has_own_limits = seed % 3 == 1
        self.change({"donor_limit": self.cap} if self.has_own_limits else {})
        rows = [[":".join(product) for product in self.case.products]]
        rows += [[str(units) for units in scenario.values()] for scenario in self.scenarios]
        (folder / "rows.csv").write_text("".join(",".join(row) + "\n" for row in rows))

    def change(self, fields: Json) -> None:
        self.case.data.update(fields)
        (self.folder / "case.json").write_text(json.dumps(self.case.data))

    def run(self, command: str, *flags: str) -> Json:
        line = [self.program, command, str(self.folder / "case.json"), "--json", "--threads", "1", *flags]
        try:
            done = subprocess.run(line, capture_output=True, text=True, timeout=120, check=False)
        except subprocess.TimeoutExpired as error:
            raise FaultError(f"{command} {flags} hung") from error
        require(done.returncode == 0, f"{command} {flags} failed: {done.stderr[-300:]}")
        require("panicked" not in done.stderr, f"{command} {flags} panicked")
        result: Json = json.loads(done.stdout)
        return result

    def at_cap(self, command: str, *flags: str) -> Json:
        cap = [] if self.has_own_limits else ["--cap", str(self.cap)]
        return self.run(command, *cap, "--scenarios", str(self.folder / "rows.csv"), *flags)

    def same(self, name: str, ours: float, theirs: float, tolerance: float = TOLERANCE) -> None:
        require(abs(ours - theirs) <= tolerance * abs(theirs) + self.floor, f"{name}: {ours} is not {theirs}")

    def optimum(self, flexibility: float | None = None) -> str:
        """Benders, the extensive form, HiGHS and the plan."""
        flags = flexibility_flags(flexibility)
        benders, extensive = self.at_cap("solve", *flags), self.at_cap("solve", *flags, "--method", "extensive")
        require(benders["status"] == extensive["status"] == "optimal", "a search stopped early")
        self.same("extensive form", extensive["saa"]["lower"], benders["cost"])
        self.same("extensive form's machines", extensive["cost"], benders["cost"])
        self.check_plan(benders)
        model = Model(self.case, self.scenarios, self.cap, flexibility=flexibility).tighten()
        if model.solve() is None:
            return "HiGHS gave no answer"
        # HiGHS's own figure may lean on a billionth of a machine, so both choices are costed afresh.
        theirs, at_ours = (model.fix(machines).solve() for machines in [model.machines(), benders["machines"]])
        if theirs is None or at_ours is None:
            return "HiGHS gave no answer"
        self.same("HiGHS with our machines", benders["cost"], at_ours)
        self.same("HiGHS", benders["cost"], min(theirs, at_ours))
        return "agreed" if theirs <= at_ours * (1 + TOLERANCE) + self.floor else "HiGHS chose dearer machines"

    def targets(self) -> str:
        return self.optimum(self.flexibility)

    def budget(self) -> str:
        """Half the cases have firm targets. The plan must keep the budget, within 2% of the optimum."""
        flexibility = self.flexibility if self.seed // BUDGET_EVERY % 2 else None
        flags = flexibility_flags(flexibility)
        overheads = self.case.overheads()
        budget = overheads + max(0, self.at_cap("solve", *flags)["spending"] - overheads) * self.budget_share
        if self.has_own_limits:
            self.change({"budget": budget})
        ours = self.at_cap("solve", *flags, *([] if self.has_own_limits else ["--budget", repr(budget)]))
        require(ours["spending"] <= budget, f"{ours['spending']} passes the budget of {budget}")
        self.check_plan(ours)
        targets = ours["plan"]["targets"]
        booked = sum(self.case.price(method) * targets[method["id"]]["period"] for method in self.case.methods)
        booked += ours["cost_parts"]["machines"] + overheads
        require(booked <= budget * (1 + 1e-9), f"the targets cost {booked}, and the budget is {budget}")
        theirs = (
            Model(self.case, self.scenarios, self.cap, flexibility=flexibility).keep_budget(budget).tighten().solve()
        )
        if theirs is None:
            return "HiGHS gave no answer"
        require(ours["saa"]["lower"] <= theirs * (1 + 1e-5) + self.floor, f"the bound passes {theirs}")
        self.same("budget", ours["cost"], theirs, BUDGET_TOLERANCE)
        return "within 0.2%" if ours["cost"] <= theirs * 1.002 + self.floor else "within 2%"

    def check_plan(self, point: Json) -> None:
        case, donors = self.case, point["plan"]["donors"]
        total = sum(sum(groups.values()) for groups in donors.values())
        require(total <= self.cap, "the plan breaks the cap")
        allowances = [item["discard_allowance"] for item in case.components.values()]
        least, most = (point["shortage"] / (1 + pick(allowances)) for pick in [max, min])
        room = 1e-6 * (1 + most)
        require(least - room <= point["patients_short"] <= most + room, "the patients' units short are wrong")
        for group in case.shares:
            count = sum(groups[group] for groups in donors.values())
            require(count <= case.reach(group) * total + 1 + 1e-6, f"the plan breaks the share of {group}")
            for method in case.methods:
                eligible = eligible_share(method, group) * count
                require(donors[method["id"]][group] <= eligible + 1e-6, "ineligible donors")
        for machine in case.machines:
            used = sum(m["minutes"].get(machine["id"], 0) * sum(donors[m["id"]].values()) for m in case.methods)
            require(used <= machine["minutes"] * point["machines"][machine["id"]] * (1 + 1e-9), "too few minutes")
        for uses, limit in case.supply_limits():
            used = sum(each * sum(donors[m["id"]].values()) for each, m in zip(uses, case.methods, strict=True))
            require(used <= limit * (1 + 1e-9) + 1e-9, "the plan passes a supply's limit")
        for issue in point["plan"]["issues"]:
            pair = tuple(tuple(issue[end].split(":")) for end in ["from", "to"])
            require(pair in case.routes, f"incompatible issue {pair}")
        distance = sum(abs(sum(donors[name].values()) - mean) for name, mean in point["donors_by_method"].items())
        allowed = 30 + 0.002 * total
        if distance > allowed:
            # Where eligibility leaves only counts that divide by four, say, no whole plan may be near.
            model = Model(case, [{}], self.cap, whole=True).tighten().fix(point["machines"])
            allowed += model.least_distance(point["donors_by_method"]) or 0
        require(distance <= allowed, f"the plan is {distance} donors from the average of {total}")

    def extremes(self) -> str:
        ours = self.run("extremes")["mode"]
        demand = {product: self.case.demand(product) for product in self.case.products}
        for name, extreme in ours.items():
            model = Model(self.case, [demand], INFINITY).tighten()
            block = model.blocks[0]
            aims = [dict(enumerate(model.costs)), dict.fromkeys(block.donors, 1.0)]
            step = 1 if name == "least_cost" else -1
            least = model.minimise_in_turn([dict.fromkeys(block.shortages, 1.0), *aims[::step]])
            if least is None:
                return "HiGHS gave no answer"
            cost, donors = least[1:][::step]
            cost = cost * model.money * model.unit + self.case.overheads()
            self.same(f"{name} cost", extreme["cost"], cost, EXTREMES_TOLERANCE)
            difference = abs(extreme["donors"] - donors * model.unit)
            require(difference <= EXTREMES_TOLERANCE * extreme["donors"] + 1e-6, f"{name} donors: {difference} off")
        return "agreed"

    def export(self) -> str:
        flags = flexibility_flags(self.flexibility if self.seed % 40 else None)
        self.at_cap("export", *flags, "--out", str(self.folder / "model.mps"))
        cost, silent = self.at_cap("solve", *flags)["cost"], []
        for name, solve in SOLVERS.items():
            try:
                theirs = solve(self.folder / "model.mps")
            except UnreadableError as error:
                raise FaultError(f"{name} cannot read the MPS file: {error}") from error
            if name == "HiGHS" and theirs is not None:
                self.same("MPS", theirs, cost)
            # With their fixed tolerances, CBC and GLPK need only read cases of every scale.
            elif theirs is None or abs(theirs - cost) > OTHERS_TOLERANCE * cost + self.floor:
                silent.append(name)
        return f"all read it; no answer or another from {' and '.join(silent)}" if silent else "agreed"

    def whole(self) -> str:
        """The proven bound and the whole-number cost must lie either side of HiGHS's optimum."""
        flexibility = self.flexibility if self.seed % 200 else None
        ours = self.at_cap("solve", "--integers", "all", *flexibility_flags(flexibility))
        self.check_plan(ours)
        model = Model(self.case, self.scenarios, self.cap, whole=True, flexibility=flexibility).tighten()
        model.highs.setOptionValue("time_limit", 3.0)
        theirs = model.solve()
        if theirs is None:
            return "HiGHS gave no answer"
        room = theirs * TOLERANCE + self.floor
        bound = ours["cost"] * (1 - ours["integer_gap"])
        require(bound - room <= theirs <= ours["cost"] + room, f"{theirs} is not from {bound} to {ours['cost']}")
        return "agreed, within 0.01% of the bound" if ours["integer_gap"] <= 1e-4 else "agreed, with a wider gap"

    def front(self) -> str:
        flags = flexibility_flags(self.flexibility if self.seed % 20 else None)
        flags += ["--points", "8", "--replications", "3", "--sample", "10", "--evaluation", "30"]
        points = self.run("front", *flags)
        require(all(point["status"] != "failed" for point in points["points"]), "a cap failed")
        require(any(point["efficient"] for point in points["points"]), "no point is efficient")
        return "solved"
