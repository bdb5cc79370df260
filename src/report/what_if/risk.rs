//! Bad years, and a target for how seldom they come.

use super::{Cell, Report, WrittenAnswer, units_cell};
use crate::{
    planner::{BadYears, Distribution, Service, ServicePlan},
    text::{Argument, Message},
};

impl Report<'_> {
    pub fn bad_years(&self, years: &BadYears) -> WrittenAnswer {
        let (spending, need) = (&years.spending, &years.need_met);
        let mut sentences = vec![
            message!(
                "finding.years.spending",
                bad = self.money(spending.one_in_twenty),
                mean = self.money(spending.mean)
            ),
            message!(
                "finding.years.need",
                bad = self.need(need.one_in_twenty),
                worst = self.need(need.least)
            ),
        ];
        sentences.extend(
            years
                .over_budget
                .map(|excess| message!("limits.years.over_budget", amount = self.money(excess))),
        );
        sentences.push(
            match years
                .shortages
                .first()
                .filter(|_| years.shortage_probability > 0.0)
            {
                Some(largest) => message!(
                    "finding.years.short",
                    chance = self.chance(years.shortage_probability),
                    product = self.product_name(&largest.product),
                ),
                None => message!("report.sentence.no_shortage"),
            },
        );
        let heads = [
            message!("finding.years.kind"),
            self.in_currency(message!("report.spending")),
            message!("report.need_met"),
            message!("finding.years.units"),
        ];
        let mut table = self.table(message!("finding.years"), heads);
        type Figure = fn(&Distribution) -> f64;
        let rows: [(Message, Figure); 5] = [
            (message!("finding.years.least"), |values| values.least),
            (message!("finding.years.median"), |values| values.median),
            (message!("finding.years.mean"), |values| values.mean),
            (message!("finding.years.bad"), |values| values.one_in_twenty),
            (message!("finding.years.greatest"), |values| values.greatest),
        ];
        // The best year is the one that meets the most need.
        let need = Distribution {
            least: need.greatest,
            greatest: need.least,
            ..need.clone()
        };
        for (label, value) in rows {
            table.rows.push(vec![
                self.say(label).into(),
                Cell::Money(value(spending)),
                Cell::Percent(value(&need)),
                units_cell(value(&years.patients_short)),
            ]);
        }
        table.note = Some(self.say(message!("finding.years.note")));
        let shortages = Some(self.shortages(&years.shortages)).filter(|it| !it.rows.is_empty());
        WrittenAnswer {
            sentences: sentences
                .iter()
                .map(|sentence| self.say(sentence))
                .collect(),
            tables: [table].into_iter().chain(shortages).collect(),
        }
    }

    pub fn service(&self, service: &Service) -> WrittenAnswer {
        let target = || Argument::Percent(service.risk);
        let Some(cheapest) = &service.cheapest else {
            let sentence = if let Some(needed) = service.would_take {
                message!(
                    "limits.service",
                    donors = Argument::Whole(needed.recruitment),
                    budget = self.money(needed.money)
                )
            } else if service.least_risk > service.risk {
                message!("finding.service.none")
            } else {
                message!("finding.service.unconfirmed")
            };
            let sentence = sentence
                .with("target", target())
                .with("least", Argument::Percent(service.least_risk));
            let unmet = (!service.unmet.is_empty()).then(|| self.shortages(&service.unmet));
            return WrittenAnswer {
                sentences: vec![self.say(sentence)],
                tables: unmet.into_iter().collect(),
            };
        };
        let describe = |sentence: Message, plan: &ServicePlan| {
            self.say(
                sentence
                    .with("target", target())
                    .with("cap", Argument::Whole(plan.cap))
                    .with("machines", self.machines_text(&plan.outcome.machines))
                    .with("spending", self.money(plan.outcome.spending))
                    .with(
                        "chance",
                        Argument::Percent(plan.outcome.shortage_probability),
                    )
                    .with("bound", Argument::Percent(plan.risk_bound)),
            )
        };
        let mut sentences = vec![describe(message!("finding.service.cheapest"), cheapest)];
        let mut plans = vec![(
            self.say(message!("report.extremes.cheapest")),
            cheapest.cap,
            &cheapest.outcome,
            self,
        )];
        let fewest = service.fewest_donors.as_ref();
        if let Some(fewest) = fewest.filter(|fewest| fewest.cap < cheapest.cap) {
            sentences.push(describe(message!("finding.service.fewest"), fewest));
            plans.push((
                self.say(message!("report.extremes.fewest")),
                fewest.cap,
                &fewest.outcome,
                self,
            ));
        }
        if fewest.is_none() {
            sentences.push(self.say(message!("finding.service.no_fewest")));
        }
        if cheapest.penalty_too_low || fewest.is_some_and(|plan| plan.penalty_too_low) {
            sentences.push(self.say(message!("finding.service.low_penalty")));
        }
        let mut table = self.side_by_side(message!("finding.service"), &plans);
        let note = self.say(message!("finding.service.note"));
        table.note = table.note.map(|machines| format!("{machines} {note}"));
        WrittenAnswer {
            sentences,
            tables: vec![table],
        }
    }
}
