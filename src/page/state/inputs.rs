//! What a front is solved from.

use crate::{
    case::{Amount, Case, Instance, Method, Problem},
    planner::{AsyncPlanner, Curve, Limits, Present, Settings},
};
use std::{ops::Deref, rc::Rc};

pub struct Inputs {
    /// Changes whenever a number that the solvers see does.
    pub id: u64,
    /// The case with the sliders' changes.
    pub case: Rc<Case>,
    pub settings: Settings,
    /// The planner for the case and the settings, or else the errors in either.
    pub planner: Result<AsyncPlanner, Rc<Vec<Problem>>>,
}

impl Inputs {
    pub(super) fn new(case: Rc<Case>, settings: Settings, earlier: Option<&Self>) -> Self {
        let planner = AsyncPlanner::new(&case).and_then(|planner| match settings.check() {
            errors if errors.is_empty() => Ok(planner.with_settings(settings.clone())),
            errors => Err(errors),
        });
        let planner = planner.map_err(Rc::new);
        let id = earlier.map_or(0, |earlier| {
            let instances =
                [&earlier.planner, &planner].map(|it| it.as_ref().map(|it| &it.instance));
            let is_same = instances[0] == instances[1]
                && earlier.settings == settings
                && Limits::of_case(&earlier.case) == Limits::of_case(&case);
            earlier.id + u64::from(!is_same)
        });
        Self {
            id,
            case,
            settings,
            planner,
        }
    }

    /// Costs can be compared only if they are in one currency and for one period.
    pub fn is_comparable(&self, other: &Self) -> bool {
        self.case.currency == other.case.currency && self.case.period_days == other.case.period_days
    }

    /// Whether the two differ at most in their limits, which play no part in the trade-off.
    pub(super) fn has_front_of(&self, other: &Self) -> bool {
        let trade_off = |inputs: &Self| {
            let planner = inputs.planner.as_ref().ok()?.for_trade_off();
            Some((planner.instance, planner.settings))
        };
        trade_off(self) == trade_off(other)
    }

    pub(super) fn has_today_of(&self, other: &Self) -> bool {
        self.id == other.id && Present::of_case(&self.case) == Present::of_case(&other.case)
    }

    pub fn instance(&self) -> Option<&Instance> {
        Some(&self.planner.as_ref().ok()?.instance)
    }
}

pub fn unzoomed(settings: &Settings) -> Settings {
    Settings {
        from: None,
        to: None,
        ..settings.clone()
    }
}

/// A curve, with the inputs that it was solved for.
#[derive(Clone)]
pub struct SolvedCurve {
    pub inputs: Rc<Inputs>,
    pub curve: Curve,
    pub preview: bool,
    /// When solving began, in milliseconds since the page opened.
    pub started: f64,
}

impl Deref for SolvedCurve {
    type Target = Curve;

    fn deref(&self) -> &Curve {
        &self.curve
    }
}

/// The sliders, as percentages added. They never change the user's own case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Adjustment {
    pub demand: i32,
    pub apheresis_cost: i32,
}

impl Adjustment {
    pub const NONE: Self = Self {
        demand: 0,
        apheresis_cost: 0,
    };

    pub(super) fn apply(self, case: &Rc<Case>) -> Rc<Case> {
        if self == Self::NONE {
            return case.clone();
        }
        let scale = |value: &mut f64, percent: i32| *value += *value * f64::from(percent) / 100.0;
        let mut case = Case::clone(case);
        for component in &mut case.components {
            match &mut component.demand {
                Amount::Total(total) => scale(total, self.demand),
                Amount::ByType(units) => units.values_mut().for_each(|it| scale(it, self.demand)),
            }
        }
        for method in case.methods.iter_mut().filter(|it| it.is_apheresis()) {
            scale(&mut method.cost, self.apheresis_cost);
        }
        // A kit is part of what apheresis costs. Tests, which every donation takes, are not.
        for supply in &mut case.supplies {
            let mut users = case.methods.iter().filter(|it| it.use_of(supply) > 0.0);
            if users.all(Method::is_apheresis) {
                scale(&mut supply.price, self.apheresis_cost);
            }
        }
        Rc::new(case)
    }
}
