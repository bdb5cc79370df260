//! What a step of the lesson is made of.

use super::{
    classroom::{CAPS, Classroom},
    givens::{opening_demands, read_demands},
    mathml::mathml,
};
use crate::{
    case::Scenario,
    planner::{AsyncPlanner, Solution},
    report::{
        Cell, Report, Table,
        chart::{Axis, Chart, Spot, Unit},
    },
    text::Message,
};

pub trait Step {
    /// The last part of its address on the page.
    fn address(&self) -> &'static str;

    /// Its name in the list of steps, and its heading.
    fn names(&self) -> [Message; 2];

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage>;

    /// A question for the class. `docs/teaching.md` has the answers.
    fn question(&self) -> Message;

    /// Whether it works on the scenarios that a student can type.
    fn uses_scenarios(&self) -> bool {
        true
    }

    fn controls(&self, _: &Classroom) -> Vec<Control> {
        Vec::new()
    }

    /// `values` has one for each control.
    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures;
}

pub struct Lesson<'a> {
    pub report: Report<'a>,
    pub classroom: Classroom,
    planner: AsyncPlanner,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Passage {
    Heading(String),
    Text(String),
    /// MathML, and what it says in words.
    Formula(String, String),
    /// Formulas side by side, as MathML.
    Row(Vec<String>),
}

/// A slider.
pub struct Control {
    pub label: Message,
    pub range: [f64; 2],
    pub step: f64,
    pub first: f64,
    /// It can run from end to end by itself, in this many seconds.
    pub plays_in: Option<f64>,
}

/// What follows the controls, in this order.
#[derive(Debug, Default)]
pub struct Figures {
    /// The cap that they are for, where a slider sets it.
    pub cap: Option<f64>,
    pub tree: Option<Tree>,
    pub formulas: Vec<Passage>,
    pub table: Option<Table>,
    /// A chart has a table of its own only where the slide's table does not hold its figures.
    pub charts: Vec<(Chart, Option<Table>)>,
    pub sentences: Vec<String>,
    /// Its optimum is the cost that the last sentence ends with.
    pub same_problem: Option<AsyncPlanner>,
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
            plays_in: None,
        }
    }

    pub(super) fn machines(label: Message, room: &Classroom, first: f64) -> Self {
        Self::count(label, [0.0, room.most_machines.into()], first)
    }

    pub(super) fn seed() -> Self {
        Self::count(message!("lesson.seed"), [1.0, 20.0], 1.0)
    }

    /// It moves by twenties, so that the eligible donors are a whole number.
    pub(super) fn cap(room: &Classroom) -> Self {
        Self::count(message!("lesson.cap"), CAPS, room.cap).by(20.0)
    }

    pub(super) fn by(self, step: f64) -> Self {
        Self { step, ..self }
    }

    pub(super) fn playing(self, seconds: f64) -> Self {
        Self {
            plays_in: Some(seconds),
            ..self
        }
    }
}

impl<'a> Lesson<'a> {
    /// The report's case must be the classroom example.
    pub fn new(report: Report<'a>, demands: Vec<f64>) -> Self {
        let planner = AsyncPlanner::new(report.case).expect("the classroom case is valid");
        Self {
            classroom: Classroom::new(&planner.instance, demands),
            report,
            planner,
        }
    }

    pub fn opening(report: Report<'a>) -> Self {
        let demands = read_demands(&opening_demands());
        Self::new(report, demands.expect("the opening demands can be read"))
    }

    /// The problem whose data head a slide.
    pub fn problem_of(&self, figures: &Figures) -> Classroom {
        (self.classroom).with_cap(figures.cap.unwrap_or(self.classroom.cap))
    }

    /// The planner for a problem's cap and scenarios. Its prices are the case's.
    pub(super) fn planner(&self, room: &Classroom) -> AsyncPlanner {
        let scenario = |&demand: &f64| Scenario {
            demand: vec![demand],
            turnout: 1.0,
        };
        let mut planner = self.planner.with_cap(Some(room.cap));
        planner.scenarios = Some(Vec::from_iter(room.demands.iter().map(scenario)).into());
        planner
    }

    /// The solver's answer to [`Figures::same_problem`], with dots in its place until it has come.
    pub fn solver_sentence(&self, solution: Option<&Solution>) -> String {
        let outcome = solution.and_then(|it| it.point.outcome.as_ref());
        // To the cent first, so that the solver's noise cannot tip a half the other way.
        let cost = outcome.map(|it| self.amount((100.0 * it.cost).round() / 100.0));
        self.say(message!(
            "lesson.solver",
            cost = cost.unwrap_or("…".to_owned())
        ))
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

    pub(super) fn whole(&self, number: f64) -> String {
        self.report.words.fixed(number, 0)
    }

    /// A price or a cost, to the nearest whole unit of the currency.
    pub(super) fn amount(&self, amount: f64) -> String {
        let (words, currency) = (self.report.words, &self.report.case.currency);
        crate::text::with_currency(words, currency, &self.whole(amount))
    }

    /// A figure's mean over the scenarios, written out: "(800 + 1,000) / 2".
    pub(super) fn mean_written(&self, room: &Classroom, figure: &dyn Fn(f64) -> f64) -> String {
        let terms = room.demands.iter().map(|it| self.whole(figure(*it)));
        let terms = Vec::from_iter(terms).join(" + ");
        format!("({terms})\u{a0}/\u{a0}{}", room.demands.len())
    }

    /// The expected cost with so many machines, written out as a sum and its result.
    pub(super) fn expected_cost_written(&self, room: &Classroom, machines: f64) -> String {
        format!(
            "{} + {} =\u{a0}{}",
            self.whole(machines * room.machine_cost),
            self.mean_written(room, &|it| room.recourse(machines, it).cost),
            self.amount(room.expected_cost(machines))
        )
    }

    pub(super) fn machines(&self, count: u32) -> String {
        self.say(message!("lesson.machines", count = count))
    }

    pub(super) fn count_axis(&self, title: Message) -> Axis {
        Axis::new(self.say(title), Unit::Count)
    }

    pub(super) fn cost_axis(&self) -> Axis {
        self.report.money_axis(self.say(message!("lesson.cost")))
    }

    /// A table whose last columns are the costs with each number of machines.
    pub(super) fn by_machines(&self, title: Message, first: Message) -> Table {
        let mut table = self.report.table(title, [first]);
        let counts = self.classroom.machine_counts();
        table.heads.extend(counts.map(|count| self.machines(count)));
        table.note = Some(self.say(message!("lesson.by_machines")));
        table
    }

    /// Each scenario's best second stage with so many machines.
    pub(super) fn recourse_table(&self, machines: u32) -> Table {
        let title = message!("lesson.recourses", machines = self.machines(machines));
        let heads = ["n", "D", "w", "a", "s", "Q"].map(String::from);
        let mut table = Table::new(self.say(title), heads.into());
        for (number, &demand) in (1_usize..).zip(&self.classroom.demands) {
            let it = self.classroom.recourse(machines.into(), demand);
            let mut row = vec![Cell::Text(number.to_string())];
            row.extend([demand, it.whole_blood, it.apheresis, it.short, it.cost].map(Cell::Whole));
            table.rows.push(row);
        }
        table
    }
}

/// Points along a curve, near enough to each other to show its bends.
pub(super) fn curve([from, to]: [f64; 2], height: &dyn Fn(f64) -> f64) -> Vec<Spot> {
    const PIECES: u32 = 240;
    let xs = (0..=PIECES).map(|at| from + (to - from) * f64::from(at) / f64::from(PIECES));
    xs.map(|x| (x, height(x))).collect()
}
