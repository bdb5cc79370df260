//! Decides which tables to add up. A second table may be another hospital, or stock, or a copy.

use super::mapping::Figure;
use crate::files::history::layout::{rows, titles};
use crate::files::table::{
    Label, Labels, MappingBuilder, Proposal, Section, Table, Topic, vocabulary::has_place,
};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// A part of a table with its own title or headings: the table's index and its first section.
type Block = (usize, usize);

fn block(figure: &Figure) -> Block {
    (figure.table, figure.block)
}

fn section<'a>(tables: &'a [Table], (table, at): Block) -> &'a Section<'a> {
    &tables[table].sections[at]
}

fn titles(tables: &[Table], own: Block) -> Vec<String> {
    let mut texts = titles::texts(section(tables, own).titles.iter().copied());
    texts.extend(titles::corner(&tables[own.0]));
    texts
}

/// Asks about each uncertain block. Choosing one leaves out the block that it overlaps.
pub fn settle(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    if figures.iter().all(|own| block(own) == block(&figures[0])) {
        return;
    }
    let uncertain = uncertain(figures, tables, &builder.labels);
    let mut left_out = HashSet::new();
    for (&own, &other) in uncertain.iter().take(100) {
        let (topic, theirs) = (topic(tables, own, other), topic(tables, other, own));
        let is_chosen = builder.is_chosen(&theirs);
        let is_passed_over = is_chosen && !builder.is_answered(&topic);
        let (name, other) = (topic.parts().1, theirs.parts().1);
        let prompt = message!("history.ask.overlap", name = name, other = other);
        let counts = if let Topic::Label(title) = &topic {
            let proposal = match is_passed_over {
                true => Proposal::LeaveOut,
                false => Proposal::Ask(prompt),
            };
            let meaning = builder.label_as(title, Label::default(), proposal);
            !meaning.is_left_out
        } else {
            let chosen = builder.ask(topic.clone(), prompt, is_passed_over.then_some("ignore"));
            chosen.as_deref() == Some("read")
        };
        if is_passed_over {
            builder.pass_over(&topic);
        }
        left_out.extend((!counts).then_some(own));
    }
    figures.retain(|own| !left_out.contains(&block(own)));
}

/// Finds the blocks that cover the same dates as another, or that follow another under an unknown
/// title. Each is mapped to that other block.
fn uncertain(figures: &[Figure], tables: &[Table], labels: &Labels) -> BTreeMap<Block, Block> {
    let unexplained = |own| &section(tables, own).unexplained;
    let is_issued = |text: &String| labels.read(text).is_issued;
    let is_of_issues = |own| titles(tables, own).iter().any(is_issued);
    let is_ward = |own| has_place(unexplained(own)) && unexplained(own).len() < 4;
    let mut units = HashMap::<_, f64>::new();
    for figure in figures.iter().filter(|own| own.meaning.totals == 0) {
        *units.entry(block(figure)).or_default() += figure.units;
    }
    let half = units.values().sum::<f64>() / 2.0;
    let is_sum =
        |own| units.len() > 2 && (units.get(&own).unwrap_or(&0.0) - half).abs() < 0.005 * half;
    // "Ward usage" and "Ward fridge" are not two wards, and the sum of all wards is not a ward.
    let are_wards = |one, other| {
        [one, other].iter().all(|&own| is_ward(own) && !is_sum(own))
            && is_of_issues(one) == is_of_issues(other)
    };
    let sheet = |own: Block| &tables[own.0].sheet.name;
    let parts = figures.iter().filter(|own| own.meaning.totals == 0);
    let subjects = parts.map(|own| (own.meaning.subject(), own.division(tables), block(own)));
    let (mut first, mut earliest) = (HashMap::new(), HashMap::new());
    let (mut sizes, mut shared) = (HashMap::<_, usize>::new(), BTreeMap::<_, usize>::new());
    let mut uncertain = BTreeMap::new();
    for (subject, division, own) in BTreeSet::from_iter(subjects) {
        *sizes.entry(own).or_default() += 1;
        let earlier = *first.entry((subject, division)).or_insert(own);
        *shared.entry((earlier, own)).or_default() += 1;
        let start = *earliest.entry(subject.1).or_insert(own);
        // The first table of a further component is compared with the file's first table.
        let is_first = start == own && sheet(own) == sheet(block(&figures[0]));
        let start = if is_first { block(&figures[0]) } else { start };
        let is_new = |word| !unexplained(start).contains(word);
        let is_further_ward = is_ward(own) && (!is_ward(start) || are_wards(start, own));
        // A new word in a title is expected only in a series of sections that each have a title.
        let is_in_series = start.1 > 0 && !unexplained(start).is_empty();
        let stands_apart = section(tables, own).has_headings || !is_in_series;
        if stands_apart && unexplained(own).iter().any(is_new) && !is_further_ward {
            uncertain.entry(own).or_insert(start);
        }
    }
    // A table titled plainly as issues needs no question when the one it overlaps is not.
    let says_issued = |own| {
        let mut texts = titles(tables, own).into_iter().chain(sheet(own).clone());
        texts.any(|text| labels.read(&text).is_issued) && unexplained(own).is_empty()
    };
    for (&(one, other), count) in shared.iter().filter(|(pair, _)| pair.0 != pair.1) {
        // Two pages of one report may share the day at the page break, so a small overlap is allowed.
        let is_much = 3 * count > sizes[&one].min(sizes[&other]);
        if sheet(one) != sheet(other) || (is_much && !are_wards(one, other)) {
            let pairs = [(one, other), (other, one)].into_iter();
            uncertain.extend(pairs.filter(|pair| !says_issued(pair.0) || says_issued(pair.1)));
        }
    }
    uncertain
}

/// Names a block by what distinguishes it from the other: its sheet, its title or its rows.
fn topic(tables: &[Table], own: Block, other: Block) -> Topic {
    let (table, others) = (&tables[own.0], titles(tables, other));
    let mut titles = titles(tables, own).into_iter();
    let title = titles.find(|own| !others.contains(own));
    let sections = table.sections.iter().filter(|part| part.block == own.1);
    let numbers = sections.flat_map(|own| &table.records[own.records.clone()]);
    let numbers: Vec<_> = numbers.map(|row| row.number.to_string()).collect();
    let range = format!("{}-{}", numbers[0], numbers[numbers.len() - 1]);
    let is_elsewhere = table.sheet.name != tables[other.0].sheet.name;
    let sheet = table.sheet.name.clone().filter(|_| is_elsewhere);
    let named = sheet.map(Topic::Sheet).or(title.map(Topic::Label));
    named.unwrap_or_else(|| rows::topic(table.sheet, &range))
}
