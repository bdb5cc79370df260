//! The guided start, which builds a whole case from what the centre does today.

use super::{countries, practice, ready_made::ReadyMade};
use crate::{
    case::{Case, Component, GROUPS, List, Machine, Method, Pooled, maxima},
    page::{
        editor::conversions::{self, CURRENCY, RATE, UNIT},
        form::{
            answers::{Answers, Checker},
            assumed,
            block::Key,
            figure::{Figure, Part, significant},
        },
    },
    text::Catalogue,
};

pub const NAME: Key = Key::Answer("name", 0);
pub const COUNTRY: Key = Key::Answer("country", 0);
pub const DONOR_LIMIT: Key = Key::Answer("donor_limit", 0);
/// The percentage of whole blood and red cells that is discarded.
pub const DISCARDED: Key = Key::Answer("discarded", 0);
/// Each of these is asked once for each blood group or ready-made item, and keyed by its index.
pub const SHARE: &str = "share";
pub const DEMAND: &str = "demand";
pub const OFFERED: &str = "offered";
pub const COST: &str = "cost";
pub const OWNED: &str = "owned";

/// Indexes among the ready-made components. Those after whole blood are not asked about.
pub const PLATELETS: usize = 2;
pub const CRYO: usize = 3;
pub const WHOLE_BLOOD: usize = 4;
/// The components that the question on discards is about.
pub const RED_CELL_PRODUCTS: [&str; 2] = ["whole_blood", "red_cells"];
/// Red cells settle in a hanging bag, so this method alone can do without its machine.
const PACKED_CELLS: &str = "packed_cells";

/// A centre books drives and buys kits in advance, so it can change its plan only a little.
pub const USUAL_FLEXIBILITY: f64 = 0.1;
/// In published series, the yearly changes of the blood groups move together almost exactly.
const USUAL_CORRELATION: f64 = 0.8;

/// Records an answer, and fills in the other answers that it implies.
pub fn enter(answers: &mut Answers, key: Key, text: &str, words: &Catalogue) {
    answers.set(key, text);
    match key {
        COUNTRY => {
            let countries = countries::all();
            let country = countries.get(answers.choice(COUNTRY).wrapping_sub(1));
            for (group, share) in country
                .iter()
                .flat_map(|country| &country.shares)
                .enumerate()
            {
                answers.set(Key::Answer(SHARE, group), &words.number(*share));
            }
        }
        Key::Answer(SHARE, _) => answers.set(COUNTRY, ""),
        Key::Answer(DEMAND, CRYO) if answers.choice(UNIT[Pooled::Cryo as usize]) == 0 => {
            answers.set(UNIT[Pooled::Cryo as usize], "1");
        }
        _ => {}
    }
}

pub fn is_in_dollars(answers: &Answers) -> bool {
    matches!(
        answers.text(CURRENCY).trim().to_uppercase().as_str(),
        "USD" | "US$"
    )
}

/// The geometric mean of the user's prices over our dollar prices, either for the apheresis methods
/// or for the others.
fn price_level(checker: &mut Checker, ours: &Case, by_apheresis: bool) -> Option<f64> {
    let mut logarithms = Vec::new();
    for (index, method) in ours.methods.iter().enumerate() {
        if method.is_apheresis() == by_apheresis
            && checker.answers.is_ticked(Key::Answer(OFFERED, index))
        {
            let cost = checker.number(Key::Answer(COST, index), 0.0, maxima::MONEY);
            logarithms.extend(
                cost.filter(|it| *it > 0.0)
                    .map(|it| (it / method.cost).ln()),
            );
        }
    }
    let count = logarithms.len() as f64;
    (count > 0.0).then(|| (logarithms.iter().sum::<f64>() / count).exp())
}

/// The ready-made items at the user's price level, and whether any answer gave that level. Machines
/// are imported, so their prices follow the exchange rate where there is one.
pub fn items_at_own_prices(checker: &mut Checker) -> (ReadyMade, bool) {
    let ours = ReadyMade::new(checker.words);
    let rate = match checker.answers.text(CURRENCY).trim() {
        "" => None,
        _ if is_in_dollars(checker.answers) => Some(1.0),
        _ => checker.number(RATE, 1e-9, 1e9),
    };
    let [bags, apheresis] = [false, true].map(|it| price_level(checker, &ours.case, it));
    let given_level = bags.or(apheresis).or(rate);
    let level = given_level.unwrap_or(1.0);
    let mut own = ReadyMade::new(checker.words).scaled(
        level,
        Pooled::ALL.map(|it| singles_in_a_unit(checker, &ours.case, it)),
        365.0,
    );
    let mut reprice = |figure: Figure, level: f64| {
        figure.set(&mut own.case, figure.get(&ours.case));
        figure.scale(&mut own.case, level, 3);
    };
    for index in 0..ours.case.machines.len() {
        reprice(Machine::cost.of(index), rate.unwrap_or(level));
    }
    for index in (0..ours.case.methods.len()).filter(|&it| ours.case.methods[it].is_apheresis()) {
        reprice(Method::cost.of(index), apheresis.unwrap_or(level));
    }
    (own, given_level.is_some())
}

/// Only a centre that makes or needs platelets must say how it counts them.
fn singles_in_a_unit(checker: &mut Checker, ours: &Case, pooled: Pooled) -> f64 {
    let must_say = pooled == Pooled::Platelets && has_component(checker.answers, ours, PLATELETS);
    match !must_say && checker.answers.choice(UNIT[pooled as usize]) == 0 {
        true => 1.0,
        false => conversions::singles_in_a_unit(checker, pooled),
    }
}

pub fn has_typed_demand(answers: &Answers, component: usize) -> bool {
    !matches!(answers.text(Key::Answer(DEMAND, component)), "" | "0")
}

/// Whether a ticked method yields the ready-made component with this index, or it has demand.
pub fn has_component(answers: &Answers, ours: &Case, component: usize) -> bool {
    let is_source = |(index, method): (usize, &Method)| {
        answers.is_ticked(Key::Answer(OFFERED, index))
            && method.yields.contains_key(&ours.components[component].id)
    };
    has_typed_demand(answers, component) || ours.methods.iter().enumerate().any(is_source)
}

/// Builds a case from the answers so far, and the ready-made items in its currency and units.
pub fn build(checker: &mut Checker) -> (Case, ReadyMade) {
    let (answers, words) = (checker.answers, checker.words);
    let (ready_made, is_priced) = items_at_own_prices(checker);
    let mut case = ready_made.empty_case();
    case.name = match answers.text(NAME).trim() {
        "" => words.say(&message!("data.name.default")),
        name => name.to_owned(),
    };
    case.currency = match answers.text(CURRENCY).trim() {
        // Without a price or a rate the defaults are still in dollars, so the case must say so.
        _ if !is_priced => "USD".to_owned(),
        code if code.len() == 3 => code.to_uppercase(),
        other => other.to_owned(),
    };
    for group in 0..GROUPS.len() {
        let share = checker.number(Key::Answer(SHARE, group), 0.0, maxima::QUANTITY);
        Figure::share(group).set(&mut case, share);
    }
    if case.donor_groups.values().all(|&share| share == 0.0) {
        checker.fault(COUNTRY, message!("guide.shares.missing"));
    }
    add_components(&mut case, &ready_made, checker);
    add_methods(&mut case, &ready_made, checker);
    count_machines(&mut case, &ready_made, checker);
    practice::apply(&mut case, answers);
    assumed::prune(&mut case);
    case.donor_limit = checker.number(DONOR_LIMIT, 0.0, maxima::QUANTITY);
    (case.flexibility, case.correlation) = (Some(USUAL_FLEXIBILITY), USUAL_CORRELATION);
    assumed::assume(&mut case, Case::flexibility.of(0));
    assumed::assume(&mut case, Case::correlation.of(0));
    (case, ready_made)
}

pub fn has_demand(case: &Case) -> bool {
    case.components
        .iter()
        .any(|component| component.demand.total() > 0.0)
}

fn add_components(case: &mut Case, ready_made: &ReadyMade, checker: &mut Checker) {
    for (index, component) in ready_made.case.components[..=WHOLE_BLOOD]
        .iter()
        .enumerate()
    {
        if !has_component(checker.answers, &ready_made.case, index) {
            continue;
        }
        ready_made.require(case, List::Components, &component.id);
        let position = case.components.len() - 1;
        let demand = checker.number(Key::Answer(DEMAND, index), 0.0, maxima::QUANTITY);
        Component::demand.of(position).set(case, demand);
        if RED_CELL_PRODUCTS.contains(&&*component.id) {
            let share = checker
                .number(DISCARDED, 0.0, 99.0)
                .map(|it| significant(it / 100.0, 14));
            set_or_assume(
                case,
                Component::discard_allowance
                    .of(position)
                    .with(Part::Discarded),
                share,
            );
        }
    }
}

fn add_methods(case: &mut Case, ready_made: &ReadyMade, checker: &mut Checker) {
    for (index, method) in ready_made.case.methods.iter().enumerate() {
        if checker.answers.is_ticked(Key::Answer(OFFERED, index)) {
            ready_made.require(case, List::Methods, &method.id);
            let cost = checker.number(Key::Answer(COST, index), 0.0, maxima::MONEY);
            set_or_assume(case, Method::cost.of(case.methods.len() - 1), cost);
        }
    }
    if case.methods.is_empty() {
        checker.fault(Key::Answer(OFFERED, 0), message!("guide.methods.missing"));
    }
}

/// The plan has the machines that the centre has, and no more.
fn count_machines(case: &mut Case, ready_made: &ReadyMade, checker: &mut Checker) {
    for (index, Machine { id, .. }) in ready_made.case.machines.iter().enumerate() {
        let Some(position) = List::Machines.position(case, id) else {
            continue;
        };
        let key = Key::Answer(OWNED, index);
        let is_needed =
            (case.methods.iter()).any(|it| it.id != PACKED_CELLS && it.minutes.contains_key(id));
        match checker.number(key, 0.0, 1e6) {
            None => checker.fault(key, message!("guide.machines.missing")),
            Some(count) if count.fract() != 0.0 => {
                checker.fault(key, message!("data.refused.count"))
            }
            Some(0.0) if is_needed => checker.fault(key, message!("guide.machines.needed")),
            Some(0.0) => case
                .methods
                .iter_mut()
                .for_each(|it| _ = it.minutes.shift_remove(id)),
            Some(count) => {
                let machine = &mut case.machines[position];
                (machine.owned, machine.max) = (count as u32, Some(count as u32));
            }
        }
    }
}

/// A figure that was left empty keeps our default, and is marked so.
fn set_or_assume(case: &mut Case, figure: Figure, value: Option<f64>) {
    if value.is_some() {
        figure.set(case, value);
        assumed::confirm(case, figure);
    } else {
        assumed::assume(case, figure);
    }
}
