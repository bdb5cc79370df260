//! The coverage curve: the need met, and the spending, against the donors that can be recruited.

use super::{Axis, Chart, Colour, Mark, Spot, Unit};
use crate::{
    case::List,
    planner::{Curve, Front, Outcome, Point},
    report::Report,
};

impl Curve {
    /// Where a plan with this cap stands on the leading chart.
    pub fn spot(&self, cap: f64, outcome: &Outcome) -> Spot {
        match self.is_coverage {
            true => (cap, outcome.need_met),
            false => (outcome.donors, outcome.cost),
        }
    }

    /// Draws another front behind the leading chart's own.
    pub fn add_behind(&self, chart: &mut Chart, front: &Front, colour: Colour, label: String) {
        match self.is_coverage {
            true => chart.add_behind(line(front, |it| it.need_met), colour, label),
            false => chart.add_front(front, colour, label),
        }
    }

    /// The points that can be picked on the leading chart, by index.
    pub fn spots(&self) -> Vec<(usize, Spot)> {
        let points = self.front.points.iter().enumerate();
        let drawn = points.filter(|(_, point)| self.is_coverage || point.efficient);
        let spot = |point: &Point| Some(self.spot(point.cap, point.outcome.as_ref()?));
        drawn
            .filter_map(|(index, point)| Some((index, spot(point)?)))
            .collect()
    }
}

fn line(front: &Front, figure: impl Fn(&Outcome) -> f64) -> Vec<Spot> {
    let spots = front
        .solved()
        .map(|(point, outcome)| (point.cap, figure(outcome)));
    spots.collect()
}

impl Report<'_> {
    /// The leading chart and its companion, with this point marked on both.
    pub fn charts(&self, curve: &Curve, chosen: &Point) -> [Chart; 2] {
        let (front, chosen) = (&*curve.front, Some(chosen));
        match curve.is_coverage {
            true => [
                self.coverage_chart(front, chosen),
                self.spending_chart(front, chosen),
            ],
            false => [
                self.front_chart(front, chosen),
                self.mix_chart(front, chosen),
            ],
        }
    }

    pub(super) fn coverage_chart(&self, front: &Front, chosen: Option<&Point>) -> Chart {
        let need = Axis::new(self.say(message!("report.need_met")), Unit::Percent);
        let title = self.say(message!("chart.coverage"));
        let mut chart = Chart::new(title, self.cap_axis(), need.including(1.0));
        let first = front
            .solved()
            .next()
            .map(|(_, outcome)| &outcome.need_met_by_component);
        let components = first.filter(|components| components.len() > 1);
        for id in components.iter().flat_map(|it| it.keys()) {
            let index = List::Components.position(self.case, id).unwrap_or_default();
            let spots = line(front, |outcome| outcome.need_met_by_component[id]);
            chart.add_named(
                Mark::Dashes(spots),
                Colour::of_component(self.case, index),
                self.component_name(id),
            );
        }
        let all = Mark::Line(line(front, |outcome| outcome.need_met));
        chart.add_named(
            all,
            Colour::Text,
            self.say(message!("chart.all_components")),
        );
        mark(&mut chart, chosen, |outcome| {
            (outcome.need_met, self.say(message!("chart.here")))
        });
        chart
    }

    fn spending_chart(&self, front: &Front, chosen: Option<&Point>) -> Chart {
        let spending = self.money_axis(self.say(message!("report.spending")));
        let title = self.say(message!("chart.spending"));
        let mut chart = Chart::new(title, self.cap_axis(), spending.including(0.0));
        chart.add(
            Mark::Line(line(front, |outcome| outcome.spending)),
            Colour::Accent,
        );
        mark(&mut chart, chosen, |outcome| {
            (outcome.spending, self.money(outcome.spending))
        });
        chart
    }

    fn cap_axis(&self) -> Axis {
        Axis::new(self.say(message!("chart.recruited")), Unit::Count)
    }
}

fn mark(chart: &mut Chart, chosen: Option<&Point>, figure: impl Fn(&Outcome) -> (f64, String)) {
    if let Some((point, outcome)) = chosen.and_then(|it| Some((it, it.outcome.as_ref()?))) {
        let (value, caption) = figure(outcome);
        // The caption stands above the plot, where no rising line runs through it.
        chart.add(Mark::Rule(point.cap, caption), Colour::Text);
        chart.add(
            Mark::Marker((point.cap, value), String::new()),
            Colour::Text,
        );
    }
}
