//! Settles which component each figure counts, and converts it to the case's units.

use super::mapping::Figure;
use crate::case::Pooled;
use crate::files::history::layout::{titles, titles::gives_a_scale};
use crate::files::history::questions::reading::Update;
use crate::files::table::vocabulary::{has, has_place, is_known, words};
use crate::files::table::{
    MappingBuilder, Role, Table, Topic, kinds::is_number, labels::is_bare_bags,
};
use std::{
    collections::{BTreeMap, HashSet},
    ptr,
};

/// The user is asked about a demand that is this many times the case's own.
const SUSPECT_RISE: f64 = 10.0;

/// Gives a component to the figures that have none. A title's component is the proposed answer.
pub fn name_components(
    figures: &mut Vec<Figure>,
    from_title: Option<usize>,
    builder: &mut MappingBuilder,
) {
    let has_some = figures.iter().any(|own| own.meaning.component.is_some());
    figures.retain(|own| !has_some || own.meaning.component.is_some() || own.meaning.totals == 0);
    if figures.iter().all(|own| own.meaning.component.is_some()) {
        return;
    }
    let components = &builder.labels.case.components;
    let proposed = from_title.or((components.len() == 1).then_some(0));
    let prompt = match has_some {
        true => message!("history.ask.some_components"),
        false => message!("history.ask.component"),
    };
    let proposed = proposed.map(|at| &*components[at].id);
    let options = builder.component_options();
    let id = builder.ask_with(Topic::Component, prompt, proposed, options);
    let chosen = (0..components.len()).find(|&at| Some(&components[at].id) == id.as_ref());
    for figure in figures {
        figure.meaning.component = figure.meaning.component.or(chosen);
    }
}

/// Refuses a list of bags with one row per date and product. It is a table whose counts were missed.
pub fn check_registers(figures: &[Figure], tables: &[Table], builder: &mut MappingBuilder) {
    for own in figures.chunk_by(|one, other| one.table == other.table) {
        let (table, mut seen) = (&tables[own[0].table], HashSet::new());
        let days: Vec<_> = own.iter().flat_map(|own| own.meaning.when.days()).collect();
        let is_unbroken = days.windows(2).all(|pair| pair[0].abs_diff(pair[1]) <= 3);
        let has_bags = table.has(|own| own.role == Role::Id && own.says("item bag_id"));
        let unused = (table.those(|own| !own.is_key() && own.mostly(is_number))).next();
        let is_tally = unused.is_some() && is_unbroken && !has_bags;
        let is_lone = |own: &Figure| {
            (is_tally || own.meaning.when.day.is_none_or(|day| day == 1))
                && seen.insert(own.meaning)
        };
        let topic = unused.map(|own| Topic::Column(own.name.clone()));
        let is_answered = topic.is_some_and(|own| builder.is_answered(&own));
        if table.is_register() && !is_answered && own.iter().all(is_lone) {
            builder.error(match unused {
                Some(column) => message!("history.no_counts", column = &column.name),
                None => message!("history.no_table"),
            });
        } else if table.is_register() {
            builder.note(message!("history.row_for_each_unit"));
        }
    }
}

fn factor(answer: Option<String>) -> f64 {
    answer.and_then(|own| own.parse().ok()).unwrap_or(1.0)
}

/// Converts thousands into units, and each kind of bag, pool or dose by its own factor. `is_named`
/// is whether the user named the mapping, whose scale then holds.
pub fn convert(
    figures: &mut [Figure],
    tables: &[Table],
    is_named: bool,
    builder: &mut MappingBuilder,
) {
    // A scale in a sheet's first title, or in its notes, holds for all its tables.
    let is_scaled = |table: &Table| {
        let own = Vec::from_iter(tables.iter().filter(|own| ptr::eq(own.sheet, table.sheet)));
        let mut notes = own.iter().flat_map(|own| titles::texts(own.notes.iter()));
        own[0].sections[0].meaning.is_scaled
            || table.has(|own| own.is_key() && gives_a_scale(&own.name))
            || notes.any(|text| gives_a_scale(&text))
    };
    let is_scaled: Vec<_> = tables.iter().map(is_scaled).collect();
    let is_scaled = |own: &Figure| own.meaning.is_scaled || is_scaled[own.table];
    let has_scale = figures.iter().any(is_scaled);
    let questions = builder.decisions.iter();
    let mut texts = questions.map(|own| own.topic.parts().1);
    let prompt = match texts.find(|text| has_scale && gives_a_scale(text)) {
        Some(text) => message!("history.ask.scale_given", text = text),
        None => message!("history.ask.scale"),
    };
    // A form may be filled in thousands one year and in units the next, so the file must bear out an earlier answer.
    let earlier = builder.remembered.get("scale");
    let is_large = earlier.is_some_and(|own| own != "1");
    if is_large != has_scale && !is_named {
        builder.remembered.shift_remove("scale");
    }
    let proposed = (!has_scale && !is_large).then_some("1");
    let scale = factor(builder.ask(Topic::Scale, prompt, proposed));
    let fraction = figures.iter().find(|own| own.units.fract() != 0.0);
    if let Some(own) = fraction.filter(|_| scale == 1.0) {
        let cell = tables[own.table].records[own.record].cell(own.column);
        builder.warn(message!("history.fractions", example = cell.excerpt()));
    }
    let mut factors = BTreeMap::new();
    for figure in figures {
        if !has_scale || is_scaled(figure) {
            figure.units *= scale;
        }
        if let Some(pack) = figure.meaning.pack {
            let pooled = builder.labels.pooled(figure.meaning.component);
            let ask = || factor(pack_size(pack, pooled, builder));
            figure.units *= *factors.entry((pack, pooled)).or_insert_with(ask);
        }
    }
}

/// Asks for the units in a pack. Unless the component is pooled, a size applies only if the user gave one.
fn pack_size(pack: u16, pooled: Option<Pooled>, builder: &mut MappingBuilder) -> Option<String> {
    let text = builder.packs[usize::from(pack)].clone();
    let (label, topic) = (builder.labels.read(&text), Topic::UnitsPer(text.clone()));
    let is_own = label.meaning.component.is_some() || !label.is_pack;
    // A label that names no component may be a pack of one kind and not of the other.
    let is_other_unit = |&it: &Pooled| is_own || builder.labels.is_pack(&words(&text), false, it);
    let pooled = pooled.filter(is_other_unit);
    (pooled.is_some() || (is_own && builder.is_answered(&topic))).then_some(())?;
    let pooled = pooled.unwrap_or(Pooled::Platelets);
    let (prompt, options) = builder.labels.pack_question(&text, pooled);
    // In most countries that count platelets in bags, a bag is a single unit.
    let is_plain = label.meaning.component.is_none() && is_bare_bags(&words(&text));
    if is_plain && !builder.is_answered(&topic) {
        builder.warn(message!("history.bags_as_singles", label = &text));
    }
    builder.ask_with(topic, prompt, is_plain.then_some("1"), options)
}

/// Asks about a demand many times the case's own, which probably counts something else. A demand
/// about a thousandth of it, under an unknown title, may be in thousands.
pub fn question_size(
    updates: &[Update],
    figures: &[Figure],
    tables: &[Table],
    builder: &mut MappingBuilder,
) {
    let case = builder.labels.case;
    let columns = tables.iter().flat_map(|table| &table.columns);
    let corners = columns.filter_map(|own| match own.cells[..] {
        [_, only] if own.role == Role::Unused => Some(only.to_string()),
        _ => own.is_key().then(|| own.name.clone()),
    });
    let is_unknown = |text: &String| !titles::unexplained(text, &builder.labels).is_empty();
    let is_strange = |text: &String| {
        let words = words(text);
        words.len() > 1 && !has_place(&words) && !words.iter().all(|word| is_known(word))
    };
    let texts = tables.iter().flat_map(titles::around);
    let texts = texts.chain(corners.filter(is_strange));
    let is_coarse = |own: &Figure| own.meaning.when.month.is_none() || own.units.fract() != 0.0;
    let has_coarse = figures.iter().any(is_coarse);
    let has_days = tables.iter().any(|own| own.is_daily);
    // This matches titles such as "bin adet" and "(elfu)", but not a hospital's name.
    let may_give_a_unit = |text: &String| {
        let unknown = titles::unexplained(text, &builder.labels);
        let has_unit = text.contains('(') || has(&words(text), "quantity");
        has_unit && unknown.len() < 3 && !has_place(&unknown)
    };
    let mut texts = texts.filter(is_unknown);
    let title = texts.find(|text| has_coarse || (!has_days && may_give_a_unit(text)));
    // A wrong column raises one component and millilitres raise all far more, so this is neither.
    let is_scaled_up = |update: &Update| {
        let own = case.component(&update.component);
        own.is_some_and(|own| (SUSPECT_RISE..100.0).contains(&(update.total / own.demand.total())))
    };
    if updates.len() > 1 && updates.iter().all(is_scaled_up) {
        return builder.warn(message!("history.larger_centre"));
    }
    let largest = updates.iter().fold(0.0, |most, own| own.total.max(most));
    for update in updates {
        let field = format!("components.{}.demand", update.component);
        let is_assumed = case.assumed.iter().any(|own| own.starts_with(&field));
        let Some(component) = case.component(&update.component).filter(|_| !is_assumed) else {
            continue;
        };
        let (before, after) = (component.demand.total(), update.total);
        let is_far_below = after == largest && (250.0..4000.0).contains(&(before / after));
        if before > 0.0 && after > (SUSPECT_RISE * before).max(1000.0) {
            let prompt = message!("history.ask.size", component = &component.name);
            let at = case.components.iter().position(|own| own == component);
            let own = figures.iter().find(|own| own.meaning.component == at);
            let column = own.and_then(|own| tables[own.table].column(own.column));
            let prompt = prompt
                .with("column", column.map_or("", |own| &own.name))
                .with("after", after.round())
                .with("before", before.round());
            builder.ask(Topic::Scale, prompt, None);
        } else if let Some(text) = title.as_ref().filter(|_| is_far_below) {
            let prompt = message!("history.ask.scale_given", text = text);
            builder.ask(Topic::Scale, prompt, None);
        }
    }
}
