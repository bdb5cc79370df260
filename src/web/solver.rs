//! Solves whatever front the state asks for, and says how that is going.

use super::{
    ask::throttled,
    browser,
    parts::{Notice, Problems, ProgressBar, Tone},
    pool::{Advance, Workers},
    use_app,
};
use crate::page::state::{Action, PendingCurve, SolveStatus, View};
use gloo_timers::future::TimeoutFuture;
use std::rc::Rc;
use yew::prelude::*;

struct Same(Rc<PendingCurve>);

impl PartialEq for Same {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[component]
pub fn Solver() -> Html {
    let app = use_app();
    let advance = use_state_eq(Advance::default);
    let (owner, set_advance) = (app.clone(), advance.setter());
    use_effect_with(app.task().cloned().map(Same), move |task| {
        set_advance.set(Advance::default());
        let running = task.as_ref().map(|Same(task)| {
            let task = task.clone();
            browser::spawn(async move {
                if task.delay > 0 {
                    TimeoutFuture::new(task.delay).await;
                }
                let started = browser::now();
                let report = throttled(|advance| set_advance.set(advance));
                let curve = task.solve(&Workers::new(&report)).await;
                owner.dispatch(Action::Finished(task, curve, started));
            })
        });
        move || drop(running)
    });

    let retry = html! {
        <button onclick={app.on(|_, _| Action::Retry)}>{say!(app, "app.retry")}</button>
    };
    let (announcement, body) = match &app.run {
        SolveStatus::Solving(_) => (
            say!(app, "app.solving"),
            html! {
                <div class="toast">
                    <ProgressBar advance={*advance} cancel={app.on(|_, ()| Action::Cancel)} />
                </div>
            },
        ),
        SolveStatus::Done => (say!(app, "app.solved"), Html::default()),
        SolveStatus::Cancelled => (
            say!(app, "app.cancelled"),
            html! {
                <Notice><p>{say!(app, "app.cancelled")}</p>{retry}</Notice>
            },
        ),
        // The editor shows a case's errors beside their fields.
        SolveStatus::Failed(_) if app.view == View::Data && app.inputs.planner.is_err() => {
            Default::default()
        }
        SolveStatus::Failed(problems) => (
            String::new(),
            html! {
                <Notice tone={Tone::Error}>
                    <div>
                        <strong>{say!(app, "app.failed")}</strong>
                        <Problems problems={problems.clone()} />
                    </div>
                    if app.inputs.planner.is_ok() {
                        {retry}
                    } else {
                        <a class="button" href={View::Data.fragment()}>{say!(app, "app.mend")}</a>
                    }
                </Notice>
            },
        ),
    };
    html! { <><p class="visually-hidden" role="status">{announcement}</p>{body}</> }
}
