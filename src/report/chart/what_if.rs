//! Charts of what-if answers.

use super::{Axis, Chart, Colour, Mark, Unit};
use crate::{
    order::sorted,
    planner::{BadYears, Curve, Difference, Distribution, Swing, SwingEnd, Today},
    report::{Cell, Report, Table, table::units_cell},
    text::{Argument, Message},
};

/// The bars of a tornado. Its table has the rest.
const WIDEST: usize = 8;
/// A smaller change in the need met is not worth a chart.
const VISIBLE_NEED: f64 = 0.005;
const MOST_YEARS: f64 = 0.6;
const ROW_HEIGHT: f64 = 40.0;

impl Report<'_> {
    /// A curve against donors as a bare line, for other things to stand beside.
    pub fn curve_chart(&self, curve: &Curve, label: Message) -> Chart {
        let mut chart = self.donor_chart(curve, None);
        chart.layers.clear();
        curve.add_behind(&mut chart, &curve.front, Colour::Accent, self.say(label));
        chart
    }

    /// Today's plan, with the two ways from it to the curve.
    pub fn today_chart(&self, curve: &Curve, today: &Today) -> Chart {
        let label = match self.case.flexibility {
            Some(_) => message!("what_if.chart.best"),
            None => message!("plan.hindsight"),
        };
        let mut chart = self.curve_chart(curve, label);
        let now = curve.spot(today.cap, &today.present);
        let plans = [Some(&today.same_donors), today.same_money.as_ref()];
        let plans = plans.iter().flatten();
        let spots: Vec<_> = plans
            .map(|plan| curve.spot(plan.cap, &plan.outcome))
            .collect();
        for &spot in &spots {
            chart.add(Mark::Dashes(vec![now, spot]), Colour::Muted);
        }
        chart.add_named(
            Mark::Rings(spots),
            Colour::Text,
            self.say(message!("what_if.chart.alternatives")),
        );
        chart.add(
            Mark::Marker(now, self.say(message!("plan.today"))),
            Colour::Contrast,
        );
        chart
    }

    /// The figures that move spending most and, where any does, those that move the need met.
    pub fn tornadoes(&self, swings: &[Swing], size: f64) -> Vec<Chart> {
        let money = self.money_axis(self.say(message!("finding.cost_change")));
        let title = message!("what_if.chart.tornado");
        let mut charts = vec![self.tornado(title, money, swings, size, |end| &end.spending)];
        let need: fn(&SwingEnd) -> &Difference = |end| &end.need_met;
        if swings
            .iter()
            .any(|swing| swing.largest(need) >= VISIBLE_NEED)
        {
            let share = Axis::new(
                self.say(message!("what_if.chart.need_change")),
                Unit::Percent,
            );
            let title = message!("what_if.chart.need_tornado");
            charts.push(self.tornado(title, share, swings, size, need));
        }
        charts
    }

    fn tornado(
        &self,
        title: Message,
        x: Axis,
        swings: &[Swing],
        size: f64,
        figure: fn(&SwingEnd) -> &Difference,
    ) -> Chart {
        let mut swings = sorted(swings, |a, b| {
            b.largest(figure).total_cmp(&a.largest(figure))
        });
        let widest = swings.first().map_or(0.0, |swing| swing.largest(figure));
        swings.retain(|swing| swing.largest(figure) >= 0.005 * widest);
        swings.truncate(WIDEST);
        let names = swings.iter().map(|swing| self.input_name(&swing.input));
        let y = Axis::new(String::new(), Unit::Labels(names.collect()));
        let mut chart = Chart::new(self.say(title), x.including(0.0), y);
        chart.height = ROW_HEIGHT * swings.len().max(2) as f64;
        // One above the other, so that they show apart where both point one way, and without colour.
        let mut add = |end: fn(&Swing) -> &SwingEnd, edge: f64, colour: Colour, label: Message| {
            let bar = |(row, swing)| {
                [
                    (0.0, f64::from(row) + edge),
                    (figure(end(swing)).amount, f64::from(row)),
                ]
            };
            let label = self.say(label.with("swing", Argument::Percent(size)));
            chart.add_named(
                Mark::Bars((0_u32..).zip(swings.iter().copied()).map(bar).collect()),
                colour,
                label,
            );
        };
        add(
            |swing| &swing.down,
            -0.32,
            Colour::Contrast,
            message!("what_if.chart.lower"),
        );
        add(
            |swing| &swing.up,
            0.32,
            Colour::Accent,
            message!("what_if.chart.higher"),
        );
        chart.add(Mark::Rule(0.0, String::new()), Colour::Muted);
        chart
    }

    /// The spread of spending and of shortage, each with its table. One that never varies has none.
    pub fn histograms(&self, years: &BadYears) -> Vec<(Chart, Table)> {
        let cost = self.money_axis(self.say(message!("report.spending")));
        let units = Axis::new(self.say(message!("finding.years.units")), Unit::Count);
        let mut charts = Vec::new();
        if years.spending.greatest > years.spending.least {
            charts.push(self.histogram(
                message!("what_if.chart.costs"),
                cost,
                &years.spending,
                Cell::Money,
            ));
        }
        if years.shortage_probability > 0.0
            && years.patients_short.greatest > years.patients_short.least
        {
            let title = message!("what_if.chart.shortages");
            let (mut chart, table) =
                self.histogram(title, units, &years.patients_short, units_cell);
            // Where most years are hardly short, their bar would flatten the few that matter.
            if let (Mark::Bars(bars), Some(&first)) = (
                &mut chart.layers[0].mark,
                years.patients_short.histogram.first(),
            ) && first > MOST_YEARS
                && bars.len() > 1
            {
                bars.remove(0);
                chart.x.include.push(0.0);
                chart.y.title = self.say(message!(
                    "what_if.chart.rest",
                    share = Argument::Percent(first)
                ));
            }
            charts.push((chart, table));
        }
        charts
    }

    fn histogram(
        &self,
        title: Message,
        x: Axis,
        values: &Distribution,
        cell: fn(f64) -> Cell,
    ) -> (Chart, Table) {
        let share = message!("what_if.chart.share");
        let y = Axis::new(self.say(&share), Unit::Percent).including(0.0);
        let mut chart = Chart::new(self.say(&title), x, y);
        let mut table = self.table(
            title,
            [
                message!("what_if.chart.from"),
                message!("what_if.chart.to"),
                share,
            ],
        );
        let step = (values.greatest - values.least) / values.histogram.len() as f64;
        let mut bars = Vec::new();
        for (at, &share) in values.histogram.iter().enumerate() {
            let from = values.least + step * at as f64;
            bars.push([(from + 0.05 * step, 0.0), (from + 0.95 * step, share)]);
            table
                .rows
                .push(vec![cell(from), cell(from + step), Cell::Percent(share)]);
        }
        chart.height = 180.0;
        chart.add(Mark::Bars(bars), Colour::Accent);
        if values.one_in_twenty > values.least {
            chart.add(
                Mark::Rule(
                    values.one_in_twenty,
                    self.say(message!("finding.years.bad")),
                ),
                Colour::Text,
            );
        }
        (chart, table)
    }
}
