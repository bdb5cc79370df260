//! Shortages, with their causes in words.

use super::{Cell, Report, Table, split_label, table::units_cell};
use crate::{
    case::{ById, Component},
    order::sorted,
    planner::{Cause, Outcome, Plan, Shortage},
};

/// An expected shortage below this many units would read as none.
const LEAST_UNITS: f64 = 0.05;

impl Report<'_> {
    /// The share of each component's need that is met, and the units that its patients do not get.
    pub fn need_by_component(&self, outcome: &Outcome, plan: &Plan) -> Table {
        let heads = [
            message!("report.component"),
            message!("report.need_met"),
            message!("report.units_short"),
        ];
        let mut table = self.table(message!("report.by_component"), heads);
        let row =
            |name: String, met, short| vec![name.into(), Cell::Percent(met), units_cell(short)];
        for (id, &met) in &outcome.need_met_by_component {
            let own = (plan.shortages.iter()).filter(|it| split_label(&it.product).0 == id);
            // A unit that is short only through rounding is no part of the share.
            let own = own.filter(|it| it.causes != [Cause::WholeNumbers]);
            let short = own.fold(0.0, |sum, it| sum + it.patients_short);
            table.rows.push(row(self.component_name(id), met, short));
        }
        let total = self.say(message!("report.total"));
        table.total = Some(row(total, outcome.need_met, outcome.patients_short));
        table.note = Some(self.say(message!("report.by_component.note")));
        table
    }

    /// The same with each share in the headline's words, so that the two never differ in their decimals.
    pub fn need_beside_headline(&self, outcome: &Outcome, plan: &Plan) -> Table {
        let mut table = self.need_by_component(outcome, plan);
        for row in table.rows.iter_mut().chain(&mut table.total) {
            row[1] = row[1].value().map(|share| self.need(share)).into();
        }
        table.total.take_if(|_| table.rows.len() == 1);
        table.note = None;
        table
    }

    /// The part of a product's required units that patients would have received.
    pub fn for_patients(&self, product: &str, required: f64) -> f64 {
        let component = self.case.component(split_label(product).0);
        required / (1.0 + component.map_or(0.0, |it| it.discard_allowance))
    }

    /// Why the need is more than the demand that the user typed.
    pub fn need_from_demand(&self, plan: &Plan) -> Table {
        let heads = [
            message!("report.component"),
            message!("report.need.entered"),
            message!("report.need.average"),
            message!("report.need.discards"),
            message!("report.balance.required"),
        ];
        let mut table = self.table(message!("report.need"), heads);
        for component in &self.case.components {
            let own = (plan.products.iter()).filter(|it| split_label(it.0).0 == component.id);
            let needed = own.fold(0.0, |sum, (_, it)| sum + it.required as f64);
            let as_entered = self.entered.component(&component.id).unwrap_or(component);
            let entered = as_entered.demand.total().round();
            let average = (needed / (1.0 + component.discard_allowance)).round();
            if needed > 0.0 {
                let name = std::iter::once(self.component_name(&component.id).into());
                let units = [entered, average, needed - average, needed].map(Cell::Whole);
                table.rows.push(name.chain(units).collect());
            }
        }
        let mut pairs = self.case.components.iter().zip(&self.entered.components);
        let is_trial = pairs.any(|(tried, entered)| tried.demand != entered.demand);
        let mut note = self.say(message!("report.need.note"));
        if is_trial {
            note = format!("{note} {}", self.say(message!("limits.trial.need")));
        }
        table.note = Some(note);
        table
    }

    /// A row for each cause, with the products that run short mainly because of it.
    pub fn shortages(&self, shortages: &[Shortage]) -> Table {
        let heads = [
            message!("report.shortages.why"),
            message!("report.shortages.what"),
            message!("report.units_short"),
        ];
        let mut table = self.table(message!("report.shortages"), heads);
        let mut by_cause = ById::<(f64, Vec<&str>)>::default();
        let mut lesser = Vec::new();
        for shortage in shortages
            .iter()
            .filter(|it| it.patients_short >= LEAST_UNITS)
        {
            let mut causes = shortage.causes.iter();
            let main = causes.next().map(|it| self.cause(it)).unwrap_or_default();
            for cause in causes {
                if !lesser.contains(&cause) {
                    lesser.push(cause);
                }
            }
            let (units, products) = by_cause.entry(main).or_default();
            *units += shortage.patients_short;
            products.push(&shortage.product);
        }
        // Shortages too small to name still count, so that the rows add up to the plan's total.
        for shortage in shortages
            .iter()
            .filter(|it| it.patients_short < LEAST_UNITS)
        {
            let main = shortage.causes.first().map(|it| self.cause(it));
            if let Some((units, _)) = main.and_then(|it| by_cause.get_mut(&it)) {
                *units += shortage.patients_short;
            }
        }
        lesser.retain(|cause| !by_cause.contains_key(&self.cause(cause)));
        let lesser = (!lesser.is_empty()).then(|| self.in_words(&lesser));
        table.note = lesser.map(|it| self.say(message!("report.shortages.lesser", causes = it)));
        for (cause, (units, products)) in sorted(by_cause, |a, b| b.1.0.total_cmp(&a.1.0)) {
            let products = self.product_list(&products);
            (table.rows).push(vec![cause.into(), products.into(), units_cell(units)]);
        }
        table
    }

    /// Products with each component named once, and alone if all its types are there: "Red cells O+, A+; Plasma".
    pub(super) fn product_list(&self, labels: &[&str]) -> String {
        self.products_by_component(labels, false)
    }

    /// The same, where `names_every_type` spells out even a whole component's types.
    pub(super) fn products_by_component(&self, labels: &[&str], names_every_type: bool) -> String {
        let of_component = |component: &Component| {
            let all = component.typed_by.types();
            let is_listed = |it: &&&str| {
                labels
                    .iter()
                    .any(|label| split_label(label) == (&*component.id, **it))
            };
            let types = Vec::from_iter(all.iter().filter(is_listed).map(|it| self.type_name(it)));
            let name = self.component_name(&component.id);
            match types.len() {
                0 => None,
                count if count == all.len() && (count == 1 || !names_every_type) => Some(name),
                _ => Some(self.say(message!(
                    "report.product",
                    component = name,
                    group = types.join(", ")
                ))),
            }
        };
        Vec::from_iter(self.case.components.iter().filter_map(of_component)).join("; ")
    }

    fn cause(&self, cause: &Cause) -> String {
        self.say(match cause {
            Cause::Cap => message!("report.cause.cap"),
            Cause::Machine(id) => message!("report.cause.machine", machine = self.machine_name(id)),
            Cause::Supply(id) => message!("year.cause.supply", supply = self.supply_name(id)),
            Cause::RareGroup => message!("report.cause.rare_group"),
            Cause::Eligibility => message!("report.cause.eligibility"),
            Cause::LowPenalty => message!("report.cause.low_penalty"),
            Cause::Targets => message!("report.cause.targets"),
            Cause::Budget => message!("report.cause.budget"),
            Cause::NoMethod => message!("report.cause.no_method"),
            Cause::WholeNumbers => message!("report.cause.whole_numbers"),
        })
    }

    /// Why a product runs short, strongest cause first.
    pub fn causes(&self, shortage: &Shortage) -> String {
        self.in_words(&Vec::from_iter(&shortage.causes))
    }

    /// A sentence for each cause, but one for all the machines.
    fn in_words(&self, causes: &[&Cause]) -> String {
        let (mut sentences, mut machines) = (Vec::new(), Vec::new());
        for cause in causes {
            match cause {
                Cause::Machine(id) => machines.push(self.machine_name(id)),
                cause => sentences.push(self.cause(cause)),
            }
        }
        let is_machine = |cause: &&Cause| matches!(cause, Cause::Machine(_));
        if let Some(first) = causes.iter().position(is_machine) {
            let sentence = match machines.len() {
                1 => self.cause(causes[first]),
                _ => self.say(message!("report.cause.machines", machines = machines)),
            };
            sentences.insert(first, sentence);
        }
        sentences.join(" ")
    }

    /// The products that no cap or number of machines can supply in full.
    pub fn unmet_in_brief(&self, shortages: &[Shortage]) -> Option<String> {
        let products = Vec::from_iter(shortages.iter().map(|it| &*it.product));
        let list = (!products.is_empty()).then(|| self.product_list(&products))?;
        Some(self.say(message!("report.unmet.brief", products = list)))
    }

    /// The shortages that no cap or number of machines cures, in one paragraph.
    pub fn unmet(&self, shortages: &[Shortage]) -> Option<String> {
        let products: Vec<_> = shortages.iter().map(|it| &*it.product).collect();
        Some(self.say(message!(
            "report.unmet",
            causes = self.causes(shortages.first()?),
            products = self.product_list(&products),
            units = self.units(shortages.iter().map(|it| it.patients_short).sum())
        )))
    }
}
