//! Each rough figure moved down and up, with the first stage chosen again.

use crate::{
    jobs::join_all,
    lp::SolveError,
    model::Decision,
    order::sorted,
    study::{
        answer::{Input, Swing, SwingEnd},
        context::Study,
        estimate::{Estimate, Measure},
    },
};
use futures_util::future::join;

impl Study {
    /// The swings, the widest first.
    pub async fn sensitivity(&self, base: &Decision, swing: f64) -> Result<Vec<Swing>, SolveError> {
        let base = self.estimate(base.clone()).await?;
        let swings = self.inputs().into_iter().map(async |input| {
            let [down, up] = [1.0 - swing, 1.0 + swing].map(|factor| self.moved(&input, factor));
            let (down, up) = join(down.swing_end(&base), up.swing_end(&base)).await;
            let (down, up) = (down?, up?);
            Ok(Swing { input, down, up })
        });
        let swings: Result<Vec<_>, SolveError> = join_all(swings).await.into_iter().collect();
        let width = |swing: &Swing| (swing.up.cost.amount - swing.down.cost.amount).abs();
        Ok(sorted(swings?, |a, b| width(b).total_cmp(&width(a))))
    }

    /// The figures that are not zero.
    fn inputs(&self) -> Vec<Input> {
        let instance = &self.instance;
        let methods = instance.methods.iter().filter(|method| method.cost > 0.0);
        let mut inputs: Vec<_> = methods.map(|it| Input::MethodCost(it.id.clone())).collect();
        let kinds = instance.machines.iter().filter(|kind| kind.charge > 0.0);
        inputs.extend(kinds.map(|kind| Input::MachineCost(kind.id.clone())));
        for (component, id) in instance.components.iter().enumerate() {
            inputs.extend(self.is_needed(component).then(|| Input::Demand(id.clone())));
            if (instance.products_of(component))
                .any(|it| instance.products[it].purchase_limit > 0.0)
            {
                inputs.push(Input::PurchasePrice(id.clone()));
            }
        }
        inputs.push(Input::Penalties);
        inputs
    }

    /// The same study with one figure multiplied.
    fn moved(&self, input: &Input, factor: f64) -> Self {
        let ids = &self.instance.components;
        if let Input::Demand(id) = input {
            return self.with_demand(|component| ids[component] == *id, factor);
        }
        self.changed(|instance| match input {
            Input::MethodCost(id) => (instance.methods.iter_mut())
                .filter(|method| method.id == *id)
                .for_each(|method| method.cost *= factor),
            Input::MachineCost(id) => (instance.machines.iter_mut())
                .filter(|kind| kind.id == *id)
                .for_each(|kind| kind.charge *= factor),
            Input::PurchasePrice(id) => (instance.products.iter_mut())
                .filter(|product| ids[product.component] == *id)
                .for_each(|product| product.purchase_price *= factor),
            _ => (instance.products.iter_mut()).for_each(|it| it.shortage_penalty *= factor),
        })
    }

    async fn swing_end(&self, base: &Estimate) -> Result<SwingEnd, SolveError> {
        if !self.affords_machines() {
            // The machines that must be bought now cost more than the budget, so nothing else is paid for.
            let charge = self.instance.fixed_cost(&self.bounds().least);
            let study = self.with_limits(|limits| limits.budget = Some(charge));
            let end = Box::pin(study.swing_end(base)).await?;
            let over_budget = self.limits.over_budget(charge);
            return Ok(SwingEnd { over_budget, ..end });
        }
        let again = self.best_from(base.decision.clone()).await?;
        let (mut best, mut machines_change) = (again.clone(), false);
        if again.decision.machines != base.decision.machines {
            let same_machines = self.with_machines_of(&base.decision);
            machines_change = true;
            if same_machines.affords_machines() {
                let is_chosen_again =
                    base.decision.targets.is_some() || self.limits.budget.is_some();
                let unchanged = match is_chosen_again {
                    true => same_machines.best_from(base.decision.clone()).await?,
                    false => self.estimate(base.decision.clone()).await?,
                };
                let saving = unchanged.less(&again, Measure::Cost);
                machines_change = saving.significant && saving.amount > 0.0;
                if !machines_change {
                    best = unchanged;
                }
            }
        }
        Ok(SwingEnd {
            spending: best.less(base, Measure::Spending),
            need_met: best.less(base, Measure::NeedMet),
            cost: best.less(base, Measure::Cost),
            machines: best.decision.machines_by_id(&self.instance),
            machines_change,
            over_budget: None,
        })
    }
}
