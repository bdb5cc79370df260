"""The model of docs/model.md on HiGHS, written from the case file and sharing nothing with src/."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import highspy

Json = dict[str, Any]
Product = tuple[str, str]
Scenario = dict[Product, float]

GROUPS = ["O+", "A+", "B+", "AB+", "O-", "A-", "B-", "AB-"]
TYPES = {"abo_rh": GROUPS, "abo": ["O", "A", "B", "AB"], "rh": ["+", "-"], "none": ["any"]}
INFINITY = float("inf")


def quiet_highs() -> Any:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    return highs


def type_of(typing: str, group: str) -> str:
    return {"abo_rh": group, "abo": group[:-1], "rh": group[-1], "none": "any"}[typing]


def suits(rule: str | dict[str, list[str]], donor: str, patient: str) -> bool:
    if donor == patient:
        return True
    if isinstance(rule, dict):
        return patient in rule.get(donor, [])
    given, own = set(donor) & {"A", "B"}, set(patient) & {"A", "B"}
    rh_suits = "+" not in donor or "+" in patient
    return {
        "red_cell": given <= own and rh_suits,
        "plasma": given >= own,
        "rh": rh_suits,
        "identical": False,
        "any": True,
    }[rule]


def eligible_share(method: Json, group: str) -> float:
    shares = method.get("eligible", 1)
    return float(shares.get(group, 0) if isinstance(shares, dict) else shares)


class Case:
    def __init__(self, data: Json) -> None:
        self.data = data
        total = sum(data["donor_groups"].values())
        self.shares = {group: count / total for group, count in data["donor_groups"].items()}
        self.components: dict[str, Json] = {item["id"]: item for item in data["components"]}
        self.methods: list[Json] = data["methods"]
        self.machines: list[Json] = data.get("machines", [])
        self.products = [(name, kind) for name, item in self.components.items() for kind in TYPES[item["typed_by"]]]
        costs = {(a, b): self.issue_cost(a, b) for a in self.products for b in self.products}
        self.routes = {pair: cost for pair, cost in costs.items() if cost is not None}

    def issue_cost(self, source: Product, target: Product) -> float | None:
        given, needed = self.components[source[0]], self.components[target[0]]
        standing_in = {**given.get("stands_in_for", {}), source[0]: 0}
        passes_both_rules = all(suits(item["compatibility"], source[1], target[1]) for item in [given, needed])
        if target[0] not in standing_in or not passes_both_rules:
            return None
        substitution = needed.get("substitution_cost", 0) if source[1] != target[1] else 0
        return float(standing_in[target[0]] + substitution)

    def groups_of(self, product: Product) -> list[str]:
        typing = self.components[product[0]]["typed_by"]
        return [group for group in self.shares if type_of(typing, group) == product[1]]

    def amount(self, amount: float | dict[str, float], product: Product) -> float:
        if isinstance(amount, dict):
            return amount.get(product[1], 0)
        return amount * sum(self.shares[group] for group in self.groups_of(product))

    def demand(self, product: Product) -> float:
        component = self.components[product[0]]
        demand, emergencies = component.get("demand", 0), component.get("emergency_demand", {})
        if isinstance(demand, dict):
            return self.amount(demand, product)
        usual = self.amount(demand * (1 - sum(emergencies.values())), product)
        return float(usual + demand * emergencies.get(product[1], 0))

    def reach(self, group: str) -> float:
        return float(self.shares[group] * self.data.get("recruitment", {}).get(group, 1))

    def price(self, method: Json) -> float:
        """What one donation costs, with its supplies."""
        supplies = self.data.get("supplies", [])
        return float(method["cost"] + sum(it["price"] * method.get("uses", {}).get(it["id"], 0) for it in supplies))

    def overheads(self) -> float:
        return float(sum(overhead["cost"] for overhead in self.data.get("overheads", [])))

    def supply_limits(self) -> list[tuple[list[float], float]]:
        """For each supply that has a limit, what a donation by each method uses, and that limit."""
        limited = [supply for supply in self.data.get("supplies", []) if "limit" in supply]
        return [([method.get("uses", {}).get(it["id"], 0) for method in self.methods], it["limit"]) for it in limited]

    def charge(self, machine: Json) -> float:
        years = self.data.get("period_days", 365) / 365
        return float(machine["cost"] / machine.get("life_years", 1) * years)


@dataclass
class Block:
    donors: list[int]
    shortages: list[int]
    demand_rows: dict[Product, int]
    supply_rows: dict[Product, int]
    cap_row: int = 0


class Model:
    """The extensive form. HiGHS's tolerances are absolute, so quantities and money are scaled."""

    def __init__(
        self, case: Case, scenarios: list[Scenario], cap: float, whole: bool = False, flexibility: float | None = None
    ) -> None:
        self.case, self.whole, self.count = case, whole, len(scenarios)
        self.unit = 1.0 if whole else max(1.0, *(sum(row.values()) for row in scenarios)) / 1e4
        prices = [case.price(method) for method in case.methods]
        prices += [item["shortage_penalty"] for item in case.components.values()]
        self.money = min((price for price in prices if price > 0), default=1.0)
        self.highs = quiet_highs()
        self.costs: list[float] = []
        self.bought = [
            self.column(
                case.charge(machine) * self.count / self.unit,
                machine.get("max", INFINITY) - machine.get("owned", 0),
                whole=True,
            )
            for machine in case.machines
        ]
        self.blocks = [self.add_scenario(scenario, cap) for scenario in scenarios]
        self.targets = [] if flexibility is None else self.add_targets(cap, flexibility)

    def column(self, cost: float, upper: float = INFINITY, whole: bool = False) -> int:
        self.highs.addCol(cost / self.money, 0, upper, 0, [], [])
        self.costs.append(cost / self.money)
        if whole or self.whole:
            self.highs.changeColIntegrality(len(self.costs) - 1, highspy.HighsVarType.kInteger)
        return len(self.costs) - 1

    def row(self, terms: Iterable[tuple[int, float]], lower: float, upper: float) -> int:
        sums: dict[int, float] = {}
        for column, weight in terms:
            sums[column] = sums.get(column, 0) + weight
        self.highs.addRow(lower / self.unit, upper / self.unit, len(sums), list(sums), list(sums.values()))
        return int(self.highs.getNumRow()) - 1

    def required(self, scenario: Scenario, product: Product) -> float:
        allowance: float = self.case.components[product[0]].get("discard_allowance", 0)
        return scenario.get(product, 0) * (1 + allowance)

    def add_scenario(self, scenario: Scenario, cap: float) -> Block:
        case = self.case
        donors = {group: [self.column(case.price(method)) for method in case.methods] for group in case.shares}
        everyone = [column for columns in donors.values() for column in columns]
        issues = {pair: self.column(cost) for pair, cost in case.routes.items()}
        block = Block(everyone, [], {}, {})
        for product in case.products:
            component = case.components[product[0]]
            block.shortages.append(self.column(component["shortage_penalty"]))
            received = [column for pair, column in issues.items() if pair[1] == product]
            terms = [(column, 1.0) for column in [*received, block.shortages[-1]]]
            block.demand_rows[product] = self.row(terms, self.required(scenario, product), INFINITY)
            terms = [(column, 1.0) for pair, column in issues.items() if pair[0] == product]
            for group in case.groups_of(product):
                for column, method in zip(donors[group], case.methods, strict=True):
                    terms.append((column, -method["yields"].get(product[0], 0)))
            if purchase := component.get("purchase"):
                limit = case.amount(purchase["limit"], product) / self.unit
                terms.append((self.column(purchase["price"], limit), -1))
            block.supply_rows[product] = self.row(terms, -INFINITY, 0)
        for group, own in donors.items():
            terms = [(column, 1.0) for column in own] + [(column, -case.reach(group)) for column in everyone]
            self.row(terms, -INFINITY, int(self.whole and case.shares[group] > 0))
            for column, method in zip(own, case.methods, strict=True):
                if (eligible := eligible_share(method, group)) < 1:
                    self.row([(column, 1), *((other, -eligible) for other in own)], -INFINITY, 0)
        for machine, bought in zip(case.machines, self.bought, strict=True):
            minutes = [method["minutes"].get(machine["id"], 0) for method in case.methods]
            terms = [term for own in donors.values() for term in zip(own, minutes, strict=True)]
            terms.append((bought, -machine["minutes"] / self.unit))
            self.row(terms, -INFINITY, machine["minutes"] * machine.get("owned", 0))
        for uses, most in case.supply_limits():
            self.row([term for own in donors.values() for term in zip(own, uses, strict=True)], -INFINITY, most)
        block.cap_row = self.row([(column, 1) for column in everyone], -INFINITY, cap)
        return block

    def add_targets(self, cap: float, flexibility: float) -> list[int]:
        methods = self.case.methods
        targets = [self.column(0) for _ in methods]
        for target in targets:
            self.highs.changeColIntegrality(target, highspy.HighsVarType.kContinuous)
        self.row([(target, 1) for target in targets], -INFINITY, cap)
        for machine, bought in zip(self.case.machines, self.bought, strict=True):
            terms = [(target, m["minutes"].get(machine["id"], 0)) for target, m in zip(targets, methods, strict=True)]
            terms.append((bought, -machine["minutes"] / self.unit))
            self.row(terms, -INFINITY, machine["minutes"] * machine.get("owned", 0))
        for uses, most in self.case.supply_limits():
            self.row(zip(targets, uses, strict=True), -INFINITY, most)
        self.add_eligibility(targets)
        for index, target in enumerate(targets):
            for block in self.blocks:
                donors = [(column, 1.0) for column in block.donors[index :: len(methods)]]
                self.row([*donors, (target, -1 - flexibility)], -INFINITY, 0)
                self.row([*donors, (target, flexibility - 1)], 0, INFINITY)
        return targets

    def add_eligibility(self, targets: list[int]) -> None:
        """The targets must split between the groups by their shares, with only eligible donors in each part."""
        methods, split = self.case.methods, []
        for group, share in self.case.shares.items():
            parts = [self.column(0) for _ in methods]
            self.row([*((part, 1) for part in parts), *((target, -share) for target in targets)], 0, 0)
            for part, method in zip(parts, methods, strict=True):
                self.highs.changeColIntegrality(part, highspy.HighsVarType.kContinuous)
                if (eligible := eligible_share(method, group)) < 1:
                    self.row([(part, 1), *((other, -eligible) for other in parts)], -INFINITY, 0)
            split.append(parts)
        for index, target in enumerate(targets):
            self.row([(target, -1), *((parts[index], 1) for parts in split)], 0, 0)

    def keep_budget(self, budget: float) -> "Model":
        budget -= self.case.overheads()
        penalties = {column for block in self.blocks for column in block.shortages}
        spending = [(column, cost) for column, cost in enumerate(self.costs) if column not in penalties]
        self.row(spending, -INFINITY, budget * self.count / self.money)
        if self.targets:
            # The targets must fit too, when they are collected exactly.
            prices = [self.case.price(method) / self.money for method in self.case.methods]
            charges = [(column, self.costs[column] / self.count) for column in self.bought]
            self.row([*zip(self.targets, prices, strict=True), *charges], -INFINITY, budget / self.money)
        return self

    def fix(self, machines: dict[str, int]) -> "Model":
        for machine, column in zip(self.case.machines, self.bought, strict=True):
            count = machines[machine["id"]] - machine.get("owned", 0)
            self.highs.changeColBounds(column, count, count)
            # With nothing left whole it is a linear program, which HiGHS solves from its last basis.
            self.highs.changeColIntegrality(column, highspy.HighsVarType.kContinuous)
        return self

    def tighten(self) -> "Model":
        for name in ["primal_feasibility_tolerance", "dual_feasibility_tolerance", "mip_feasibility_tolerance"]:
            self.highs.setOptionValue(name, 1e-9)
        self.highs.setOptionValue("mip_rel_gap", 1e-9)
        self.highs.setOptionValue("mip_abs_gap", 0.0)
        self.highs.setOptionValue("time_limit", 20.0)
        return self

    def solve(self) -> float | None:
        """The expected cost, or None where HiGHS proves no optimum."""
        self.highs.run()
        if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        return float(self.highs.getObjectiveValue()) * self.money * self.unit / self.count + self.case.overheads()

    def machines(self) -> dict[str, int]:
        values = self.highs.getSolution().col_value
        pairs = zip(self.case.machines, self.bought, strict=True)
        return {machine["id"]: machine.get("owned", 0) + round(values[column]) for machine, column in pairs}

    def least_distance(self, by_method: dict[str, float]) -> float | None:
        """How near the first scenario's whole donors can come to these, summed over the methods."""
        methods, distances = self.case.methods, {}
        for index, method in enumerate(methods):
            over, under = self.column(0), self.column(0)
            for column in [over, under]:
                self.highs.changeColIntegrality(column, highspy.HighsVarType.kContinuous)
                distances[column] = 1.0
            donors = [(column, 1.0) for column in self.blocks[0].donors[index :: len(methods)]]
            self.row([*donors, (over, -1), (under, 1)], by_method[method["id"]], by_method[method["id"]])
        least = self.minimise_in_turn([distances])
        return least[0] if least else None

    def minimise_in_turn(self, aims: list[dict[int, float]]) -> list[float] | None:
        """The least of each aim while the earlier ones stay at theirs, in the model's scaled units."""
        least = []
        for aim in aims:
            for column in range(len(self.costs)):
                self.highs.changeColCost(column, aim.get(column, 0))
            if self.solve() is None:
                return None
            least.append(float(self.highs.getObjectiveValue()))
            self.row(aim.items(), -INFINITY, least[-1] * (1 + 1e-10) * self.unit)
        return least
