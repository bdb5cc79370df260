//! What a sheet's name, a table's titles and its notes say of the figures.

use crate::files::sheet::{Cell, Row};
use crate::files::table::vocabulary::{self, has, is, words};
use crate::files::table::{
    Column, Group, Label, Labels, MappingBuilder, Meaning, PartialDate, Proposal, Role, Table,
    Topic, dates::RawDate, kinds, kinds::is_blank,
};

/// The texts of some rows, from the last row to the first.
pub fn texts<'a>(rows: impl DoubleEndedIterator<Item = &'a Row>) -> Vec<String> {
    let cells = rows.rev().flat_map(|row| &row.cells);
    let cells = cells.filter(|cell| !is_blank(cell)).take(100);
    cells.map(Cell::to_string).collect()
}

/// Every text around a table: its titles, its notes and its sheet's name.
pub fn around(table: &Table) -> Vec<String> {
    let titles = table.sections.iter().flat_map(|own| &own.titles);
    let mut texts = [texts(titles.copied()), texts(table.notes.iter())].concat();
    texts.extend(table.sheet.name.clone());
    texts
}

/// The heading over a first column of labels, which may serve as its table's title.
pub fn corner(table: &Table) -> Option<String> {
    let first = table.columns.first()?;
    (first.role == Role::Label).then_some(first.lowest()?.to_string())
}

/// Whether a text says that figures are in thousands or the like.
pub fn gives_a_scale(text: &str) -> bool {
    let words = words(text);
    let has_sign = ["10^3", "(k)", "(K)"].iter().any(|own| text.contains(own));
    (has_sign || has(&words, "scale")) && !has(&words, "statistic")
}

/// What is known about a table while one of its titles is read.
#[derive(Clone, Copy)]
struct TitleContext {
    /// The title stands above the headings, and not among the rows.
    is_top: bool,
    /// The sections before it are named for components, so an unknown title may be one too.
    is_in_series: bool,
    /// The rows name their components, so a lone component name is a row without figures.
    has_components: bool,
    says_issued: bool,
}

/// Gives each section of a table the meaning of its titles.
pub fn settle(table: &mut Table, builder: &mut MappingBuilder) {
    let says_issued = table.has(|own| own.says("issued"));
    let has_components = table.has(|own| own.lists_components(&builder.labels));
    let from_notes = notes(table, builder);
    let (mut outer, mut year, mut block) = (from_notes, None, 0);
    let (sheet, corner) = (table.sheet.name.as_ref(), corner(table));
    for (at, section) in table.sections.iter_mut().enumerate() {
        let mut texts = texts(section.titles.iter().copied());
        texts.extend(sheet.filter(|_| at == 0).cloned());
        let context = TitleContext {
            is_top: at == 0,
            is_in_series: outer.component.is_some() && !section.has_headings,
            has_components: has_components && !section.has_headings,
            says_issued,
        };
        let (mut own, mut is_restated) = (Meaning::default(), false);
        for text in &texts {
            let is_sheet = Some(text) == sheet;
            let (mut label, mut proposal) = propose(text, context, &builder.labels);
            if is_sheet && builder.is_answered(&Topic::Sheet(text.clone())) {
                proposal = Proposal::Count;
            }
            // A lone letter above a table is more likely a ward than a group.
            if at == 0 && text.len() == 1 && !is_sheet {
                label.meaning.group.abo = None;
            }
            if !is_page_mark(text) {
                is_restated |=
                    label.is_issued || label.meaning != Meaning::dated(label.meaning.when);
                let words = unexplained(text, &builder.labels);
                section.unexplained.extend(words);
            }
            let meaning = builder.label_as(text, label, proposal);
            let when = own.when.beside(meaning.when);
            own = own.within(meaning);
            own.when = when;
        }
        // A section inherits what its titles omit, so discards under a new date are still discards.
        is_restated |= !section.unexplained.is_empty();
        outer.is_left_out &= from_notes.is_left_out || !is_restated;
        if own.component.is_some() {
            outer.group = Group::default();
        }
        outer = own.within(Meaning { totals: 0, ..outer });
        year = only_year(&texts).or(year);
        let is_of_issues = texts.iter().any(|own| builder.labels.read(own).is_issued);
        // "Table 2" says nothing of its figures, but does set them apart.
        let is_bare = own == Meaning::default() && !texts.iter().all(|own| is_page_mark(own));
        let is_apart = (is_bare && !has_components) || !section.unexplained.is_empty();
        if section.has_headings || is_of_issues || is_apart {
            block = at;
        }
        let is_strange = |own: &&String| !words(own).iter().all(|own| vocabulary::is_known(own));
        if let Some(corner) = corner.as_ref().filter(|own| at == 0 && is_strange(own)) {
            (section.unexplained).extend(unexplained(corner, &builder.labels));
        }
        (section.meaning, section.year, section.block) = (outer, year, block);
    }
}

/// Reads a table's notes. One that only mentions discards or stock usually says they are excluded.
fn notes(table: &Table, builder: &mut MappingBuilder) -> Meaning {
    let mut meaning = Meaning::default();
    for text in texts(table.notes.iter()) {
        let (words, mut label) = (words(&text), Label::default());
        label.is_pack = builder.labels.read(&text).is_pack;
        label.meaning.is_scaled = gives_a_scale(&text);
        let includes_others = has(&words, "part") && has(&words, "other_flow undone");
        let proposal = match includes_others || has(&words, "plan statistic volume") {
            true => Proposal::Ask(message!("history.ask.title", label = &text)),
            false => Proposal::Count,
        };
        meaning = meaning.beside(builder.label_as(&text, label, proposal));
    }
    meaning
}

fn propose(text: &str, context: TitleContext, labels: &Labels) -> (Label, Proposal) {
    let (whole, words, mut label) = (labels.read(text), words(text), read(text, labels));
    if context.is_top {
        // A whole date in a title is the day that the report was printed, and a lone sign is a dash.
        let meaning = &mut label.meaning;
        if meaning.when.day.is_some() {
            meaning.when = PartialDate::default();
        }
        meaning.group.rh = meaning.group.abo.and(meaning.group.rh);
        meaning.totals = 0;
    }
    // A centre may have donors in its name, and a report of issues may have stock in its title.
    let is_name = has(&words, "division") && has(&words, "donors");
    let is_of_issues = context.says_issued || has(&words, "issued") || is_name;
    let is_alarming =
        has(&words, "plan statistic volume") || (has(&words, "other_flow undone") && !is_of_issues);
    let is_clear = whole.question.is_none() && (whole.is_other_flow || !whole.meaning.is_left_out);
    let may_be_component = !context.is_top && (context.is_in_series || whole.is_product());
    let is_unplaced = whole.question.is_some() && label.meaning.component.is_none();
    let proposal = match () {
        _ if is_page_mark(text) || (context.is_top && text.ends_with(':')) => Proposal::Count,
        _ if context.has_components && whole.meaning.component.is_some() => {
            return (Label::default(), Proposal::Count);
        }
        _ if is_clear => Proposal::AsWritten,
        _ if is_alarming => Proposal::Ask(message!("history.ask.title", label = text)),
        _ if may_be_component && is_unplaced && !context.has_components => {
            return (whole, Proposal::AsWritten);
        }
        _ => Proposal::Count,
    };
    (label, proposal)
}

fn is_page_mark(text: &str) -> bool {
    let is_page = words(text).first().is_some_and(|own| is(own, "page"));
    text.starts_with(['*', '#']) || is_page || without_author(text).is_empty()
}

/// A text up to where it names a person, as in "Prepared by Ana" or "Responsable: Luis".
pub fn without_author(text: &str) -> String {
    let all: Vec<_> = text.split_whitespace().collect();
    let names_one = |at: &usize| {
        let has_link = all[*at].contains(':')
            || all.get(at + 1).is_some_and(|own| {
                ["by", "por", "par"].contains(&own.to_lowercase().trim_end_matches(':'))
            });
        let words = words(all[*at]);
        has(&words, "person") || (has_link && has(&words, "authorship"))
    };
    all[..(0..all.len()).find(names_one).unwrap_or(all.len())].join(" ")
}

fn only_year(texts: &[String]) -> Option<i32> {
    let mut years = texts.iter().flat_map(|text| kinds::years(text));
    let first = years.next().filter(|&first| years.all(|own| own == first));
    PartialDate::new(first, None, None)?.year
}

/// Reads a title as a label if it is understood whole, or else a component set off by punctuation.
pub fn read(text: &str, labels: &Labels) -> Label {
    let whole = labels.read(text);
    let divided = text.replace(" - ", ":").replace(" – ", ":");
    let mut parts = divided.split([':', ',', '|']).map(|part| labels.read(part));
    let is_component = |own: Meaning| own.component.is_some() && !own.is_left_out;
    let part = parts.find(|part| part.known().is_some_and(is_component));
    let mut label = whole.known().map(|_| whole).or(part).unwrap_or_default();
    label.is_pack |= whole.is_pack;
    label.meaning.is_scaled = gives_a_scale(text);
    label
}

/// The words of a title that are not a date, a product or a word for issues.
pub fn unexplained(text: &str, labels: &Labels) -> Vec<String> {
    let is_product = labels.read(text).is_product();
    other_words(if is_product { "" } else { text }, labels)
}

/// Stored fingerprints depend on these, so the sections in `PLAIN` must gain no words.
pub fn other_words(text: &str, labels: &Labels) -> Vec<String> {
    const PLAIN: &str =
        "quantity issued item number filler total scale date year month date_filler";
    let mut words = words(text);
    labels.take_components(&mut words);
    let is_date = |word: &String| RawDate::from_words(std::slice::from_ref(word)).is_some();
    words.retain(|word| !is(word, PLAIN) && !word.starts_with(char::is_numeric) && !is_date(word));

    words
}

/// Asks about an abbreviation that a note seems to redefine, as in "CP = cryo".
pub fn question_abbreviations(table: &Table, builder: &mut MappingBuilder) {
    let headings = table.heading_cells();
    let keys = table.those(|own| own.is_key());
    let cells = headings.chain(keys.flat_map(|own: &Column| own.filled().take(100)));
    let labels: Vec<_> = cells.filter_map(Cell::text).collect();
    for clause in around(table).iter().flat_map(|own| own.split([',', ';'])) {
        let named = builder.labels.take_components(&mut words(clause));
        let is_listed = |named: &Result<_, _>| {
            let mut listed = labels.iter().map(|own| builder.labels.read(own));
            listed.any(|own| own.meaning.component == named.ok())
        };
        if named.len() != 2 || named.iter().all(is_listed) {
            continue;
        }
        let is_short = |word: &String| word.len() <= 3 && vocabulary::component(word).is_some();
        let is_quoted = |word: &String| is_short(word) && words(clause).contains(word);
        for &text in labels.iter().filter(|own| words(own).iter().any(is_quoted)) {
            let prompt = message!("history.ask.abbreviation", note = clause.trim());
            builder.label(text, Proposal::Ask(prompt));
        }
    }
}
