//! What the centre does now, against the best that it could do.

use crate::{
    solve::{Mix, Trouble},
    study::{
        Alternative, Present, Today,
        estimate::{Estimate, Measure},
        subject::Subject,
        tasks::Trial,
    },
};
use futures_util::future::join3;

impl Subject {
    pub async fn today(&self, present: &Present) -> Result<Today, Trouble> {
        let donors = self.centre.methods.iter().map(|method| {
            present
                .donors_by_method
                .get(&method.id)
                .copied()
                .unwrap_or(0.0)
        });
        let cap: f64 = donors.clone().sum();
        let rigid = Mix {
            shares: donors.map(|donors| donors / cap).collect(),
            fills_cap: true,
        };
        let flexible = Mix {
            fills_cap: false,
            ..rigid.clone()
        };
        let trials = [Trial {
            cap,
            machines: self.counts(&present.machines),
        }];
        let first = self.part(0.0, 0.25);
        let (as_it_stands, with_foresight, best) = join3(
            first.estimates(&trials, Some(&rigid)),
            first.estimates(&trials, Some(&flexible)),
            first.best_at(cap, Some(&trials[0].machines)),
        )
        .await;
        let (as_it_stands, with_foresight, best) =
            (as_it_stands?.remove(0), with_foresight?.remove(0), best?);
        let same_money = self
            .part(0.25, 1.0)
            .fewest_donors_for(as_it_stands.cost(), &best)
            .await?;
        let alternative = |estimate: &Estimate| Alternative {
            cap: estimate.trial.cap,
            outcome: estimate.outcome(),
            saving: as_it_stands.less(estimate, Measure::Cost),
            fewer_donors: as_it_stands.less(estimate, Measure::Donors),
        };
        Ok(Today {
            present: as_it_stands.outcome(),
            same_donors: alternative(&best),
            saving_from_foresight: (as_it_stands.cost() - with_foresight.cost()).max(0.0),
            same_money: same_money.as_ref().map(alternative),
        })
    }

    /// The best plan at the lowest cap where it keeps within the budget, if that is below the start's.
    async fn fewest_donors_for(
        &self,
        budget: f64,
        start: &Estimate,
    ) -> Result<Option<Estimate>, Trouble> {
        let is_within = |estimate: &Estimate| estimate.cost() <= budget * (1.0 + 1e-9);
        if !is_within(start) {
            return Ok(None);
        }
        // Small samples find the neighbourhood, and so the machines; the full ones then settle the cap.
        let rough = Self {
            settings: self.settings.preview(),
            ..self.part(0.0, 0.3)
        };
        let near = rough.lowest_passing(
            start.trial.cap,
            0.01,
            async |subject: Subject, caps: &[f64]| {
                let solved = subject.solve(caps, &subject.freedom(), None).await;
                solved
                    .into_iter()
                    .map(|solved| Ok(is_within(&solved?.estimate)))
                    .collect()
            },
        );
        let mut best = self
            .part(0.3, 0.5)
            .best_at(near.await?, Some(&start.trial.machines))
            .await?;
        let mut found = start.clone();
        for from in [0.5, 0.75] {
            let machines = best.trial.machines;
            let enough = Trial {
                cap: found.trial.cap,
                machines: machines.clone(),
            };
            let part = self.part(from, from + 0.15);
            let lowest = part.lowest_with(enough, is_within).await?;
            let cap = lowest.cap;
            if cap < found.trial.cap {
                found = part.estimate(lowest).await?;
            }
            best = self
                .part(from + 0.15, from + 0.25)
                .best_at(cap, Some(&machines))
                .await?;
            if best.cost() < found.cost() {
                found = best.clone();
            }
            if best.trial.machines == machines {
                break;
            }
        }
        Ok((found.trial.cap < start.trial.cap).then_some(found))
    }
}
