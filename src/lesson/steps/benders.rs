//! Benders decomposition, cut by cut.

use crate::{
    lesson::{
        Classroom, Control, Figures, Lesson, Passage, Step, cuts::OptimalityCut, step::curve,
    },
    report::{
        Cell,
        chart::{Chart, Colour, Mark, Spot},
    },
    text::Message,
};

pub struct Benders;

impl Step for Benders {
    fn address(&self) -> &'static str {
        "benders"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.cuts"), message!("lesson.cuts.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.cuts.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.cuts.master")),
            lesson.formula(
                "min # y + θ",
                &[lesson.classroom.machine_cost],
                message!("lesson.cuts.problem"),
            ),
            lesson.text(message!("lesson.cuts.bounds")),
        ]
    }

    fn controls(&self, room: &Classroom) -> Vec<Control> {
        let cuts = room.benders().len() as f64;
        let control = Control::count(message!("lesson.cuts.count"), [1.0, cuts], 1.0);
        vec![control.playing(2.0 * cuts)]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let (room, rounds) = (&lesson.classroom, lesson.classroom.benders());
        let shown = &rounds[..values[0] as usize];
        let heads = [
            message!("lesson.cuts.cut"),
            message!("lesson.cuts.tried"),
            message!("lesson.cuts.lower"),
            message!("lesson.cuts.upper"),
        ];
        let mut table = lesson.report.table(message!("lesson.cuts.table"), heads);
        for round in shown {
            table.rows.push(vec![
                written(lesson, &round.cut).into(),
                round.cut.machines.into(),
                Cell::Whole(round.lower),
                Cell::Whole(round.upper),
            ]);
        }
        let (last, is_proven) = (&shown[shown.len() - 1], shown.len() == rounds.len());
        let (machines, cost) = (lesson.machines(last.next), lesson.amount(last.lower));
        let sentence = match is_proven {
            true => message!("lesson.cuts.closed", machines = machines, cost = cost),
            false => message!("lesson.cuts.open", machines = machines, cost = cost),
        };
        let cuts = Vec::from_iter(shown.iter().map(|it| it.cut));
        let farthest = rounds.iter().map(|it| it.next);
        let mut chart = chart(
            lesson,
            &cuts,
            farthest.fold(room.most_machines, u32::max) + 1,
        );
        let label = lesson.say(message!("lesson.cuts.choice"));
        let choice = Mark::Marker((last.next.into(), last.lower), String::new());
        chart.add_named(choice, Colour::Text, label);
        Figures {
            table: Some(table),
            charts: vec![(chart, None)],
            sentences: vec![lesson.say(sentence)],
            same_problem: is_proven.then(|| lesson.planner(room)),
            ..Figures::default()
        }
    }
}

/// The division is left undone, so that no figure is rounded.
pub(super) fn written(lesson: &Lesson, cut: &OptimalityCut) -> String {
    let (intercept, count) = (lesson.whole(cut.intercept), lesson.classroom.demands.len());
    let text = match cut.saving > 0.0 {
        true => format!(
            "θ ≥ ({intercept} − {}y) / {count}",
            lesson.whole(cut.saving)
        ),
        false => format!("θ ≥ {intercept} / {count}"),
    };
    text.replace(' ', "\u{a0}")
}

/// The cost and the cuts are drawn with the machines' price added, so that the lowest point is the optimum.
pub(super) fn chart(lesson: &Lesson, cuts: &[OptimalityCut], most_machines: u32) -> Chart {
    let (room, ends) = (&lesson.classroom, [0.0, f64::from(most_machines)]);
    let (x, y) = (lesson.count_axis(message!("lesson.y")), lesson.cost_axis());
    let mut chart = Chart::new(lesson.say(message!("lesson.cuts.chart")), x, y);
    chart.height = 180.0;
    let truth = Mark::Line(curve(ends, &|it| room.expected_cost(it)));
    chart.add(truth, Colour::Faint);
    for (at, cut) in cuts.iter().enumerate() {
        let mut spots: Vec<Spot> = curve(ends, &|it| room.master_cost(&[*cut], it));
        spots.retain(|(machines, _)| cut.total_at(*machines) >= 0.0);
        let line = Mark::Line(spots);
        match cuts.len() - at {
            1 => {
                chart.add_named(
                    line,
                    Colour::Accent,
                    lesson.say(message!("lesson.cuts.new")),
                );
                let tried = f64::from(cut.machines);
                let touch = Mark::Marker((tried, room.expected_cost(tried)), String::new());
                chart.add(touch, Colour::Accent);
            }
            2 => chart.add_named(
                line,
                Colour::Contrast,
                lesson.say(message!("lesson.cuts.old")),
            ),
            _ => chart.add(line, Colour::Contrast),
        }
    }
    // The cuts cover the true cost's line wherever they touch it, so its points are drawn over them.
    let whole = (0..=most_machines).map(f64::from);
    let truth = Mark::Rings(whole.map(|it| (it, room.expected_cost(it))).collect());
    chart.add_named(
        truth,
        Colour::Muted,
        lesson.say(message!("lesson.cuts.truth")),
    );
    chart
}
