//! What it is worth to know demand sooner: EVPI, VSS and the price of firm targets.

use super::{
    classroom::Classroom,
    step::{Control, Figures, Lesson, Passage, Step, StepAnswers, StepRequests},
};
use crate::{
    planner::{
        Decision, Settings,
        questions::{MeasureValue, Solve},
    },
    report::{
        Cell, Table,
        chart::{Axis, Chart, Colour, Mark, Unit},
    },
    text::{Argument::Percent, Message},
};

pub struct Hindsight;

impl Step for Hindsight {
    fn address(&self) -> &'static str {
        "hindsight"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.value"), message!("lesson.value.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        let scenarios = Settings::default().evaluation;
        vec![
            lesson.text(message!("lesson.value.text", scenarios = scenarios)),
            lesson.formula("EVPI = RP − WS", &[], message!("lesson.value.evpi")),
            lesson.formula("VSS = EEV − RP", &[], message!("lesson.value.vss")),
            lesson.text(message!("lesson.value.targets")),
        ]
    }

    fn question(&self) -> Message {
        message!("lesson.value.question")
    }

    fn controls(&self, room: &Classroom, _: &StepAnswers) -> Vec<Control> {
        let caps = [room.demand_at(0.25), room.high];
        let flexibility = Control {
            step: 0.05,
            is_percent: true,
            ..Control::count(message!("lesson.value.flexibility"), [0.0, 1.0], 0.1)
        };
        vec![
            Control::tens(message!("lesson.cap"), caps, room.mode),
            flexibility,
        ]
    }

    fn requests(&self, room: &Classroom, values: &[f64]) -> StepRequests {
        let cap = values[0];
        let best = Decision::new(cap, vec![room.optimum(cap).0]);
        let firm = room.planner_at(cap).with_flexibility(Some(values[1]));
        StepRequests {
            solution: Some(firm.request(Solve)),
            value: Some(room.planner.request(MeasureValue(best))),
            convergence: None,
        }
    }

    fn figures(&self, lesson: &Lesson, values: &[f64], answers: &StepAnswers) -> Option<Figures> {
        let (value, firm) = (answers.value.as_ref()?, answers.solution.as_ref()?);
        // Rounded first, so that the differences on the screen add up.
        let costs = [
            value.perfect_information_cost,
            value.optimum,
            value.mean_plan_cost,
            firm.point.outcome.as_ref()?.cost,
        ]
        .map(f64::round);
        let excess =
            |higher: usize, lower: usize| lesson.amount((costs[higher] - costs[lower]).max(0.0));
        let sentences = [
            message!("lesson.value.knowing", amount = excess(1, 0)),
            message!(
                "lesson.value.averaging",
                mean = lesson.machines(*value.mean_plan_machines.values().next()?),
                best = lesson.machines(lesson.classroom.optimum(values[0]).0),
                amount = excess(2, 1)
            ),
            message!(
                "lesson.value.booking",
                flexibility = Percent(values[1]),
                amount = excess(3, 1)
            ),
        ];
        Some(Figures {
            charts: vec![ladder(lesson, costs)],
            sentences: sentences.map(|it| lesson.say(it)).into(),
            ..Figures::default()
        })
    }
}

/// Each cost, with a bar for its distance from the two-stage optimum, which is the second.
fn ladder(lesson: &Lesson, costs: [f64; 4]) -> (Chart, Table) {
    let plans = [
        message!("lesson.value.ws"),
        message!("lesson.value.rp"),
        message!("lesson.value.eev"),
        message!("lesson.value.firm"),
    ]
    .map(|plan| lesson.say(plan));
    let heads = [message!("finding.plan"), lesson.cost_head()];
    let mut table = lesson.report.table(message!("lesson.value.chart"), heads);
    let row = |(plan, cost): (&String, f64)| vec![plan.clone().into(), Cell::Money(cost)];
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
    (chart, table)
}
