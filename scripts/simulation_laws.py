"""What must hold of any centre simulated day by day, checked on the command line's figures."""

from highs_model import TYPES, Json, eligible_share
from trial import Trial, require

# Tuning is most of a simulation's time, so only some centres run top-up.
TOP_UP_EVERY = 300
YEARS = 3


def equal(law: str, left: float, right: float, room: float = 1e-6) -> None:
    require(abs(left - right) <= room + 1e-9 * abs(right), f"{law}: {left} is not {right}")


def check_units(trial: Trial, result: Json) -> None:
    flows, donors = result["components"], result["donors_by_method"]
    for name, own in flows.items():
        require(all(units >= 0 for units in own.values() if not isinstance(units, list)), f"{name} is negative")
        gone = own["lost"] + own["issued"] + own["expired"] + own["closing_stock"]
        equal(f"the units of {name}", own["opening_stock"] + own["collected"], gone)
        given = sum(donors[method["id"]] * method["yields"].get(name, 0) for method in trial.case.methods)
        # Each blood type may hold back a part of a unit, until later donors make it whole.
        component = trial.case.components[name]
        kinds = TYPES[component["typed_by"]]
        equal(f"the yield of {name}", own["collected"], given, room=len(kinds))
        limit = component.get("purchase", {}).get("limit", 0)
        most = sum(trial.case.amount(limit, (name, kind)) for kind in kinds)
        require(own["bought"] <= most + 1e-6, f"too much {name} is bought")
    demand, short = (sum(own[key] for own in flows.values()) for key in ["demand", "short"])
    equal("demand", demand, short + sum(own["issued"] + own["bought"] for own in flows.values()))
    equal("need met", result["need_met"], 1 - short / demand if demand else 1)


def check_limits(trial: Trial, result: Json) -> None:
    case, donors = trial.case, result["donors_by_method"]
    equal("donors", result["donors"], sum(donors.values()))
    require(result["donors"] <= trial.cap + 1e-6, "the days break the cap")
    for method in case.methods:
        has_eligible = any(eligible_share(method, group) > 0 for group in case.shares)
        require(has_eligible or donors[method["id"]] == 0, "ineligible donors")
    for machine in case.machines:
        used = sum(method["minutes"].get(machine["id"], 0) * donors[method["id"]] for method in case.methods)
        require(used <= machine["minutes"] * result["machines"][machine["id"]] * (1 + 1e-9) + 1e-6, "too few minutes")
    for uses, limit in case.supply_limits():
        used = sum(each * donors[method["id"]] for each, method in zip(uses, case.methods, strict=True))
        require(used <= limit * (1 + 1e-9) + 1e-6, "the days pass a supply's limit")


def check_money(trial: Trial, result: Json) -> None:
    case, parts, flows = trial.case, result["cost_parts"], result["components"]
    components = case.components.items()
    expected = {
        "collection": sum(case.price(it) * result["donors_by_method"][it["id"]] for it in case.methods),
        "machines": sum(case.charge(it) * (result["machines"][it["id"]] - it["owned"]) for it in case.machines),
        "overheads": case.overheads(),
        "purchases": sum(it.get("purchase", {}).get("price", 0) * flows[name]["bought"] for name, it in components),
        "shortage": sum(it["shortage_penalty"] * flows[name]["short"] for name, it in components),
    }
    for part, money in expected.items():
        trial.same(f"the cost of {part}", parts[part], money)
    trial.same("cost", result["cost"], sum(parts.values()))
    trial.same("spending", result["spending"], sum(parts.values()) - parts["shortage"])


def simulation(trial: Trial) -> str:
    trial.change(trial.generator.days(trial.case))
    rules = ["targets"] if trial.seed % TOP_UP_EVERY else ["targets", "top-up"]
    demands = []
    for rule in rules:
        result = trial.run("simulate", "--cap", str(trial.cap), "--rule", rule, "--years", str(YEARS))
        for check in [check_units, check_limits, check_money]:
            check(trial, result)
        demands.append([own["demand"] for own in result["components"].values()])
    require(demands[0] == demands[-1], "the rules meet different demands")
    return f"kept its laws under {' and '.join(rules)}"
