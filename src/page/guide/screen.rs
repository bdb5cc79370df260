//! What the guided start shows. Each question appears only once an earlier answer calls for it.

use super::{countries, practice, ready_made::ReadyMade, steps::*};
use crate::{
    case::{Case, GROUPS, Method, Pooled},
    page::{
        editor::conversions::{self, CURRENCY, RATE},
        form::{
            answers::{Answers, Checker},
            block::{Block, Column, Control, Input, Key, Layout, Row, Tone},
            builder::FormBuilder,
            editable::{self, Editable},
            figure::Figure,
            labels,
        },
    },
    report::Report,
};

/// The tick that shows the less usual methods.
pub const OTHER_METHODS: Key = Key::Answer("other_methods", 0);
/// Indexes among the ready-made methods: whole blood, packed cells, and the double and triple bags.
const USUAL_METHODS: [usize; 4] = [0, 8, 1, 2];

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
    let steps: [fn(&mut FormBuilder, &Step); 3] = [methods, demand, donors];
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
    let start = form.blocks.len();
    let name = labels::column(report, Editable::Text(Case::name, 0));
    form.push(Block::form(vec![(
        name,
        step.checker.input(NAME, Control::Text),
    )]));
    form.wrap(start, Some(message!("guide.name")));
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

    fn number(&self, key: Key) -> Input {
        self.checker.input(key, Control::Number)
    }

    fn number_row(&self, label: &str, key: Key) -> Row {
        Row::new(label.to_owned(), vec![Some(self.number(key))])
    }

    /// An input that shows one of the ready-made figures while it is empty.
    fn number_or_assumed(&self, key: Key, ours: Figure) -> Input {
        let mut input = self.number(key);
        input.placeholder = editable::show(&self.ready_made.case, ours, self.report.words);
        input.assumed = input.value.is_empty();
        input
    }

    fn is_ticked(&self, method: usize) -> bool {
        self.checker.answers.is_ticked(Key::Answer(OFFERED, method))
    }

    fn method_row(&self, index: usize) -> Row {
        let (ours, cost) = (&self.ready_made.case, Key::Answer(COST, index));
        let tick = self
            .checker
            .input(Key::Answer(OFFERED, index), Control::Tick);
        let cost = self.is_ticked(index).then(|| match self.is_priced {
            true => self.number_or_assumed(cost, Method::cost.of(index)),
            false => self.number(cost),
        });
        let mut row = Row::new(ours.methods[index].name.clone(), vec![Some(tick), cost]);
        // Bags go by other names in other countries, so the row also says what each yields.
        let yields = ours.methods[index]
            .yields
            .keys()
            .filter_map(|id| ours.component(id));
        row.help = Vec::from_iter(yields.map(|component| &*component.name)).join(" + ");
        row
    }
}

fn methods(form: &mut FormBuilder, step: &Step) {
    let (ours, checker) = (&step.ready_made.case, &step.checker);
    form.heading(message!("guide.methods"));
    form.text(message!("guide.methods.help"));
    let mut rows = Vec::from(USUAL_METHODS.map(|index| step.method_row(index)));
    let others = (0..ours.methods.len() - 1).filter(|index| !USUAL_METHODS.contains(index));
    let mut more = checker.input(OTHER_METHODS, Control::Tick);
    if others.clone().any(|index| step.is_ticked(index)) {
        (more.control, more.value) = (Control::Fixed, "on".to_owned());
    }
    let shows_others = !more.value.is_empty();
    rows.push(Row {
        help: form.say(message!("guide.other_methods.help")),
        ..Row::new(
            form.say(message!("guide.other_methods")),
            vec![Some(more), None],
        )
    });
    rows.extend(
        others
            .filter(|_| shows_others)
            .map(|index| step.method_row(index)),
    );
    let used = Column::plain(form.say(message!("guide.offered")));
    form.push(Block::grid(
        Layout::Narrow,
        vec![used, step.column(Method::cost.of(0))],
        rows,
    ));

    let mut fields = vec![conversions::currency_field(form, checker)];
    let has_rate = !checker.answers.text(RATE).is_empty();
    if checker.is_answered(CURRENCY)
        && !is_in_dollars(checker.answers)
        && (has_rate || !step.is_priced)
    {
        let (mut column, input) = conversions::rate_field(form, checker, "USD");
        column.help = form.say(message!("guide.rate.help"));
        fields.push((column, input));
    }
    form.push(Block::form(fields));
    let machines = ours
        .machines
        .iter()
        .enumerate()
        .filter(|(_, it)| step.report.case.machine(&it.id).is_some());
    let rows = machines.map(|(index, it)| step.number_row(&it.name, Key::Answer(OWNED, index)));
    let owned = form.column(message!("field.owned"), message!("guide.machines.help"));
    form.push(Block::grid(Layout::Narrow, vec![owned], rows.collect()));
}

fn demand(form: &mut FormBuilder, step: &Step) {
    let (ours, checker) = (&step.ready_made.case, &step.checker);
    form.heading(message!("guide.demand"));
    let has = |index: &usize| has_component(checker.answers, ours, *index);
    let components = [WHOLE_BLOOD].into_iter().chain(0..WHOLE_BLOOD).filter(has);
    let row =
        |index: usize| step.number_row(&ours.components[index].name, Key::Answer(DEMAND, index));
    let rows = Vec::from_iter(components.map(row));
    form.text(match rows.is_empty() {
        true => message!("guide.demand.waiting"),
        false => message!("guide.demand.help"),
    });
    let units = Column::plain(form.say(message!("guide.units")));
    form.push(Block::grid(Layout::Narrow, vec![units], rows));
    if has(&PLATELETS) {
        form.push(conversions::unit_form(form, checker, Pooled::Platelets));
    }
    if has_typed_demand(checker.answers, CRYO) {
        form.push(conversions::unit_form(form, checker, Pooled::Cryo));
    }
    let mut fields = Vec::new();
    if RED_CELL_PRODUCTS
        .iter()
        .any(|id| step.report.case.component(id).is_some())
    {
        let mut discarded = step.number(DISCARDED);
        discarded.is_percent = true;
        fields.push((
            form.column(
                message!("guide.discarded"),
                message!("guide.discarded.help"),
            ),
            discarded,
        ));
    }
    fields.extend(practice::question(form, step.report.case, checker));
    if !fields.is_empty() {
        form.push(Block::form(fields));
    }
}

fn donors(form: &mut FormBuilder, step: &Step) {
    form.heading(message!("guide.groups"));
    let limit = form.column(
        message!("guide.donor_limit"),
        message!("guide.donor_limit.help"),
    );
    let countries = Control::Select(countries::options(form.report.words));
    form.push(Block::form(vec![
        (limit, step.number(DONOR_LIMIT)),
        (
            labels::column(step.report, Editable::Country),
            step.checker.input(COUNTRY, countries),
        ),
    ]));
    let row = |group| {
        step.number_row(
            &step.report.type_name(GROUPS[group]),
            Key::Answer(SHARE, group),
        )
    };
    let rows = Vec::from_iter((0..GROUPS.len()).map(row));
    // A share that is refused must not hide in the fold.
    let notes = rows
        .iter()
        .flat_map(|row| row.inputs.iter().flatten())
        .flat_map(|input| input.notes.clone());
    let notes = Vec::from_iter(
        notes
            .filter(|_| step.checker.answers.was_submitted)
            .map(Block::Note),
    );
    let start = form.blocks.len();
    form.push(Block::grid(
        Layout::Narrow,
        vec![step.column(Figure::share(0))],
        rows,
    ));
    form.wrap(start, Some(message!("guide.shares")));
    form.blocks.extend(notes);
}
