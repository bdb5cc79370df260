//! The two estimates of sample average approximation, beside the true optimum.

use crate::{
    lesson::{Classroom, Control, Figures, Lesson, Passage, Step},
    report::{
        Cell,
        chart::{Axis, Chart, Colour, Mark, Unit},
    },
    text::Message,
};

/// The axis reaches this far to either side of the optimum, so that it seldom moves.
const REACH: f64 = 0.2;
/// Each sample has a row on the slide.
const MOST_SAMPLES: u32 = 6;
const FRESH_DRAWS: usize = 1000;

pub struct Bounds;

impl Step for Bounds {
    fn address(&self) -> &'static str {
        "bounds"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.bounds"), message!("lesson.bounds.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.bounds.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.bounds.lower")),
            lesson.text(message!("lesson.bounds.upper", fresh = FRESH_DRAWS)),
            lesson.formula(
                "E [ v_N ] ≤ v ≤ f ( ŷ )",
                &[],
                message!("lesson.bounds.formula"),
            ),
        ]
    }

    fn controls(&self, _: &Classroom) -> Vec<Control> {
        vec![
            Control::count(message!("lesson.bounds.size"), [1.0, 100.0], 3.0),
            Control::count(
                message!("lesson.bounds.samples"),
                [2.0, MOST_SAMPLES.into()],
                4.0,
            ),
            Control::seed(),
        ]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let (room, seed) = (&lesson.classroom, values[2] as u32);
        let title = message!("lesson.bounds.table");
        let mut table = lesson.report.table(title, [message!("lesson.sample")]);
        (table.heads).extend(room.demands.iter().map(|it| lesson.whole(*it)));
        (table.heads).extend(["y".to_owned(), lesson.say(message!("lesson.bounds.cost"))]);
        let mut add_row = |name: String, draws: &[usize], (machines, cost): (u32, f64)| {
            let mut row = vec![name.into()];
            row.extend(room.tally(draws).into_iter().map(Cell::from));
            row.extend([machines.into(), Cell::Whole(cost)]);
            table.rows.push(row);
        };
        let (mut choices, mut optima) = (Vec::new(), Vec::new());
        for sample in 0..values[1] as u32 {
            let draws = room.draw(seed, sample, values[0] as usize);
            let (machines, cost) = room.sampled(&draws).optimum();
            add_row((sample + 1).to_string(), &draws, (machines, cost));
            choices.push(machines);
            optima.push(cost);
        }
        let (choice, fresh) = (
            f64::from(choices[0]),
            room.draw(seed, MOST_SAMPLES, FRESH_DRAWS),
        );
        let cost =
            |&it: &usize| choice * room.machine_cost + room.recourse(choice, room.demands[it]).cost;
        let lower = Estimate::of(&optima);
        let upper = Estimate::of(&Vec::from_iter(fresh.iter().map(cost)));
        let name = lesson.say(message!("lesson.bounds.fresh"));
        add_row(name, &fresh, (choices[0], upper.mean));
        let truth = room.optimum().1;
        let mut sentences = vec![message!(
            "lesson.bounds.estimates",
            lower = lesson.amount(lower.mean),
            lower_margin = lesson.whole(lower.margin),
            upper = lesson.amount(upper.mean),
            upper_margin = lesson.whole(upper.margin),
            truth = lesson.amount(truth)
        )];
        if lower.mean.round() > upper.mean.round() {
            sentences.push(message!("lesson.bounds.crossed"));
        }
        Figures {
            table: Some(table),
            charts: vec![(chart(lesson, [lower, upper], truth), None)],
            sentences: sentences.into_iter().map(|it| lesson.say(it)).collect(),
            ..Figures::default()
        }
    }
}

struct Estimate {
    mean: f64,
    /// Two standard errors.
    margin: f64,
}

impl Estimate {
    fn of(costs: &[f64]) -> Self {
        let count = costs.len() as f64;
        let mean = costs.iter().sum::<f64>() / count;
        let squares: f64 = costs.iter().map(|it| (it - mean).powi(2)).sum();
        let margin = 2.0 * (squares / (count - 1.0) / count).sqrt();
        Self { mean, margin }
    }
}

fn chart(lesson: &Lesson, estimates: [Estimate; 2], truth: f64) -> Chart {
    let names = [message!("report.saa.lower"), message!("report.saa.upper")];
    let rows = Unit::Labels(names.map(|it| lesson.say(it)).into());
    let x = lesson.cost_axis().including(truth * (1.0 - REACH));
    let x = x.including(truth * (1.0 + REACH));
    let title = lesson.say(message!("lesson.bounds.chart"));
    let mut chart = Chart::new(title, x, Axis::new(String::new(), rows));
    chart.height = 90.0;
    let label = lesson.say(message!("lesson.bounds.truth"));
    chart.add_named(Mark::Rule(truth, String::new()), Colour::Text, label);
    let rows = [(0.0, Colour::Contrast), (1.0, Colour::Accent)];
    for (Estimate { mean, margin }, (row, colour)) in estimates.into_iter().zip(rows) {
        chart.add(Mark::Marker((mean, row), String::new()), colour);
        let bar = [(mean - margin, row - 0.025), (mean + margin, row + 0.025)];
        chart.add(Mark::Bars(vec![bar]), colour);
    }
    chart
}
