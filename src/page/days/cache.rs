//! The simulations that have been run, and the next one that a view needs.
//!
//! A view names what it needs in order, through a [`SimulationCache`]. The first that is not there
//! yet is asked for, and the view is rendered again when it comes. So three views share one tuning.

use super::overrides::DailyOverrides;
use crate::{
    page::state::State,
    planner::{
        AnyRequest, AsyncPlanner, CallList, DailyRule, Date, Decision, Question, Replay,
        SimulatedSetbacks, Simulation, SimulationOptions, StockLine, Weeks,
        questions::{ListCalls, Simulate, SimulateSetbacks},
    },
};
use std::{any::Any, cell::RefCell, rc::Rc};

const REMEMBERED: usize = 40;
/// The years of the first figures, which are shown while top-up is tuned.
const FIRST_YEARS: usize = 20;
/// The points that are marked on the curve besides the chosen one, and the years that each is simulated.
const MARKS: usize = 4;
const MARK_YEARS: usize = 40;

thread_local! {
    /// The one that was used last is last.
    static ANSWERS: RefCell<Vec<(AnyRequest, Rc<dyn Any>)>> = RefCell::default();
}

fn recall(request: &AnyRequest) -> Option<Rc<dyn Any>> {
    ANSWERS.with_borrow_mut(|answers| {
        let entry = answers.remove(answers.iter().rposition(|it| it.0 == *request)?);
        answers.push(entry);
        answers.last().map(|it| it.1.clone())
    })
}

/// Both rules on the same years.
#[derive(Clone)]
pub struct Rules {
    pub targets: Rc<Simulation>,
    pub top_up: Rc<Simulation>,
    pub is_tuned: bool,
}

impl Rules {
    pub fn both(&self) -> [&Simulation; 2] {
        [&self.targets, &self.top_up]
    }
}

pub struct SimulationCache<'a> {
    pub(super) state: &'a State,
    /// The first request whose answer was not there.
    pub missing: Option<AnyRequest>,
}

impl<'a> SimulationCache<'a> {
    pub fn new(state: &'a State) -> Self {
        Self {
            state,
            missing: None,
        }
    }

    pub fn store(request: &AnyRequest, answer: Rc<dyn Any>) {
        ANSWERS.with_borrow_mut(|answers| {
            answers.push((request.clone(), answer));
            answers.drain(..answers.len().saturating_sub(REMEMBERED));
        });
    }

    /// The decision at the chosen point. It waits for the plan, which the reader is waiting for too.
    pub(super) fn decision(&self) -> Option<Decision> {
        self.state.plan()?;
        self.state.point()?.capped_decision()
    }

    pub(super) fn get<Q: Question>(
        &mut self,
        planner: &AsyncPlanner,
        question: Q,
    ) -> Option<Rc<Q::Answer>> {
        let request = planner.request(question).untyped;
        let answer = recall(&request);
        if answer.is_none() && self.missing.is_none() {
            self.missing = Some(request);
        }
        answer?.downcast().ok()
    }

    pub(super) fn simulation(
        &mut self,
        decision: Decision,
        options: SimulationOptions,
    ) -> Option<Rc<Simulation>> {
        let question = Simulate::new(decision, self.state.plan()?, options);
        self.get(self.state.planner()?, question)
    }

    pub fn call_list(&mut self, date: Date, stock: Vec<StockLine>) -> Option<Rc<CallList>> {
        let (tuning, decision) = (self.tuned()?.tuning.clone(), self.decision()?);
        self.get(
            self.state.planner()?,
            ListCalls {
                decision,
                date,
                stock,
                tuning,
            },
        )
    }

    /// Setbacks at the chosen point, under top-up as it is tuned there.
    pub fn setbacks(&mut self, weeks: Weeks) -> Option<Rc<SimulatedSetbacks>> {
        let (tuning, decision) = (self.tuned()?.tuning.clone(), self.decision()?);
        self.get(
            self.state.planner()?,
            SimulateSetbacks {
                decision,
                weeks,
                tuning,
            },
        )
    }

    /// Top-up at the chosen point, as the command line gives it.
    pub fn tuned(&mut self) -> Option<Rc<Simulation>> {
        self.simulation(self.decision()?, drawn(DailyRule::TopUp))
    }

    /// Both rules at the chosen point. Until top-up is tuned, it is given with its first levels.
    pub fn rules(&mut self) -> Option<Rules> {
        let decision = self.decision()?;
        let targets = self.simulation(decision.clone(), drawn(DailyRule::Targets))?;
        let first = match SimulationCache::new(self.state).tuned() {
            Some(_) => None,
            None => Some(self.simulation(decision, first_options())?),
        };
        let top_up = self.tuned().or(first.clone())?;
        Some(Rules {
            targets,
            top_up,
            is_tuned: first.is_none(),
        })
    }

    /// Both rules with other shelf lives or opening days.
    pub fn rules_with(&mut self, tuned: &Simulation, overrides: DailyOverrides) -> Option<Rules> {
        let mut planner = self.state.planner()?.clone();
        planner.daily = overrides.0;
        self.rules_again(&planner, tuned, None)
    }

    /// Both rules on the centre's own days.
    pub fn rules_in_replay(&mut self, tuned: &Simulation, replay: &Replay) -> Option<Rules> {
        self.rules_again(self.state.planner()?, tuned, Some(replay))
    }

    /// Top-up keeps the tuning that it has already.
    fn rules_again(
        &mut self,
        planner: &AsyncPlanner,
        tuned: &Simulation,
        replay: Option<&Replay>,
    ) -> Option<Rules> {
        let (decision, plan) = (self.decision()?, self.state.plan()?);
        let mut simulate = |mut options: SimulationOptions| {
            (options.replay, options.draws_stock) = (replay.cloned(), replay.is_none());
            self.get(planner, Simulate::new(decision.clone(), plan, options))
        };
        Some(Rules {
            targets: simulate(drawn(DailyRule::Targets))?,
            top_up: simulate(as_tuned(tuned))?,
            is_tuned: true,
        })
    }

    /// Top-up at the chosen point and at some others along the curve, each with its point's index.
    pub fn along_curve(&mut self, tuned: &Rc<Simulation>) -> Option<Vec<(usize, Rc<Simulation>)>> {
        let (curve, chosen) = (self.state.current()?, self.state.chosen_index()?);
        let (spots, mut marks) = (curve.spots(), vec![(chosen, tuned.clone())]);
        for step in 0..MARKS {
            let (index, _) = *spots.get(spots.len().saturating_sub(1) * step / (MARKS - 1))?;
            if marks.iter().all(|it| it.0 != index) {
                let options = SimulationOptions {
                    years: MARK_YEARS,
                    ..as_tuned(tuned)
                };
                let decision = curve.front.points[index].capped_decision()?;
                marks.push((index, self.simulation(decision, options)?));
            }
        }
        Some(marks)
    }
}

pub(super) fn drawn(rule: DailyRule) -> SimulationOptions {
    SimulationOptions {
        rule: Some(rule),
        draws_stock: true,
        ..SimulationOptions::default()
    }
}

fn first_options() -> SimulationOptions {
    SimulationOptions {
        years: FIRST_YEARS,
        skips_tuning: true,
        ..drawn(DailyRule::TopUp)
    }
}

pub(super) fn as_tuned(tuned: &Simulation) -> SimulationOptions {
    SimulationOptions {
        tuning: tuned.tuning.clone(),
        ..SimulationOptions::default()
    }
}
