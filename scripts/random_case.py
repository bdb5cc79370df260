"""Seeded random cases, with the awkward features that real ones have."""

import math
import random

from highs_model import GROUPS, TYPES, Case, Json, Scenario

RULES = {
    "abo_rh": ["red_cell", "red_cell", "identical", "any"],
    "abo": ["plasma", "plasma", "red_cell", "identical"],
    "rh": ["rh", "identical"],
    "none": ["any"],
}


class Generator(random.Random):
    def __init__(self, seed: int, most_donors: float = 1e7) -> None:
        super().__init__(seed)
        self.size = self.spread(50, most_donors)
        self.money = self.spread(1e-3, 1e9)

    def spread(self, least: float, most: float) -> float:
        return math.exp(self.uniform(math.log(least), math.log(most)))

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def price(self, least: float, most: float, zero: float) -> float:
        """Often a round multiple, so that costs tie."""
        price = self.spread(least, most)
        return 0 if self.chance(zero) else self.money * (math.ceil(price) if self.chance(0.4) else price)

    def amount(self, typing: str, total: float) -> float | dict[str, float]:
        if self.chance(0.6):
            return total
        return {kind: total * self.spread(0.002, 0.5) for kind in TYPES[typing] if self.chance(0.8)}

    def component(self, name: str) -> Json:
        typing = self.choice(["abo_rh", "abo_rh", "abo", "rh", "none"])
        kinds = TYPES[typing]
        table = {donor: [patient for patient in kinds if self.chance(0.3)] for donor in kinds}
        component: Json = {
            "id": name,
            "typed_by": typing,
            "compatibility": table if self.chance(0.15) else self.choice(RULES[typing]),
            "demand": 0 if self.chance(0.1) else self.amount(typing, self.size * self.spread(0.03, 1)),
            "discard_allowance": self.choice([0, 0.1, self.uniform(0, 0.6)]),
            "shortage_penalty": self.price(0.3, 1e4 if self.chance(0.2) else 50, zero=0.07),
            "substitution_cost": self.price(1e-3, 0.5, zero=0.6),
            "uncertainty": {"kind": "triangular", "low": self.uniform(0.6, 1), "high": self.uniform(1, 1.5)},
        }
        if self.chance(0.25):
            limit = self.amount(typing, self.size * self.spread(0.01, 0.5))
            component["purchase"] = {"price": self.price(0.3, 10, zero=0.1), "limit": limit}
        return component

    def machine(self, name: str) -> Json:
        count = self.spread(0.02, 300 if self.chance(0.2) else 10)
        machine: Json = {
            "id": name,
            "cost": self.price(0.01, 3, zero=0.12) * self.size / max(count, 1),
            "minutes": self.size * 10 / count,
            "life_years": self.choice([1, 5, 10]),
            "owned": self.choice([0, 0, 1, 3]),
        }
        if self.chance(0.3):
            machine["max"] = machine["owned"] + self.choice([0, 1, 2, 10])
        return machine

    def method(self, name: str, components: list[Json], machines: list[Json]) -> Json:
        made = self.sample(components, self.randint(1, min(3, len(components))))
        return {
            "id": name,
            "cost": self.price(1, 6, zero=0.03),
            "yields": {item["id"]: self.choice([1, 1, 1, 2, 0.25, 6, 10]) for item in made},
            "minutes": {item["id"]: self.choice([3, 5, 45, 100]) for item in machines if self.chance(0.45)},
            "eligible": self.choice([1, 1, 1, 1, 0.25, self.random(), 0 if self.chance(0.2) else 0.5]),
        }

    def case(self) -> Json:
        present = [group for group in GROUPS if self.chance(0.8)] or ["O+"]
        groups = {group: self.spread(1e-4 if self.chance(0.1) else 0.02, 1) for group in present}
        components = [self.component(f"c{index}") for index in range(self.randint(1, 5))]
        for first in components:
            alike = [other for other in components if other is not first and other["typed_by"] == first["typed_by"]]
            first["stands_in_for"] = {other["id"]: self.price(0.01, 1, 0.5) for other in alike if self.chance(0.4)}
        machines = [self.machine(f"t{index}") for index in range(self.randint(0, 4))]
        methods = [self.method(f"k{index}", components, machines) for index in range(self.randint(1, 7))]
        if self.chance(0.2):
            methods.append({**self.choice(methods), "id": "twin"})
        targeted = present if self.chance(0.4) else []
        return {
            "format": "hemoplan-case/1",
            "period_days": self.choice([365, 365, 90]),
            "donor_groups": groups,
            "recruitment": {group: self.uniform(1, 3) for group in targeted if self.chance(0.4)},
            "components": components,
            "machines": machines,
            "methods": methods,
        }

    def add_groups_and_emergencies(self, case: Case) -> None:
        """Eligibility by group, which often sets methods to draw on the same few groups, and emergency demand."""
        favoured = [group for group in GROUPS if self.chance(0.5)]
        for method in case.methods[1:]:
            if self.chance(0.6):
                groups = favoured if self.chance(0.5) else [group for group in GROUPS if self.chance(0.7)]
                method["eligible"] = {group: self.choice([1, 1, 0.6, 0.25, self.random()]) for group in groups}
        if self.chance(0.9):
            case.methods[0]["eligible"] = 1
        for component in case.components.values():
            if self.chance(0.5):
                kinds = TYPES[component["typed_by"]]
                component["emergency_demand"] = {kind: self.uniform(0, 0.12) for kind in kinds if self.chance(0.3)}

    def add_supplies_and_overheads(self, case: Case) -> None:
        """Supplies, whose limits often bind and are sometimes 0, and overheads from slight to most of the spending."""
        supplies = [{"id": f"s{index}", "price": self.money * self.choice([0, 0.05, 0.5])} for index in range(3)]
        for supply in supplies:
            if self.chance(0.5):
                supply["limit"] = 0 if self.chance(0.05) else self.size * self.spread(0.05, 3)
        for method in case.methods:
            method["uses"] = {it["id"]: self.choice([1, 1, 1.1, 0.02, 6]) for it in supplies if self.chance(0.5)}
        overheads = [{"id": "staff", "cost": self.money * self.size * self.spread(0.01, 5)}]
        case.data.update(supplies=supplies, overheads=overheads if self.chance(0.7) else [])

    def scenarios(self, case: Case) -> list[Scenario]:
        return [
            {product: math.ceil(case.demand(product) * self.uniform(0.7, 1.4)) for product in case.products}
            for _ in range(self.randint(1, 8))
        ]

    def cap(self) -> float:
        return 0 if self.chance(0.02) else round(self.size * self.spread(0.1, 5))

    def days(self, case: Case) -> Json:
        """Shelf lives and a calendar, as fields to put into the case."""
        components = []
        for component in case.components.values():
            release = self.choice([0, 1, 1, 3])
            terms: Json = {"release_days": release, "shelf_life_days": release + self.choice([0, 2, 4, 34, 400])}
            terms |= {"loss": self.choice([0, 0.06, 0.06, 0.4, 1]), "daily_cv": self.choice([0, 0.2, 1])}
            components.append(component | terms if self.chance(0.8) else component)
        start, end = self.choice([("01-10", "02-05"), ("12-15", "01-10")])
        season = {"name": "Holidays", "from": start, "to": end, "donors": self.choice([0.1, 0.6, 1.5])}
        calendar = {
            "demand_by_weekday": [self.choice([0, 0.6, 1, 2]) for _ in range(6)] + [1],
            "donors_by_weekday": [1] + [self.choice([0, 0.5, 1]) for _ in range(6)],
            "surge": self.choice([1, 1.3, 3]),
            "persistence": self.choice([0, 0.8, 0.95]),
            "seasons": [season | {"demand": {"c0": self.choice([0.5, 2])}}] if self.chance(0.5) else [],
        }
        return {"components": components, "calendar": calendar, "period_days": self.choice([365, 90, 30, 30, 7])}

    def flexibility(self) -> float:
        return self.choice([0, 0, 0.03, 0.1, 0.1, 0.25, self.random(), 1])
