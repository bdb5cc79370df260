//! What it is worth to know demand sooner: EVPI, VSS and the price of firm targets.

use crate::{
    lesson::{Classroom, Control, Figures, Lesson, Passage, Step, classroom::Recourse},
    report::{
        Cell, Table,
        chart::{Axis, Chart, Colour, Mark, Unit},
    },
    text::Message,
};

pub struct Hindsight;

impl Step for Hindsight {
    fn address(&self) -> &'static str {
        "hindsight"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.value"), message!("lesson.value.title")]
    }

    fn question(&self) -> Message {
        message!("lesson.value.question")
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        vec![
            lesson.text(message!("lesson.value.text")),
            lesson.formula("EVPI = RP − WS", &[], message!("lesson.value.evpi")),
            lesson.formula("VSS = EEV − RP", &[], message!("lesson.value.vss")),
            lesson.text(message!("lesson.value.targets")),
        ]
    }

    fn controls(&self, room: &Classroom) -> Vec<Control> {
        vec![Control::cap(room)]
    }

    fn figures(&self, lesson: &Lesson, values: &[f64]) -> Figures {
        let room = lesson.classroom.with_cap(values[0]);
        let ((best, optimum), for_mean) = (room.optimum(), room.at_mean().optimum().0);
        let firm = firm_targets(&room);
        // Rounded first, so that the differences on the screen add up.
        let costs = [
            room.wait_and_see(),
            optimum,
            room.expected_cost(for_mean.into()),
            firm.cost,
        ]
        .map(f64::round);
        let sentences = [
            message!(
                "lesson.value.knowing",
                amount = lesson.amount(costs[1] - costs[0])
            ),
            message!(
                "lesson.value.averaging",
                mean = lesson.machines(for_mean),
                best = lesson.machines(best),
                amount = lesson.amount(costs[2] - costs[1])
            ),
            message!(
                "lesson.value.booking",
                whole_blood = firm.donors.whole_blood,
                apheresis = firm.donors.apheresis,
                machines = lesson.machines(firm.machines),
                cost = lesson.amount(firm.cost)
            ),
        ];
        Figures {
            cap: Some(room.cap),
            charts: vec![ladder(lesson, costs)],
            sentences: sentences.map(|it| lesson.say(it)).into(),
            same_problem: Some(lesson.planner(&room).with_flexibility(Some(0.0))),
            ..Figures::default()
        }
    }
}

struct FirmTargets {
    machines: u32,
    donors: Recourse,
    cost: f64,
}

/// A newsvendor's problem. The cost bends only where the units booked reach a demand, the cap or the
/// most that the machines allow, so one of those is the best.
fn firm_targets(room: &Classroom) -> FirmTargets {
    let mut plans = Vec::new();
    for machines in room.machine_counts() {
        let count = f64::from(machines);
        let most = room.cap + room.most_apheresis(count);
        for units in room.demands.iter().chain(&[room.cap, most]) {
            let units = units.min(most);
            let donors = room.recourse(count, units);
            let short: f64 = room.demands.iter().map(|it| (it - units).max(0.0)).sum();
            let total = room.scenario_count() * donors.cost + room.penalty * short;
            plans.push(FirmTargets {
                machines,
                donors,
                cost: room.plus_machines(count, total),
            });
        }
    }
    let best = plans.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost));
    best.expect("no machines is always a choice")
}

/// Each cost, with a bar for its distance from the two-stage optimum, which is the second.
fn ladder(lesson: &Lesson, costs: [f64; 4]) -> (Chart, Option<Table>) {
    let plans = [
        message!("lesson.value.ws"),
        message!("lesson.value.rp"),
        message!("lesson.value.eev"),
        message!("lesson.value.firm"),
    ]
    .map(|plan| lesson.say(plan));
    let heads = [message!("lesson.value.plan"), message!("lesson.cost")];
    let mut table = lesson.report.table(message!("lesson.value.chart"), heads);
    let row = |(plan, cost): (&String, f64)| vec![plan.clone().into(), Cell::Whole(cost)];
    table.rows = plans.iter().zip(costs).map(row).collect();
    let y = Axis::new(
        String::new(),
        Unit::Labels(vec![String::new(); plans.len()]),
    );
    let mut chart = Chart::new(table.title.clone(), lesson.cost_axis(), y);
    chart.height = 200.0;
    chart.add(Mark::Rule(costs[1], String::new()), Colour::Muted);
    let price = lesson.say(message!("lesson.value.price"));
    for (row, colour, label) in [
        (0_u8, Colour::Contrast, "EVPI".to_owned()),
        (2, Colour::Accent, "VSS".to_owned()),
        (3, Colour::Component(4), price),
    ] {
        let (cost, row) = (costs[usize::from(row)], f64::from(row));
        let bar = [(costs[1], row + 0.02), (cost, row + 0.28)];
        chart.add_named(Mark::Bars(vec![bar]), colour, label);
    }
    let rows = || (0..).map(f64::from).zip(costs);
    for (row, cost) in rows() {
        chart.add(
            Mark::Marker((cost, row + 0.15), String::new()),
            Colour::Text,
        );
    }
    let note = |((row, cost), plan): ((f64, f64), String)| {
        (row - 0.2, format!("{} · {plan}", lesson.amount(cost)))
    };
    chart.add(
        Mark::Notes(rows().zip(plans).map(note).collect()),
        Colour::Text,
    );
    (chart, Some(table))
}
