//! What a front is solved from.

use crate::{
    case::{Amount, Case, Instance, Problem},
    report::{Curve, chart::is_apheresis},
    study::{Present, Question, Request, Settings},
};
use std::{ops::Deref, rc::Rc};

pub struct Inputs {
    /// Changes whenever a number that the solvers see does.
    pub id: u64,
    /// The case with the sliders' changes.
    pub case: Rc<Case>,
    pub settings: Settings,
    /// The case in plain numbers, or else the errors in the case or the settings.
    pub instance: Result<Instance, Rc<Vec<Problem>>>,
}

impl Inputs {
    pub(super) fn new(case: Rc<Case>, settings: Settings, earlier: Option<&Self>) -> Self {
        let instance = Instance::new(&case).and_then(|instance| match settings.check() {
            errors if errors.is_empty() => Ok(instance),
            errors => Err(errors),
        });
        let instance = instance.map_err(Rc::new);
        let id = earlier.map_or(0, |earlier| {
            let is_same = earlier.instance == instance
                && earlier.settings == settings
                && limits(&earlier.case) == limits(&case);
            earlier.id + u64::from(!is_same)
        });
        Self {
            id,
            case,
            settings,
            instance,
        }
    }

    /// Costs can be compared only if they are in one currency and for one period.
    pub fn is_comparable(&self, other: &Self) -> bool {
        self.case.currency == other.case.currency && self.case.period_days == other.case.period_days
    }

    /// Whether the two differ at most in their limits, which play no part in the sweep.
    pub(super) fn has_front_of(&self, other: &Self) -> bool {
        let unlimited = |inputs: &Self| {
            let mut instance = inputs.instance.clone().ok()?;
            instance.donor_limit = None;
            Some(instance)
        };
        self.settings == other.settings && unlimited(self) == unlimited(other)
    }

    pub(super) fn has_today_of(&self, other: &Self) -> bool {
        self.id == other.id && Present::of_case(&self.case) == Present::of_case(&other.case)
    }

    pub fn request(&self, question: Question) -> Option<Request> {
        let instance = self.instance.as_ref().ok()?.clone();
        Some(Request::new(instance, self.settings.clone(), question))
    }
}

pub(super) fn limits(case: &Case) -> [Option<f64>; 2] {
    [case.donor_limit, case.budget]
}

/// Whether the user has set either end of the range of caps.
pub fn is_zoomed(settings: &Settings) -> bool {
    settings.from.or(settings.to).is_some()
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
        for method in case.methods.iter_mut().filter(|it| is_apheresis(it)) {
            scale(&mut method.cost, self.apheresis_cost);
        }
        Rc::new(case)
    }
}
