//! The plan that a centre has adopted for its period, and what then happened month by month.

use super::{
    definition::{Calendar, Case},
    field::ById,
    node::{FromNode, Node},
    period::{Period, YearMonth},
};
use serde::Serialize;

/// A plan as it stood when it was adopted. Later changes to the case leave it as it is.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Adopted {
    /// The period's donors by method.
    pub donors: ById<f64>,
    /// The machines by kind, owned ones included.
    pub machines: ById<u32>,
    /// The most likely demand by component.
    pub demand: ById<f64>,
    /// The period's spending.
    pub spending: f64,
    /// The part of the spending that is the period's share of new machines. Without it, it is worked
    /// out from the case's machines.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub machine_charges: Option<f64>,
    /// The weekdays and seasons of the plan. Without them, the case's serve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub calendar: Option<Calendar>,
}

/// What happened in one month. A figure that is left out is unknown, and not 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Actual {
    /// The month, as `YYYY-MM`.
    pub month: String,
    /// The donations.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub donors: Option<f64>,
    /// The running costs, with supplies as they are used and no capital.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spent: Option<f64>,
    /// The units issued, by component.
    #[serde(skip_serializing_if = "ById::is_empty")]
    pub issued: ById<f64>,
    /// The units that were asked for and not supplied, by component.
    #[serde(skip_serializing_if = "ById::is_empty")]
    pub unmet: ById<f64>,
    /// The units that expired, by component.
    #[serde(skip_serializing_if = "ById::is_empty")]
    pub expired: ById<f64>,
}

impl Actual {
    pub(crate) const BY_COMPONENT: [&str; 3] = ["issued", "unmet", "expired"];

    /// A month, as `YYYY-MM`, with no figures yet.
    pub fn new(month: &str) -> Self {
        Self {
            month: month.to_owned(),
            ..Self::default()
        }
    }

    /// In the order of [`Self::BY_COMPONENT`].
    pub(crate) fn by_component(&self) -> [&ById<f64>; 3] {
        [&self.issued, &self.unmet, &self.expired]
    }

    pub(crate) fn by_component_mut(&mut self) -> [&mut ById<f64>; 3] {
        [&mut self.issued, &mut self.unmet, &mut self.expired]
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::new(&self.month)
    }
}

impl FromNode for Adopted {
    fn read(node: &Node) -> Self {
        node.allow_only(&[
            "donors",
            "machines",
            "demand",
            "spending",
            "machine_charges",
            "calendar",
        ]);
        Self {
            donors: node.field("donors").read(),
            machines: node
                .field("machines")
                .read::<Option<_>>()
                .unwrap_or_default(),
            demand: node.field("demand").read(),
            spending: node.field("spending").read(),
            machine_charges: node.field("machine_charges").read(),
            calendar: node.field("calendar").read(),
        }
    }
}

impl FromNode for Actual {
    fn read(node: &Node) -> Self {
        node.allow_only(&[&["month", "donors", "spent"][..], &Self::BY_COMPONENT].concat());
        let [issued, unmet, expired] = Self::BY_COMPONENT.map(|key| {
            let units: Option<ById<Option<f64>>> = node.field(key).read();
            let units = units.into_iter().flatten();
            units.filter_map(|(id, units)| Some((id, units?))).collect()
        });
        Self {
            month: node.field("month").read(),
            donors: node.field("donors").read(),
            spent: node.field("spent").read(),
            issued,
            unmet,
            expired,
        }
    }
}

impl Case {
    /// The period, if the case says when it starts.
    pub(crate) fn period(&self) -> Option<Period> {
        Some(Period::new(
            YearMonth::parse(&self.starts)?,
            self.period_days,
        ))
    }

    pub(crate) fn actual(&self, month: YearMonth) -> Option<&Actual> {
        (self.actuals.iter()).find(|it| YearMonth::parse(&it.month) == Some(month))
    }

    /// Adds figures to their months, and counts the different ones that they replace.
    pub(crate) fn merge_actuals(&mut self, actuals: &[Actual]) -> usize {
        let mut replaced = 0;
        for new in actuals {
            let Some(month) = YearMonth::parse(&new.month) else {
                continue;
            };
            self.change_actual(month, |own| {
                let mut count = |old: Option<f64>, new: f64| {
                    replaced += usize::from(old.is_some_and(|it| it != new))
                };
                for (own, new) in [(&mut own.donors, new.donors), (&mut own.spent, new.spent)] {
                    new.into_iter().for_each(|it| count(own.replace(it), it));
                }
                for (own, new) in own.by_component_mut().into_iter().zip(new.by_component()) {
                    new.iter()
                        .for_each(|(id, &it)| count(own.insert(id.clone(), it), it));
                }
            });
        }
        replaced
    }

    /// Changes one month's figures. The months stay in order, and one with no figures is not kept.
    pub(crate) fn change_actual(&mut self, month: YearMonth, change: impl FnOnce(&mut Actual)) {
        let month_of = |actual: &Actual| YearMonth::parse(&actual.month);
        let known = self
            .actuals
            .iter()
            .position(|it| month_of(it) == Some(month));
        let mut actual = match known {
            Some(index) => self.actuals.remove(index),
            None => Actual::new(&month.to_string()),
        };
        change(&mut actual);
        if !actual.is_empty() {
            let index = self
                .actuals
                .partition_point(|it| month_of(it) < Some(month));
            self.actuals.insert(index, actual);
        }
    }
}
