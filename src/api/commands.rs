//! Each command, from a case and its options to the JSON that the command line prints.

use super::options::{Operation, Options, placed};
use crate::{
    case::{Case, Place, Problem, examples, nearest},
    files::{
        self,
        history::{Answers, ReaderQuestion, ReadingOptions, Topic},
    },
    library::{Planner, ScheduleOptions},
    planner::{Date, Error, Replay},
    report::{Report, json},
    text::{Catalogue, Message},
};
use serde::Deserialize;
use serde_json::{Map, Value};
use std::ops::ControlFlow;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Call {
    command: Operation,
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
        self.warn_of(&Problem::warning(Place::argument(name), message));
    }
}

impl Call {
    pub fn run(&self, listener: &Listener) -> Result<Value, Error> {
        let options = Options::read(self.command, &self.options)?;
        if options.has_threads {
            listener.warn_of_option("threads", message!("api.one_thread"));
        }
        if self.command == Operation::Check {
            let problems = self
                .case()
                .map_or_else(|faults| faults, |case| case.check_with_notes());
            return Ok(json::checked(&problems, listener.words));
        }
        let mut case = self.case()?;
        if let Some(sheet) = &options.actuals {
            let count = case.read_actuals(sheet.as_bytes())?;
            if count > 0 {
                listener.warn_of_option("actuals", message!("actuals.replaced", count = count));
            }
        }
        let planner = self.planner(&case, &options, listener)?;
        let report = Report::new(&planner.case, listener.words);
        let fields = match self.command {
            Operation::Front => front(&planner, report, listener),
            Operation::Simulate => simulate(&planner, options, report, listener),
            Operation::Morning => morning(&planner, &options, report, listener),
            Operation::Schedule => schedule(&planner, case, &options),
            Operation::Track => Ok(json::tracking(
                &planner.track_on(options.date.unwrap_or_else(Date::today))?,
            )),
            _ => solve(&planner, &options),
        };
        Ok(json::with_source(
            fields?,
            &planner.case,
            &planner.core,
            None,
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
        planner.core = planner.core.with_cap(options.cap);
        planner.core.avoids_minilp = self.avoids_minilp;
        if options.budget.is_some() {
            planner = planner.budget(options.budget);
        }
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

fn solve(planner: &Planner, options: &Options) -> Result<Value, Error> {
    let solution = planner.best()?;
    let mut fields = json::solution(&solution);
    if let Some(best) = solution
        .point
        .capped_decision()
        .filter(|_| options.wants_value)
    {
        fields["value"] = serde_json::json!(planner.value(&best)?);
    }
    Ok(fields)
}

/// The `case` is the one that was given, without the options' limits in place of its own.
fn schedule(planner: &Planner, mut case: Case, options: &Options) -> Result<Value, Error> {
    let schedule = planner.schedule(&ScheduleOptions {
        donors: options.simulation.donors.clone(),
        today: options.date,
    })?;
    let mut fields = json::schedule(&schedule);
    if options.adopts {
        case.adopt(&schedule);
        fields["adopted_case"] = serde_json::from_str(&case.to_json()).unwrap_or_default();
    }
    Ok(fields)
}

fn front(planner: &Planner, report: Report, listener: &Listener) -> Result<Value, Error> {
    let front = planner.front()?;
    listener.warn(report.unmet(&front.unmet));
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
    let (solution, simulated) = planner.simulate_best(&simulation)?;
    if options.has_years && options.replay.is_some() {
        listener.warn_of_option("years", message!("days.replay.once"));
    }
    listener.warn(
        simulation
            .replay
            .iter()
            .flat_map(|it| report.replay_remarks(it)),
    );
    Ok(json::simulation(&simulated, &solution.point, report.case))
}

fn morning(
    planner: &Planner,
    options: &Options,
    report: Report,
    listener: &Listener,
) -> Result<Value, Error> {
    let date = options.date.unwrap_or_else(Date::today);
    let stock = planner.stock(
        options.shelves.as_bytes(),
        date,
        &options.answers,
        Planner::answer_by_key,
    )?;
    listener.warn(report.unstocked(&planner.core.instance, &stock));
    let list = planner.call_list(&planner.best()?.point, date, stock)?;
    let mut fields = serde_json::json!(list);
    fields["date"] = date.to_string().into();
    Ok(fields)
}

fn replay(
    file: &str,
    planner: &Planner,
    options: &Options,
    report: Report,
    listener: &Listener,
) -> Result<Replay, Error> {
    let refusal = |name: &str, message| Problem::error(Place::argument(name), message);
    if let Some(id) = &options.component {
        (report.case.known_component(id))
            .map_err(|message| Vec::from(refusal("component", message)))?;
    }
    let answers = Answers::from_iter(options.component.clone().map(|id| (Topic::Component, id)));
    let reading = files::read_history(file.as_bytes(), ReadingOptions::new(report.case, &answers))?;
    if reading.updates.is_empty() {
        let open =
            |it: &ReaderQuestion| message!("api.open_question", question = it.prompt.clone());
        let questions = reading.questions().map(|it| refusal("replay", open(it)));
        return Err(Vec::from_iter(questions.chain(reading.problems.clone())).into());
    }
    reading.problems.iter().for_each(|it| listener.warn_of(it));
    planner.replay_of(&reading, options.warm_up)
}
