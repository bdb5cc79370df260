//! The curves that a reader chooses a plan from: need met or spending, against donors or money.

use super::{Axis, Chart, Colour, Mark, Spot, Unit};
use crate::{
    case::List,
    planner::{BudgetStep, Curve, Front, Outcome, Point},
    report::Report,
    text::Message,
};

/// The heights of the Plan view's plot, on a wide screen and on a phone, in CSS pixels.
const PLAN_HEIGHT: (f64, f64) = (220.0, 120.0);
/// Components whose need met stays this close to the total would be hidden behind its line.
const VISIBLE_GAP: f64 = 0.005;

impl Curve {
    /// Where a plan with this cap stands on the chart against donors.
    pub fn spot(&self, cap: f64, outcome: &Outcome) -> Spot {
        match self.is_coverage {
            true => (cap, outcome.need_met),
            false if self.counts_penalties => (outcome.donors, outcome.cost),
            false => (cap, outcome.spending),
        }
    }

    /// Draws another front behind that chart's own.
    pub fn add_behind(&self, chart: &mut Chart, front: &Front, colour: Colour, label: String) {
        match self.is_pareto_front() {
            true => chart.add_front(front, colour, label),
            false => {
                let spots = front
                    .solved()
                    .map(|(it, outcome)| self.spot(it.cap, outcome));
                chart.add_behind(spots.collect(), colour, label);
            }
        }
    }

    /// The points that can be picked on that chart, by index.
    pub fn spots(&self) -> Vec<(usize, Spot)> {
        let points = self.front.points.iter().enumerate();
        let drawn = points.filter(|(_, point)| !self.is_pareto_front() || point.efficient);
        let spot = |point: &Point| Some(self.spot(point.cap, point.outcome.as_ref()?));
        drawn
            .filter_map(|(index, point)| Some((index, spot(point)?)))
            .collect()
    }

    /// Whether it is drawn as the paper draws it, with the cost that includes penalties.
    pub fn is_pareto_front(&self) -> bool {
        self.counts_penalties && !self.is_coverage
    }
}

impl BudgetStep {
    pub fn spot(&self) -> Spot {
        (self.budget, self.outcome.need_met)
    }
}

impl Report<'_> {
    /// The leading chart and its companion, with this point marked on both.
    pub fn charts(&self, curve: &Curve, chosen: &Point) -> [Chart; 2] {
        let by_donors = self.donor_chart(curve, Some(chosen));
        match curve.steps_through(chosen) {
            Some((steps, index)) => [self.budget_chart(&steps, index), by_donors],
            None if curve.is_coverage => {
                let mut spending = self.spending_chart(&curve.front, Some(chosen));
                spending.y.include.push(0.0);
                [by_donors, spending]
            }
            None => [by_donors, self.mix_chart(&curve.front, Some(chosen))],
        }
    }

    /// A leading chart that fits on the Plan view's first screen.
    pub fn fit_to_first_screen(mut chart: Chart) -> Chart {
        (chart.height, chart.phone_height) = (PLAN_HEIGHT.0, Some(PLAN_HEIGHT.1));
        chart
    }

    /// The curve against donors, on the axes of [`Curve::spot`].
    pub fn donor_chart(&self, curve: &Curve, chosen: Option<&Point>) -> Chart {
        let front = &curve.front;
        if curve.is_coverage {
            let plans = Vec::from_iter(front.solved().map(|(it, outcome)| (it.cap, outcome)));
            let mut chart = self.need_chart(message!("chart.coverage"), self.cap_axis(), &plans);
            self.mark(&mut chart, spot_of(chosen, |it| it.need_met));
            return chart;
        }
        if !curve.counts_penalties {
            return self.spending_chart(front, chosen);
        }
        let mut chart = self.front_chart(front, chosen);
        // The margin is thinner than the line, and the curve itself needs no legend.
        chart.layers.retain(|it| !matches!(it.mark, Mark::Band(_)));
        let plans = self.say(message!("chart.plans"));
        for layer in &mut chart.layers {
            layer.label.take_if(|label| *label == plans);
        }
        chart
    }

    /// The need met against money, with one of the steps marked.
    pub fn budget_chart(&self, steps: &[BudgetStep], marked: usize) -> Chart {
        let plans = Vec::from_iter(steps.iter().map(|it| (it.budget, &it.outcome)));
        let money = self.money_axis(self.say(message!("field.budget")));
        let mut chart = self.need_chart(message!("chart.budget"), money, &plans);
        let solved = steps.iter().map(BudgetStep::spot).collect();
        chart.add(Mark::Dots(solved), Colour::Text);
        self.mark(&mut chart, Some(steps[marked].spot()));
        chart
    }

    /// The need met, in all and for each component. Each plan comes with its `x`.
    fn need_chart(&self, title: Message, x: Axis, plans: &[(f64, &Outcome)]) -> Chart {
        let need = Axis::new(self.say(message!("report.need_met")), Unit::Percent);
        let mut chart = Chart::new(self.say(title), x, need.including(1.0));
        let line = |figure: &dyn Fn(&Outcome) -> f64| {
            Vec::from_iter(plans.iter().map(|(x, outcome)| (*x, figure(outcome))))
        };
        let all = Mark::Line(line(&|outcome| outcome.need_met));
        let differ = plans.iter().any(|(_, outcome)| {
            let mut shares = outcome.need_met_by_component.values();
            shares.any(|share| (share - outcome.need_met).abs() > VISIBLE_GAP)
        });
        let components = plans.first().map(|it| &it.1.need_met_by_component);
        let Some(components) = components.filter(|_| differ) else {
            chart.add(all, Colour::Text);
            return chart;
        };
        for id in components.keys() {
            let index = List::Components.position(self.case, id).unwrap_or_default();
            chart.add_named(
                Mark::Dashes(line(&|outcome| outcome.need_met_by_component[id])),
                Colour::of_component(self.case, index),
                self.component_name(id),
            );
        }
        chart.add_named(all, Colour::Text, self.say(message!("report.total")));
        chart
    }

    fn spending_chart(&self, front: &Front, chosen: Option<&Point>) -> Chart {
        let spending = self.money_axis(self.say(message!("report.spending")));
        let title = self.say(message!("chart.spending"));
        let mut chart = Chart::new(title, self.cap_axis(), spending);
        let spots = front
            .solved()
            .map(|(it, outcome)| (it.cap, outcome.spending));
        chart.add(Mark::Line(spots.collect()), Colour::Accent);
        self.mark(&mut chart, spot_of(chosen, |it| it.spending));
        chart
    }

    fn cap_axis(&self) -> Axis {
        Axis::new(self.say(message!("report.cap")), Unit::Count)
    }

    fn mark(&self, chart: &mut Chart, spot: Option<Spot>) {
        if let Some(spot) = spot {
            // The caption stands above the plot, where no rising line runs through it.
            let caption = self.say(message!("chart.here"));
            chart.add(Mark::Rule(spot.0, caption), Colour::Text);
            chart.add(Mark::Marker(spot, String::new()), Colour::Text);
        }
    }
}

fn spot_of(point: Option<&Point>, figure: fn(&Outcome) -> f64) -> Option<Spot> {
    Some((point?.cap, figure(point?.outcome.as_ref()?)))
}
