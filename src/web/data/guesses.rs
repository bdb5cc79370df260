//! The assumed figures that matter most, to be corrected beside the plan.

use super::{blocks, workspace::use_workspace};
use crate::{
    page::{self, Guess, Origin, block::Block},
    web::{browser, pool::Workers, use_app},
};
use yew::prelude::*;

#[component]
pub fn Guesses() -> Html {
    let workspace = use_workspace();
    let switches = workspace.editor().current.switches;
    let is_example = matches!(workspace.editor().current.origin, Origin::Example(_));
    html! {
        if !is_example {
            <div class="guesses editor"><Form key={switches} /></div>
        }
    }
}

/// The figures are ranked once, so that they stay in place while they are corrected.
#[component]
fn Form() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let guesses = use_state(|| None::<Vec<Guess>>);
    let (case, found) = (app.case.clone(), guesses.setter());
    // They wait until nothing more urgent is being solved.
    let point = app
        .point()
        .filter(|_| app.is_complete() && guesses.is_none());
    let asking = point.map(|point| (point.cap, app.settings().clone()));
    use_effect_with(asking, |asking| {
        let running = asking.clone().map(|(cap, settings)| {
            browser::spawn(async move {
                let workers = Workers::new(&|_| ());
                found.set(Some(
                    page::weightiest_guesses(&case, cap, &settings, &workers).await,
                ));
            })
        });
        move || drop(running)
    });
    let shown = match guesses.as_deref() {
        None if app.task().is_none() && app.point().is_none() => Vec::new(),
        None => vec![Block::Progress(say!(app, "guess.working"), None)],
        Some([]) => vec![Block::Text(say!(app, "guess.none"))],
        Some(guesses) => vec![
            Block::Text(say!(app, "guess.help")),
            workspace.editor().guess_form(guesses, &app.words),
        ],
    };
    blocks::blocks(&workspace, &shown, "guesses")
}
