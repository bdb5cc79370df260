//! Something that the reader should know.

use crate::{
    case::Problem,
    web::{App, use_app},
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Note,
    Warning,
    Error,
}

#[derive(PartialEq, Properties)]
pub struct NoticeProps {
    #[prop_or_default]
    pub tone: Tone,
    /// Text, or one block and then any buttons.
    pub children: Html,
}

#[component]
pub fn Notice(props: &NoticeProps) -> Html {
    let (class, role) = match props.tone {
        Tone::Note => ("notice", "status"),
        Tone::Warning => ("notice warning", "status"),
        Tone::Error => ("notice error", "alert"),
    };
    html! { <div {class} {role}>{props.children.clone()}</div> }
}

#[derive(PartialEq, Properties)]
pub struct ProblemsProps {
    pub problems: Rc<Vec<Problem>>,
}

/// A list of problems, each with its place.
#[component]
pub fn Problems(props: &ProblemsProps) -> Html {
    let app = use_app();
    let item = |problem: &Problem| html! { <li>{problem.describe(&app.words)}</li> };
    html! { <ul class="problems">{for props.problems.iter().map(item)}</ul> }
}

/// Warns when the chosen point misses the typed limit, or is from a part of the front.
#[component]
pub fn PointWarnings() -> Html {
    let app = use_app();
    warning_notices(&app, &app.point_warnings())
}

pub fn warning_notices(app: &App, warnings: &[Problem]) -> Html {
    let notice =
        |it: &Problem| html! { <Notice tone={Tone::Warning}>{app.say(&it.message)}</Notice> };
    warnings.iter().map(notice).collect()
}
