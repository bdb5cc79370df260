//! The run's settings, and the export for other solvers.

use crate::{
    study::{Algorithm, Answer, Integers, Question, Sampling, Settings},
    text::Message,
    web::{
        App, browser, download,
        parts::{NumberField, Pending, Select},
        state::Action,
        use_answer, use_app,
    },
};
use yew::prelude::*;

/// The largest whole number that a field holds exactly.
const LARGEST_WHOLE: f64 = 1e14;

/// A number in the settings. `set` takes nothing for an empty field.
struct Field {
    /// The name by which [`Settings::check`] places an error.
    flag: &'static str,
    label: Message,
    whole: bool,
    get: fn(&Settings) -> Option<f64>,
    set: fn(&mut Settings, Option<f64>),
}

fn fields() -> [Field; 9] {
    macro_rules! field {
        ($flag:literal, $label:expr, $name:ident as $whole:ty) => {
            field!(
                $flag,
                $label,
                true,
                |it| Some(it.$name as f64),
                |it, value| {
                    it.$name = value.map_or(Settings::default().$name, |value| value as $whole)
                }
            )
        };
        ($flag:literal, $label:expr, $name:ident in percent) => {
            field!(
                $flag,
                message!("plan.in_percent", label = $label),
                false,
                |it| Some(it.$name * 100.0),
                |it, value| it.$name = value.map_or(Settings::default().$name, |it| it / 100.0)
            )
        };
        ($flag:literal, $label:expr, $name:ident) => {
            field!($flag, $label, false, |it| it.$name, |it, value| it.$name =
                value)
        };
        ($flag:literal, $label:expr, $whole:literal, $get:expr, $set:expr) => {
            Field {
                flag: $flag,
                label: $label,
                whole: $whole,
                get: $get,
                set: $set,
            }
        };
    }
    [
        field!(
            "points",
            message!("report.settings.points"),
            points as usize
        ),
        field!("from", message!("report.settings.from"), from),
        field!("to", message!("report.settings.to"), to),
        field!(
            "sample",
            message!("report.settings.sample"),
            sample as usize
        ),
        field!(
            "replications",
            message!("report.settings.replications"),
            replications as usize
        ),
        field!(
            "evaluation",
            message!("report.settings.evaluation"),
            evaluation as usize
        ),
        field!("max-gap", message!("report.settings.max_gap"), max_gap in percent),
        field!("shortage-tolerance", message!("report.settings.tolerance"), shortage_tolerance in percent),
        field!("seed", message!("report.settings.seed"), seed as u64),
    ]
}

fn configure<Event>(app: &App, change: impl Fn(&mut Settings, Event) + 'static) -> Callback<Event> {
    app.on(move |state, event| {
        let mut settings = state.settings().clone();
        change(&mut settings, event);
        Action::Configure(settings)
    })
}

fn select<T: Copy + PartialEq + Into<Message>>(
    app: &App,
    label: Message,
    values: &'static [T],
    field: fn(&mut Settings) -> &mut T,
) -> Html {
    let options: Vec<_> = values.iter().map(|&it| app.say(&it.into())).collect();
    let value = *field(&mut app.settings().clone());
    let chosen = values.iter().position(|it| *it == value).unwrap_or(0);
    let onchange = configure(app, move |settings, index: usize| {
        *field(settings) = values[index]
    });
    html! { <Select label={app.say(&label)} {options} {chosen} {onchange} /> }
}

#[component]
pub fn Advanced() -> Html {
    let app = use_app();
    let refused = use_state_eq(|| None::<&'static str>);
    let errors = app.settings().check();
    let number = |field: Field| {
        let place = crate::case::Place::Setting(field.flag.to_owned());
        let error = errors.iter().find(|problem| problem.place == place);
        let error = match *refused == Some(field.flag) {
            true => Some(say!(app, "plan.whole_number")),
            false => error.map(|problem| app.say(&problem.message)),
        };
        let (apply, refuse) = (configure(&app, field.set), refused.setter());
        let onchange = move |value: Option<f64>| {
            let is_whole = |it: f64| it.fract() == 0.0 && (0.0..LARGEST_WHOLE).contains(&it);
            let fits = !field.whole || value.is_none_or(is_whole);
            refuse.set((!fits).then_some(field.flag));
            if fits {
                apply.emit(value);
            }
        };
        let value = (field.get)(app.settings());
        let placeholder = value
            .is_none()
            .then(|| say!(app, "report.settings.automatic"));
        html! { <NumberField label={app.say(&field.label)} {value} {placeholder} {error} {onchange} /> }
    };
    let samplings = &[Sampling::Latin, Sampling::Random];
    let methods = &[Algorithm::Benders, Algorithm::Extensive];
    let integers = &[Integers::Machines, Integers::Units, Integers::All];
    html! {<>
        <p class="note">{say!(app, "plan.advanced.help")}</p>
        <div class="fields wide">
            {for fields().map(number)}
            {select(&app, message!("report.settings.sampling"), samplings, |it| &mut it.sampling)}
            {select(&app, message!("report.settings.method"), methods, |it| &mut it.method)}
            {select(&app, message!("report.settings.integers"), integers, |it| &mut it.integers)}
        </div>
        <div class="row">
            <button onclick={configure(&app, |it, _| it.seed = browser::random_seed())}>
                {say!(app, "plan.new_seed")}
            </button>
            <button onclick={configure(&app, |it, _| *it = Settings::default())}>
                {say!(app, "plan.defaults")}
            </button>
            <Export />
        </div>
    </>}
}

#[component]
fn Export() -> Html {
    let app = use_app();
    // The inputs and cap at the click. If either changes, the export is dropped.
    let wanted = use_state_eq(|| None::<(u64, f64)>);
    let now = app.point().map(|point| (app.inputs.id, point.cap));
    let cap = now.filter(|_| *wanted == now).map(|(_, cap)| cap);
    let asked = use_answer(cap.and_then(|cap| app.request(Question::Export { cap })));
    let (answered, want) = (asked.clone(), wanted.setter());
    use_effect_with(asked.reply.clone(), move |_| {
        if let (Some(Answer::Export(mps)), Some(cap)) = (answered.answer(), cap) {
            download(&format!("hemoplan-{cap}.mps"), "text/plain", mps.as_bytes());
        }
        if answered.answer().is_some() || cap.is_none() {
            want.set(None);
        }
    });
    html! {<>
        <button disabled={now.is_none()} onclick={move |_| wanted.set(now)}>{say!(app, "plan.mps")}</button>
        <Pending {asked} />
    </>}
}
