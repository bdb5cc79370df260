//! Asks for what follows a front, whichever view is open: the plan behind the chosen point, then
//! today's plan against the best, and last the paper's curve.

use crate::{
    page::state::Action,
    planner::questions::FindPlan,
    web::{RequestState, RequestStatus, parts::Pending, use_answer, use_app},
};
use yew::{html::ChildrenProps, prelude::*};

#[derive(Clone, PartialEq)]
struct Questions {
    plan: RequestStatus,
    today: RequestStatus,
}

#[component]
pub fn FollowUp(props: &ChildrenProps) -> Html {
    let app = use_app();
    let (plan_answer, plan) = use_answer(app.about_point(FindPlan));
    let (today_answer, today) = use_answer(app.today_request());
    let (paper_answer, paper) = use_answer(app.paper_request());
    let (inputs, id) = (app.inputs.clone(), app.inputs.id);
    let compared = match &today.state {
        RequestState::Failed(problems) => Some(Err(problems.clone())),
        _ => today_answer.map(Ok),
    };
    let keep = |action: Option<Action>| {
        let app = app.clone();
        move |_: &RequestState| action.into_iter().for_each(|it| app.dispatch(it))
    };
    use_effect_with(
        plan.state.clone(),
        keep(plan_answer.map(|it| Action::Planned(id, it))),
    );
    use_effect_with(
        today.state.clone(),
        keep(compared.map(|it| Action::Compared(inputs, it))),
    );
    use_effect_with(
        paper.state,
        keep(paper_answer.map(|it| Action::Paper(id, it))),
    );
    html! {
        <ContextProvider<Questions> context={Questions { plan, today }}>
            {props.children.clone()}
        </ContextProvider<Questions>>
    }
}

/// How the plan is coming on, and after it the comparison with today.
#[component]
pub fn PlanPending() -> Html {
    let (app, questions) = (use_app(), use_context::<Questions>());
    let status = questions.map(|it| {
        if app.plan().is_some() {
            it.today
        } else {
            it.plan
        }
    });
    status.map_or_else(Html::default, |status| html! { <Pending {status} /> })
}
