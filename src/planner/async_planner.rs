//! A case with its limits and settings, ready for any question.

use super::{question::Question, request::Request, runner::Runner};
use crate::{
    case::{Case, Daily, Instance, Place, Problem, Scenario},
    study::{Algorithm, Error, Integers, Limits, Settings},
};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// It crosses between workers as postcard bytes, so no type inside it may flatten, tag or skip a field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AsyncPlanner {
    pub instance: Rc<Instance>,
    pub daily: Daily,
    pub currency: String,
    pub limits: Limits,
    pub settings: Settings,
    /// With these nothing is sampled, and every answer is exact over them.
    pub scenarios: Option<Rc<Vec<Scenario>>>,
    /// WebAssembly cannot catch a panic of minilp's, so a request whose worker died is sent again with this set.
    pub avoids_minilp: bool,
}

impl AsyncPlanner {
    /// A planner within the case's own donor limit and budget, or else the case's errors.
    pub fn new(case: &Case) -> Result<Self, Vec<Problem>> {
        Ok(Self {
            instance: Rc::new(Instance::new(case)?),
            daily: Daily::new(case),
            currency: case.currency.trim().to_owned(),
            limits: Limits::of_case(case),
            settings: Settings::default(),
            scenarios: None,
            avoids_minilp: false,
        })
    }

    pub async fn ask<Q: Question>(
        &self,
        question: Q,
        runner: &impl Runner,
    ) -> Result<Q::Answer, Error> {
        self.request(question).send(runner).await
    }

    /// The same question as a value, for a view that asks again only when it has changed.
    pub fn request<Q: Question>(&self, question: Q) -> Request<Q::Answer> {
        Request::new(self.clone(), question)
    }

    pub fn with_settings(&self, settings: Settings) -> Self {
        Self {
            settings,
            ..self.clone()
        }
    }

    /// A cap takes the place of the case's donor limit. Without one, that limit stands.
    pub fn with_cap(&self, cap: Option<f64>) -> Self {
        let mut planner = self.clone();
        planner.limits.cap = cap.or(self.limits.cap);
        planner
    }

    /// `None` is the paper's model, with no firm targets.
    pub fn with_flexibility(&self, flexibility: Option<f64>) -> Self {
        let mut planner = self.clone();
        Rc::make_mut(&mut planner.instance).flexibility = flexibility;
        planner
    }

    /// The planner whose front shows the whole trade-off, with no donor limit and no budget.
    pub fn for_trade_off(&self) -> Self {
        let mut planner = self.with_settings(self.settings_in_force());
        (planner.limits.cap, planner.limits.budget) = (None, None);
        planner
    }

    /// The search within a budget works only by Benders, with only the machines whole.
    pub(super) fn settings_in_force(&self) -> Settings {
        let mut settings = self.settings.clone();
        if self.limits.budget.is_some() {
            (settings.method, settings.integers) = (Algorithm::Benders, Integers::Machines);
        }
        settings
    }

    /// With neither a cap nor a budget, there is no one best plan.
    pub(super) fn lacks_limit(&self) -> Option<Problem> {
        let is_lacking = self.limits.cap.is_none() && self.limits.budget.is_none();
        is_lacking.then(|| Problem::error(Place::argument("cap"), message!("cli.no_cap")))
    }
}
