//! Settings and figures that a question will not use. None may be dropped without a word.

use super::{
    async_planner::AsyncPlanner,
    question::{Question, Solving},
};
use crate::{
    case::{Instance, Place, Problem},
    study::Settings,
    text::Message,
};

/// A warning for each setting, and each figure of the case, that plays no part in the answer.
pub fn unused_settings<Q: Question>(question: &Q, planner: &AsyncPlanner) -> Vec<Problem> {
    planner.unused(Q::SOLVING, &|setting| question.why_unused(setting, planner))
}

impl AsyncPlanner {
    /// Why the setting of this name does nothing to a front, given the others.
    pub fn why_unused(&self, setting: &str) -> Option<Message> {
        let mut warnings = self.unused(Solving::AsSet, &|_| None).into_iter();
        Some(warnings.find(|it| it.argument() == Some(setting))?.message)
    }

    fn unused(
        &self,
        solving: Solving,
        own_reason: &dyn Fn(&str) -> Option<Message>,
    ) -> Vec<Problem> {
        let (own, usual) = (&self.settings, Settings::default());
        let changed = [
            ("sample", own.sample != usual.sample),
            ("replications", own.replications != usual.replications),
            ("evaluation", own.evaluation != usual.evaluation),
            ("seed", own.seed != usual.seed),
            ("max_gap", own.max_gap != usual.max_gap),
            ("sampling", own.sampling != usual.sampling),
            ("method", own.method != usual.method),
            ("integers", own.integers != usual.integers),
            ("from", own.from.is_some()),
            ("coverage", own.coverage),
            (
                "shortage_tolerance",
                own.shortage_tolerance != usual.shortage_tolerance,
            ),
        ];
        let warning = |(name, _): (&str, bool)| {
            let is_sampling = matches!(
                name,
                "sample" | "replications" | "evaluation" | "seed" | "max_gap" | "sampling"
            );
            let reason = match is_sampling && self.scenarios.is_some() {
                true => message!("unused.scenarios"),
                false => own_reason(name).or_else(|| self.common_reason(name, solving))?,
            };
            Some(Problem::warning(Place::argument(name), reason))
        };
        let changed = changed.into_iter().filter(|(_, is_changed)| *is_changed);
        let figures = self.replaced_by_scenarios(&self.instance).into_iter();
        let figures = figures.map(|it| Problem::warning(Place::Whole, it));
        changed.filter_map(warning).chain(figures).collect()
    }

    fn common_reason(&self, setting: &str, solving: Solving) -> Option<Message> {
        let settings = &self.settings;
        Some(match (setting, solving) {
            ("method" | "integers", Solving::NoPlan) => return None,
            ("method" | "integers", _) if self.limits.budget.is_some() => message!("unused.budget"),
            ("method" | "integers", Solving::Relaxed) => message!("unused.relaxed"),
            ("method" | "integers", Solving::RelaxedAfterPoint) => message!("unused.point_only"),
            ("max_gap", _) if settings.replications == 1 => message!("unused.one_sample"),
            ("from", _) if settings.points == 1 && settings.to.is_some() => {
                message!("unused.one_cap")
            }
            ("shortage_tolerance" | "coverage", _) if settings.from.is_some() => {
                message!("unused.tolerance")
            }
            _ => return None,
        })
    }

    /// What a case says and the given scenarios do not.
    pub(super) fn replaced_by_scenarios(&self, instance: &Instance) -> Vec<Message> {
        let Some(scenarios) = &self.scenarios else {
            return Vec::new();
        };
        let is_given = |label: &String| {
            let product = self.instance.product(label);
            product.is_some_and(|product| scenarios.iter().any(|it| it.demand[product] > 0.0))
        };
        // A file of whole units rightly gives none to a type with less than one.
        let needed = (0..instance.products.len()).filter(|&it| instance.products[it].demand >= 1.0);
        let labels = needed.map(|product| instance.label(product));
        let dropped: Vec<_> = labels.filter(|label| !is_given(label)).collect();
        let demand = (!dropped.is_empty()).then(|| message!("unused.demand", products = dropped));
        let turnout = instance.turnout.map(|_| message!("unused.turnout"));
        demand.into_iter().chain(turnout).collect()
    }
}
