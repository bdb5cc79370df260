//! Charts of the working year: its months, a supply's stock, and what other budgets would buy.

use super::tracking::donors_of;
use crate::{
    planner::{Date, Month, Schedule, SupplyPlan, Tracking},
    report::{
        Cell, Report, Table,
        chart::{Axis, Chart, Colour, Mark, Spot, Unit},
        days::month_name,
    },
};

const HEIGHT: f64 = 190.0;

fn bar(month: usize, (left, right): (f64, f64), height: f64) -> [Spot; 2] {
    [(month as f64 + left, 0.0), (month as f64 + right, height)]
}

impl Report<'_> {
    fn month_axis(&self, first_day: Date, months: usize) -> Axis {
        let name = |index| match first_day.year_month().after(index) {
            month if months > 12 => self.month(month),
            month => self.say(month_name(month.month as usize - 1)),
        };
        Axis::new(String::new(), Unit::Labels((0..months).map(name).collect()))
    }

    fn donors_chart(&self, first_day: Date, months: usize) -> Chart {
        let y = Axis::new(self.say(message!("days.donors")), Unit::Count).including(0.0);
        let title = self.say(message!("year.chart.months"));
        let mut chart = Chart::new(title, self.month_axis(first_day, months), y);
        chart.height = HEIGHT;
        chart
    }

    pub fn months_chart(&self, first_day: Date, months: &[Month]) -> Chart {
        let mut chart = self.donors_chart(first_day, months.len());
        for (is_lean, colour, label) in [
            (false, Colour::Accent, message!("year.head.planned")),
            (true, Colour::Contrast, message!("year.chart.lean")),
        ] {
            let own = months.iter().enumerate().filter(|it| it.1.lean == is_lean);
            let bars =
                own.map(|(index, month)| bar(index, (-0.35, 0.35), month.all_donors() as f64));
            chart.add_named(Mark::Bars(bars.collect()), colour, self.say(label));
        }
        chart
    }

    /// Each month's planned donors beside those who gave, and then the best plan's.
    pub fn tracking_chart(&self, tracking: &Tracking) -> (Chart, Table) {
        let (months, first) = (&tracking.months, tracking.first_day.year_month());
        let planned = |index: usize| months[index].all_donors() as f64;
        let left: f64 = (tracking.months_past..months.len()).map(planned).sum();
        let rest = tracking
            .rest
            .as_ref()
            .filter(|_| tracking.months_past > 0 && left > 0.0);
        let series: [(_, _, _, &dyn Fn(usize) -> Option<f64>); 3] = [
            (
                message!("year.head.planned"),
                Colour::Faint,
                (-0.38, 0.0),
                &|it| Some(planned(it)),
            ),
            (
                message!("year.head.actual"),
                Colour::Accent,
                (0.0, 0.38),
                &|it| self.case.actual(first.after(it))?.donors,
            ),
            (
                message!("year.head.best"),
                Colour::Contrast,
                (0.0, 0.38),
                &|it| (it >= tracking.months_past).then_some(donors_of(rest?) * planned(it) / left),
            ),
        ];
        let mut chart = self.donors_chart(tracking.first_day, months.len());
        let heads = [message!("days.chart.month")].into_iter();
        let mut table = self.table(
            message!("year.chart.months"),
            heads.chain(series.iter().map(|it| it.0.clone())),
        );
        table
            .rows
            .extend((0..months.len()).map(|it| vec![self.month(first.after(it)).into()]));
        for (label, colour, sides, donors) in series {
            let bars = (0..months.len()).filter_map(|it| Some(bar(it, sides, donors(it)?)));
            chart.add_named(Mark::Bars(bars.collect()), colour, self.say(label));
            for (month, row) in table.rows.iter_mut().enumerate() {
                row.push(donors(month).map(Cell::Whole).into());
            }
        }
        (chart, table)
    }

    /// A supply's stock running down, with each delivery.
    pub fn supply_chart(
        &self,
        first_day: Date,
        months: usize,
        id: &str,
        plan: &SupplyPlan,
    ) -> Chart {
        let y = Axis::new(self.say(message!("field.in_stock")), Unit::Count).including(0.0);
        let title = self.say(message!("year.chart.stock", supply = self.supply_name(id)));
        let mut chart = Chart::new(title, self.month_axis(first_day, months), y);
        chart.height = HEIGHT;
        let spot = |day: usize| {
            let x = (day as f64 + 0.5) / plan.stock.len() as f64 * months as f64 - 0.5;
            (x, f64::from(plan.stock[day]).max(0.0))
        };
        if plan.reserve > 0.0 {
            let line = vec![(-0.5, plan.reserve), (months as f64 - 0.5, plan.reserve)];
            chart.add_named(
                Mark::Dashes(line),
                Colour::Muted,
                self.say(message!("year.reserve")),
            );
        }
        chart.add(
            Mark::Line((0..plan.stock.len()).map(spot).collect()),
            Colour::Accent,
        );
        let deliveries = plan
            .orders
            .iter()
            .map(|it| spot(it.due.days_since(first_day)));
        chart.add_named(
            Mark::Rings(deliveries.collect()),
            Colour::Contrast,
            self.say(message!("year.chart.delivery")),
        );
        chart
    }

    pub fn funding_chart(&self, schedule: &Schedule) -> Chart {
        let x = Axis::new(self.say(message!("year.funding.share")), Unit::Percent);
        let y = Axis::new(self.say(message!("days.need_met")), Unit::Percent)
            .including(0.0)
            .including(1.0);
        let mut chart = Chart::new(self.say(message!("year.funding")), x, y);
        chart.height = HEIGHT;
        let spots = schedule
            .funding
            .iter()
            .filter_map(|it| Some((it.share, it.need_met?)));
        chart.add(Mark::Line(spots.clone().collect()), Colour::Accent);
        chart.add(Mark::Dots(spots.collect()), Colour::Accent);
        let plan = Mark::Marker(
            (1.0, schedule.need_met),
            self.say(message!("year.chart.this_plan")),
        );
        chart.add(plan, Colour::Contrast);
        chart
    }
}
