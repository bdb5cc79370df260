//! The screens that change the currency and the unit of platelets or cryoprecipitate.

use super::units;
use crate::{
    case::{Case, Pooled, USUAL_DOSE},
    page::form::{
        answers::{Answers, Checker},
        assumed,
        block::{Block, Column, Control, Input, Key},
        builder::FormBuilder,
        figure::Figure,
    },
};

pub const CURRENCY: Key = Key::Answer("currency", 0);
pub const RATE: Key = Key::Answer("rate", 0);
pub const ALREADY_LOCAL: Key = Key::Answer("already_local", 0);
/// By kind of component. The options are, in order: no answer, single units and adult doses.
pub const UNIT: [Key; 2] = [Key::Answer("platelet_unit", 0), Key::Answer("cryo_unit", 0)];
pub const DOSE: [Key; 2] = [Key::Answer("dose", 0), Key::Answer("cryo_dose", 0)];
pub const ALREADY_COUNTED: Key = Key::Answer("already_counted", 0);

/// Reads the exchange rate to the new currency. An empty rate is an error only if it is `needed`.
fn rate(checker: &mut Checker, needed: bool) -> f64 {
    if checker.answers.text(CURRENCY).trim().is_empty() {
        checker.fault(CURRENCY, message!("data.currency.missing"));
    }
    if !needed {
        return 1.0;
    }
    checker.number(RATE, 1e-9, 1e9).unwrap_or_else(|| {
        checker.fault(RATE, message!("data.rate.missing"));
        1.0
    })
}

pub fn currency_field(form: &FormBuilder, checker: &Checker) -> (Column, Input) {
    let column = form.column(message!("field.currency"), message!("field.currency.help"));
    (column, checker.input(CURRENCY, Control::Text))
}

pub fn rate_field(form: &FormBuilder, checker: &Checker, old: &str) -> (Column, Input) {
    let label = match (old.trim(), checker.answers.text(CURRENCY).trim()) {
        ("", _) | (_, "") => message!("field.rate"),
        (old, new) => message!("field.rate.named", old = old, new = new),
    };
    (
        form.column(label, message!("field.rate.help")),
        checker.input(RATE, Control::Number),
    )
}

fn needs_rate(case: &Case, answers: &Answers) -> bool {
    !answers.is_ticked(ALREADY_LOCAL) || units::has_assumed_prices(case)
}

pub fn currency_screen(form: &mut FormBuilder, answers: &Answers) {
    let case = form.report.case;
    let mut checker = Checker::new(answers, form.report.words);
    rate(&mut checker, needs_rate(case, answers));
    form.heading(message!("data.currency.change"));
    form.text(message!("data.currency.explain"));
    let mut fields = vec![currency_field(form, &checker)];
    if needs_rate(case, answers) {
        fields.push(rate_field(form, &checker, &case.currency));
    }
    form.push(Block::form(fields));
    let is_own_price = |figure: &Figure| {
        figure.is_money()
            && figure.get(case).is_some_and(|price| price > 0.0)
            && !assumed::is_assumed(case, *figure)
    };
    if Figure::all(case).iter().any(is_own_price) {
        let column = form.column(
            message!("field.already_local"),
            message!("field.already_local.help"),
        );
        let tick = checker.input(ALREADY_LOCAL, Control::Tick);
        form.push(Block::form(vec![(column, tick)]));
    }
    form.confirm_or_cancel(message!("data.currency.confirm"), true);
}

/// Changes nothing unless the answers are valid.
pub fn change_currency(case: &mut Case, checker: &mut Checker) {
    let answers = checker.answers;
    let rate = rate(checker, needs_rate(case, answers));
    if checker.is_valid() {
        units::change_currency(
            case,
            answers.text(CURRENCY),
            rate,
            answers.is_ticked(ALREADY_LOCAL),
        );
    }
}

/// How many single units make one of the units that the user chose.
pub fn singles_in_a_unit(checker: &mut Checker, pooled: Pooled) -> f64 {
    let (unit, dose) = (UNIT[pooled as usize], DOSE[pooled as usize]);
    match checker.answers.choice(unit) {
        0 => checker.fault(unit, message!("data.unit.missing")),
        1 => {}
        _ => return checker.number(dose, 3.0, 12.0).unwrap_or(USUAL_DOSE),
    }
    1.0
}

pub fn unit_form(form: &FormBuilder, checker: &Checker, pooled: Pooled) -> Block {
    let (unit, dose) = (UNIT[pooled as usize], DOSE[pooled as usize]);
    let options = [
        message!("data.choose"),
        message!("field.platelet_unit.single"),
        message!("field.platelet_unit.dose"),
    ];
    let mut fields = vec![(
        form.column(
            units::words(pooled).question,
            message!("field.platelet_unit.help"),
        ),
        checker.input(
            unit,
            Control::Select(options.map(|option| form.say(option)).into()),
        ),
    )];
    if checker.answers.choice(unit) == 2 {
        let mut dose = checker.input(dose, Control::Number);
        dose.placeholder = USUAL_DOSE.to_string();
        dose.assumed = dose.value.is_empty();
        fields.push((
            form.column(message!("field.dose"), message!("field.dose.help")),
            dose,
        ));
    }
    Block::form(fields)
}

pub fn unit_screen(form: &mut FormBuilder, answers: &Answers, pooled: Pooled) {
    let mut checker = Checker::new(answers, form.report.words);
    singles_in_a_unit(&mut checker, pooled);
    form.heading(units::words(pooled).change);
    if let Some(unit) = units::unit_sentence(form.report.case, pooled) {
        form.text(unit);
    }
    form.push(unit_form(form, &checker, pooled));
    let column = form.column(
        message!("field.already_counted"),
        message!("field.already_counted.help"),
    );
    let tick = checker.input(ALREADY_COUNTED, Control::Tick);
    form.push(Block::form(vec![(column, tick)]));
    form.confirm_or_cancel(message!("data.platelets.confirm"), true);
}

/// Changes nothing unless the answers are valid.
pub fn recount(case: &mut Case, checker: &mut Checker, pooled: Pooled) {
    let factor = singles_in_a_unit(checker, pooled) / units::singles_in_a_unit(case, pooled);
    if checker.is_valid() {
        units::recount(
            case,
            pooled,
            factor,
            !checker.answers.is_ticked(ALREADY_COUNTED),
        );
    }
}
