//! Each rough figure moved down and up, with the machines chosen again.

use crate::{
    solve::Trouble,
    study::{
        Choice, Input, Swing, SwingEnd,
        estimate::{Estimate, Measure},
        order::sorted,
        runner::join_all,
        subject::Subject,
    },
};
use futures_util::future::join;

impl Subject {
    pub async fn sensitivity(&self, choice: &Choice, swing: f64) -> Result<Vec<Swing>, Trouble> {
        let base = self.part(0.0, 0.03).estimate(self.trial(choice)).await?;
        let rest = self.part(0.03, 1.0);
        let pairs = rest
            .moved_inputs(1.0 - swing)
            .into_iter()
            .zip(rest.moved_inputs(1.0 + swing));
        let swings = pairs.map(async |((input, down), (_, up))| {
            let (down, up) = join(down.swing_end(&base), up.swing_end(&base)).await;
            Ok(Swing {
                input,
                down: down?,
                up: up?,
            })
        });
        let swings = join_all(swings)
            .await
            .into_iter()
            .collect::<Result<Vec<_>, Trouble>>()?;
        let width = |swing: &Swing| (swing.up.cost.amount - swing.down.cost.amount).abs();
        Ok(sorted(swings, |left, right| {
            width(right).total_cmp(&width(left))
        }))
    }

    /// The case with each input in turn multiplied, for the inputs that are not zero.
    fn moved_inputs(&self, factor: f64) -> Vec<(Input, Self)> {
        let centre = &self.centre;
        let mut moved = Vec::new();
        for (index, method) in centre
            .methods
            .iter()
            .enumerate()
            .filter(|(_, method)| method.cost > 0.0)
        {
            moved.push((
                Input::MethodCost(method.id.clone()),
                self.changed(|centre| centre.methods[index].cost *= factor),
            ));
        }
        for (index, kind) in centre
            .machines
            .iter()
            .enumerate()
            .filter(|(_, kind)| kind.charge > 0.0)
        {
            moved.push((
                Input::MachineCost(kind.id.clone()),
                self.changed(|centre| centre.machines[index].charge *= factor),
            ));
        }
        for (index, id) in centre.components.iter().enumerate() {
            if self.is_needed(index) {
                moved.push((
                    Input::Demand(id.clone()),
                    self.with_demand(|component| component == index, factor),
                ));
            }
            if centre
                .products
                .iter()
                .any(|product| product.component == index && product.purchase_limit > 0.0)
            {
                let subject = self.changed(|centre| {
                    let products = centre
                        .products
                        .iter_mut()
                        .filter(|product| product.component == index);
                    products.for_each(|product| product.purchase_price *= factor);
                });
                moved.push((Input::PurchasePrice(id.clone()), subject));
            }
        }
        let penalties = self.changed(|centre| {
            centre
                .products
                .iter_mut()
                .for_each(|product| product.shortage_penalty *= factor)
        });
        moved.push((Input::Penalties, penalties));
        moved
    }

    async fn swing_end(&self, base: &Estimate) -> Result<SwingEnd, Trouble> {
        let mut best = self
            .part(0.0, 0.9)
            .best_at(base.trial.cap, Some(&base.trial.machines))
            .await?;
        let mut machines_change = false;
        if best.trial != base.trial {
            let held = self.part(0.9, 1.0).estimate(base.trial.clone()).await?;
            let saving = held.less(&best, Measure::Cost);
            machines_change = saving.significant && saving.amount > 0.0;
            if !machines_change {
                best = held;
            }
        }
        Ok(SwingEnd {
            cost: best.less(base, Measure::Cost),
            machines: self.by_id(&best.trial.machines),
            machines_change,
        })
    }
}
