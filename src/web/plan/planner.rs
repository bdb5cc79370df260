//! Asks for what follows a front, whichever view is open: the plan behind the chosen point, then
//! today's plan against the best, and last the paper's curve.

use crate::{
    page::state::Action,
    study::{Answer, Question},
    web::{Asked, Reply, parts::Pending, use_answer, use_app},
};
use std::rc::Rc;
use yew::{html::ChildrenProps, prelude::*};

#[derive(Clone, PartialEq)]
struct Questions {
    plan: Asked,
    today: Asked,
}

#[component]
pub fn Planner(props: &ChildrenProps) -> Html {
    let app = use_app();
    let plan = use_answer(app.about_point(Question::Plan));
    let today = use_answer(app.today_request());
    let paper = use_answer(app.paper_request());
    let keep = |asked: &Asked| {
        let (app, reply) = (app.clone(), asked.reply.clone());
        let is_today = asked.reply == today.reply;
        move |_: &Reply| {
            let inputs = app.inputs.clone();
            app.dispatch(match &reply {
                Reply::Done(answer) => match &**answer {
                    Answer::Plan(plan) => Action::Planned(inputs.id, Rc::new(*plan.clone())),
                    Answer::Today(today) => Action::Compared(inputs, Ok(Rc::new(*today.clone()))),
                    Answer::Front(front) => Action::Paper(inputs.id, Rc::new(front.clone())),
                    _ => return,
                },
                Reply::Failed(problems) if is_today => {
                    Action::Compared(inputs, Err(problems.clone()))
                }
                _ => return,
            })
        }
    };
    use_effect_with(plan.reply.clone(), keep(&plan));
    use_effect_with(today.reply.clone(), keep(&today));
    use_effect_with(paper.reply.clone(), keep(&paper));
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
    let asked = questions.map(|it| {
        if app.plan().is_some() {
            it.today
        } else {
            it.plan
        }
    });
    asked.map_or_else(Html::default, |asked| html! { <Pending {asked} /> })
}
