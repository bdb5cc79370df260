//! Each method's donors for the period, a month, a week and a working day.

use super::{Cell, Report, Table, shown_donors};
use crate::{
    order::sorted,
    planner::{Plan, Point},
    text::Message,
};

impl Report<'_> {
    /// The same tables as [`Self::targets`], adding up to the headline's total. Without firm targets a
    /// plan's donors are one year's whole numbers, which can sum to a few more or fewer than the average.
    pub fn targets_at(&self, point: &Point, plan: &Plan) -> Vec<Table> {
        let Some(outcome) = (point.outcome.as_ref()).filter(|it| it.donor_targets.is_none()) else {
            return self.targets(plan);
        };
        let mut plan = plan.clone();
        let expected = |id| outcome.donors_by_method.get(id).copied().unwrap_or(0.0);
        let expected = Vec::from_iter(plan.targets.keys().map(expected));
        let whole = apportion(shown_donors(point, outcome), &expected);
        for (targets, donors) in plan.targets.values_mut().zip(whole) {
            targets.period = donors as u64;
        }
        self.targets(&plan)
    }

    /// A table for each length of time, the whole period first. Unused methods are left out.
    pub fn targets(&self, plan: &Plan) -> Vec<Table> {
        let Some(first) = plan.targets.values().find(|targets| targets.period > 0) else {
            return Vec::new();
        };
        let period = match self.is_yearly() {
            true => message!("report.targets.year"),
            false => message!("report.targets.period", days = self.case.period_days),
        };
        let mut whole = self.targets_in(plan, period, 1);
        let donors: u64 = plan.donors.values().flat_map(|row| row.values()).sum();
        // Where every method is open to only some donors, few whole plans keep all the limits.
        let is_far =
            (donors as f64 - plan.average_donors).abs() > 20.0 + 0.05 * plan.average_donors;
        whole.note = Some(self.say(match first.range {
            Some(_) => message!("report.targets.firm_note"),
            None if is_far => message!("report.ranges.far"),
            None => message!("report.ranges.note"),
        }));
        let parts = [
            (message!("report.targets.month"), first.month.count),
            (message!("report.targets.week"), first.week.count),
            (message!("report.targets.day"), first.working_day.count),
        ];
        let parts = parts.into_iter().filter(|(_, count)| *count > 1);
        let parts = parts.map(|(title, count)| self.targets_in(plan, title, count));
        std::iter::once(whole).chain(parts).collect()
    }

    fn targets_in(&self, plan: &Plan, title: Message, count: u64) -> Table {
        let heads = match plan.targets.values().any(|it| it.range.is_some()) {
            true => [
                message!("report.targets.target"),
                message!("report.targets.fewest"),
                message!("report.targets.most"),
            ],
            false => [
                message!("report.targets.average"),
                message!("report.ranges.low"),
                message!("report.ranges.high"),
            ],
        };
        let mut table = self.table(title, [message!("report.method")].into_iter().chain(heads));
        let cell = |donors: u64| match donors as f64 / count as f64 {
            // A method that is seldom used must not read as unused.
            few if count > 1 && donors > 0 && few < 3.0 => {
                Cell::Fixed(few, 1 + usize::from(few < 0.05) + usize::from(few < 0.005))
            }
            donors => Cell::Whole(donors.round()),
        };
        for (id, targets) in plan.targets.iter().filter(|(_, it)| it.period > 0) {
            let range = targets.range.or(plan.ranges.get(id).copied());
            let ends = [0, 1].map(|end| Cell::from(range.map(|range| cell(range[end]))));
            let lead = [self.method_name(id).into(), cell(targets.period)];
            table.rows.push(lead.into_iter().chain(ends).collect());
        }
        if table.rows.len() > 1 {
            table.sum(self.say(message!("report.total")), 1..2);
        }
        table
    }
}

/// Splits a whole total in proportion to some weights, giving what is left to the largest remainders.
fn apportion(total: f64, weights: &[f64]) -> Vec<f64> {
    let scale = total / weights.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let mut parts = Vec::from_iter(weights.iter().map(|it| (it * scale).floor()));
    let remainder = |at: &usize| (weights[*at] * scale).fract();
    let left = (total - parts.iter().sum::<f64>()) as usize;
    let order = sorted(0..weights.len(), |a, b| {
        remainder(b).total_cmp(&remainder(a))
    });
    order.into_iter().take(left).for_each(|at| parts[at] += 1.0);
    parts
}
