//! Where the days disagree with the yearly plan, the changes that would mend that.
//!
//! Each remedy is made on a copy of the case, which is then solved and simulated just as the page
//! will do once the remedy is taken. So its promise is its result.

use super::cache::{SimulationCache, as_tuned, drawn};
use crate::{
    case::Case,
    page::own_days::{plan_with_machines, set_allowances},
    planner::{
        AsyncPlanner, DailyRule, Simulation, SimulationOptions,
        questions::{Simulate, Solve},
    },
    text::{Argument, Message},
};
use std::rc::Rc;

/// The donors that are tried on top of the cap, as a share of it.
const MORE_DONORS: f64 = 0.05;

pub type Edit = Rc<dyn Fn(&mut Case)>;

/// A change that the simulation has found to help.
pub struct Remedy {
    pub sentence: String,
    pub button: Message,
    pub edit: Option<Edit>,
    /// The cap to plan at. Without one, the plan is the best within the case's own limits.
    pub cap: Option<f64>,
    /// Top-up once the remedy is taken.
    pub result: Rc<Simulation>,
}

impl SimulationCache<'_> {
    /// The remedies found so far for top-up at the chosen point, or `None` if none is called for.
    pub fn remedies(&mut self, tuned: &Simulation) -> Option<Vec<Remedy>> {
        let promised = self.state.point()?.outcome.as_ref()?;
        // A remedy changes the user's own case, so it must not come from the sliders' changes to it.
        if self.state.is_adjusted() || !tuned.disagrees_with(promised) {
            return None;
        }
        let all = [
            self.measured_discards(tuned),
            self.more_donors(tuned),
            self.other_machines(tuned),
        ];
        let mut remedies = Vec::from_iter(all.into_iter().flatten());
        for remedy in &mut remedies {
            let effect = self.state.report().remedy_effect(tuned, &remedy.result);
            remedy.sentence = format!("{} {effect}", remedy.sentence);
        }
        Some(remedies)
    }

    fn result_of(&mut self, edit: Option<&Edit>, cap: Option<f64>) -> Option<Rc<Simulation>> {
        let mut case = Case::clone(&self.state.case);
        if let Some(edit) = edit {
            edit(&mut case);
        }
        let planner = AsyncPlanner::new(&case)
            .ok()?
            .with_settings(self.state.settings().clone());
        let solution = self.get(&planner.with_cap(cap), Solve)?;
        let (decision, plan) = (
            solution.point.capped_decision()?,
            Rc::new(solution.plan.clone()),
        );
        self.get(
            &planner,
            Simulate::new(decision, &plan, drawn(DailyRule::TopUp)),
        )
    }

    fn measured_discards(&mut self, tuned: &Simulation) -> Option<Remedy> {
        let (report, cap) = (self.state.report(), self.state.cap_to_share());
        let allowances =
            Some(tuned.measured_allowances(report.case)).filter(|it| !it.is_empty())?;
        let sentence = report.allowances_sentence(&allowances);
        let edit: Edit = Rc::new(move |case| set_allowances(case, &allowances));
        let result = self.result_of(Some(&edit), cap)?;
        (!tuned.is_better_than(&result)).then(|| Remedy {
            sentence,
            button: message!("days.remedy.use_allowances"),
            edit: Some(edit),
            cap,
            result,
        })
    }

    fn more_donors(&mut self, tuned: &Simulation) -> Option<Remedy> {
        let more = (tuned.cap * (1.0 + MORE_DONORS)).ceil();
        let raises_limit = self
            .state
            .case
            .donor_limit
            .is_some_and(|limit| limit < more);
        let (edit, cap): (Option<Edit>, _) = match raises_limit {
            true => (
                Some(Rc::new(move |case| case.donor_limit = Some(more))),
                None,
            ),
            false => (None, Some(more)),
        };
        let result = self.result_of(edit.as_ref(), cap)?;
        let sentence = match raises_limit {
            true => message!("days.remedy.raise_limit"),
            false => message!("days.remedy.donors"),
        };
        (result.is_better_than(tuned) && result.is_less_short_than(tuned)).then(|| Remedy {
            sentence: self.state.say(&sentence.with("cap", Argument::Whole(more))),
            button: message!("days.remedy.use_donors", cap = Argument::Whole(more)),
            edit,
            cap,
            result,
        })
    }

    fn other_machines(&mut self, tuned: &Simulation) -> Option<Remedy> {
        let options = SimulationOptions {
            improve: true,
            ..as_tuned(tuned)
        };
        let decision = self.decision().filter(|_| !tuned.machines.is_empty())?;
        let improved = self.simulation(decision, options)?;
        improved.before_improving.as_ref()?;
        let (before, cap) = (tuned.machines.clone(), self.state.cap_to_share());
        let edit: Edit = Rc::new(move |case| plan_with_machines(case, &before, &improved.machines));
        let result = self.result_of(Some(&edit), cap)?;
        result.is_better_than(tuned).then(|| Remedy {
            sentence: self.state.say(&message!("days.remedy.machines")),
            button: message!("days.remedy.use_machines"),
            edit: Some(edit),
            cap,
            result,
        })
    }
}
