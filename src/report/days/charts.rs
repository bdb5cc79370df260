//! Charts of a simulation: the stock through the year, when shortages fall, and where units go.

use super::{month_name, rule_name, units_cell, weekday_name};
use crate::{
    case::Daily,
    order::sorted,
    planner::{Curve, DailyRule, Flows, Outcome, Point, Simulation},
    report::{
        Cell, Report, Table,
        chart::{Axis, Chart, Colour, Mark, Unit},
    },
    text::Message,
};

const HEIGHT: f64 = 190.0;
const ROW_HEIGHT: f64 = 34.0;
/// These differ from the rules' colours, which appear in the same chart.
const SEASON_COLOURS: [Colour; 3] = [Colour::Component(2), Colour::Muted, Colour::Component(3)];

fn colour(rule: DailyRule) -> Colour {
    match rule {
        DailyRule::TopUp => Colour::Accent,
        DailyRule::Targets => Colour::Contrast,
    }
}

impl Report<'_> {
    fn labels(&self, names: impl Iterator<Item = Message>) -> Axis {
        Axis::new(
            String::new(),
            Unit::Labels(names.map(|it| self.say(it)).collect()),
        )
    }

    /// Charts one component's stock under a rule. The axis covers the stock of all the `rules`, so
    /// that it keeps still from one to another.
    pub fn stock_chart(
        &self,
        simulated: &Simulation,
        rules: &[&Simulation],
        component: usize,
    ) -> (Chart, Table) {
        let bands = rules.iter().map(|it| &it.stock[component]);
        let top = f64::from(
            bands
                .flat_map(|it| it.high.iter().chain(&it.one_year))
                .fold(1.0, |top, it| it.max(top)),
        );
        let (band, is_year) = (
            &simulated.stock[component],
            (365..=366).contains(&simulated.days),
        );
        let daily = Daily::new(self.case);
        let months = (0..12).map(|it| month_name((daily.first_month as usize - 1 + it) % 12));
        let (x, per_day, start) = match is_year {
            true => (self.labels(months), 12.0 / simulated.days as f64, -0.5),
            false => (
                Axis::new(self.say(message!("days.chart.day")), Unit::Count),
                1.0,
                0.5,
            ),
        };
        let at = |day: f64| start + day * per_day;
        let y = Axis::new(self.say(message!("days.chart.held")), Unit::Count);
        let name = self.component_name(&self.case.components[component].id);
        let title = message!(
            "days.chart.stock",
            component = name,
            rule = rule_name(simulated.rule)
        );
        let mut chart = Chart::new(self.say(&title), x, y.including(0.0).including(top));
        chart.height = HEIGHT;
        let seasons = self.case.calendar.seasons.iter().zip(&daily.seasons);
        let seasons = seasons.filter(|(_, it)| it.donors != 1.0 || it.demand[component] != 1.0);
        let days = Vec::from_iter(0..simulated.days);
        for ((season, factors), shade) in seasons.zip(SEASON_COLOURS.into_iter().cycle()) {
            let covers = |day: usize| factors.covers(daily.date(day));
            let runs = days.chunk_by(|&a, &b| covers(a) == covers(b));
            for (index, run) in runs.filter(|run| covers(run[0])).enumerate() {
                let ends = [run[0], run[0] + run.len()].map(|day| (at(day as f64), 0.0, top));
                match index {
                    0 if !season.name.is_empty() => {
                        chart.add_named(Mark::Band(ends.into()), shade, season.name.clone())
                    }
                    _ => chart.add(Mark::Band(ends.into()), shade),
                }
            }
        }
        let evening = |day: usize| at(day as f64 + 0.5);
        let range = days
            .iter()
            .map(|&day| (evening(day), band.low[day].into(), band.high[day].into()));
        let line = days
            .iter()
            .map(|&day| (evening(day), band.one_year[day].into()));
        chart.add_named(
            Mark::Band(range.collect()),
            colour(simulated.rule),
            self.say(message!("days.chart.band")),
        );
        chart.add_named(
            Mark::Trace(line.collect()),
            colour(simulated.rule),
            self.say(message!("days.chart.one_year")),
        );

        let heads = [
            message!("days.chart.month"),
            message!("days.chart.low"),
            message!("days.chart.high"),
            message!("days.chart.one_year"),
        ];
        let mut table = self.table(title, heads);
        for month in days.chunk_by(|&a, &b| daily.date(a).0 == daily.date(b).0) {
            let mean = |stock: &Vec<f32>| {
                Cell::Whole(
                    month.iter().map(|&day| f64::from(stock[day])).sum::<f64>()
                        / month.len() as f64,
                )
            };
            let name = self.say(month_name(daily.date(month[0]).0 as usize - 1));
            table.rows.push(vec![
                name.into(),
                mean(&band.low),
                mean(&band.high),
                mean(&band.one_year),
            ]);
        }
        (chart, table)
    }

    /// Charts the units short by weekday and by month, unless almost nothing is short.
    pub fn shortage_charts(&self, rules: &[&Simulation]) -> Vec<(Chart, Table)> {
        if rules
            .iter()
            .all(|simulated| simulated.total(|it| it.short) < 0.5)
        {
            return Vec::new();
        }
        let weekdays = (0..7).map(|day| self.say(weekday_name(day))).collect();
        let months = (0..12).map(|month| self.say(month_name(month))).collect();
        let (weekday, month) = (message!("days.chart.weekday"), message!("days.chart.month"));
        vec![
            self.shortage_chart(
                [message!("days.chart.by_weekday"), weekday],
                weekdays,
                rules,
                |it| &it.short_by_weekday,
            ),
            self.shortage_chart(
                [message!("days.chart.by_month"), month],
                months,
                rules,
                |it| &it.short_by_month,
            ),
        ]
    }

    fn shortage_chart(
        &self,
        [title, head]: [Message; 2],
        names: Vec<String>,
        rules: &[&Simulation],
        short: fn(&Flows) -> &[f64],
    ) -> (Chart, Table) {
        // Month names are already abbreviated, and three letters would not tell all of them apart.
        let letters = if names.len() == 7 { 3 } else { usize::MAX };
        let brief = |name: &String| name.chars().take(letters).collect();
        let x = Axis::new(
            String::new(),
            Unit::Labels(names.iter().map(brief).collect()),
        );
        let y = Axis::new(self.say(message!("days.units_short")), Unit::Count);
        let mut chart = Chart::new(self.say(&title), x, y.including(0.0));
        chart.height = HEIGHT;
        let heads = [head]
            .into_iter()
            .chain(rules.iter().map(|it| rule_name(it.rule)));
        let mut table = self.table(title, heads);
        table
            .rows
            .extend(names.into_iter().map(|name| vec![name.into()]));
        let width = 0.76 / rules.len() as f64;
        for (index, simulated) in rules.iter().enumerate() {
            let mut bars = Vec::new();
            for (place, row) in table.rows.iter_mut().enumerate() {
                let units = simulated.total(|it| short(it)[place]);
                let left = place as f64 - 0.38 + width * index as f64;
                bars.push([(left, 0.0), (left + width, units)]);
                row.push(units_cell(units));
            }
            chart.add_named(
                Mark::Bars(bars),
                colour(simulated.rule),
                self.say(rule_name(simulated.rule)),
            );
        }
        (chart, table)
    }

    /// Where each 100 units that are collected go.
    pub fn fate_chart(&self, simulated: &Simulation) -> (Chart, Table) {
        let fates = [
            (message!("days.fate.issued"), Colour::Component(3)),
            (message!("days.fate.lost"), Colour::Muted),
            (message!("days.fate.expired"), Colour::Component(0)),
            (message!("days.fate.left"), Colour::Component(5)),
        ];
        let title = message!("days.chart.fate", rule = rule_name(simulated.rule));
        let heads = [message!("days.component")]
            .into_iter()
            .chain(fates.iter().map(|it| it.0.clone()));
        let mut table = self.table(title, heads);
        let (mut names, mut bars) = (Vec::new(), [const { Vec::new() }; 4]);
        for (id, it) in simulated
            .components
            .iter()
            .filter(|(_, it)| it.collected >= 1.0)
        {
            let parts = [
                it.issued,
                it.lost,
                it.expired,
                (it.closing_stock - it.opening_stock).max(0.0),
            ];
            let parts = parts.map(|part| 100.0 * part / parts.iter().sum::<f64>());
            let (row, mut left) = (names.len() as f64, 0.0);
            for (bars, part) in bars.iter_mut().zip(parts) {
                bars.push([(left, row - 0.32), (left + part, row + 0.32)]);
                left += part;
            }
            names.push(self.component_name(id));
            let cells = parts.map(|part| Cell::Fixed(part, 1));
            table.rows.push(
                [self.component_name(id).into()]
                    .into_iter()
                    .chain(cells)
                    .collect(),
            );
        }
        let x = Axis::new(self.say(message!("days.chart.hundred")), Unit::Count);
        let y = Axis::new(String::new(), Unit::Labels(names));
        let mut chart = Chart::new(table.title.clone(), x.including(0.0).including(100.0), y);
        chart.height = ROW_HEIGHT * table.rows.len().max(2) as f64;
        for ((label, colour), bars) in fates.into_iter().zip(bars) {
            chart.add_named(Mark::Bars(bars), colour, self.say(label));
        }
        (chart, table)
    }

    /// Marks the simulated result of some points on a curve, directly above or below each point.
    pub fn mark_simulations(
        &self,
        chart: &mut Chart,
        curve: &Curve,
        simulated: &[(&Point, &Simulation)],
    ) {
        let spot = |(point, simulated): &(&Point, &Simulation)| {
            let outcome = Outcome {
                cost: simulated.cost,
                spending: simulated.spending,
                need_met: simulated.need_met,
                ..point.outcome.clone()?
            };
            Some(curve.spot(point.cap, &outcome))
        };
        let spots = sorted(simulated.iter().filter_map(spot), |a, b| {
            a.0.total_cmp(&b.0)
        });
        if spots.len() > 1 {
            chart.add(Mark::Trace(spots.clone()), Colour::Contrast);
        }
        chart.add_named(
            Mark::Rings(spots),
            Colour::Contrast,
            self.say(message!("days.chart.simulated")),
        );
    }
}
