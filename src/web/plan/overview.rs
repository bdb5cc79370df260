//! The first screen: the answer and its curve, with the controls and any warnings beside them.

use super::{controls::Controls, curve::CurveView, headline::headline, remarks::Remarks};
use crate::{
    page::state::State,
    web::{browser, use_app},
};
use yew::prelude::*;

#[component]
pub fn Overview() -> Html {
    let app = use_app();
    let hovered = use_state_eq(|| None::<usize>);
    // The budget that was picked on the curve, with the inputs that the curve was for.
    let picked = use_state_eq(|| None::<(u64, f64)>);
    // Only the first render finds it, so a change of inputs or language drops it for good.
    let prerendered = use_memo((app.inputs.id, app.words.language), |_| {
        Some(Html::from_html_unchecked(
            browser::prerendered_overview()?.into(),
        ))
    });
    let id = app.inputs.id;
    let budget = picked.filter(|it| it.0 == id).map(|it| it.1);
    let result = if let Some((solved, chosen)) = app.solved.as_ref().zip(app.chosen_index()) {
        let points = &solved.front.points;
        let point = hovered.and_then(|it| points.get(it));
        let outdated = app.current().is_none() && !(solved.preview && app.task().is_some());
        let (hover, pick) = (hovered.setter(), picked.setter());
        html! {
            <div class={classes!("result", outdated.then_some("stale"))}>
                <h2 class="visually-hidden">{say!(app, "report.summary")}</h2>
                {headline(app.report_of(&solved.inputs), point.unwrap_or(&points[chosen]))}
                <CurveView hovered={*hovered} onhover={move |it| hover.set(it)}
                    {budget} onbudget={move |it| pick.set(Some((id, it)))} />
            </div>
        }
    } else if let Some(overview) = app.task().and(Option::clone(&prerendered)) {
        html! { <div class="result prerendered">{overview}</div> }
    } else {
        html! { <div class="result"><p class="lead">{say!(app, "plan.intro")}</p></div> }
    };
    html! {
        <div class={classes!("overview", app.solved.is_none().then_some("unsolved"))}>
            {result}
            <div class="side"><Controls /><Remarks {budget} /></div>
        </div>
    }
}

/// Why the front that is shown is not the answer, if it is not.
pub fn flag(state: &State) -> Option<String> {
    match state.solved.as_ref()? {
        solved if solved.preview && state.task().is_some() => Some(say!(state, "plan.preview")),
        _ => state.current().is_none().then(|| say!(state, "plan.stale")),
    }
}
