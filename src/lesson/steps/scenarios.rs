//! A sample of the scenarios, and its average closing on the expectation.

use crate::{
    lesson::{Classroom, Control, Figures, Lesson, Passage, Step},
    report::{
        Cell, Table,
        chart::{Chart, Colour, Mark},
    },
    text::Message,
};

const MOST_DRAWS: usize = 100;

pub struct Sampling;

impl Step for Sampling {
    fn address(&self) -> &'static str {
        "scenarios"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.draws"), message!("lesson.draws.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.draws.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.draws.text")),
            lesson.formula(
                "min # y + 1/N ∑_n Q ( y , D_n )",
                &[lesson.classroom.machine_cost],
                message!("lesson.draws.formula"),
            ),
        ]
    }

    fn controls(&self, _: &Classroom) -> Vec<Control> {
        let draws = [1.0, MOST_DRAWS as f64];
        vec![
            Control::count(message!("lesson.draws.count"), draws, 20.0).playing(15.0),
            Control::seed(),
        ]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let (room, count) = (&lesson.classroom, values[0] as usize);
        let all = room.draw(values[1] as u32, 0, MOST_DRAWS);
        let sample = room.sampled(&all[..count]);
        let (machines, cost) = sample.optimum();
        let sentence = message!(
            "lesson.draws.sample",
            machines = lesson.machines(machines),
            cost = lesson.amount(cost)
        );
        Figures {
            table: Some(costs(lesson, &all[..count])),
            charts: vec![(running_averages(lesson, &all, count), None)],
            sentences: vec![lesson.say(sentence)],
            same_problem: Some(lesson.planner(&sample)),
            ..Figures::default()
        }
    }
}

/// How often each demand was drawn and what it costs, beside the sample's averages and the exact ones.
fn costs(lesson: &Lesson, draws: &[usize]) -> Table {
    let (room, sample) = (&lesson.classroom, lesson.classroom.sampled(draws));
    let title = message!("lesson.draws.table");
    let mut table = lesson.report.table(title, [message!("lesson.demand")]);
    let averages = [message!("lesson.sample"), message!("lesson.draws.exact")];
    (table.heads).extend(room.demands.iter().map(|it| lesson.whole(*it)));
    table.heads.extend(averages.map(|it| lesson.say(it)));
    let mut counts = vec![lesson.say(message!("lesson.draws.times")).into()];
    counts.extend(room.tally(draws).into_iter().map(Cell::from));
    counts.extend([Cell::Empty, Cell::Empty]);
    table.rows.push(counts);
    for machines in room.machine_counts() {
        let cost = |room: &Classroom| Cell::Whole(room.expected_cost(machines.into()));
        let mut row = vec![format!("y = {machines}").into()];
        row.extend((room.demands.iter()).map(|it| cost(&room.with_demands(vec![*it]))));
        row.extend([cost(&sample), cost(room)]);
        table.rows.push(row);
    }
    table
}

/// The averages after each of the first `count` draws. The axes hold them all, so that they keep still.
fn running_averages(lesson: &Lesson, all: &[usize], count: usize) -> Chart {
    let room = &lesson.classroom;
    let title = lesson.say(message!("lesson.draws.averages"));
    let x = lesson.count_axis(message!("lesson.draws.count"));
    let mut chart = Chart::new(title, x, lesson.cost_axis());
    chart.height = 170.0;
    for machines in room.machine_counts() {
        let colour = Colour::Component(machines as usize);
        let truth = room.expected_cost(machines.into());
        let level = vec![(0.0, truth), (all.len() as f64, truth)];
        chart.add(Mark::Dashes(level), colour);
        let average = |count: usize| room.sampled(&all[..count]).expected_cost(machines.into());
        let mut line = Vec::from_iter((1..=all.len()).map(|it| (it as f64, average(it))));
        chart.y.include.extend(line.iter().map(|(_, cost)| cost));
        line.truncate(count);
        chart.add(Mark::Dots(vec![line[count - 1]]), colour);
        chart.add_named(Mark::Line(line), colour, format!("y = {machines}"));
    }
    chart
}
