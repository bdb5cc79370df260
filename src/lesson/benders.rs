//! The solver's own optimality cuts on one sample, one by one.

use super::{
    classroom::Classroom,
    step::{Control, Figures, Lesson, Passage, Step, StepAnswers, StepRequests, curve},
};
use crate::{
    planner::{Iteration, Settings, questions::TraceConvergence},
    report::chart::{Chart, Colour, Mark, Spot},
    text::Message,
};

pub struct Benders;

/// θ ≥ `height` + `slope` · (y − `machines`).
#[derive(Clone, Copy)]
pub(super) struct DrawnCut {
    pub machines: f64,
    pub height: f64,
    pub slope: f64,
}

impl DrawnCut {
    pub fn of(iteration: &Iteration) -> Option<Self> {
        let (height, slopes) = iteration.cut.as_ref()?;
        Some(Self {
            machines: iteration.machines[0].into(),
            height: *height,
            slope: slopes[0],
        })
    }

    pub fn at(&self, machines: f64) -> f64 {
        self.height + self.slope * (machines - self.machines)
    }
}

/// A cap so low that the search takes several cuts.
pub(super) fn cap(room: &Classroom) -> f64 {
    room.demand_at(0.25)
}

impl Step for Benders {
    fn address(&self) -> &'static str {
        "benders"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.cuts"), message!("lesson.cuts.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        let room = &lesson.classroom;
        let scenarios = Settings::default().sample;
        vec![
            lesson.text(message!("lesson.cuts.master")),
            lesson.text(message!("lesson.cuts.duals")),
            lesson.text(message!(
                "lesson.cuts.real",
                scenarios = scenarios,
                cap = cap(room)
            )),
        ]
    }

    fn question(&self) -> Message {
        message!("lesson.cuts.question")
    }

    fn controls(&self, _: &Classroom, answers: &StepAnswers) -> Vec<Control> {
        let cuts = match &answers.convergence {
            Some(trace) => trace.len() as f64,
            _ => 1.0,
        };
        let control = Control::count(message!("lesson.cuts.count"), [1.0, cuts], 1.0);
        vec![control.playing(2.0 * cuts)]
    }

    fn requests(&self, room: &Classroom, _: &[f64]) -> StepRequests {
        let planner = room
            .planner_at(cap(room))
            .with_settings(Settings::default());
        StepRequests {
            convergence: Some(planner.request(TraceConvergence)),
            ..StepRequests::default()
        }
    }

    fn figures(&self, lesson: &Lesson, values: &[f64], answers: &StepAnswers) -> Option<Figures> {
        let trace = answers.convergence.as_ref()?;
        let shown = trace.get(..values[0] as usize)?;
        let cuts: Vec<_> = shown.iter().map(DrawnCut::of).collect::<Option<_>>()?;
        let (room, last) = (&lesson.classroom, shown.last()?);
        let mut formulas = vec![lesson.formula(
            "min # y + θ",
            &[room.machine_cost],
            message!("lesson.cuts.problem"),
        )];
        for (number, cut) in (1_usize..).zip(&cuts) {
            let gloss = message!("lesson.cuts.cut", number = number, y = cut.machines);
            let numbers = [cut.at(0.0).round(), cut.slope.abs().round()];
            formulas.push(match numbers[1] > 0.0 {
                true => lesson.formula("θ ≥ # − # y", &numbers, gloss),
                false => lesson.formula("θ ≥ #", &numbers, gloss),
            });
        }
        let sentence = match trace.get(shown.len()) {
            Some(next) => message!(
                "lesson.cuts.open",
                lower = lesson.amount(last.lower),
                upper = lesson.amount(last.upper),
                machines = lesson.machines(next.machines[0])
            ),
            None => {
                let best = trace.iter().find(|it| it.upper == last.upper)?;
                message!(
                    "lesson.cuts.closed",
                    cost = lesson.amount(last.upper),
                    machines = lesson.machines(best.machines[0])
                )
            }
        };
        Some(Figures {
            charts: vec![(
                chart(lesson, &cuts, last.lower),
                lesson.report.convergence(shown),
            )],
            formulas,
            sentences: vec![lesson.say(sentence)],
            tree: None,
        })
    }
}

/// Both the cost and the cuts are drawn with the machines' price added, so that the lowest point is the
/// optimum. The chart closes in as the lower bound rises.
fn chart(lesson: &Lesson, cuts: &[DrawnCut], lower: f64) -> Chart {
    let room = &lesson.classroom;
    let sample = room.sample(&Settings::default(), 0);
    let cost = |machines: f64| room.mean_cost(machines, cap(room), &sample);
    let most = room.machine_counts().end() + 1;
    let round = 10.0 * room.machine_cost;
    let (ends, floor) = ([0.0, f64::from(most)], (lower / round).floor() * round);
    let (x, y) = (lesson.count_axis(message!("lesson.y")), lesson.cost_axis());
    let title = lesson.say(message!("lesson.cuts.chart"));
    let mut chart = Chart::new(title, x, y.including(floor));
    chart.height = 230.0;
    let total = |cut: &DrawnCut, machines: f64| machines * room.machine_cost + cut.at(machines);
    let above_floor = |mut spots: Vec<Spot>| {
        spots.retain(|(_, cost)| *cost >= floor);
        spots
    };
    let truth = Mark::Line(curve(ends, f64::MAX, &cost));
    let label = lesson.say(message!("lesson.cuts.truth"));
    chart.add_named(truth, Colour::Faint, label);
    for (at, cut) in cuts.iter().enumerate() {
        let line = Mark::Line(above_floor(curve(ends, f64::MAX, &|it| total(cut, it))));
        match cuts.len() - at {
            1 => chart.add_named(
                line,
                Colour::Accent,
                lesson.say(message!("lesson.cuts.new")),
            ),
            2 => chart.add_named(
                line,
                Colour::Contrast,
                lesson.say(message!("lesson.cuts.old")),
            ),
            _ => chart.add(line, Colour::Contrast),
        }
    }
    let highest = |machines: f64| {
        let heights = cuts.iter().map(|cut| total(cut, machines));
        (
            machines,
            heights.fold(machines * room.machine_cost, f64::max),
        )
    };
    let believed = (0..=most).map(|machines| highest(machines.into()));
    let label = lesson.say(message!("lesson.cuts.believed"));
    let believed = Mark::Rings(above_floor(believed.collect()));
    chart.add_named(believed, Colour::Text, label);
    if let Some(cut) = cuts.last() {
        let tried = (cut.machines, total(cut, cut.machines));
        chart.add(Mark::Marker(tried, String::new()), Colour::Accent);
    }
    chart
}
