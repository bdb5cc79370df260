//! Charts of how an answer was reached.

use super::{Axis, Chart, Colour, Mark, Spot, Unit};
use crate::{planner::Iteration, report::Report};

impl Report<'_> {
    /// Benders' bounds closing. The first ones can be so far off that they would flatten the
    /// rest, so those beyond a quarter of the optimum are left to the table.
    pub fn convergence_chart(&self, iterations: &[Iteration]) -> Chart {
        let x = Axis::new(self.say(message!("report.benders.iteration")), Unit::Count);
        let y = self.money_axis(self.say(message!("report.cost")));
        let mut chart = Chart::new(self.say(message!("report.benders")), x, y);
        let optimum = iterations.last().map_or(0.0, |bounds| bounds.upper);
        let series = |bound: fn(&Iteration) -> f64| -> Vec<Spot> {
            let spots = (1..)
                .zip(iterations)
                .map(|(at, it)| (f64::from(at), bound(it)));
            let near = |(_, cost): &Spot| (cost - optimum).abs() <= 0.25 * optimum;
            spots.filter(near).collect()
        };
        let (lower, upper) = (series(|it| it.lower), series(|it| it.upper));
        let label = self.say(message!("report.benders.upper"));
        chart.add_named(Mark::Line(upper.clone()), Colour::Accent, label);
        let label = self.say(message!("report.benders.lower"));
        chart.add_named(Mark::Dashes(lower.clone()), Colour::Contrast, label);
        chart.add(Mark::Rings(lower), Colour::Contrast);
        chart.add(Mark::Dots(upper), Colour::Accent);
        chart
    }
}
