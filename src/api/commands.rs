//! Each command, from a case and its options to the JSON that the command line prints.

use super::options::{Function, Options, placed};
use crate::{
    Case, Error, Planner, Problem,
    case::{Place, examples, nearest},
    days::{Replay, USUAL_WARM_UP},
    files::{
        self,
        history::{Answers, ReaderQuestion, ReadingOptions, Topic},
    },
    report::{Report, json},
    text::{Catalogue, Message},
};
use serde::Deserialize;
use serde_json::{Map, Value};
use std::ops::ControlFlow;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Call {
    command: Function,
    /// An object, the text of a case file, or the name of an example.
    case: Value,
    pub options: Map<String, Value>,
    avoids_minilp: bool,
}

pub struct Listener<'a> {
    pub words: &'a Catalogue,
    pub on_progress: fn(f64),
    pub on_warning: &'a dyn Fn(String),
}

impl Listener<'_> {
    fn warn(&self, warnings: impl IntoIterator<Item = String>) {
        warnings.into_iter().for_each(self.on_warning);
    }

    fn warn_of(&self, problem: &Problem) {
        self.warn([placed(problem.clone()).describe(self.words)]);
    }

    fn warn_of_option(&self, name: &str, message: Message) {
        self.warn_of(&Problem::warning(Place::Setting(name.to_owned()), message));
    }
}

impl Call {
    pub fn run(&self, listener: &Listener) -> Result<Value, Error> {
        let options = Options::read(self.command, &self.options)?;
        if options.has_threads {
            listener.warn_of_option("threads", message!("api.one_thread"));
        }
        if self.command == Function::Check {
            let problems = self
                .case()
                .map_or_else(|faults| faults, |case| case.check());
            return Ok(json::checked(&problems, listener.words));
        }
        let mut case = self.case()?;
        let mut planner = self.planner(&case, &options, listener)?;
        case.flexibility = planner.instance.flexibility;
        case.budget = options.budget.or(case.budget);
        planner.budget = case.budget;
        let report = Report::new(&case, listener.words);
        let fields = match self.command {
            Function::Front => front(&planner, report, listener),
            Function::Simulate => simulate(&planner, options, report, listener),
            _ => solve(&planner, &options, report, listener),
        };
        let rows = planner.scenarios.as_ref().map(Vec::len);
        Ok(json::with_source(
            fields?,
            &case,
            &planner.settings,
            rows.map(|it| (None, it)),
        ))
    }

    fn case(&self) -> Result<Case, Vec<Problem>> {
        match self.case.as_str() {
            Some(text) if text.contains('{') => files::read_json_case(text.as_bytes()),
            Some(name) => examples::load(name).ok_or_else(|| {
                Problem::error(Place::field("case"), nearest(name, &examples::NAMES)).into()
            }),
            None => Case::from_json(&self.case.to_string()),
        }
    }

    fn planner<'a>(
        &self,
        case: &Case,
        options: &Options,
        listener: &'a Listener,
    ) -> Result<Planner<'a>, Error> {
        let on_progress = listener.on_progress;
        let mut planner = Planner::new(case)?
            .settings(options.settings.clone())
            .fix_machines(options.machines.clone())
            .on_warning(|warning| listener.warn_of(warning))
            .on_progress(move |done| {
                on_progress(done);
                ControlFlow::Continue(())
            });
        planner.avoids_minilp = self.avoids_minilp;
        case.check().iter().for_each(|it| listener.warn_of(it));
        if let Some(flexibility) = options.flexibility {
            planner = planner.flexibility(flexibility);
        }
        match &options.scenarios {
            Some(file) => planner.scenarios(file.as_bytes()),
            None => Ok(planner),
        }
    }
}

fn solve(
    planner: &Planner,
    options: &Options,
    report: Report,
    listener: &Listener,
) -> Result<Value, Error> {
    let solution = planner.solve_within_limits(options.cap)?;
    listener.warn(report.doubts(&solution));
    let mut fields = json::solution(&solution, report.case.budget);
    if options.wants_value {
        fields["value"] = serde_json::json!(planner.value_at(&solution)?);
    }
    Ok(fields)
}

fn front(planner: &Planner, report: Report, listener: &Listener) -> Result<Value, Error> {
    let front = planner.front()?;
    listener.warn(report.front_doubts(&front));
    match front.has_failed() {
        true => Err(Error::Numerical),
        false => Ok(json::front(&front)),
    }
}

fn simulate(
    planner: &Planner,
    options: Options,
    report: Report,
    listener: &Listener,
) -> Result<Value, Error> {
    let mut simulation = options.simulation.clone();
    if let Some(file) = &options.replay {
        simulation.replay = Some(replay(file, planner, &options, report, listener)?);
    }
    planner.check_days(&simulation)?;
    let solution = planner.solve_within_limits(options.cap)?;
    listener.warn(report.doubts(&solution));
    let simulated = planner.live(&solution, &simulation)?;
    if options.has_years && options.replay.is_some() {
        listener.warn_of_option("years", message!("days.replay.once"));
    }
    listener.warn(report.days_doubts(&simulated, simulation.replay.as_ref()));
    Ok(json::simulation(&simulated, &solution.point, report.case))
}

fn replay(
    file: &str,
    planner: &Planner,
    options: &Options,
    report: Report,
    listener: &Listener,
) -> Result<Replay, Vec<Problem>> {
    let refusal = |name: &str, message| Problem::error(Place::Setting(name.to_owned()), message);
    if let Some(id) = &options.component {
        (report.case.known_component(id)).map_err(|message| refusal("component", message))?;
    }
    let answers = Answers::from_iter(options.component.clone().map(|id| (Topic::Component, id)));
    let reading =
        files::read_text_history(file.as_bytes(), ReadingOptions::new(report.case, &answers))?;
    if reading.updates.is_empty() {
        let open =
            |it: &ReaderQuestion| message!("api.open_question", question = it.prompt.clone());
        let questions = reading.questions().map(|it| refusal("replay", open(it)));
        return Err(questions.chain(reading.problems.clone()).collect());
    }
    reading.problems.iter().for_each(|it| listener.warn_of(it));
    let issued = files::own_days::issued(&reading.updates, report.case);
    Ok(Replay::new(
        &planner.instance,
        &issued,
        options.warm_up.unwrap_or(USUAL_WARM_UP),
    )?)
}
