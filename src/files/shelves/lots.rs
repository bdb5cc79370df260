//! Reads each row of a stock table into lots: some units of one product, with their days left.

use super::count;
use super::days_left::Life;
use super::labels::{self, Position, Titles};
use super::roles::{self, Role};
use super::words::{Phrase, is, is_product};
use crate::case::{DailyComponent, Place, Problem};
use crate::files::sheet::Cell;
use crate::files::table::kinds::{self, is_blank, is_nil, is_total, number, with_unit};
use crate::files::table::vocabulary::{all, words};
use crate::files::table::{Column, Group, MappingBuilder, Meaning, Table, Topic};
use crate::planner::Date;
use crate::text::Message;
use std::collections::HashMap;

pub struct Lot {
    pub component: usize,
    pub group: Group,
    pub units: f64,
    /// It is below 0 once the units have expired.
    pub days_left: Option<i32>,
    pub is_total: bool,
    pub place: Place,
    record: usize,
    /// The product that its column's heading names.
    heading: Meaning,
}

/// One table, whose columns have their roles.
struct Reader<'a, 'b> {
    table: &'a Table<'a>,
    roles: Vec<Role>,
    builder: &'a mut MappingBuilder<'b>,
    /// What each text means, once it has been settled.
    meanings: HashMap<(String, bool), Meaning>,
}

pub fn read(
    table: &Table,
    titles: &mut Titles,
    today: Date,
    builder: &mut MappingBuilder,
) -> Vec<Lot> {
    let Some(roles) = roles::settle(table, builder) else {
        return Vec::new();
    };
    let mut reader = Reader {
        table,
        roles,
        builder,
        meanings: HashMap::new(),
    };
    let mut lots = reader.lots(titles);
    reader.drop_repeated_bags(&mut lots);
    reader.add_days_left(&mut lots, today);
    lots
}

impl<'a> Reader<'a, '_> {
    fn columns(&self, role: Role) -> Vec<&'a Column<'a>> {
        let columns = self.table.columns.iter().zip(&self.roles);
        columns
            .filter(|own| *own.1 == role)
            .map(|own| own.0)
            .collect()
    }

    fn refuse(&mut self, record: usize, column: usize, message: Message) {
        let place = self.place(record, column);
        self.builder.report(Problem::error(place, message));
    }

    /// A plain line's cells are not the user's, so only the line is named.
    fn place(&self, record: usize, column: usize) -> Place {
        match self.table.place(record, column) {
            Place::Line { line, .. } if self.table.headings.is_empty() => {
                Place::Line { line, column: None }
            }
            place => place,
        }
    }

    fn meaning(&mut self, text: String, position: Position) -> Meaning {
        let entry = self.meanings.entry((text, position == Position::Label));
        *entry.or_insert_with_key(|key| labels::meaning(&key.0, position, self.builder))
    }

    fn lots(&mut self, titles: &mut Titles) -> Vec<Lot> {
        let (table, labels, counts) = (
            self.table,
            self.columns(Role::Label),
            self.columns(Role::Units),
        );
        let lists = |own: &&Column, wanted: fn(Phrase) -> bool| {
            own.filled()
                .take(150)
                .any(|cell| wanted(Phrase::of(cell, &self.builder.labels)))
        };
        let has_components = !table.headings.is_empty()
            && labels
                .iter()
                .any(|own| lists(own, |own| own.meaning.component.is_some()));
        let heads_component = |own: &&Column| {
            roles::heading(own, &self.builder.labels)
                .meaning
                .component
                .is_some()
        };
        let has_components = has_components || counts.iter().any(heads_component);
        let repeating = Vec::from_iter(
            labels
                .iter()
                .map(|own| !table.headings.is_empty() && lists(own, |own| own.is_product())),
        );
        let (mut lots, mut sums) = (Vec::new(), Sums::default());
        for (at, section) in table
            .sections
            .iter()
            .enumerate()
            .filter(|own| !own.1.records.is_empty())
        {
            let around = titles.enter(table, at, has_components, self.builder);
            let mut above = vec![&Cell::Empty; labels.len()];
            sums.recent = 0.0;
            for record in section.records.clone().filter(|_| !around.is_left_out) {
                let mut cells = Vec::from_iter(labels.iter().map(|own| own.cell(record)));
                if self.is_sum(record, &cells, &counts, &mut sums) {
                    continue;
                }
                // As in a pivot table, the empty cells before the first filled one repeat those above.
                for at in (0..cells.len()).filter(|&at| repeating[at]) {
                    if !cells[at].is_empty() {
                        break;
                    }
                    cells[at] = above[at];
                }
                above.clone_from(&cells);
                if table.headings.is_empty() && table.records[record].cells.len() > 4 {
                    self.refuse(record, 4, message!("shelves.figures"));
                    continue;
                }
                self.read_record(record, &cells, &counts, around, &mut lots);
            }
        }
        lots
    }

    /// Whether a row names no product, and is called a total or is the sum of the rows above it.
    fn is_sum(
        &mut self,
        record: usize,
        cells: &[&Cell],
        counts: &[&Column],
        sums: &mut Sums,
    ) -> bool {
        let row = &self.table.records[record].cells;
        let units: f64 = counts
            .iter()
            .filter_map(|own| number(own.cell(record)))
            .sum();
        let is_named = |cell: &Cell| is_total(cell) && !is_product(cell, &self.builder.labels);
        let has_product = cells
            .iter()
            .any(|cell| is_product(cell, &self.builder.labels));
        let has_life = self
            .table
            .columns
            .iter()
            .zip(&self.roles)
            .any(|own| *own.1 <= Role::Age && !is_blank(own.0.cell(record)));
        let is_equal = [sums.recent, sums.all].contains(&units) && units > 0.0;
        let says_total = cells.iter().any(|own| is_named(own))
            || row.iter().find(|own| !own.is_empty()).is_some_and(is_named);
        if !says_total && (has_product || has_life || !is_equal || sums.rows < 2) {
            (sums.recent, sums.all, sums.rows) =
                (sums.recent + units, sums.all + units, sums.rows + 1);
            let is_bare = !cells.is_empty()
                && cells.iter().all(|own| own.is_empty())
                && !has_life
                && !self.table.headings.is_empty();
            if is_bare && units > 0.0 {
                self.refuse(record, counts[0].index, message!("history.bare_figure"));
            }
            return is_bare && units > 0.0;
        }
        if !has_product && !is_equal && units > sums.all && sums.rows > 0 {
            let message = message!("history.total_differs", total = units, sum = sums.all);
            self.builder.report(Problem::warning(
                self.place(record, counts[0].index),
                message,
            ));
        }
        sums.recent = 0.0;
        true
    }

    fn read_record(
        &mut self,
        record: usize,
        cells: &[&Cell],
        counts: &[&'a Column<'a>],
        around: Meaning,
        lots: &mut Vec<Lot>,
    ) {
        let is_mark = |own: &&Column| {
            !is_blank(own.cell(record)) && !all(&words(&own.cell(record).to_text()), "no nil")
        };
        if self.columns(Role::Exclusion).iter().any(is_mark) {
            return;
        }
        let is_stocked = counts.is_empty()
            || counts
                .iter()
                .any(|own| !is_blank(own.cell(record)) && number(own.cell(record)) != Some(0.0));
        let is_plain = |cell: &&Cell| Phrase::of(cell, &self.builder.labels).has_only("");
        // An unknown product of which there is none needs no question.
        if !is_stocked && !cells.iter().all(is_plain) {
            return;
        }
        let Some(row) = self.row_meaning(record, cells) else {
            return;
        };
        let each_bag = counts.is_empty().then_some(None);
        for column in counts.iter().copied().map(Some).chain(each_bag) {
            let index = column.map_or(self.table.columns[0].index, |own| own.index);
            let Some(units) = column.map_or(Some(1.0), |own| self.units(record, own, counts.len()))
            else {
                continue;
            };
            let heading = column.map_or_else(Meaning::default, |own| self.heading(own));
            if row.contradicts(heading) {
                let text = column.map_or("", |own| &own.name);
                self.refuse(
                    record,
                    index,
                    message!("shelves.contradiction", text = text),
                );
                continue;
            }
            let meaning = row.beside(heading).within(around);
            let Some(component) = self
                .component(meaning, record)
                .filter(|_| !meaning.is_left_out)
            else {
                continue;
            };
            // In a list of bags, even the case's own name for apheresis platelets counts bags.
            let name = &self.builder.labels.case.components[component].name;
            let is_bag = column.is_none() && words(name).iter().any(|own| is(own, "apheresis"));
            let pack = meaning
                .pack
                .map(|own| self.builder.packs[usize::from(own)].clone());
            let pack = pack.or_else(|| is_bag.then(|| format!("{name} (apheresis)")));
            let Some(size) = pack.map_or(Some(1.0), |own| {
                labels::units_per(&own, component, self.builder)
            }) else {
                continue;
            };
            let place = self.place(record, index);
            lots.push(Lot {
                component,
                group: meaning.group,
                units: units * size,
                days_left: None,
                is_total: row.totals > 0,
                place,
                record,
                heading,
            });
        }
    }

    /// What a record's labels and remarks say, unless they leave it out.
    fn row_meaning(&mut self, record: usize, cells: &[&Cell]) -> Option<Meaning> {
        let mut meaning = Meaning::default();
        for (column, cell) in self.columns(Role::Label).into_iter().zip(cells) {
            // Under Rh, or beside a plus, a lone dash is Rh negative and not a mark for no group.
            let has_signs = column.says("rh")
                || self.table.headings.is_empty()
                || column
                    .cells
                    .iter()
                    .take(20)
                    .any(|own| own.text() == Some("+"));
            if cell.is_empty()
                || (is_blank(cell) && !(has_signs && cell.to_text().chars().count() == 1))
            {
                continue;
            }
            let own = self.meaning(cell.to_string(), Position::Label);
            if meaning.contradicts(own) {
                self.refuse(
                    record,
                    column.index,
                    message!("shelves.contradiction", text = cell.excerpt()),
                );
                return None;
            }
            meaning = Some(meaning.beside(own)).filter(|own| !own.is_left_out)?;
        }
        for column in self
            .columns(Role::Remarks)
            .into_iter()
            .filter(|own| !is_blank(own.cell(record)))
        {
            let own = self.meaning(column.cell(record).to_string(), Position::Aside);
            (meaning.is_left_out, meaning.pack) = (
                meaning.is_left_out || own.is_left_out,
                meaning.pack.or(own.pack),
            );
        }
        (!meaning.is_left_out).then_some(meaning)
    }

    /// The product or the kind of pack that heads a column of units.
    fn heading(&mut self, column: &Column) -> Meaning {
        let mut meaning = Meaning::default();
        for (_, cell) in column.headings.iter().rev() {
            let phrase = Phrase::of(cell, &self.builder.labels);
            if phrase.is_product()
                || phrase.has("apheresis pool")
                || self.builder.is_answered(&Topic::Label(cell.to_string()))
            {
                meaning = meaning.beside(self.meaning(cell.to_string(), Position::Label));
            }
        }
        meaning
    }

    fn component(&mut self, meaning: Meaning, record: usize) -> Option<usize> {
        let components = &self.builder.labels.case.components;
        if meaning.component.is_some() || meaning.is_left_out || components.len() == 1 {
            return meaning.component.or(Some(0));
        }
        if self.table.headings.is_empty() && !self.builder.is_answered(&Topic::Component) {
            let names = Vec::from_iter(components.iter().map(|own| &own.name));
            self.refuse(record, 0, message!("shelves.component", names = names));
            return None;
        }
        let prompt = message!(
            "shelves.ask.component",
            line = self.table.records[record].number.to_string()
        );
        let options = self.builder.component_options();
        let id = self
            .builder
            .ask_with(Topic::Component, prompt, None, options)?;
        components.iter().position(|own| own.id == id)
    }

    /// A cell's units, less any that are spoilt. An empty cell gives no lot.
    fn units(&mut self, record: usize, column: &Column, columns: usize) -> Option<f64> {
        let cell = column.cell(record);
        if is_blank(cell) {
            let is_bag = self
                .columns(Role::BagNumber)
                .iter()
                .any(|own| !is_blank(own.cell(record)));
            let message = message!("shelves.no_units", column = &column.name);
            // A mark such as "n/a" says that the units are not known, where a dash says that there are none.
            let is_unknown = cell.to_text().contains(char::is_alphabetic);
            match () {
                _ if is_unknown => self.refuse(
                    record,
                    column.index,
                    message!("shelves.number", text = cell.excerpt()),
                ),
                _ if columns > 1 => {}
                _ if is_bag => self.refuse(
                    record,
                    column.index,
                    message!("shelves.bag_without_units", column = &column.name),
                ),
                _ if cell.is_empty() => self
                    .builder
                    .report(Problem::warning(self.place(record, column.index), message)),
                _ => {}
            }
            return None;
        }
        let product = roles::heading(column, &self.builder.labels)
            .meaning
            .subject();
        let is_alike = |own: &&Column| {
            !is_blank(own.cell(record))
                && roles::heading(own, &self.builder.labels).meaning.subject() == product
        };
        let spoilt: Result<f64, _> = self
            .columns(Role::Spoilt)
            .into_iter()
            .filter(is_alike)
            .map(|own| units(own.cell(record)))
            .sum();
        let is_shared = self.table.sheet.merged.iter().any(|own| {
            own.columns.start == column.index
                && own.rows.start < self.table.records[record].number
                && own.rows.contains(&self.table.records[record].number)
        });
        let held = match (units(cell), spoilt) {
            _ if is_shared => Err(message!("history.merged_figure")),
            (Ok(all), Ok(spoilt)) if spoilt > all => {
                Err(message!("shelves.number", text = all - spoilt))
            }
            (all, spoilt) => all.and_then(|all| Ok(all - spoilt?)),
        };
        held.map_err(|message| self.refuse(record, column.index, message))
            .ok()
    }

    /// The components of one donation share its number, but one component should not come twice.
    fn drop_repeated_bags(&mut self, lots: &mut Vec<Lot>) {
        let Some(column) = self
            .columns(Role::BagNumber)
            .into_iter()
            .max_by_key(|own| own.cells.len())
        else {
            return;
        };
        let (mut last, mut earlier) = (HashMap::new(), Vec::new());
        for lot in lots.iter().filter(|own| !is_blank(column.cell(own.record))) {
            let before = last.insert((column.ids[lot.record], lot.component), lot.record);
            earlier.extend(
                before
                    .filter(|own| *own != lot.record)
                    .map(|own| [own, lot.record]),
            );
        }
        let Some(&pair) = earlier.first() else { return };
        let [first, second] = pair.map(|own| self.table.records[own].number.to_string());
        let prompt = message!(
            "history.ask.bags",
            column = &column.name,
            example = column.cell(pair[0]).excerpt()
        );
        if self
            .builder
            .ask(
                Topic::Repeats,
                prompt.with("first", first).with("second", second),
                None,
            )
            .as_deref()
            != Some("add")
        {
            earlier.sort_unstable();
            lots.retain(|lot| {
                earlier
                    .binary_search_by_key(&lot.record, |own| own[0])
                    .is_err()
            });
        }
    }

    /// Gives each lot its days left from the surest column that has them. A lot whose days cannot be read is dropped.
    fn add_days_left(&mut self, lots: &mut Vec<Lot>, today: Date) {
        let case = self.builder.labels.case;
        let shelf_life =
            |lot: &Lot| DailyComponent::new(&case.components[lot.component]).shelf_life;
        for role in [Role::Expiry, Role::DaysLeft, Role::Collected, Role::Age] {
            let columns = self.columns(role);
            for column in &columns {
                let product = roles::heading(column, &self.builder.labels).meaning;
                let applies = |lot: &Lot| {
                    let is_own =
                        !product.names_a_product() || product.subject() == lot.heading.subject();
                    is_own
                        && lot.days_left.is_none()
                        && lot.units > 0.0
                        && !is_blank(column.cell(lot.record))
                };
                let mut life = Life::new(column, role, today, self.builder);
                let dated = Vec::from_iter(
                    lots.iter()
                        .filter(|own| applies(own))
                        .map(|own| (own.record, shelf_life(own))),
                );
                let is_settled = life.settle_order(&dated, self.builder);
                lots.retain_mut(|lot| {
                    if !applies(lot) || !is_settled {
                        return !applies(lot);
                    }
                    let days = life.days_left(lot.record, shelf_life(lot), &self.builder.labels);
                    lot.days_left = days
                        .map_err(|message| self.refuse(lot.record, life.column.index, message))
                        .ok();
                    lot.days_left.is_some()
                });
            }
        }
    }
}

/// The units in the rows so far, and in those since the last title or total.
#[derive(Default)]
struct Sums {
    all: f64,
    recent: f64,
    rows: usize,
}

fn units(cell: &Cell) -> Result<f64, Message> {
    let text = cell.to_string();
    match cell {
        Cell::Formula(_) => Err(message!("history.formula")),
        Cell::Number(number) if number.fract() != 0.0 => {
            Err(message!("shelves.number", text = text))
        }
        _ if is_nil(&text) => Ok(0.0),
        _ => {
            let is_bags = |own: &(&str, &str)| {
                all(&words(own.1), "quantity item")
                    && !kinds::words_of(cell).iter().any(|word| is(word, "pool"))
            };
            count(with_unit(&text).filter(is_bags).map_or(&text, |own| own.0))
        }
    }
}
