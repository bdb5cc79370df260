//! Where the days disagree with the year, the changes that would mend it, each with its button.

use crate::{
    page::{
        EditorAction,
        days::{Remedy, SimulationCache},
        state::Action,
    },
    planner::Simulation,
    web::{RequestState, data::use_workspace, parts::Notice, use_app, use_simulation},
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
    let is_busy = status.is_running();
    let closing = match status.state {
        RequestState::Running(_) => Some(say!(app, "days.remedy.looking")),
        RequestState::Failed(problems) => problems.first().map(|it| it.describe(&app.words)),
        _ => offers.is_empty().then(|| say!(app, "days.remedy.none")),
    };
    let offer = |remedy: Remedy| {
        let (workspace, owner) = (workspace.clone(), app.clone());
        let onclick = move |_| {
            let before = owner.before_remedy(remedy.edit.is_some());
            if let Some(edit) = &remedy.edit {
                workspace.update(&mut |editor, words| editor.apply_remedy(&**edit, words));
            }
            owner.dispatch(Action::Remedied(before, remedy.cap));
        };
        html! { <li><p>{remedy.sentence}</p><button {onclick}>{app.say(&remedy.button)}</button></li> }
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

/// Offers to take back the last remedy.
#[component]
pub fn UndoRemedy() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let Some(is_edit) = app.before_remedy.as_ref().map(|it| it.is_edit) else {
        return Html::default();
    };
    let (text, onclick) = match is_edit {
        true => (
            say!(app, "days.remedy.done"),
            Callback::from(move |_| workspace.run(EditorAction::Undo)),
        ),
        false => (
            say!(app, "days.remedy.chosen"),
            app.on(|_, _| Action::UndoRemedy),
        ),
    };
    html! { <Notice><p>{text}</p><button {onclick}>{say!(app, "data.undo")}</button></Notice> }
}
