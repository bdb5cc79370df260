//! The chart of one component's history.

use crate::{
    files::history::{self, Update},
    report::{
        Cell, Report, Table,
        chart::{Axis, Chart, Colour, Mark, Unit},
    },
};

/// The units of each month or year. A month without figures leaves a gap.
pub fn series(report: Report, update: &Update) -> (Chart, Table) {
    let is_monthly = update.series.iter().any(|bar| bar.month.is_some());
    let step = |bar: &history::Bar| {
        bar.month
            .map_or(bar.year, |month| bar.year * 12 + i32::from(month) - 1)
    };
    let label = |step: i32| match is_monthly {
        // Months without a year are numbered from a year far below any real one.
        true if step < 1000 * 12 => (step % 12 + 1).to_string(),
        true => format!("{}-{:02}", step / 12, step % 12 + 1),
        false => step.to_string(),
    };
    let [first, last] =
        [update.series.first(), update.series.last()].map(|bar| bar.map_or(0, step));
    let title = report.component_name(&update.component);
    let when = report.say(if is_monthly {
        message!("import.month")
    } else {
        message!("import.year")
    });
    let units = report.say(message!("import.units"));
    let x = Axis::new(
        when.clone(),
        Unit::Labels((first..=last).map(label).collect()),
    );
    let mut chart = Chart::new(
        title.clone(),
        x,
        Axis::new(units.clone(), Unit::Count).including(0.0),
    );
    chart.height = 110.0;
    for (counted, ink, name) in [
        (true, Colour::Accent, message!("import.counted")),
        (false, Colour::Muted, message!("import.not_counted")),
    ] {
        let bars = update
            .series
            .iter()
            .filter(|bar| bar.counted == counted)
            .map(|bar| {
                let at = f64::from(step(bar) - first);
                [(at - 0.4, 0.0), (at + 0.4, bar.units)]
            });
        chart.add_named(Mark::Bars(bars.collect()), ink, report.say(name));
    }
    let mut table = Table::new(
        title,
        vec![when, units, report.say(message!("import.counted"))],
    );
    for bar in &update.series {
        let counted = bar.counted.then_some(Cell::Whole(bar.units));
        table.rows.push(vec![
            label(step(bar)).into(),
            Cell::Whole(bar.units),
            counted.into(),
        ]);
    }
    (chart, table)
}
