//! Where the days disagree with the yearly plan, the changes that would mend that.

use super::cache::{SimulationCache, as_tuned};
use crate::{
    case::Case,
    page::own_days::{plan_with_machines, set_allowances},
    planner::{Point, Simulation, SimulationOptions},
    text::{Argument, Message},
};
use std::rc::Rc;

/// The donors that are tried on top of the cap, as a share of it.
const MORE_DONORS: f64 = 0.05;

/// A change that the simulation has found to help.
pub struct Remedy {
    pub sentence: String,
    pub button: Message,
    pub effect: RemedyEffect,
}

pub enum RemedyEffect {
    /// Moves to the point of the curve with this cap.
    Choose(f64),
    Edit(Rc<dyn Fn(&mut Case)>),
}

impl<'a> SimulationCache<'a> {
    /// The remedies found so far for top-up at the chosen point, or `None` if none is called for.
    pub fn remedies(&mut self, tuned: &Simulation) -> Option<Vec<Remedy>> {
        let (state, report) = (self.state, self.state.report());
        let promised = state.point()?.outcome.as_ref()?;
        // A remedy changes the user's own case, so it must not come from the sliders' changes to it.
        if state.is_adjusted() || !tuned.disagrees_with(promised) {
            return None;
        }
        let allowances = tuned.measured_allowances(report.case);
        let discards = (!allowances.is_empty()).then(|| Remedy {
            sentence: report.allowances_sentence(&allowances),
            button: message!("days.remedy.use_allowances"),
            effect: RemedyEffect::Edit(Rc::new(move |case| set_allowances(case, &allowances))),
        });
        let all = [
            discards,
            self.more_donors(tuned),
            self.other_machines(tuned),
        ];
        Some(all.into_iter().flatten().collect())
    }

    fn more_donors(&mut self, tuned: &Simulation) -> Option<Remedy> {
        let point = self.point_with_more(tuned.cap);
        let decision = match point {
            Some(point) => point.capped_decision()?,
            None => self
                .decision()?
                .with_cap((tuned.cap * (1.0 + MORE_DONORS)).ceil()),
        };
        let more = self.simulation(decision, as_tuned(tuned))?;
        let cap = more.cap;
        (more.is_better_than(tuned) && more.is_less_short_than(tuned)).then(|| Remedy {
            sentence: self.state.report().more_donors_sentence(tuned, &more),
            button: message!("days.remedy.use_donors", cap = Argument::Whole(cap)),
            effect: match point {
                Some(_) => RemedyEffect::Choose(cap),
                None => RemedyEffect::Edit(Rc::new(move |case| case.donor_limit = Some(cap))),
            },
        })
    }

    /// A point of the curve with about the donors to try, if it has one.
    fn point_with_more(&self, cap: f64) -> Option<&'a Point> {
        let miss = |point: &Point| (point.cap / cap - 1.0 - MORE_DONORS).abs();
        let points = self.state.current()?.front.solved().map(|(point, _)| point);
        let near = points.filter(|it| miss(it) < MORE_DONORS / 2.0);
        near.min_by(|a, b| miss(a).total_cmp(&miss(b)))
    }

    fn other_machines(&mut self, tuned: &Simulation) -> Option<Remedy> {
        let options = SimulationOptions {
            improve: true,
            ..as_tuned(tuned)
        };
        let decision = self.decision().filter(|_| !tuned.machines.is_empty())?;
        let improved = self.simulation(decision, options)?;
        let before = tuned.machines.clone();
        (improved.before_improving.is_some() && improved.is_better_than(tuned)).then(|| Remedy {
            sentence: self.state.report().improvement_sentence(&improved),
            button: message!("days.remedy.use_machines"),
            effect: RemedyEffect::Edit(Rc::new(move |case| {
                plan_with_machines(case, &before, &improved.machines)
            })),
        })
    }
}
