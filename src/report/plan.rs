//! The plan behind a point, as tables.

use super::{Cell, Report, Table, split_label};
use crate::{
    case::{Component, GROUPS},
    planner::Plan,
    text::Message,
};

impl Report<'_> {
    /// Every table of the plan that has rows, in reading order.
    pub fn plan(&self, plan: &Plan) -> Vec<Table> {
        let mut tables = self.targets(plan);
        tables.extend([
            self.machines(plan),
            self.donors_by_group(plan),
            self.shortages(&plan.shortages),
            self.need_from_demand(plan),
            self.balances(plan),
        ]);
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

    /// The same without each method's total, which for an average year is not quite its target.
    pub fn groups_of_donors(&self, plan: &Plan) -> Table {
        let mut table = self.donors_by_group(&without_unused_methods(plan));
        table.heads.pop();
        for row in table.rows.iter_mut().chain(&mut table.total) {
            row.pop();
        }
        table.shaded = false;
        table.note = Some(self.say(message!("report.by_group.note")));
        table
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
        let mut notes = vec![self.say(message!("report.issues.note"))];
        let gives = |id: &str| {
            let mut issues = plan.issues.iter();
            issues.any(|it| (split_label(&it.from).0, split_label(&it.to).0) == (id, &component.id))
        };
        for source in self.case.components.iter().filter(|it| gives(&it.id)) {
            notes.extend(self.transfusion_notes(&source.id, &component.id));
        }
        table.note = Some(notes.join(" "));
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
            let short = self.for_patients(label, it.short as f64).round() as u64;
            let need = [it.required, it.received, short];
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
}

/// For a page, where a row of zeros only takes room.
fn without_unused_methods(plan: &Plan) -> Plan {
    let mut plan = plan.clone();
    plan.donors
        .retain(|_, groups| groups.values().any(|&donors| donors > 0));
    plan.targets
        .retain(|method, _| plan.donors.contains_key(method));
    plan
}
