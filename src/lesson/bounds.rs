//! The two estimates of sample average approximation, beside the true optimum.

use super::{
    classroom::Classroom,
    step::{Control, Figures, Lesson, Passage, Step, StepAnswers, StepRequests},
};
use crate::{
    planner::{Saa, Sampling, Settings, questions::Solve},
    report::{
        Cell, Table,
        chart::{Axis, Chart, Colour, Mark, Unit},
    },
    text::{Argument::Percent, Message},
};

/// The axis reaches this far to either side of the optimum, so that it seldom moves.
const REACH: f64 = 0.2;

pub struct Bounds;

impl Step for Bounds {
    fn address(&self) -> &'static str {
        "bounds"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.bounds"), message!("lesson.bounds.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        let fresh = Settings::default().evaluation;
        vec![
            lesson.text(message!("lesson.bounds.lower")),
            lesson.text(message!("lesson.bounds.upper", fresh = fresh)),
            lesson.formula(
                "E [ v_N ] ≤ v ≤ f ( ŷ )",
                &[],
                message!("lesson.bounds.formula"),
            ),
        ]
    }

    fn question(&self) -> Message {
        message!("lesson.bounds.question")
    }

    fn controls(&self, _: &Classroom, _: &StepAnswers) -> Vec<Control> {
        vec![
            Control::count(message!("report.settings.sample"), [1.0, 100.0], 3.0),
            Control::count(message!("report.settings.replications"), [2.0, 50.0], 20.0),
            Control::count(message!("lesson.seed"), [1.0, 20.0], 1.0),
        ]
    }

    fn requests(&self, room: &Classroom, values: &[f64]) -> StepRequests {
        let cap = room.tight_cap();
        let planner = room.planner_at(cap).with_settings(settings(values));
        StepRequests {
            solution: Some(planner.request(Solve)),
            ..StepRequests::default()
        }
    }

    fn figures(&self, lesson: &Lesson, values: &[f64], answers: &StepAnswers) -> Option<Figures> {
        let solution = answers.solution.as_ref()?;
        let (saa, outcome) = (solution.point.saa?, solution.point.outcome.as_ref()?);
        let room = &lesson.classroom;
        let truth = room.optimum(room.tight_cap()).1;
        let mut sentences = vec![message!(
            "lesson.bounds.estimates",
            lower = lesson.amount(saa.lower),
            lower_margin = lesson.amount(margin(saa.lower_variance)),
            upper = lesson.amount(saa.upper),
            upper_margin = lesson.amount(margin(saa.upper_variance)),
            truth = lesson.amount(truth)
        )];
        if saa.lower > saa.upper {
            sentences.push(message!("lesson.bounds.crossed"));
        }
        sentences.push(message!(
            "lesson.bounds.gap",
            machines = lesson.machines(*outcome.machines.values().next()?),
            bound = Percent(saa.gap_bound?)
        ));
        let optima = sample_optima(room, &settings(values));
        Some(Figures {
            charts: vec![(chart(lesson, &saa, &optima, truth), table(lesson, &optima))],
            sentences: sentences.into_iter().map(|it| lesson.say(it)).collect(),
            ..Figures::default()
        })
    }
}

/// Plain draws that are never enlarged show the effect of each number by itself.
fn settings(values: &[f64]) -> Settings {
    Settings {
        sample: values[0] as usize,
        replications: values[1] as usize,
        seed: values[2] as u64,
        sampling: Sampling::Random,
        max_gap: f64::MAX,
        ..Settings::default()
    }
}

fn sample_optima(room: &Classroom, settings: &Settings) -> Vec<(u32, f64)> {
    let optimum = |index| {
        let sample = room.sample(settings, index);
        room.best(&|machines| room.mean_cost(machines, room.tight_cap(), &sample))
    };
    (0..settings.replications).map(optimum).collect()
}

/// Two standard errors.
fn margin(variance: Option<f64>) -> f64 {
    2.0 * variance.unwrap_or(0.0).sqrt()
}

fn chart(lesson: &Lesson, saa: &Saa, optima: &[(u32, f64)], truth: f64) -> Chart {
    let names = [
        message!("lesson.bounds.optima"),
        message!("report.saa.lower"),
        message!("report.saa.upper"),
    ];
    // Each name stands above its row, so that a phone has the whole width for the costs.
    let names = [-0.38, 0.75, 1.75]
        .into_iter()
        .zip(names.map(|it| lesson.say(it)));
    let rows = Unit::Labels(vec![String::new(); 3]);
    let x = lesson.cost_axis().including(truth * (1.0 - REACH));
    let x = x.including(truth * (1.0 + REACH));
    let title = lesson.say(message!("lesson.bounds.chart"));
    let mut chart = Chart::new(title, x, Axis::new(String::new(), rows));
    chart.height = 180.0;
    let label = lesson.say(message!("lesson.bounds.truth"));
    chart.add_named(Mark::Rule(truth, String::new()), Colour::Text, label);
    // Spread over the row's height, so that near optima do not hide each other.
    let spot = |(at, (_, cost)): (usize, &(u32, f64))| (*cost, (at % 5) as f64 * 0.1 - 0.1);
    let spots = optima.iter().enumerate().map(spot).collect();
    chart.add(Mark::Rings(spots), Colour::Contrast);
    for (row, estimate, variance, colour) in [
        (1.0, saa.lower, saa.lower_variance, Colour::Contrast),
        (2.0, saa.upper, saa.upper_variance, Colour::Accent),
    ] {
        let (from, to) = (estimate - margin(variance), estimate + margin(variance));
        chart.add(Mark::Marker((estimate, row), String::new()), colour);
        let bar = [(from, row - 0.04), (to, row + 0.04)];
        chart.add(Mark::Bars(vec![bar]), colour);
    }
    chart.add(Mark::Notes(names.collect()), Colour::Text);
    chart
}

fn table(lesson: &Lesson, optima: &[(u32, f64)]) -> Table {
    let heads = [
        message!("lesson.bounds.sample"),
        message!("lesson.y"),
        lesson.cost_head(),
    ];
    let mut table = lesson.report.table(message!("lesson.bounds.optima"), heads);
    for (number, &(machines, cost)) in (1_usize..).zip(optima) {
        let row = vec![number.into(), machines.into(), Cell::Money(cost)];
        table.rows.push(row);
    }
    table
}
