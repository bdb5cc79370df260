//! The guided start, which builds a whole case from the answers to a few questions.

use super::{countries, practice, ready_made::ReadyMade};
use crate::{
    case::{Case, Component, GROUPS, List, Machine, Method, Pooled, maxima},
    page::{
        editor::conversions::{self, CURRENCY, RATE, UNIT},
        form::{
            answers::{Answers, Checker},
            assumed,
            block::{Block, Column, Control, Key, Layout, Row, Tone},
            builder::FormBuilder,
            editable::{self, Editable},
            figure::Figure,
            labels,
        },
    },
    report::Report,
    text::Catalogue,
};

pub const NAME: Key = Key::Answer("name", 0);
pub const COUNTRY: Key = Key::Answer("country", 0);
pub const DONOR_LIMIT: Key = Key::Answer("donor_limit", 0);
/// Each of these is asked once for each blood group or ready-made item, and keyed by its index.
pub const SHARE: &str = "share";
pub const DEMAND: &str = "demand";
pub const OFFERED: &str = "offered";
pub const COST: &str = "cost";
pub const OWNED: &str = "owned";

/// The ready-made items start with the four usual components, and then whole blood.
const USUAL_COMPONENTS: usize = 4;
const PLATELETS: usize = 2;
const CRYO: usize = 3;
const WHOLE_BLOOD: usize = 4;
const UNSEPARATED: usize = 0;
const USUAL_METHODS: [usize; 5] = [1, 2, 3, 5, 6];

/// A centre books drives and buys kits in advance, so it can change its plan only a little.
pub const USUAL_FLEXIBILITY: f64 = 0.1;
/// In published series, the yearly changes of the blood groups move together almost exactly.
const USUAL_CORRELATION: f64 = 0.8;

pub fn fresh() -> Answers {
    let mut answers = Answers::default();
    for method in USUAL_METHODS {
        answers.set(Key::Answer(OFFERED, method), "on");
    }
    answers
}

/// Records an answer, and fills in the other answers that it implies.
pub fn enter(answers: &mut Answers, key: Key, text: &str, words: &Catalogue) {
    let was_empty = answers.text(key).is_empty();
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
        Key::Answer(DEMAND, WHOLE_BLOOD) if was_empty && !matches!(text, "" | "0") => {
            answers.set(Key::Answer(OFFERED, UNSEPARATED), "on");
        }
        Key::Answer(DEMAND, CRYO) if answers.choice(UNIT[Pooled::Cryo as usize]) == 0 => {
            answers.set(UNIT[Pooled::Cryo as usize], "1");
        }
        Key::Answer(COST, method) if !text.is_empty() => {
            answers.set(Key::Answer(OFFERED, method), "on")
        }
        _ => {}
    }
}

fn is_in_dollars(answers: &Answers) -> bool {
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
fn items_at_own_prices(checker: &mut Checker) -> (ReadyMade, bool) {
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
        Pooled::ALL.map(|it| singles_in_a_unit(checker, it)),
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

/// A centre that gives its demand, and none for a component, need not say how it counts that one.
fn singles_in_a_unit(checker: &mut Checker, pooled: Pooled) -> f64 {
    let is_given = |index| has_typed_demand(checker.answers, index);
    let must_say =
        pooled == Pooled::Platelets && (is_given(PLATELETS) || !(0..=WHOLE_BLOOD).any(is_given));
    match !must_say && checker.answers.choice(UNIT[pooled as usize]) == 0 {
        true => 1.0,
        false => conversions::singles_in_a_unit(checker, pooled),
    }
}

fn has_typed_demand(answers: &Answers, component: usize) -> bool {
    !matches!(answers.text(Key::Answer(DEMAND, component)), "" | "0")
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
    for (index, component) in ready_made.case.components[..=WHOLE_BLOOD]
        .iter()
        .enumerate()
    {
        let demand = checker.number(Key::Answer(DEMAND, index), 0.0, maxima::QUANTITY);
        if index < USUAL_COMPONENTS || demand.is_some_and(|units| units > 0.0) {
            ready_made.require(&mut case, List::Components, &component.id);
            Component::demand.of(index).set(&mut case, demand);
        }
    }
    add_methods(&mut case, &ready_made, checker);
    practice::apply(&mut case, answers);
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

fn add_methods(case: &mut Case, ready_made: &ReadyMade, checker: &mut Checker) {
    for (index, method) in ready_made.case.methods.iter().enumerate() {
        if checker.answers.is_ticked(Key::Answer(OFFERED, index)) {
            ready_made.require(case, List::Methods, &method.id);
            let cost = checker.number(Key::Answer(COST, index), 0.0, maxima::MONEY);
            set_or_assume(case, Method::cost.of(case.methods.len() - 1), cost);
        }
    }
    if case.methods.is_empty() {
        checker.fault(Key::Answer(OFFERED, 0), message!("case.no_methods"));
    }
    for (index, machine) in ready_made.case.machines.iter().enumerate() {
        if let Some(position) = List::Machines.position(case, &machine.id) {
            let key = Key::Answer(OWNED, index);
            let owned = checker.number(key, 0.0, 1e6);
            if owned.is_some_and(|owned| owned.fract() != 0.0) {
                checker.fault(key, message!("data.refused.count"));
            }
            set_or_assume(case, Machine::owned.of(position), owned);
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

pub fn write(form: &mut FormBuilder, answers: &Answers) {
    let mut checker = Checker::new(answers, form.report.words);
    let (case, ready_made) = build(&mut checker);
    let is_priced = items_at_own_prices(&mut checker).1;
    // The column headings name the user's currency even while our defaults are still in dollars.
    let mut case_for_labels = case.clone();
    if !is_priced {
        case_for_labels.currency = answers.text(CURRENCY).trim().to_uppercase();
    }
    let report = Report::new(&case_for_labels, form.report.words);
    form.text(message!("guide.intro"));
    let steps: [fn(&mut FormBuilder, &Step); 4] = [centre, groups, demand, methods];
    let step = Step {
        checker,
        report,
        ready_made,
        is_priced,
    };
    for write in steps {
        let start = form.blocks.len();
        write(form, &step);
        form.wrap(start, None);
    }
    if step.checker.is_valid() {
        if !is_priced {
            form.note(Tone::Warning, message!("guide.in_dollars"), None);
        }
        for problem in case.check().into_iter().filter(|_| has_demand(&case)) {
            form.note(Tone::Warning, problem.message, None);
        }
    } else if answers.was_submitted {
        form.note(Tone::Error, message!("guide.unfinished"), None);
    }
    form.confirm_or_cancel(message!("guide.finish"), true);
}

struct Step<'a> {
    checker: Checker<'a>,
    /// A report on the case that the answers make.
    report: Report<'a>,
    ready_made: ReadyMade,
    /// Whether our default prices have been converted to the user's currency.
    is_priced: bool,
}

impl Step<'_> {
    fn column(&self, figure: Figure) -> Column {
        labels::figure_column(self.report, figure)
    }

    fn number_row(&self, label: &str, key: Key) -> Row {
        Row::new(
            label.to_owned(),
            vec![Some(self.checker.input(key, Control::Number))],
        )
    }
}

fn centre(form: &mut FormBuilder, step: &Step) {
    let checker = &step.checker;
    form.heading(message!("guide.centre"));
    let mut fields = vec![
        (
            labels::column(step.report, Editable::Text(Case::name, 0)),
            checker.input(NAME, Control::Text),
        ),
        conversions::currency_field(form, checker),
    ];
    if checker.is_answered(CURRENCY) && !is_in_dollars(checker.answers) {
        let (mut column, input) = conversions::rate_field(form, checker, "USD");
        column.help = form.say(message!("guide.rate.help"));
        fields.push((column, input));
    }
    form.push(Block::form(fields));
}

fn groups(form: &mut FormBuilder, step: &Step) {
    form.heading(message!("guide.groups"));
    let country = Control::Select(countries::options(form.report.words));
    let column = labels::column(step.report, Editable::Country);
    let limit = form.column(
        message!("guide.donor_limit"),
        message!("guide.donor_limit.help"),
    );
    let donors = step.checker.input(DONOR_LIMIT, Control::Number);
    form.push(Block::form(vec![(limit, donors)]));
    form.push(Block::form(vec![(
        column,
        step.checker.input(COUNTRY, country),
    )]));
    let row = |group| {
        step.number_row(
            &step.report.type_name(GROUPS[group]),
            Key::Answer(SHARE, group),
        )
    };
    let rows = (0..GROUPS.len()).map(row).collect();
    form.push(Block::grid(
        Layout::Narrow,
        vec![step.column(Figure::share(0))],
        rows,
    ));
}

fn demand(form: &mut FormBuilder, step: &Step) {
    form.heading(message!("guide.demand"));
    form.text(message!("guide.demand.help"));
    let row = |index: usize| {
        step.number_row(
            &step.ready_made.case.components[index].name,
            Key::Answer(DEMAND, index),
        )
    };
    let column = form.column(message!("guide.units"), message!("guide.units.help"));
    form.push(Block::grid(
        Layout::Narrow,
        vec![column],
        (0..=WHOLE_BLOOD).map(row).collect(),
    ));
    form.push(conversions::unit_form(
        form,
        &step.checker,
        Pooled::Platelets,
    ));
    if has_typed_demand(step.checker.answers, CRYO) {
        form.push(conversions::unit_form(form, &step.checker, Pooled::Cryo));
    }
}

fn methods(form: &mut FormBuilder, step: &Step) {
    let (ready_made, checker) = (&step.ready_made.case, &step.checker);
    form.heading(message!("guide.methods"));
    form.text(message!("guide.methods.help"));
    let mut rows = Vec::new();
    for (index, method) in ready_made.methods[..ready_made.methods.len() - 1]
        .iter()
        .enumerate()
    {
        let offered = checker.input(Key::Answer(OFFERED, index), Control::Tick);
        let mut cost = checker.input(Key::Answer(COST, index), Control::Number);
        if step.is_priced && !offered.value.is_empty() {
            cost.placeholder =
                editable::show(ready_made, Method::cost.of(index), form.report.words);
            cost.assumed = cost.value.is_empty();
        }
        let mut row = Row::new(method.name.clone(), vec![Some(offered), Some(cost)]);
        // Bags go by other names in other countries, so the row also says what each yields.
        let yields = method
            .yields
            .keys()
            .filter_map(|id| ready_made.component(id));
        row.help = yields
            .map(|component| &*component.name)
            .collect::<Vec<_>>()
            .join(" + ");
        rows.push(row);
    }
    let offered = Column::plain(form.say(message!("guide.offered")));
    form.push(Block::grid(
        Layout::Narrow,
        vec![offered, step.column(Method::cost.of(0))],
        rows,
    ));
    practice::write(form, step.report.case, checker);
    let mut rows = Vec::new();
    for (index, machine) in ready_made.machines.iter().enumerate() {
        if step.report.case.machine(&machine.id).is_some() {
            let mut owned = checker.input(Key::Answer(OWNED, index), Control::Number);
            owned.placeholder = "0".to_owned();
            owned.assumed = owned.value.is_empty();
            rows.push(Row::new(machine.name.clone(), vec![Some(owned)]));
        }
    }
    form.push(Block::grid(
        Layout::Narrow,
        vec![step.column(Machine::owned.of(0))],
        rows,
    ));
}
