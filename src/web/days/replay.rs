//! The centre's own days, simulated again under both rules.

use crate::{
    page::{EditorAction, days::SimulationCache},
    planner::{Replay, Simulation, USUAL_WARM_UP},
    web::{
        data::use_workspace,
        parts::{
            Notice, Pending, Problems, TableView, Tone,
            written::{help, sentences},
        },
        use_app, use_simulation,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub tuned: Rc<Simulation>,
}

#[component]
pub fn OwnDays(props: &Props) -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let history = workspace.editor().own_days();
    let key = (history.as_ref().map(Rc::as_ptr), app.inputs.id);
    let replay = use_memo(key, |_| {
        let (history, instance) = (history.as_ref()?, app.inputs.instance()?);
        let issued = history.issued(&app.inputs.case);
        Some(Replay::new(instance, &issued, USUAL_WARM_UP))
    });
    let mut cache = SimulationCache::new(&app);
    let days = replay.iter().flatten().next();
    let rules = days.and_then(|replay| cache.rules_in_replay(&props.tuned, replay));
    let status = use_simulation(cache.missing);
    let report = app.report();
    let body = match (&*replay, &rules) {
        (Some(Ok(replay)), Some(rules)) => {
            let simulated = rules
                .both()
                .into_iter()
                .rev()
                .map(|it| report.simulation_sentence(it, Some(replay)));
            html! {<>
                {sentences(&Vec::from_iter(simulated))}
                {for report.replay_remarks(replay).iter().map(|it| html! { <Notice tone={Tone::Warning}>{it}</Notice> })}
                <TableView table={report.simulations_side_by_side(&rules.both(), None)} />
                <TableView table={report.replayed_demand(&rules.top_up)} />
            </>}
        }
        (Some(Err(problem)), _) => html! {
            <Notice tone={Tone::Warning}><Problems problems={Rc::new(vec![problem.clone()])} /></Notice>
        },
        _ => html! { <div class="slot"><Pending {status} /></div> },
    };
    let introduction = match &history {
        Some(history) => say!(
            app,
            "days.replay.of",
            name = &history.name,
            days = USUAL_WARM_UP
        ),
        None => say!(app, "days.replay.help"),
    };
    html! {
        <details class="fold" id="replay" open={history.is_some()}>
            <summary>{say!(app, "days.replay")}</summary>
            <div class="stack">
                {help(introduction)}
                {body}
                <div class="row">
                    <button onclick={move |_| workspace.run(EditorAction::PickFile)}>{say!(app, "days.replay.pick")}</button>
                </div>
            </div>
        </details>
    }
}
