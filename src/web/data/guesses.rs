//! The assumed figures that matter most, to be corrected beside the plan.

use super::{blocks, workspace::use_workspace};
use crate::{
    page::{self, Guess, Origin, block::Block, state::State},
    report::is_rationed,
    study::{Answer, Question, Request, Settings},
    web::{browser, parts::Fold, pool, use_app},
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

/// Settings that solve the chosen point alone and roughly, once nothing more urgent is being solved.
fn rough_settings(state: &State) -> Option<Settings> {
    let point = state.point().filter(|_| state.is_complete())?;
    let cap = match is_rationed(point) {
        true => point.outcome.as_ref()?.donors.round(),
        false => point.cap,
    };
    Some(Settings {
        points: 1,
        from: Some(cap),
        to: Some(cap),
        replications: 1,
        ..state.settings().preview()
    })
}

/// The figures are ranked once, so that they stay in place while they are corrected.
#[component]
fn Form() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let guesses = use_state(|| None::<Vec<Guess>>);
    let (case, found) = (app.case.clone(), guesses.setter());
    let settings = rough_settings(&app).filter(|_| guesses.is_none());
    use_effect_with(settings, |settings| {
        let running = settings.clone().map(|settings| {
            browser::spawn(async move {
                let solve = async |instance| {
                    let request = Request::new(instance, settings.clone(), Question::Front);
                    match pool::ask(&request, &|_| ()).await {
                        Ok(Answer::Front(mut front)) => {
                            front.points.pop().and_then(|it| it.outcome)
                        }
                        _ => None,
                    }
                };
                found.set(Some(page::weightiest_guesses(&case, solve).await));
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
