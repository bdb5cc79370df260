//! The run's settings, zooming in on the curve, and the export for other solvers.

use crate::{
    page::state::Action,
    planner::{Algorithm, Front, Integers, Sampling, Settings, questions::ExportModel},
    text::Message,
    web::{
        App, browser, download,
        parts::{NumberField, Pending, Select},
        use_answer, use_app,
    },
};
use yew::prelude::*;

/// Zooming keeps this share of the range of caps.
const ZOOM: f64 = 0.25;

/// One of the numbers in the settings.
enum Number<'a> {
    Count(&'a mut usize),
    Seed(&'a mut u64),
    Percent(&'a mut f64),
    Cap(&'a mut Option<f64>),
}

impl Number<'_> {
    fn get(self) -> Option<f64> {
        match self {
            Self::Count(count) => Some(*count as f64),
            Self::Seed(seed) => Some(*seed as f64),
            Self::Percent(fraction) => Some(*fraction * 100.0),
            Self::Cap(cap) => *cap,
        }
    }

    fn set(self, value: Option<f64>) {
        let number = value.unwrap_or_default();
        match self {
            Self::Count(count) => *count = number as usize,
            Self::Seed(seed) => *seed = number as u64,
            Self::Percent(fraction) => *fraction = number / 100.0,
            Self::Cap(cap) => *cap = value,
        }
    }
}

/// `name` is the name under which [`Settings::check`] reports the setting's errors.
fn number(app: &App, name: &str, label: Message, field: fn(&mut Settings) -> Number) -> Html {
    let mut settings = app.settings().clone();
    let mut errors = settings.check().into_iter();
    let error = errors.find(|problem| problem.argument() == Some(name));
    let error = error.map(|problem| app.say(&problem.message));
    let help = app.inputs.planner.iter().find_map(|it| it.why_unused(name));
    let help = help.map(|reason| app.say(&reason));
    let number = field(&mut settings);
    let whole = matches!(number, Number::Count(_) | Number::Seed(_));
    let label = match number {
        Number::Percent(_) => say!(app, "plan.in_percent", label = label),
        _ => app.say(&label),
    };
    let value = number.get();
    let placeholder = value
        .is_none()
        .then(|| say!(app, "report.settings.automatic"));
    // Emptying a field restores its default.
    let default = field(&mut Settings::default()).get();
    let onchange = configure(app, move |settings, value: Option<f64>| {
        field(settings).set(value.or(default))
    });
    html! { <NumberField {label} {value} {whole} {placeholder} {help} {error} {onchange} /> }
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
    let samplings = &[Sampling::Latin, Sampling::Random];
    let methods = &[Algorithm::Benders, Algorithm::Extensive];
    let integers = &[Integers::Machines, Integers::Units, Integers::All];
    html! {<>
        <p class="note">{say!(app, "plan.advanced.help")}</p>
        <div class="fields wide">
            {number(&app, "points", message!("report.settings.points"), |it| Number::Count(&mut it.points))}
            {number(&app, "from", message!("report.settings.from"), |it| Number::Cap(&mut it.from))}
            {number(&app, "to", message!("report.settings.to"), |it| Number::Cap(&mut it.to))}
            {number(&app, "sample", message!("report.settings.sample"), |it| Number::Count(&mut it.sample))}
            {number(&app, "replications", message!("report.settings.replications"), |it| Number::Count(&mut it.replications))}
            {number(&app, "evaluation", message!("report.settings.evaluation"), |it| Number::Count(&mut it.evaluation))}
            {number(&app, "max_gap", message!("report.settings.max_gap"), |it| Number::Percent(&mut it.max_gap))}
            {number(&app, "shortage_tolerance", message!("report.settings.tolerance"), |it| Number::Percent(&mut it.shortage_tolerance))}
            {number(&app, "seed", message!("report.settings.seed"), |it| Number::Seed(&mut it.seed))}
            {select(&app, message!("report.settings.sampling"), samplings, |it| &mut it.sampling)}
            {select(&app, message!("report.settings.method"), methods, |it| &mut it.method)}
            {select(&app, message!("report.settings.integers"), integers, |it| &mut it.integers)}
        </div>
        <div class="row">
            {zoom(&app)}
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

/// The range to zoom to around a cap. There is none if every whole cap is on the front already.
fn zoom_range(front: &Front, cap: f64) -> Option<(f64, f64)> {
    let (low, high) = (front.points.first()?.cap, front.points.last()?.cap);
    let width = ((high - low) * ZOOM).round();
    let from = (cap - width / 2.0).round().min(high - width).max(low);
    (high - low > front.points.len() as f64 && width >= 1.0).then_some((from, from + width))
}

fn zoom(app: &App) -> Html {
    let show = |range: Option<(f64, f64)>| {
        let (from, to) = range.unzip();
        let app = app.clone();
        move |_| {
            if let Some(point) = app.point() {
                app.dispatch(Action::Choose(point.cap));
            }
            let settings = app.settings().clone();
            app.dispatch(Action::Configure(Settings {
                from,
                to,
                ..settings
            }));
        }
    };
    let closer = app.current().zip(app.point());
    let closer = closer.and_then(|(solved, point)| zoom_range(&solved.front, point.cap));
    html! {<>
        <button disabled={closer.is_none()} onclick={show(closer)}>{say!(app, "plan.zoom")}</button>
        if app.settings().is_zoomed() {
            <button onclick={show(None)}>{say!(app, "plan.unzoom")}</button>
        }
    </>}
}

#[component]
fn Export() -> Html {
    let app = use_app();
    // This holds the inputs and the cap at the click. If either changes, the export is dropped.
    let wanted = use_state_eq(|| None::<(u64, f64)>);
    let now = app.point().map(|point| (app.inputs.id, point.cap));
    let cap = now.filter(|_| *wanted == now).map(|(_, cap)| cap);
    let (model, status) = use_answer(cap.and_then(|_| app.at_point(ExportModel)));
    let want = wanted.setter();
    use_effect_with(status.state.clone(), move |_| {
        if let Some((mps, cap)) = model.as_ref().zip(cap) {
            download(&format!("hemoplan-{cap}.mps"), "text/plain", mps.as_bytes());
        }
        if model.is_some() || cap.is_none() {
            want.set(None);
        }
    });
    html! {<>
        <button disabled={now.is_none()} onclick={move |_| wanted.set(now)}>{say!(app, "plan.mps")}</button>
        <Pending {status} />
    </>}
}
