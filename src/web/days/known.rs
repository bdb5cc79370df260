//! The simulations that have been run, and the asking for the next one that a view needs.
//!
//! A view names what it needs in order, with a [`SimulationCache`]. The first that is not there yet is asked
//! for, and the view is rendered again when it comes. So three views share one tuning.

use crate::{
    case::Daily,
    days::{
        Answer, CallList, DailyRule, Question, Request, Setup, SimulatedSetbacks, Simulation,
        SimulationOptions, Tuning, Weeks,
    },
    page::state::State,
    study::Point,
    web::{
        Reply,
        ask::Askable,
        pool::{self, Advance},
    },
};
use std::{cell::RefCell, rc::Rc};

const REMEMBERED: usize = 40;
/// The years of the first figures, which are shown while top-up is tuned.
const FIRST_YEARS: usize = 20;

#[derive(Clone)]
enum Kept {
    Simulation(Rc<Simulation>),
    Morning(Rc<CallList>),
    Stress(Rc<SimulatedSetbacks>),
}

thread_local! {
    /// The one that was used last is last.
    static ANSWERS: RefCell<Vec<(Request, Kept)>> = RefCell::default();
}

fn recall(request: &Request) -> Option<Kept> {
    ANSWERS.with_borrow_mut(|answers| {
        let entry = answers.remove(answers.iter().rposition(|it| it.0 == *request)?);
        answers.push(entry);
        answers.last().map(|it| it.1.clone())
    })
}

impl Askable for Request {
    async fn ask(&self, report: &dyn Fn(Advance)) -> Reply {
        let kept = match pool::simulate(self, report).await {
            Ok(Answer::Simulation(simulated)) => Kept::Simulation(simulated.into()),
            Ok(Answer::Morning(list)) => Kept::Morning(list.into()),
            Ok(Answer::Stress(stress)) => Kept::Stress(stress.into()),
            Err(problems) => return Reply::Failed(Rc::new(problems)),
        };
        ANSWERS.with_borrow_mut(|answers| {
            answers.push((self.clone(), kept));
            answers.drain(..answers.len().saturating_sub(REMEMBERED));
        });
        Reply::Idle
    }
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
    state: &'a State,
    /// The request to pass to `use_answer`.
    pub missing: Option<Request>,
}

impl<'a> SimulationCache<'a> {
    pub fn new(state: &'a State) -> Self {
        Self {
            state,
            missing: None,
        }
    }

    pub fn setup_at(&self, point: &Point) -> Option<Setup> {
        let inputs = &self.state.inputs;
        let instance = inputs.instance.as_ref().ok()?.clone();
        Setup::at(
            instance,
            Daily::new(&inputs.case),
            point,
            inputs.case.budget,
        )
    }

    /// The centre at the chosen point. It waits for the plan, which the reader is waiting for too.
    pub fn setup(&self) -> Option<Setup> {
        self.state.plan()?;
        self.setup_at(self.state.point()?)
    }

    fn request(&self, setup: &Setup, question: Question) -> Request {
        let (setup, seed) = (setup.clone(), self.state.settings().seed);
        Request {
            setup,
            seed,
            question,
        }
    }

    fn get(&mut self, request: Request) -> Option<Kept> {
        let kept = recall(&request);
        if kept.is_none() && self.missing.is_none() {
            self.missing = Some(request);
        }
        kept
    }

    pub fn simulation(
        &mut self,
        setup: &Setup,
        options: SimulationOptions,
    ) -> Option<Rc<Simulation>> {
        let planned = match options.rule() {
            DailyRule::Targets => setup.planned(self.state.plan()?),
            DailyRule::TopUp => Vec::new(),
        };
        match self.get(self.request(
            setup,
            Question::Simulate {
                options: options.into(),
                planned,
            },
        ))? {
            Kept::Simulation(simulated) => Some(simulated),
            _ => None,
        }
    }

    pub fn call_list(&mut self, setup: &Setup, question: Question) -> Option<Rc<CallList>> {
        match self.get(self.request(setup, question))? {
            Kept::Morning(list) => Some(list),
            _ => None,
        }
    }

    /// Setbacks at the chosen point, under top-up as it is tuned there.
    pub fn stress(&mut self, weeks: Weeks) -> Option<Rc<SimulatedSetbacks>> {
        let tuning = self.tuned()?.tuning.clone();
        match self.get(self.request(&self.setup()?, Question::Stress { weeks, tuning }))? {
            Kept::Stress(stress) => Some(stress),
            _ => None,
        }
    }

    /// Top-up at the chosen point, as the command line gives it.
    pub fn tuned(&mut self) -> Option<Rc<Simulation>> {
        self.simulation(&self.setup()?, drawn(DailyRule::TopUp))
    }

    /// Both rules at the chosen point. Until top-up is tuned, it is given with its first levels.
    pub fn rules(&mut self) -> Option<Rules> {
        let setup = self.setup()?;
        let targets = self.simulation(&setup, drawn(DailyRule::Targets))?;
        let first = match SimulationCache::new(self.state).tuned() {
            Some(_) => None,
            None => Some(self.simulation(&setup, first_options(&setup))?),
        };
        let top_up = self.tuned().or(first.clone())?;
        Some(Rules {
            targets,
            top_up,
            is_tuned: first.is_none(),
        })
    }

    /// Both rules again after a change, with the tuning that top-up has already.
    pub fn rules_like(
        &mut self,
        tuned: &Simulation,
        setup: &Setup,
        change: &dyn Fn(&mut SimulationOptions),
    ) -> Option<Rules> {
        let mut simulated = |mut options| {
            change(&mut options);
            self.simulation(setup, options)
        };
        Some(Rules {
            targets: simulated(drawn(DailyRule::Targets))?,
            top_up: simulated(SimulationOptions {
                draws_stock: true,
                ..as_tuned(tuned)
            })?,
            is_tuned: true,
        })
    }
}

fn drawn(rule: DailyRule) -> SimulationOptions {
    SimulationOptions {
        rule: Some(rule),
        draws_stock: true,
        ..SimulationOptions::default()
    }
}

fn first_options(setup: &Setup) -> SimulationOptions {
    SimulationOptions {
        years: FIRST_YEARS,
        tuning: Some(Tuning::neutral(setup)),
        ..drawn(DailyRule::TopUp)
    }
}

pub fn as_tuned(tuned: &Simulation) -> SimulationOptions {
    SimulationOptions {
        tuning: tuned.tuning.clone(),
        ..SimulationOptions::default()
    }
}
