//! The extensive form as an MPS file, with names that a reader can follow.

use super::extensive::Extensive;
use crate::{
    case::Instance,
    lp::{Range, Variable, mps},
    model::{Form, MachineBounds, Requirement},
};

impl<'a> Extensive<'a> {
    /// The model as an MPS file, whose optimum is the expected total cost without tie-breaks.
    pub fn mps(
        instance: &'a Instance,
        sample: &[Requirement],
        (cap, budget): (f64, Option<f64>),
        bounds: &MachineBounds,
        form: Form,
    ) -> String {
        // The columns count from the machines owned, so that the objective needs no constant.
        let mut from_owned = bounds.clone();
        from_owned.least = instance.machines.iter().map(|kind| kind.owned).collect();
        let mut model = Self::new(instance, sample, cap, &from_owned, form);
        for (kind, &added) in model.added.iter().enumerate() {
            model.program.ranges[added].lower =
                (bounds.least[kind] - from_owned.least[kind]).into();
        }
        model.into_mps(budget)
    }

    fn into_mps(mut self, budget: Option<f64>) -> String {
        let count = self.scenarios.len();
        for cost in &mut self.program.costs {
            *cost /= count as f64;
        }
        // Solvers disagree on the sign of a constant in the objective, so this is a column fixed at 1.
        let overheads = Some(self.instance.overheads).filter(|&it| it > 0.0);
        let overheads = overheads.map(|cost| self.program.column(cost, Range::exactly(1.0)));
        let budget_row = budget.map(|budget| self.add_budget_row(budget));
        let mut names = self.names();
        for (variable, name) in [(overheads, "overheads"), (budget_row, "budget")] {
            if let Some(variable) = variable {
                names[variable] = name.to_owned();
            }
        }
        let mut is_whole = vec![self.is_whole; self.program.costs.len()];
        for &added in &self.added {
            is_whole[added] = true;
        }
        for &part in self.split.iter().flatten() {
            is_whole[part] = false;
        }
        let mut text = format!(
            "* Hemoplan: expected cost over {count} scenarios. Columns named buy_ are machines to buy.\n"
        );
        mps::write(&mut text, &self.program, &names, &is_whole)
            .expect("writing to a string cannot fail");
        text
    }

    /// Expected spending is the objective without the penalties for shortages.
    fn add_budget_row(&mut self, budget: f64) -> Variable {
        let mut prices = self.program.costs.clone();
        let demands = self.scenarios.iter().flat_map(|it| &it.demands);
        for short in demands.flat_map(|demand| demand.shortages()) {
            prices[short] = 0.0;
        }
        let terms = self.program.columns.iter().map(|&it| (it, prices[it]));
        self.program
            .row(Vec::from_iter(terms), Range::at_most(budget))
    }

    fn names(&self) -> Vec<String> {
        let instance = self.instance;
        let label = |product| instance.label(product);
        let mut names = vec!["row".to_owned(); self.program.costs.len()];
        for (kind, &added) in instance.machines.iter().zip(&self.added) {
            names[added] = format!("buy_{}", kind.id);
        }
        for (method, &target) in instance.methods.iter().zip(&self.targets) {
            names[target] = format!("target_{}", method.id);
        }
        for (group, parts) in instance.groups.iter().zip(&self.split) {
            for (method, &part) in instance.methods.iter().zip(parts) {
                names[part] = format!("split_{}_{}", group.name, method.id);
            }
        }
        for (number, variables) in (1..).zip(&self.scenarios) {
            let mut name = |variable: Variable, name| names[variable] = format!("s{number}_{name}");
            name(variables.total, "donors".to_owned());
            for (group, donors) in instance.groups.iter().zip(&variables.donors) {
                for (method, &donors) in instance.methods.iter().zip(donors) {
                    name(donors, format!("give_{}_{}", group.name, method.id));
                }
            }
            for &(route, issue) in &variables.issues {
                let (from, to) = (instance.routes[route].from, instance.routes[route].to);
                name(issue, format!("issue_{}_to_{}", label(from), label(to)));
            }
            for &(product, bought) in &variables.purchases {
                name(bought, format!("purchase_{}", label(product)));
            }
            for demand in &variables.demands {
                name(demand.row, format!("demand_{}", label(demand.product)));
                for (short, prefix) in demand.shortages().zip(["short", "part_short"]) {
                    name(short, format!("{prefix}_{}", label(demand.product)));
                }
            }
            for (supply, &row) in instance.supplies.iter().zip(&variables.supplies) {
                name(row, format!("supply_{}", supply.id));
            }
            for (kind, workload) in instance.machines.iter().zip(&variables.workloads) {
                name(workload.row, format!("work_{}", kind.id));
            }
        }
        names
    }
}
