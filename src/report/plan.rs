//! The plan behind a point, as tables.

use super::{Cell, Report, Table, point::share, split_label};
use crate::{
    case::{Component, GROUPS},
    study::{Plan, Spread},
    text::Message,
};

impl Report<'_> {
    /// Every table of the plan that has rows, in reading order.
    pub fn plan(&self, plan: &Plan) -> Vec<Table> {
        let mut tables = vec![
            self.machines(plan),
            self.ranges(plan),
            self.donors_by_group(plan),
            self.targets(plan),
            self.shortages(&plan.shortages),
            self.balances(plan),
        ];
        tables.extend(self.issues(plan));
        tables.retain(|table| !table.rows.is_empty());
        tables
    }

    pub fn machines(&self, plan: &Plan) -> Table {
        let heads = [
            message!("report.machine"),
            message!("report.machines.owned"),
            message!("report.machines.to_buy"),
            message!("report.total"),
            message!("report.machines.busy"),
        ];
        let mut table = self.table(message!("report.machines"), heads);
        for (id, kind) in &plan.machines {
            table.rows.push(vec![
                self.machine_name(id).into(),
                kind.owned.into(),
                kind.to_buy.into(),
                kind.total.into(),
                (kind.total > 0).then_some(Cell::Percent(kind.busy)).into(),
            ]);
        }
        table.note = Some(self.say(message!("report.machines.note")));
        table
    }

    /// Whole donors by method, with the likely range of each.
    pub fn ranges(&self, plan: &Plan) -> Table {
        let heads = [
            message!("report.method"),
            message!("report.ranges.donors"),
            message!("report.share"),
            message!("report.ranges.low"),
            message!("report.ranges.high"),
        ];
        let mut table = self.table(message!("report.by_method"), heads);
        let all: u64 = plan.donors.values().flat_map(|row| row.values()).sum();
        for (id, groups) in &plan.donors {
            let donors: u64 = groups.values().sum();
            let range = plan.ranges.get(id);
            table.rows.push(vec![
                self.method_name(id).into(),
                donors.into(),
                share(donors as f64, all as f64),
                range.map(|range| range[0]).into(),
                range.map(|range| range[1]).into(),
            ]);
        }
        table.sum(self.say(message!("report.total")), 1..3);
        let donors: u64 = plan.targets.values().map(|targets| targets.period).sum();
        // Where every method is open to only some donors, few whole plans keep all the limits.
        let is_far =
            (donors as f64 - plan.average_donors).abs() > 20.0 + 0.05 * plan.average_donors;
        table.note = Some(self.say(if is_far {
            message!("report.ranges.far")
        } else {
            message!("report.ranges.note")
        }));
        table
    }

    /// The paper's Table 6.
    pub fn donors_by_group(&self, plan: &Plan) -> Table {
        let has_donors = |group: &&str| plan.donors.values().any(|row| row.contains_key(*group));
        let groups: Vec<_> = GROUPS.into_iter().filter(has_donors).collect();
        let rows = plan.donors.iter().map(|(id, row)| {
            let donors = |group: &&str| row.get(*group).copied().unwrap_or(0);
            (self.method_name(id), groups.iter().map(donors).collect())
        });
        let (title, corner) = (message!("report.by_group"), message!("report.method"));
        self.grid(title, corner, &groups, rows.collect())
    }

    /// For each component that is issued, who gives to whom: the paper's Tables D.1 to D.4.
    pub fn issues(&self, plan: &Plan) -> Vec<Table> {
        let components = self.case.components.iter();
        let tables = components.map(|component| self.issues_of(component, plan));
        tables.filter(|table| !table.rows.is_empty()).collect()
    }

    fn issues_of(&self, component: &Component, plan: &Plan) -> Table {
        let types = component.typed_by.types();
        let mut rows = Vec::new();
        for label in plan.products.keys() {
            let to_type = |blood_type: &&str| {
                let to = (component.id.as_str(), *blood_type);
                let issues = plan.issues.iter();
                let issues = issues.filter(|it| it.from == *label && split_label(&it.to) == to);
                issues.map(|issue| issue.units).sum()
            };
            let units: Vec<u64> = types.iter().map(to_type).collect();
            let (from, blood_type) = split_label(label);
            if from == component.id {
                rows.push((self.type_name(blood_type), units));
            } else if units.iter().any(|&units| units > 0) {
                rows.push((self.product_name(label), units));
            }
        }
        if rows.iter().flat_map(|(_, units)| units).all(|&it| it == 0) {
            rows.clear();
        }
        let name = self.component_name(&component.id);
        let title = message!("report.issues", component = name);
        let mut table = self.grid(title, message!("report.issues.corner"), types, rows);
        table.note = Some(self.say(message!("report.issues.note")));
        table
    }

    /// A shaded table with a column for each blood type, and totals both ways.
    fn grid(
        &self,
        title: Message,
        corner: Message,
        types: &[&str],
        rows: Vec<(String, Vec<u64>)>,
    ) -> Table {
        let total = self.say(message!("report.total"));
        let mut table = self.table(title, [corner]);
        let names = types.iter().map(|blood_type| self.type_name(blood_type));
        table.heads.extend(names.chain([total.clone()]));
        for (name, counts) in rows {
            let mut row = vec![Cell::from(name)];
            let cells = counts.iter().map(|&count| (count > 0).then_some(count));
            row.extend(cells.map(Cell::from));
            row.push(counts.iter().sum::<u64>().into());
            table.rows.push(row);
        }
        table.sum(total, 1..table.heads.len());
        table.shaded = true;
        table
    }

    /// Where each product comes from and goes to.
    pub fn balances(&self, plan: &Plan) -> Table {
        let heads = [
            message!("report.product_head"),
            message!("report.balance.produced"),
            message!("report.balance.bought"),
            message!("report.balance.issued"),
            message!("report.balance.surplus"),
            message!("report.balance.required"),
            message!("report.balance.received"),
            message!("report.balance.short"),
        ];
        let mut table = self.table(message!("report.balance"), heads);
        for (label, it) in &plan.products {
            let supply = [it.produced, it.bought, it.issued, it.surplus];
            let need = [it.required, it.received, it.short];
            let units = supply.into_iter().chain(need);
            if units.clone().any(|units| units > 0) {
                let name = std::iter::once(self.product_name(label).into());
                table.rows.push(name.chain(units.map(Cell::from)).collect());
            }
        }
        table.sum(self.say(message!("report.total")), 1..8);
        table.note = Some(self.say(message!("report.balance.note")));
        table
    }

    /// Donors by month, week and working day. Each sums to the period's.
    pub fn targets(&self, plan: &Plan) -> Table {
        let heads = [message!("report.method"), message!("report.targets.period")];
        let mut table = self.table(message!("report.targets"), heads);
        let Some(first) = plan.targets.values().next() else {
            return table;
        };
        let stretches = [
            message!("report.targets.month", number = first.month.count),
            message!("report.targets.week", number = first.week.count),
            message!("report.targets.day", number = first.working_day.count),
        ];
        table.heads.extend(stretches.map(|head| self.say(head)));
        let row = |name: String, period: u64| {
            let counts = [first.month, first.week, first.working_day].map(|spread| spread.count);
            let spreads = counts.map(|count| self.spread(Spread::new(period, count)));
            let lead = [name.into(), period.into()];
            lead.into_iter().chain(spreads).collect()
        };
        for (id, targets) in &plan.targets {
            table.rows.push(row(self.method_name(id), targets.period));
        }
        let all = plan.targets.values().map(|targets| targets.period).sum();
        table.total = Some(row(self.say(message!("report.total")), all));
        table.note = Some(self.say(message!("report.targets.note")));
        table
    }

    fn spread(&self, spread: Spread) -> Cell {
        let (each, more) = (spread.each, spread.with_one_more);
        self.say(match more {
            0 => return self.words.fixed(each as f64, 0).into(),
            _ => message!("report.targets.spread", each = each, more = more),
        })
        .into()
    }
}
