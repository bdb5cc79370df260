//! The usual transfusion practice that the guided start puts into a case.

use crate::{
    case::{Case, Component, Field, GROUPS, List, Typing},
    page::form::{
        answers::{Answers, Checker},
        assumed,
        block::{Column, Control, Input, Key},
        builder::FormBuilder,
        figure::{Part, significant},
    },
};

/// Whether whole blood may be given in place of red cells. The options are yes and then no.
pub const STANDS_IN: Key = Key::Answer("whole_blood_stands_in", 0);

/// Emergencies are taken to raise the demand for O− red cells by this fraction. A fixed share of all
/// demand would be many times the supply where O− donors are rare.
const EMERGENCY_RISE: f64 = 0.2;
/// Without recruiting O− donors for those, a plan would call more of every group to find them.
const O_NEGATIVE_RECRUITMENT: f64 = 1.25;

/// What packing a bag later adds, as a fraction of the cost of a donation.
const LATE_PACKING: f64 = 0.05;

/// The indexes of whole blood and red cells, if the case has both.
fn whole_blood_and_red_cells(case: &Case) -> Option<(usize, usize)> {
    let position = |id| List::Components.position(case, id);
    position("whole_blood").zip(position("red_cells"))
}

/// A bank that packs red cells can pack a bag of whole blood when it is asked for, at a little more
/// than the usual extra cost. If that were free, the plan would stop packing cells to save money.
fn cost_of_packing_later(case: &Case) -> Option<f64> {
    let (whole, packed) = (
        case.method("single_bag")?.cost,
        case.method("packed_cells")?.cost,
    );
    Some(significant(
        (packed - whole).max(0.0) + LATE_PACKING * packed,
        3,
    ))
}

pub fn apply(case: &mut Case, answers: &Answers) {
    if let Some((whole_blood, red_cells)) = whole_blood_and_red_cells(case)
        && answers.choice(STANDS_IN) == 0
    {
        let cost = Component::stands_in_for
            .of(whole_blood)
            .with(Part::Entry(red_cells));
        let packing = cost_of_packing_later(case);
        cost.set(case, packing.or(Some(0.0)));
        if packing.is_some() {
            assumed::assume(case, cost);
        }
    }
    let share = case.share_of(Typing::AboRh, "O-");
    let group = GROUPS.iter().position(|it| *it == "O-");
    if let Some((red_cells, group)) = List::Components.position(case, "red_cells").zip(group)
        && share > 0.0
        && share < 1.0
    {
        let mut assume = |field: &'static Field, item, value| {
            let figure = field.of(item).with(Part::Entry(group));
            figure.set(case, Some(value));
            assumed::assume(case, figure);
        };
        assume(
            Component::emergency_demand,
            red_cells,
            significant(EMERGENCY_RISE * share, 2),
        );
        assume(Case::recruitment, 0, O_NEGATIVE_RECRUITMENT);
    }
}

/// The question on whole blood in place of red cells, if the case has both.
pub fn question(form: &FormBuilder, case: &Case, checker: &Checker) -> Option<(Column, Input)> {
    whole_blood_and_red_cells(case)?;
    let options = [message!("report.yes"), message!("report.no")].map(|it| form.say(it));
    let column = form.column(
        message!("guide.stands_in"),
        message!("guide.stands_in.help"),
    );
    Some((
        column,
        checker.input(STANDS_IN, Control::Select(options.into())),
    ))
}
