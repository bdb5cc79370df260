//! Checks a table's dates together, for fiscal years, months written as days, and typing errors.

use super::mapping::Figure;
use crate::case::Problem;
use crate::files::history::demand::months::Month;
use crate::files::history::layout::titles;
use crate::files::table::vocabulary::{has, words};
use crate::files::table::{MappingBuilder, PartialDate, Table, Topic, dates::days_in, option};
use crate::files::table::{conventions::ORDERS, dates::RawDate, dates::Style};
use indexmap::{IndexMap, IndexSet};
use std::collections::BTreeSet;

pub fn settle(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    for own in figures.chunk_by_mut(|one, other| one.table == other.table) {
        shift_fiscal_months(own, tables, builder);
        correct_strays(own, builder);
        if !own[0].is_one_unit {
            coarsen(own);
        }
    }
    let has_years = figures.iter().any(|own| own.meaning.when.year.is_some());
    let has_parts = figures.iter().any(|own| own.meaning.totals == 0);
    let is_dated = |when: PartialDate| match (when.day, when.month) {
        _ if has_years && when.year.is_none() => false,
        (Some(day), month) => month.is_some_and(|own| day <= days_in(when.year.unwrap_or(0), own)),
        (None, month) => month.is_some() || when.year.is_some(),
    };
    // A grid of days by months has cells for 30 February, and "Total January" needs no year.
    figures.retain(|own| {
        let is_spare = own.units == 0.0 || (own.meaning.totals > 0 && has_parts);
        !own.meaning.is_left_out && (is_dated(own.meaning.when) || !is_spare)
    });
    if let Some(figure) = figures.iter().find(|own| !is_dated(own.meaning.when)) {
        let place = figure.place(tables);
        builder.report(Problem::error(place, message!("history.undated")));
    }
}

/// Where January follows December under one year, that year is fiscal, and its later months lie in the next.
fn shift_fiscal_months(figures: &mut [Figure], tables: &[Table], builder: &mut MappingBuilder) {
    let columns = &tables[figures[0].table].columns;
    let values = columns.iter().flat_map(|own| &own.values);
    let values = values.map(|own| own.meaning);
    let mut written = values.chain(columns.iter().map(|own| own.meaning));
    if written.any(|own| own.when.year.is_some() && own.when.month.is_some()) {
        return;
    }
    let mut years = IndexMap::<_, Vec<i32>>::new();
    for own in figures.iter().map(|figure| figure.meaning) {
        if let (Some(year), Some(month)) = (own.when.year, own.when.month.map(i32::from)) {
            let months = years.entry((year, own.component)).or_default();
            months.extend((!months.contains(&month)).then_some(month));
        }
    }
    let runs = |months: &[i32], way: i32| {
        let steps = || months.windows(2).map(|pair| way * (pair[1] - pair[0]));
        steps().all(|step| step == 1 || step == -11) && steps().any(|step| step == -11)
    };
    let has_run = |way: &i32| years.values().any(|own| runs(own, *way));
    let way = [1, -1].into_iter().find(has_run);
    let is_fiscal = way.is_some()
        || figures.iter().any(|own| own.meaning.when.fiscal)
        || builder.is_answered(&Topic::YearStart);
    let latest = years.iter().max_by_key(|(key, own)| (key.0, own.len()));
    let Some((_, months)) = latest.filter(|_| is_fiscal) else {
        return;
    };
    let first = months[if way == Some(-1) { months.len() - 1 } else { 0 }].to_string();
    // Months listed in calendar order do not show where the fiscal year begins.
    let is_shown = way.is_some() || months.windows(2).all(|pair| pair[1] - pair[0] <= 3);
    let options = Vec::from_iter((1..=12).map(|own| option(own, Month(own - 1).name())));
    let prompt = message!("history.ask.year_start");
    let proposed = is_shown.then_some(&*first);
    let start = builder.ask_with(Topic::YearStart, prompt, proposed, options);
    let start = start.and_then(|month| month.parse().ok()).unwrap_or(1);
    let month = Month(i32::from(start) - 1).name();
    builder.note(message!("history.fiscal", month = month));
    for when in figures.iter_mut().map(|own| &mut own.meaning.when) {
        if let (Some(year), Some(month)) = (&mut when.year, when.month) {
            *year += i32::from(month < start);
            when.fiscal = false;
        }
    }
}

/// Asks about a date whose year breaks the sequence of its neighbours, or is far from all others.
fn correct_strays(figures: &mut [Figure], builder: &mut MappingBuilder) {
    let parts = figures.iter().filter(|own| own.meaning.totals == 0);
    let mut dates: IndexSet<_> = parts.map(|own| own.meaning.when).collect();
    dates.retain(|when| when.year.is_some());
    let is_yearly = dates.iter().all(|when| when.month.is_none());
    dates.retain(|when| is_yearly || when.month.is_some());
    let mut years = IndexMap::<_, usize>::new();
    for when in &dates {
        *years.entry(when.year).or_default() += 1;
    }
    let is_enough = dates.len() > if is_yearly { 2 } else { 5 };
    let is_rare = |at: &usize| is_enough && years[&dates[*at].year] <= (dates.len() / 20).max(1);
    for at in (0..dates.len()).filter(is_rare).take(200) {
        let neighbours = [at.wrapping_sub(1), at + 1].map(|at| dates.get_index(at));
        let neighbours: Vec<_> = neighbours.into_iter().flatten().collect();
        let (when, year) = (dates[at], neighbours[0].year);
        let mut likely = PartialDate { year, ..when };
        let apart = |one: PartialDate, other: &PartialDate| (one.months() - other.months()).abs();
        let breaks_run = !is_yearly
            && (when.day.is_some() || !dates.contains(&likely))
            && neighbours.iter().all(|own| {
                own.year != when.year && apart(likely, own) <= 1 && apart(when, own) > 9
            });
        let reach = if is_yearly { 120 } else { 10 };
        let own_year = || dates.iter().filter(|own| own.year == when.year);
        let ends = [own_year().min(), own_year().max()].map(|own| own.map_or(when, |own| *own));
        let mut others = dates.iter().filter(|own| own.year != when.year);
        let is_far = others.all(|own| ends.iter().all(|end| apart(*end, own) > reach));
        let has_years_apart = !is_yearly && years.len() * 2 > dates.len();
        if !(breaks_run || (is_far && !has_years_apart)) {
            continue;
        }
        likely.year = likely.year.map(|year| year + i32::from(is_yearly));
        let near = neighbours[0].iso();
        let prompt = message!("history.ask.stray", date = when.iso(), near = near);
        let topic = Topic::Date(when.iso());
        let options = [topic.options(), vec![option(likely.iso(), likely.iso())]].concat();
        let chosen = builder.ask_with(topic, prompt, None, options);
        for figure in figures.iter_mut().filter(|own| own.meaning.when == when) {
            match chosen.as_deref() {
                Some("read") => {}
                Some("ignore") | None => figure.meaning.is_left_out = true,
                Some(_) => figure.meaning.when = likely,
            }
        }
    }
}

/// Drops the day from dates that stand for whole months or years, as spreadsheets store them.
fn coarsen(figures: &mut [Figure]) {
    let dates = figures.iter().map(|own| own.meaning.when);
    let days: BTreeSet<_> = dates.filter(|when| when.day.is_some()).collect();
    let months: Vec<_> = days.iter().map(|when| when.months()).collect();
    let steps = |fits: fn(i32) -> bool| months.windows(2).all(|pair| fits(pair[1] - pair[0]));
    let is_yearly = months.len() > 1 && steps(|step| step % 12 == 0);
    let is_quarterly = months.len() > 2 && steps(|step| step == 3);
    let is_monthly = steps(|step| step > 0);
    for when in figures.iter_mut().map(|own| &mut own.meaning.when) {
        if is_monthly && when.day.take().is_some() {
            let first = |month: u8| month - if is_quarterly { (month - 1) % 3 } else { 0 };
            when.month = when.month.filter(|_| !is_yearly).map(first);
            when.further_months = 2 * u8::from(is_quarterly);
        }
    }
}

/// Asks about the last month or year, if the file calls it unfinished or names a day before its end.
pub fn check_end(figures: &mut Vec<Figure>, tables: &[Table], builder: &mut MappingBuilder) {
    let parts = figures.iter().filter(|own| own.meaning.totals == 0);
    let Some(&last) = parts.max_by_key(|own| own.meaning.when) else {
        return;
    };
    let (when, table) = (last.meaning.when, &tables[last.table]);
    let is_inside = |day: PartialDate| {
        let month = day.months() - when.months();
        let is_at_end = month + 1 == when.length() && day.is_month_end();
        (0..when.length()).contains(&month) && (month, day.day) != (0, Some(1)) && !is_at_end
    };
    let short_year = format!("{:02}", when.year.unwrap_or(0) % 100);
    let has_year = |own: &&[String]| own[0].len() == 4 || own[2].len() == 4 || own[2] == short_year;
    let is_cut = |text: &String| {
        let words = words(text);
        let dates = || {
            words
                .windows(3)
                .filter(has_year)
                .flat_map(RawDate::from_words)
        };
        let days = |order| dates().flat_map(move |own| own.read(Style(order, false)));
        let latest = |order| days(order).filter(|own| own.day.is_some()).max();
        has(&words, "unfinished")
            || ORDERS[..2]
                .iter()
                .flat_map(|own| latest(own.0))
                .any(is_inside)
    };
    // A month's own date tells only where the others are dated by their last days.
    let telling = table.those(|own| !own.is_date() || own.value(0).meaning.when.is_month_end());
    let cells = telling.map(|own| own.cell(last.record).to_string());
    let text = titles::around(table).into_iter().chain(cells).find(is_cut);
    if let Some(text) = text.filter(|_| when.day.is_none()) {
        let prompt = message!("history.ask.unfinished", text = text, date = when.iso());
        let is_whole = builder.is_told("read", Topic::Date(when.iso()), prompt);
        figures.retain(|own| is_whole || own.meaning.when != when);
    }
}
