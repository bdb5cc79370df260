//! A first visit starts here: the headline and charts of the first example, and nothing else, so
//! that a slow link shows a front sooner. The whole page is fetched next, and takes over from it.

use super::{
    app::{App, Props, masthead, use_shared_state},
    browser,
    editor::{FIRST_EXAMPLE, example},
    plan::Overview,
    route::View,
    solver::Solver,
    state::{Run, State},
};
use crate::study::Settings;
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn Opening(props: &Props) -> Html {
    let app = use_shared_state(|| {
        let case = example(FIRST_EXAMPLE, &props.words).expect("a test reads every example");
        State::new(
            props.words.clone(),
            View::Plan,
            Rc::new(case),
            Settings::default(),
        )
    });
    let (cap, has_ended) = (app.cap, app.task().is_none());
    let cancelled = matches!(app.run, Run::Cancelled);
    use_effect(move || {
        if has_ended {
            browser::load_whole_page();
        }
        browser::leave_choices(cap, cancelled);
    });
    html! {
        <ContextProvider<App> context={app.clone()}>
            {masthead(&app, Html::default())}
            <main data-state="solving">
                <Solver />
                <h1>{&app.case.name}</h1>
                if app.solved.is_some() {
                    <Overview />
                } else {
                    <p class="lead">{say!(app, "plan.intro")}</p>
                }
                <p class="note">{say!(app, "shell.loading")}</p>
            </main>
        </ContextProvider<App>>
    }
}
