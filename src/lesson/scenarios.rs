//! Scenarios drawn from the demand's distribution, and their average closing on the expectation.

use super::{
    classroom::Classroom,
    step::{Control, Figures, Lesson, Passage, Step, StepAnswers},
};
use crate::{
    planner::{Sampling, Settings},
    report::{
        Cell, Table,
        chart::{Chart, Colour, Mark},
    },
    text::{Argument::Whole, Message},
};

const MOST_DRAWS: usize = 100;
const COLUMNS: usize = 16;
const HEIGHT: f64 = 200.0;

pub struct Scenarios;

impl Step for Scenarios {
    fn address(&self) -> &'static str {
        "scenarios"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.draws"), message!("lesson.draws.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        let room = &lesson.classroom;
        vec![
            lesson.text(message!(
                "lesson.draws.text",
                low = room.low,
                mode = room.mode,
                high = room.high
            )),
            lesson.formula(
                "min # y + 1/N ∑_n Q ( y , D_n )",
                &[room.machine_cost],
                message!("lesson.draws.formula", cap = room.tight_cap()),
            ),
        ]
    }

    fn question(&self) -> Message {
        message!("lesson.draws.question")
    }

    fn controls(&self, _: &Classroom, _: &StepAnswers) -> Vec<Control> {
        let draws = [1.0, MOST_DRAWS as f64];
        vec![
            Control::count(message!("lesson.draws.count"), draws, 40.0).playing(15.0),
            Control::count(message!("lesson.seed"), [1.0, 20.0], 1.0),
        ]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64], _: &StepAnswers) -> Option<Figures> {
        let (room, count) = (&lesson.classroom, values[0] as usize);
        let settings = Settings {
            sample: MOST_DRAWS,
            seed: values[1] as u64,
            sampling: Sampling::Random,
            ..Settings::default()
        };
        let (all, cap) = (room.sample(&settings, 0), room.tight_cap());
        let (machines, cost) = room.best(&|it| room.mean_cost(it, cap, &all[..count]));
        let (best, optimum) = room.optimum(cap);
        let sentences = [
            message!(
                "lesson.draws.sample",
                number = count,
                demand = Whole(all[count - 1]),
                machines = lesson.machines(machines),
                cost = lesson.amount(cost)
            ),
            message!(
                "lesson.draws.truth",
                machines = lesson.machines(best),
                cost = lesson.amount(optimum)
            ),
        ];
        Some(Figures {
            charts: vec![draws(lesson, &all, count), averages(lesson, &all, count)],
            sentences: sentences.map(|it| lesson.say(it)).into(),
            ..Figures::default()
        })
    }
}

/// Each of the first `count` scenarios is a block. The axes hold them all, so that they keep still.
fn draws(lesson: &Lesson, all: &[f64], count: usize) -> (Chart, Table) {
    let room = &lesson.classroom;
    let width = (room.high - room.low) / COLUMNS as f64;
    let (mut heights, mut blocks) = ([0.0; COLUMNS], Vec::new());
    for demand in all {
        let column = (((demand - room.low) / width) as usize).min(COLUMNS - 1);
        let (left, floor) = (room.low + column as f64 * width, heights[column]);
        heights[column] += 1.0;
        blocks.push([
            (left + 0.08 * width, floor + 0.08),
            (left + 0.92 * width, floor + 0.92),
        ]);
    }
    blocks.truncate(count);
    let latest = blocks.split_off(count - 1);
    let heads = [message!("lesson.draws.scenario"), message!("lesson.demand")];
    let mut table = lesson.report.table(message!("lesson.draws.chart"), heads);
    let row = |(number, demand): (usize, &f64)| vec![number.into(), Cell::Whole(*demand)];
    table.rows = (1..).zip(&all[..count]).map(row).collect();
    let y = lesson.count_axis(message!("lesson.draws"));
    let y = y.including(heights.into_iter().fold(0.0, f64::max));
    let x = lesson.count_axis(message!("lesson.demand"));
    let mut chart = Chart::new(table.title.clone(), x, y);
    chart.height = HEIGHT;
    let expected = |demand: f64| room.density(demand) * width * all.len() as f64;
    let corners = [room.low, room.mode, room.high];
    let label = lesson.say(message!("lesson.draws.density", number = all.len()));
    let triangle = corners.map(|it| (it, 0.0, expected(it)));
    chart.add_named(Mark::Band(triangle.into()), Colour::Muted, label);
    chart.add(Mark::Bars(blocks), Colour::Contrast);
    let label = lesson.say(message!("lesson.draws.latest"));
    chart.add_named(Mark::Bars(latest), Colour::Accent, label);
    let outline = corners.map(|it| (it, expected(it)));
    chart.add(Mark::Line(outline.into()), Colour::Muted);
    (chart, table)
}

/// The running average for the best number of machines and for its neighbours.
fn averages(lesson: &Lesson, all: &[f64], count: usize) -> (Chart, Table) {
    let (room, cap) = (&lesson.classroom, lesson.classroom.tight_cap());
    let draws = message!("lesson.draws.count");
    let mut table = lesson.by_machines(message!("lesson.draws.averages"), draws.clone());
    let average = |machines: u32, count: usize| room.mean_cost(machines.into(), cap, &all[..count]);
    for count in 1..=count {
        let mut row = vec![count.into()];
        row.extend((room.machine_counts()).map(|it| Cell::Money(average(it, count))));
        table.rows.push(row);
    }
    let x = lesson.count_axis(draws);
    let mut chart = Chart::new(table.title.clone(), x, lesson.cost_axis());
    chart.height = HEIGHT;
    let best = room.optimum(cap).0;
    for machines in best.saturating_sub(1)..=best + 1 {
        let colour = Colour::Component(machines as usize);
        let truth = room.expected_cost(machines.into(), cap);
        let level = vec![(0.0, truth), (all.len() as f64, truth)];
        chart.add(Mark::Dashes(level), colour);
        let mut line: Vec<_> = (1..=all.len())
            .map(|count| (count as f64, average(machines, count)))
            .collect();
        chart.y.include.extend(line.iter().map(|(_, cost)| cost));
        line.truncate(count);
        chart.add(Mark::Dots(vec![line[count - 1]]), colour);
        chart.add_named(Mark::Line(line), colour, lesson.machines(machines));
    }
    (chart, table)
}
