//! The assumed figures that matter most, to be corrected beside the plan.

use super::{blocks, workspace::use_workspace};
use crate::{
    page::{self, Guess, Origin, block::Block},
    web::{browser, parts::Fold, pool::Workers, use_app},
};
use yew::prelude::*;

#[component]
pub fn Guesses() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let switches = workspace.editor().current.switches;
    // Correcting a figure must not fold the form away under the user's hands.
    let is_open = *use_memo(switches, |_| {
        page::is_mostly_guessed(&workspace.editor().current.case)
    });
    let count = *use_memo(app.case.clone(), |case| page::assumed_count(case));
    let is_example = matches!(workspace.editor().current.origin, Origin::Example(_));
    let title = say!(app, "guess.title");
    html! {
        if is_open {
            <section class="card guesses"><h2>{title}</h2><Form key={switches} /></section>
        } else if count > 0 && !is_example {
            <div class="guesses"><Fold {title}><Form key={switches} /></Fold></div>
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
