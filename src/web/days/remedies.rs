//! Where the days disagree with the year, the changes that would mend it, each with its button.

use crate::{
    page::{
        days::{Remedy, RemedyEffect, SimulationCache},
        state::Action,
    },
    planner::Simulation,
    web::{RequestState, data::use_workspace, use_app, use_simulation},
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Top-up at the chosen point.
    pub tuned: Rc<Simulation>,
}

#[component]
pub fn Remedies(props: &Props) -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let mut cache = SimulationCache::new(&app);
    let offers = cache.remedies(&props.tuned);
    let status = use_simulation(cache.missing);
    let Some(offers) = offers else {
        return Html::default();
    };
    let onclick = |effect: RemedyEffect| match effect {
        RemedyEffect::Choose(cap) => app.on(move |_, _| Action::Choose(cap)),
        RemedyEffect::Edit(change) => {
            let (workspace, app, cap) = (workspace.clone(), app.clone(), app.cap_to_share());
            Callback::from(move |_: MouseEvent| {
                // The curve is about to move, and the reader should stay at the same donors.
                cap.into_iter()
                    .for_each(|cap| app.dispatch(Action::Choose(cap)));
                workspace.update(&mut |editor, words| editor.apply_remedy(&*change, words));
            })
        }
    };
    let is_busy = status.is_running();
    let closing = match status.state {
        RequestState::Running(_) => Some(say!(app, "days.remedy.looking")),
        RequestState::Failed(problems) => problems.first().map(|it| it.describe(&app.words)),
        _ => offers.is_empty().then(|| say!(app, "days.remedy.none")),
    };
    let offer = |Remedy {
                     sentence,
                     button,
                     effect,
                 }| {
        html! { <li><p>{sentence}</p><button onclick={onclick(effect)}>{app.say(&button)}</button></li> }
    };
    html! {
        <section class="remedies" aria-busy={is_busy.to_string()}>
            <h3>{say!(app, "days.remedy")}</h3>
            if !offers.is_empty() {
                <ul>{for offers.into_iter().map(offer)}</ul>
            }
            if let Some(closing) = closing {
                <p class="note">{closing}</p>
            }
        </section>
    }
}
