//! Which case is open.

use super::Select;
use crate::{
    case::examples,
    study::Settings,
    web::{state::Action, use_app},
};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn CasePicker() -> Html {
    let app = use_app();
    let cases = use_memo((), |()| {
        let cases = examples::NAMES.into_iter().filter_map(examples::load);
        cases.map(Rc::new).collect::<Vec<_>>()
    });
    let options: Vec<_> = cases.iter().map(|case| case.name.clone()).collect();
    let chosen = options.iter().position(|name| *name == app.case.name);
    let onchange = app.on(move |state, index: usize| Action::Open {
        case: cases[index].clone(),
        settings: Settings {
            from: None,
            to: None,
            ..state.settings().clone()
        },
        cap: None,
    });
    html! {
        <Select label={say!(app, "app.case")} quiet=true {options} chosen={chosen.unwrap_or(0)} {onchange} />
    }
}
