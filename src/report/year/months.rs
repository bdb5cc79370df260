//! A plan's months as a table.

use crate::{
    planner::{Date, Month, Schedule},
    report::{Cell, Report, Table, days::month_name},
};

impl Report<'_> {
    /// The methods that have donors, by their index in the case.
    pub fn methods_in_use(&self, months: &[Month]) -> Vec<usize> {
        let has_donors = |&method: &usize| months.iter().any(|it| it.donors[method] > 0);
        (0..self.case.methods.len()).filter(has_donors).collect()
    }

    /// The month, a column for each method in use, all donors, the people who must come, and the need.
    pub fn months(&self, first_day: Date, months: &[Month]) -> Table {
        let methods = self.methods_in_use(months);
        let is_needed = |id: &&String| months.iter().any(|it| it.need[*id] > 0.0);
        let needed = Vec::from_iter(
            self.case
                .components
                .iter()
                .map(|it| &it.id)
                .filter(is_needed),
        );
        let mut table = self.table(message!("year.months"), [message!("days.chart.month")]);
        let names = methods
            .iter()
            .map(|&it| self.method_name(&self.case.methods[it].id));
        let totals = [message!("year.all_donors"), message!("year.people")];
        let needs =
            (needed.iter()).map(|id| message!("year.need_of", component = self.component_noun(id)));
        table
            .heads
            .extend(names.chain(totals.into_iter().chain(needs).map(|it| self.say(it))));
        for (index, month) in months.iter().enumerate() {
            let mut name = self.month(first_day.year_month().after(index));
            if month.lean {
                name = self.say(message!("year.lean", month = name));
            }
            let counts = methods.iter().map(|&it| month.donors[it]);
            let counts = counts
                .chain([month.all_donors(), month.people])
                .map(Cell::from);
            let needs = needed.iter().map(|&id| Cell::Whole(month.need[id]));
            table.rows.push(
                [name.into()]
                    .into_iter()
                    .chain(counts)
                    .chain(needs)
                    .collect(),
            );
        }
        table.sum(self.say(message!("report.total")), 1..table.heads.len());
        table.note = Some(self.say(message!("year.months.note")));
        table
    }

    /// The donors with a column for each month, unless there are too many months for a page's width.
    pub fn months_across(&self, schedule: &Schedule) -> Option<Table> {
        let months = Some(&schedule.months).filter(|it| it.len() <= 12)?;
        let name =
            |index| month_name(schedule.first_day.year_month().after(index).month as usize - 1);
        let heads = [message!("days.chart.month")]
            .into_iter()
            .chain((0..months.len()).map(name));
        let mut table = self.table(message!("year.months"), heads);
        let mut add = |label, count: fn(&Month) -> u64| {
            let counts = months.iter().map(|it| count(it).into());
            table
                .rows
                .push([self.say(label).into()].into_iter().chain(counts).collect());
        };
        add(message!("days.donors"), Month::all_donors);
        if months.iter().any(|it| it.people != it.all_donors()) {
            add(message!("year.people"), |it| it.people);
        }
        Some(table)
    }

    pub fn lean_months(&self, first_day: Date, months: &[Month]) -> Option<String> {
        let lean = (0..months.len()).filter(|&it| months[it].lean);
        let names = Vec::from_iter(lean.map(|it| self.month(first_day.year_month().after(it))));
        let sentence = message!("year.lean_months", count = names.len());
        (!names.is_empty()).then(|| self.say(sentence.with("months", names)))
    }
}
