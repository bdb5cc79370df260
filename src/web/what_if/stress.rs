//! Setbacks that come when it is too late to buy machines: for some weeks, or for the whole period.

use crate::{
    page::days::SimulationCache,
    planner::{Effect, Weeks},
    report::{WrittenAnswer, chart::Chart},
    web::{
        RequestStatus,
        parts::{
            ChartView, Select,
            written::{controls, help, pending, sentences, slider},
        },
        use_app, use_simulation,
    },
};
use std::rc::Rc;
use yew::prelude::*;

/// The lengths on offer, in weeks, as far as the period has room for them.
const LENGTHS: [usize; 8] = [1, 2, 3, 4, 6, 8, 13, 26];

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The setbacks that last the whole period.
    pub whole: Option<Rc<Vec<Effect>>>,
    pub status: RequestStatus,
}

#[component]
pub fn Stress(props: &Props) -> Html {
    let app = use_app();
    let (length, start) = (use_state_eq(|| None), use_state_eq(|| None));
    let all = app.case.period_days.round() as usize / 7;
    let lengths: Vec<_> = LENGTHS.into_iter().filter(|it| *it <= all).collect();
    let chosen = lengths.iter().position(|it| Some(*it) == *length);
    let mut cache = SimulationCache::new(&app);
    let weeks = chosen.map(|at| {
        let first = start.map(|week: usize| week.min(all + 1 - lengths[at]));
        Weeks::new(app.case.period_days, first, lengths[at])
    });
    let simulated = weeks.and_then(|weeks| cache.setbacks(weeks));
    let status = use_simulation(cache.missing);
    let report = app.report();
    let answer = match (chosen, simulated, &props.whole) {
        (Some(_), Some(simulated), _) => {
            let assumed = report.daily_assumptions();
            let shown = shown(
                report.simulated_setbacks(&simulated),
                report.simulated_setbacks_chart(&simulated),
            );
            html! {<>{shown}<p class="note">{assumed}</p></>}
        }
        (Some(_), None, _) => pending(&status),
        (None, _, Some(effects)) => shown(report.stresses(effects), report.stress_chart(effects)),
        (None, ..) => pending(&props.status),
    };
    let mut options = vec![say!(app, "what_if.stress.whole")];
    options.extend((lengths.iter()).map(|&count| say!(app, "what_if.weeks", count = count)));
    let onchange = move |index: usize| length.set(index.checked_sub(1).map(|at| lengths[at]));
    let select = html! {
        <Select label={say!(app, "what_if.stress.length")} {options} chosen={chosen.map_or(0, |at| at + 1)} {onchange} />
    };
    let start = weeks.map(|Weeks { first, count }| {
        slider(
            say!(app, "what_if.stress.start"),
            first.to_string(),
            first as i32,
            (1, (all + 1 - count) as i32),
            Callback::from(move |week| start.set(Some(week as usize))),
        )
    });
    Html::from_iter([
        help(say!(app, "what_if.stress.help")),
        controls([select].into_iter().chain(start)),
        html! { <div class="stack">{answer}</div> },
    ])
}

/// The table folds away under the chart, but its note must be seen.
fn shown(mut written: WrittenAnswer, chart: Chart) -> Html {
    let mut table = written.tables.remove(0);
    let note = table.note.take();
    html! {<>
        {sentences(&written.sentences)}
        <ChartView {chart} {table} />
        <p class="note">{note}</p>
    </>}
}
