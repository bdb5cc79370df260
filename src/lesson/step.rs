//! What a step of the lesson is made of.

use super::{classroom::Classroom, mathml::mathml};
use crate::{
    planner::{AsyncPlanner, Iteration, Request, Solution, Value},
    report::{
        Report, Table,
        chart::{Axis, Chart, Spot, Unit},
    },
    text::Message,
};
use std::rc::Rc;

/// Sliders for demand and caps move by this many.
const TENS: f64 = 10.0;

/// What a step asks of the planner.
#[derive(Default)]
pub struct StepRequests {
    pub solution: Option<Request<Solution>>,
    pub value: Option<Request<Value>>,
    pub convergence: Option<Request<Vec<Iteration>>>,
}

/// The answers to those requests that have come.
#[derive(Default)]
pub struct StepAnswers {
    pub solution: Option<Rc<Solution>>,
    pub value: Option<Rc<Value>>,
    pub convergence: Option<Rc<Vec<Iteration>>>,
}

/// In each method, `values` has one for each control.
pub trait Step {
    /// The last part of its address on the page.
    fn address(&self) -> &'static str;

    /// Its name in the list of steps, and its heading.
    fn names(&self) -> [Message; 2];

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage>;

    /// A question for the class. `docs/teaching.md` has the answers.
    fn question(&self) -> Message;

    fn controls(&self, _: &Classroom, _answers: &StepAnswers) -> Vec<Control> {
        Vec::new()
    }

    fn requests(&self, _: &Classroom, _values: &[f64]) -> StepRequests {
        StepRequests::default()
    }

    /// This is `None` until the answers to its requests have come.
    fn figures(&self, lesson: &Lesson, values: &[f64], answers: &StepAnswers) -> Option<Figures>;
}

pub struct Lesson<'a> {
    pub report: Report<'a>,
    pub classroom: Classroom,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Passage {
    Heading(String),
    Text(String),
    /// MathML, and what it says in words.
    Formula(String, String),
}

/// A slider.
pub struct Control {
    pub label: Message,
    pub range: [f64; 2],
    pub step: f64,
    pub first: f64,
    pub is_percent: bool,
    /// It can run from end to end by itself, in this many seconds.
    pub plays_in: Option<f64>,
}

/// What follows the controls.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figures {
    pub tree: Option<Tree>,
    pub charts: Vec<(Chart, Table)>,
    pub formulas: Vec<Passage>,
    pub sentences: Vec<String>,
}

/// A scenario tree. Each node is some lines of text, the first of them its title.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    /// Of the first stage, of chance, and of the second stage.
    pub headings: [String; 3],
    pub root: Vec<String>,
    /// Each scenario, and its recourse.
    pub branches: Vec<[Vec<String>; 2]>,
}

impl Control {
    pub(super) fn count(label: Message, range: [f64; 2], first: f64) -> Self {
        Self {
            label,
            range,
            step: 1.0,
            first,
            is_percent: false,
            plays_in: None,
        }
    }

    pub(super) fn tens(label: Message, range: [f64; 2], first: f64) -> Self {
        Self {
            step: TENS,
            ..Self::count(label, range.map(f64::round), first)
        }
    }

    pub(super) fn playing(self, seconds: f64) -> Self {
        Self {
            plays_in: Some(seconds),
            ..self
        }
    }
}

impl Classroom {
    pub(super) fn planner_at(&self, cap: f64) -> AsyncPlanner {
        self.planner.with_cap(Some(cap))
    }

    /// A cap at which samples disagree about the machines.
    pub(super) fn tight_cap(&self) -> f64 {
        self.demand_at(0.375)
    }
}

impl<'a> Lesson<'a> {
    /// The report's case must be the classroom example.
    pub fn new(report: Report<'a>) -> Self {
        let classroom = Classroom::new(report.case);
        Self { report, classroom }
    }

    pub(super) fn say(&self, message: Message) -> String {
        self.report.say(message)
    }

    pub(super) fn text(&self, message: Message) -> Passage {
        Passage::Text(self.say(message))
    }

    pub(super) fn formula(
        &self,
        formula: &'static str,
        numbers: &[f64],
        gloss: Message,
    ) -> Passage {
        Passage::Formula(mathml(formula, numbers, self.report.words), self.say(gloss))
    }

    /// A price or a cost, to the nearest whole unit of the currency.
    pub(super) fn amount(&self, amount: f64) -> String {
        let (words, currency) = (self.report.words, &self.report.case.currency);
        crate::text::with_currency(words, currency, &words.fixed(amount, 0))
    }

    pub(super) fn machines(&self, count: u32) -> String {
        self.say(message!("lesson.machines", count = count))
    }

    pub(super) fn count_axis(&self, title: Message) -> Axis {
        Axis::new(self.say(title), Unit::Count)
    }

    pub(super) fn cost_axis(&self) -> Axis {
        self.report.money_axis(self.say(message!("report.cost")))
    }

    pub(super) fn cost_head(&self) -> Message {
        self.report.in_currency(message!("report.cost"))
    }

    /// A table whose last columns are the costs with each number of machines.
    pub(super) fn by_machines(&self, title: Message, first: Message) -> Table {
        let mut table = self.report.table(title, [first]);
        let counts = self.classroom.machine_counts();
        table.heads.extend(counts.map(|count| self.machines(count)));
        table.note = Some(self.say(message!("lesson.by_machines")));
        table
    }
}

/// The part of a curve that is no higher than a ceiling.
pub(super) fn curve([from, to]: [f64; 2], ceiling: f64, height: &dyn Fn(f64) -> f64) -> Vec<Spot> {
    const PIECES: u32 = 240;
    let xs = (0..=PIECES).map(|at| from + (to - from) * f64::from(at) / f64::from(PIECES));
    let spots = xs.map(|x| (x, height(x)));
    spots.filter(|(_, y)| *y <= ceiling).collect()
}
