//! The front and the mix of methods along it: the paper's Figures 2 and 3.

use super::{Axis, Chart, Colour, Mark, Spot, Unit};
use crate::{
    planner::{Front, Outcome, Point, Status},
    report::Report,
};

/// The efficient points, by rising donors.
fn efficient(front: &Front) -> Vec<(&Point, &Outcome)> {
    let mut sorted: Vec<(&Point, &Outcome)> = Vec::new();
    for point in (front.points.iter()).filter(|point| point.efficient) {
        if let Some(outcome) = &point.outcome {
            // They are all but sorted already, and a general sort would add to the page's size.
            let at = sorted.partition_point(|(_, other)| other.donors <= outcome.donors);
            sorted.insert(at, (point, outcome));
        }
    }
    sorted
}

fn spot(outcome: &Outcome) -> Spot {
    (outcome.donors, outcome.cost)
}

fn curve(front: &Front) -> Vec<Spot> {
    let points = efficient(front).into_iter();
    points.map(|(_, outcome)| spot(outcome)).collect()
}

impl Chart {
    /// Adds another front behind this one, to compare with.
    pub fn add_front(&mut self, front: &Front, colour: Colour, label: String) {
        self.add_behind(curve(front), colour, label);
    }

    pub fn add_behind(&mut self, curve: Vec<Spot>, colour: Colour, label: String) {
        let mark = match curve.len() {
            1 => Mark::Rings(curve),
            _ => Mark::Line(curve),
        };
        let before = self.layers.len();
        self.add_named(mark, colour, label);
        let added = self.layers.len() - before;
        self.layers.rotate_right(added);
    }
}

impl Report<'_> {
    pub fn money_axis(&self, title: String) -> Axis {
        Axis::new(title, Unit::Money(self.case.currency.clone()))
    }

    fn donor_axis(&self) -> Axis {
        Axis::new(self.say(message!("report.donors")), Unit::Count)
    }

    pub fn front_chart(&self, front: &Front, chosen: Option<&Point>) -> Chart {
        let cost = self.money_axis(self.say(message!("chart.objective")));
        let mut chart = Chart::new(self.say(message!("chart.front")), self.donor_axis(), cost);
        let efficient = efficient(front);
        let margins = efficient.iter().filter_map(|(_, outcome)| {
            let margin = outcome.cost_margin.filter(|margin| *margin > 0.0)?;
            Some((outcome.donors, outcome.cost - margin, outcome.cost + margin))
        });
        let bounds = efficient.iter().filter_map(|(point, outcome)| {
            let bound = point.saa?.gap_bound?;
            Some((outcome.donors, (outcome.cost * (1.0 - bound)).max(0.0)))
        });
        let those = |keep: fn(&Point) -> bool| -> Vec<Spot> {
            let points = front.points.iter().filter(|point| keep(point));
            points
                .flat_map(|point| point.outcome.as_ref().map(spot))
                .collect()
        };
        let beaten = those(|point| !point.efficient);
        let doubtful = those(|point| point.efficient && point.status != Status::Optimal);
        chart.add(Mark::Line(curve(front)), Colour::Accent);
        for (mark, colour, label) in [
            (
                Mark::Dots(curve(front)),
                Colour::Accent,
                message!("chart.plans"),
            ),
            (
                Mark::Band(margins.collect()),
                Colour::Accent,
                message!("chart.margin"),
            ),
            (
                Mark::Dashes(bounds.collect()),
                Colour::Muted,
                message!("chart.bound"),
            ),
            (Mark::Dots(beaten), Colour::Muted, message!("chart.beaten")),
            (
                Mark::Rings(doubtful),
                Colour::Accent,
                message!("chart.doubtful"),
            ),
        ] {
            chart.add_named(mark, colour, self.say(label));
        }
        if let Some(outcome) = chosen.and_then(|point| point.outcome.as_ref()) {
            // The caption stands above the plot, where the curve cannot run through it.
            let caption = self.say(message!("chart.here"));
            chart.add(Mark::Rule(outcome.donors, caption), Colour::Text);
            chart.add(Mark::Marker(spot(outcome), String::new()), Colour::Text);
        }
        chart
    }

    pub fn mix_chart(&self, front: &Front, chosen: Option<&Point>) -> Chart {
        let share = Axis::new(self.say(message!("chart.share")), Unit::Percent);
        let share = share.including(0.0).including(1.0);
        let mut chart = Chart::new(self.say(message!("chart.mix")), self.donor_axis(), share);
        let outcomes = efficient(front).into_iter().map(|(_, outcome)| outcome);
        let mut columns: Vec<_> = outcomes
            .filter(|outcome| outcome.donors > 0.0)
            .map(|outcome| (outcome.donors, 0.0, outcome))
            .collect();
        // A single point is given some width, so that it shows as a bar.
        if let [(donors, _, outcome)] = columns[..] {
            columns = vec![(donors * 0.99, 0.0, outcome), (donors * 1.01, 0.0, outcome)];
        }
        for (index, method) in self.case.methods.iter().enumerate() {
            let stack = |(x, top, outcome): &mut (f64, f64, &Outcome)| {
                let donors = outcome.donors_by_method.get(&method.id);
                let floor = *top;
                *top += donors.map_or(0.0, |donors| donors / outcome.donors);
                (*x, floor, *top)
            };
            let spans: Vec<_> = columns.iter_mut().map(stack).collect();
            if spans.iter().any(|(_, low, high)| high - low > 1e-9) {
                let colour = Colour::of_method(self.case, index);
                chart.add_named(Mark::Area(spans), colour, self.method_name(&method.id));
            }
        }
        if let Some(outcome) = chosen.and_then(|point| point.outcome.as_ref()) {
            let caption = self.say(message!("chart.here"));
            chart.add(Mark::Rule(outcome.donors, caption), Colour::Text);
        }
        chart
    }
}
