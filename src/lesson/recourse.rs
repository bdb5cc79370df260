//! One scenario, solved by hand and then by the solver.

use super::{
    classroom::Classroom,
    step::{Control, Figures, Lesson, Passage, Step, StepAnswers, StepRequests, curve},
};
use crate::{
    case::Scenario,
    planner::questions::Solve,
    report::{
        Cell, Table,
        chart::{Chart, Colour, Mark},
    },
    text::Message,
};

pub struct OneScenario;

impl Step for OneScenario {
    fn address(&self) -> &'static str {
        "recourse"
    }

    fn names(&self) -> [Message; 2] {
        [message!("lesson.hand"), message!("lesson.hand.title")]
    }

    fn explanation(&self, lesson: &Lesson) -> Vec<Passage> {
        [message!("lesson.hand.text"), message!("lesson.hand.convex")]
            .map(|text| lesson.text(text))
            .into()
    }

    fn question(&self) -> Message {
        message!("lesson.hand.question")
    }

    fn controls(&self, room: &Classroom, _: &StepAnswers) -> Vec<Control> {
        let demands = [room.low, room.high];
        vec![
            Control::tens(message!("lesson.demand"), demands, room.mode),
            Control::tens(message!("lesson.cap"), demands, room.demand_at(0.25)),
        ]
    }

    fn requests(&self, room: &Classroom, values: &[f64]) -> StepRequests {
        let scenario = Scenario {
            demand: vec![values[0]],
            turnout: 1.0,
        };
        let mut planner = room.planner_at(values[1]);
        planner.scenarios = Some(vec![scenario].into());
        StepRequests {
            solution: Some(planner.request(Solve)),
            ..StepRequests::default()
        }
    }

    fn figures(&self, lesson: &Lesson, values: &[f64], answers: &StepAnswers) -> Option<Figures> {
        let (Some(solution), &[demand, cap]) = (&answers.solution, values) else {
            return None;
        };
        let room = &lesson.classroom;
        let (machines, cost) = room.best(&|machines| room.mean_cost(machines, cap, &[demand]));
        let mut sentences = reasons(room, machines, cap, demand);
        let recourse = room.recourse(machines.into(), cap, demand);
        let terms = [
            (recourse.whole_blood, room.whole_blood_cost),
            (recourse.apheresis, room.apheresis_cost),
            (machines.into(), room.machine_cost),
            (recourse.short, room.penalty),
        ];
        let number = |number: f64| lesson.report.words.number(number);
        let terms: Vec<_> = (terms.iter().filter(|(count, _)| *count > 0.0))
            .map(|&(count, price)| format!("{} × {}", number(count), number(price)))
            .collect();
        sentences.push(message!(
            "lesson.hand.cost",
            sum = terms.join(" + "),
            cost = lesson.amount(cost),
            solved = lesson.amount(solution.point.outcome.as_ref()?.cost)
        ));
        let (mut chart, table) = costs_by_demand(lesson, cap);
        chart.add(Mark::Rule(demand, String::new()), Colour::Muted);
        chart.add(Mark::Marker((demand, cost), String::new()), Colour::Text);
        Some(Figures {
            charts: vec![(chart, table)],
            sentences: sentences.into_iter().map(|it| lesson.say(it)).collect(),
            ..Figures::default()
        })
    }
}

fn reasons(room: &Classroom, machines: u32, cap: f64, demand: f64) -> Vec<Message> {
    let (missing, eligible) = (demand - cap, cap * room.eligible);
    if missing <= 0.0 {
        return vec![message!("lesson.hand.enough", donors = demand)];
    }
    let apheresis = room.recourse(machines.into(), cap, demand).apheresis;
    let mut reasons = vec![message!("lesson.hand.gap", gap = missing)];
    if eligible < missing {
        reasons.push(message!("lesson.hand.eligible", eligible = eligible));
    }
    reasons.push(message!(
        "lesson.hand.machines",
        capacity = room.capacity,
        count = machines,
        donors = apheresis
    ));
    if apheresis < missing.min(eligible) {
        reasons.push(message!("lesson.hand.idle"));
    }
    reasons
}

fn costs_by_demand(lesson: &Lesson, cap: f64) -> (Chart, Table) {
    let room = &lesson.classroom;
    let (title, demand) = (message!("lesson.hand.chart"), message!("lesson.demand"));
    let mut table = lesson.by_machines(title, demand.clone());
    let x = lesson.count_axis(demand);
    let mut chart = Chart::new(table.title.clone(), x, lesson.cost_axis());
    chart.height = 200.0;
    let cost = |machines: u32, demand: f64| room.mean_cost(machines.into(), cap, &[demand]);
    for machines in room.machine_counts() {
        let line = curve([room.low, room.high], f64::MAX, &|it| cost(machines, it));
        let colour = Colour::Component(machines as usize);
        chart.add_named(Mark::Line(line), colour, lesson.machines(machines));
    }
    for demand in (0..=8).map(|eighths| room.demand_at(f64::from(eighths) / 8.0)) {
        let mut row = vec![Cell::Whole(demand)];
        row.extend((room.machine_counts()).map(|it| Cell::Money(cost(it, demand))));
        table.rows.push(row);
    }
    (chart, table)
}
