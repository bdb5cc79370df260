//! How an answer was reached: the paper's Tables 2, 4 and 5, Benders' bounds and the settings.

use super::{Cell, Report, Table};
use crate::{
    case::ById,
    planner::{Algorithm, Counts, Extremes, Integers, Iteration, Point, Sampling, Settings},
    text::Message,
};

impl Report<'_> {
    /// The paper's Table 2.
    pub fn extremes(&self, extremes: &Extremes) -> Table {
        let heads = [
            message!("report.extremes.demand"),
            message!("report.extremes.aim"),
            self.in_currency(message!("report.spending")),
            message!("report.ranges.donors"),
            message!("report.balance.short"),
        ];
        let mut table = self.with_machines(message!("report.extremes"), heads);
        let mut short = ById::<()>::default();
        for (demand, pair) in [
            (message!("report.extremes.low"), &extremes.low),
            (message!("report.extremes.mode"), &extremes.mode),
            (message!("report.extremes.high"), &extremes.high),
        ] {
            for (aim, extreme) in [
                (message!("report.extremes.cheapest"), &pair.least_cost),
                (message!("report.extremes.fewest"), &pair.fewest_donors),
            ] {
                let mut row = vec![
                    self.words.say(&demand).into(),
                    self.say(aim).into(),
                    Cell::Money(extreme.spending),
                    Cell::Whole(extreme.donors),
                    Cell::Whole(extreme.patients_short),
                ];
                let kinds = self.case.machines.iter();
                row.extend(kinds.map(|kind| Cell::from(extreme.machines.get(&kind.id).copied())));
                table.rows.push(row);
                let products = extreme.shortage_by_product.keys();
                short.extend(products.map(|label| (self.product_name(label), ())));
            }
        }
        let products: Vec<_> = short.into_keys().collect();
        table.note = Some(self.say(match products.is_empty() {
            true => message!("report.extremes.note"),
            false => message!("report.extremes.short", products = products),
        }));
        table
    }

    /// The paper's Table 4, with a row for each cap.
    pub fn estimates(&self, points: &[Point]) -> Table {
        let heads = [
            message!("report.cap"),
            self.in_currency(message!("report.saa.lower")),
            message!("report.saa.lower_error"),
            self.in_currency(message!("report.saa.upper")),
            message!("report.saa.upper_error"),
            message!("report.saa.gap"),
            message!("report.saa.gap_error"),
            message!("report.gap_bound"),
            message!("report.saa.samples"),
            message!("report.saa.candidates"),
            message!("report.status"),
        ];
        let mut table = self.table(message!("report.saa"), heads);
        let error = |variance: Option<f64>| Cell::from(variance.map(|it| Cell::Money(it.sqrt())));
        for point in points {
            let mut row = vec![Cell::Whole(point.cap)];
            row.extend(point.saa.iter().flat_map(|saa| {
                [
                    Cell::Money(saa.lower),
                    error(saa.lower_variance),
                    Cell::Money(saa.upper),
                    error(saa.upper_variance),
                    Cell::Percent(saa.gap),
                    error(saa.gap_variance),
                    saa.gap_bound.map(Cell::Percent).into(),
                    format!("{} × {}", saa.sample, saa.replications).into(),
                    saa.candidates.into(),
                ]
            }));
            row.resize(table.heads.len() - 1, Cell::Empty);
            row.push(self.status(point.status).into());
            table.rows.push(row);
        }
        table.note = Some(self.say(message!("report.saa.note")));
        table
    }

    /// The paper's Table 5.
    pub fn counts(&self, points: &[Point], counts: &Counts) -> Table {
        let efficient = points.iter().filter(|point| point.efficient).count();
        let (samples, evaluations) = (counts.sample_problems, counts.evaluation_problems);
        let solves = counts.scenario_solves;
        let rows = [
            (message!("report.settings.points"), points.len().into()),
            (message!("report.counts.efficient"), efficient.into()),
            (message!("report.counts.samples"), samples.into()),
            (message!("report.counts.evaluations"), evaluations.into()),
            (
                message!("report.counts.models"),
                (samples + evaluations).into(),
            ),
            (message!("report.counts.solves"), solves.into()),
            (message!("report.counts.pivots"), counts.pivots.into()),
        ];
        Table {
            note: self.sentences_of(counts.fallback_warning()).pop(),
            ..self.figures(message!("report.counts"), rows.into())
        }
    }

    /// Benders' bounds, with a row for each iteration.
    pub fn convergence(&self, iterations: &[Iteration]) -> Table {
        let heads = [
            message!("report.benders.iteration"),
            self.in_currency(message!("report.benders.lower")),
            self.in_currency(message!("report.benders.upper")),
        ];
        let mut table = self.with_machines(message!("report.benders"), heads);
        let finite = |bound: f64| Cell::from(bound.is_finite().then_some(Cell::Money(bound)));
        for (index, bounds) in iterations.iter().enumerate() {
            let mut row = vec![
                (index + 1).into(),
                finite(bounds.lower),
                finite(bounds.upper),
            ];
            row.extend(bounds.machines.iter().map(|&count| Cell::from(count)));
            row.resize(table.heads.len(), Cell::Empty);
            table.rows.push(row);
        }
        table
    }

    /// All that is needed, beside the case, to make a result again.
    pub fn settings(&self, settings: &Settings, scenario_file: Option<&str>) -> Table {
        let text = |message: Message| Cell::from(self.say(message));
        let cap = |cap: Option<f64>| {
            cap.map_or_else(|| text(message!("report.settings.automatic")), Cell::Number)
        };
        let (samples, evaluation) = (settings.replications, settings.evaluation);
        let (gap, tolerance) = (settings.max_gap, settings.shortage_tolerance);
        let mut rows = vec![
            (message!("report.settings.points"), settings.points.into()),
            (message!("report.settings.from"), cap(settings.from)),
            (message!("report.settings.to"), cap(settings.to)),
            (
                message!("report.settings.tolerance"),
                Cell::Percent(tolerance),
            ),
        ];
        match scenario_file {
            Some(file) => rows.push((message!("report.settings.file"), file.to_owned().into())),
            None => rows.extend([
                (message!("report.settings.sample"), settings.sample.into()),
                (message!("report.settings.replications"), samples.into()),
                (message!("report.settings.evaluation"), evaluation.into()),
                (message!("report.settings.max_gap"), Cell::Percent(gap)),
                (
                    message!("report.settings.sampling"),
                    text(settings.sampling.into()),
                ),
                // As text, since a spreadsheet would round a long seed.
                (
                    message!("report.settings.seed"),
                    settings.seed.to_string().into(),
                ),
            ]),
        }
        let version = env!("CARGO_PKG_VERSION").to_owned();
        rows.extend([
            (
                message!("report.settings.method"),
                text(settings.method.into()),
            ),
            (
                message!("report.settings.integers"),
                text(settings.integers.into()),
            ),
            (message!("report.settings.version"), version.into()),
        ]);
        self.figures(message!("report.settings"), rows)
    }

    fn figures(&self, title: Message, rows: Vec<(Message, Cell)>) -> Table {
        let mut table = self.table(title, [message!("report.figure"), message!("report.value")]);
        let row = |(label, cell)| vec![self.say(label).into(), cell];
        table.rows = rows.into_iter().map(row).collect();
        table
    }

    /// A table whose last columns are the kinds of machine.
    fn with_machines(&self, title: Message, heads: impl IntoIterator<Item = Message>) -> Table {
        let mut table = self.table(title, heads);
        let kinds = self.case.machines.iter();
        table
            .heads
            .extend(kinds.map(|kind| self.machine_name(&kind.id)));
        table
    }
}

impl From<Sampling> for Message {
    fn from(sampling: Sampling) -> Self {
        match sampling {
            Sampling::Latin => message!("report.settings.latin"),
            Sampling::Random => message!("report.settings.random"),
        }
    }
}

impl From<Algorithm> for Message {
    fn from(algorithm: Algorithm) -> Self {
        match algorithm {
            Algorithm::Benders => message!("report.settings.benders"),
            Algorithm::Extensive => message!("report.settings.extensive"),
        }
    }
}

impl From<Integers> for Message {
    fn from(integers: Integers) -> Self {
        match integers {
            Integers::Machines => message!("report.settings.whole_machines"),
            Integers::Units => message!("report.settings.whole_units"),
            Integers::All => message!("report.settings.whole_all"),
        }
    }
}
