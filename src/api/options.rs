//! A call's options, which are named after the command line's flags.

use crate::{
    case::{ById, FromNode, Node, Place, Problem},
    planner::{Algorithm, DailyRule, Date, Integers, Sampling, Settings, SimulationOptions},
    text::Language,
};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use std::cell::RefCell;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Operation {
    Check,
    Solve,
    Front,
    Simulate,
    Morning,
    Schedule,
    Track,
}

impl Operation {
    fn option_names(self) -> Vec<&'static str> {
        let study = "scenarios flexibility sample replications evaluation seed maxGap sampling \
                     method integers";
        let own = match self {
            Self::Check => ["", ""],
            Self::Solve => ["cap machines budget value", study],
            Self::Front => [
                "machines budget coverage points from to shortageTolerance",
                study,
            ],
            Self::Simulate => [
                "cap machines budget rule donors stock years seed improve",
                "flexibility replay component warmUp",
            ],
            Self::Schedule => ["cap machines budget donors date adopt", study],
            Self::Track => ["cap budget date actuals", study],
            Self::Morning => [
                "cap machines budget seed flexibility",
                "shelves date answers",
            ],
        };
        let all = own
            .into_iter()
            .chain(["language threads signal onProgress onWarning"]);
        all.flat_map(str::split_whitespace).collect()
    }
}

pub struct Options {
    pub settings: Settings,
    pub scenarios: Option<String>,
    /// The inner `None` is the paper's model.
    pub flexibility: Option<Option<f64>>,
    pub cap: Option<f64>,
    pub budget: Option<f64>,
    pub machines: ById<u32>,
    pub wants_value: bool,
    pub has_threads: bool,
    pub simulation: SimulationOptions,
    pub has_years: bool,
    pub replay: Option<String>,
    pub component: Option<String>,
    pub warm_up: Option<usize>,
    pub shelves: String,
    pub date: Option<Date>,
    pub answers: ById<String>,
    pub adopts: bool,
    pub actuals: Option<String>,
}

impl Options {
    /// Checks names and kinds. The planner checks the values.
    pub fn read(command: Operation, given: &Map<String, Value>) -> Result<Self, Vec<Problem>> {
        let (mut named, faults) = (Map::new(), RefCell::<Vec<Problem>>::default());
        for (name, value) in given {
            if named.insert(name_of(name), value.clone()).is_some() {
                let place = Place::field("options").then(name);
                let repeated = message!("cli.repeated", name = name_of(name));
                faults.borrow_mut().push(Problem::error(place, repeated));
            }
        }
        let root = json!({"options": named});
        let node = Node::root(&root, &faults).field("options");
        node.allow_only(&command.option_names());
        let field = |name| node.field(name);
        let count = |name| field(name).read::<Option<Whole>>().map(Whole::into_count);
        let is_set = |name| field(name).read::<Option<Switch>>().is_some_and(|it| it.0);
        one_of(&field("language"), Language::ALL.map(|it| (it.code(), it)));
        let usual = SimulationOptions::default();
        let options = Self {
            settings: settings(&node),
            scenarios: field("scenarios").read(),
            flexibility: field("flexibility").read::<Option<Room>>().map(|it| it.0),
            cap: field("cap").read(),
            budget: field("budget").read(),
            machines: field("machines").read::<Option<_>>().unwrap_or_default(),
            wants_value: is_set("value"),
            has_threads: count("threads").is_some(),
            simulation: SimulationOptions {
                rule: one_of(&field("rule"), DailyRule::NAMED),
                donors: field("donors").read(),
                stock: field("stock").read::<Option<_>>().unwrap_or_default(),
                years: count("years").unwrap_or(usual.years),
                improve: is_set("improve"),
                ..usual
            },
            has_years: count("years").is_some(),
            replay: field("replay").read(),
            component: field("component").read(),
            warm_up: count("warmUp"),
            shelves: match command {
                Operation::Morning => field("shelves").read(),
                _ => String::new(),
            },
            date: field("date").read(),
            adopts: is_set("adopt"),
            actuals: field("actuals").read(),
            answers: field("answers").read::<Option<_>>().unwrap_or_default(),
        };
        for name in ["component", "warmUp"] {
            if options.replay.is_none() && !field(name).value.is_null() {
                field(name).fault(message!("api.needs_replay"));
            }
        }
        let faults = faults.take();
        faults.is_empty().then_some(options).ok_or(faults)
    }
}

fn settings(options: &Node) -> Settings {
    let usual = Settings::default();
    let field = |name| options.field(name);
    let whole = |name| field(name).read::<Option<Whole>>();
    let count = |name, usual| whole(name).map_or(usual, Whole::into_count);
    let number = |name| field(name).read::<Option<f64>>();
    Settings {
        points: count("points", usual.points),
        from: number("from"),
        to: number("to"),
        coverage: field("coverage")
            .read::<Option<Switch>>()
            .is_some_and(|it| it.0),
        sample: count("sample", usual.sample),
        replications: count("replications", usual.replications),
        evaluation: count("evaluation", usual.evaluation),
        seed: whole("seed").map_or(usual.seed, |it| it.0),
        max_gap: number("maxGap").unwrap_or(usual.max_gap),
        shortage_tolerance: number("shortageTolerance").unwrap_or(usual.shortage_tolerance),
        sampling: one_of(&field("sampling"), Sampling::NAMED).unwrap_or(usual.sampling),
        method: one_of(&field("method"), Algorithm::NAMED).unwrap_or(usual.method),
        integers: one_of(&field("integers"), Integers::NAMED).unwrap_or(usual.integers),
    }
}

fn one_of<T: Copy, const N: usize>(node: &Node, choices: [(&str, T); N]) -> Option<T> {
    let index = (!node.value.is_null()).then(|| node.choice(&choices.map(|it| it.0)))??;
    Some(choices[index].1)
}

struct Whole(u64);

impl Whole {
    /// A count too large for WebAssembly is still too large for the planner, which names the limit.
    fn into_count(self) -> usize {
        self.0.try_into().unwrap_or(usize::MAX)
    }
}

impl FromNode for Whole {
    fn read(node: &Node) -> Self {
        let whole = node.expect(node.value.as_u64(), message!("case.expected_count"));
        Self(whole.unwrap_or_default())
    }
}

impl FromNode for Date {
    fn read(node: &Node) -> Self {
        let date = node.expect(
            node.value.as_str().and_then(Date::parse),
            message!("shelves.no_date"),
        );
        date.unwrap_or_else(Date::today)
    }
}

struct Switch(bool);

impl FromNode for Switch {
    fn read(node: &Node) -> Self {
        let expected = message!("case.expected_choice", choices = "true, false");
        Self(
            node.expect(node.value.as_bool(), expected)
                .unwrap_or_default(),
        )
    }
}

/// A flexibility, or none for the paper's model.
struct Room(Option<f64>);

impl FromNode for Room {
    fn read(node: &Node) -> Self {
        let fraction = node.value.as_f64().filter(|it| (0.0..=1.0).contains(it));
        Self(match node.value.as_str() {
            Some("free") => None,
            _ => node.expect(fraction, message!("api.expected_flexibility")),
        })
    }
}

/// `max-gap` and `max_gap` are both `maxGap`.
fn name_of(flag: &str) -> String {
    let mut words = flag.split(['-', '_']).filter(|word| !word.is_empty());
    let mut name = words.next().unwrap_or_default().to_owned();
    for mut letters in words.map(str::chars) {
        name.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        name.extend(letters);
    }
    name
}

/// A problem with an argument is here one with the option of that name.
pub fn placed(mut problem: Problem) -> Problem {
    if let Place::Argument(name) = &problem.place {
        problem.place = Place::field("options").then(&name_of(name));
    }
    problem
}
