//! The Data view.

use super::use_app;
use yew::prelude::*;

#[component]
pub fn DataView() -> Html {
    let app = use_app();
    html! { <h1>{app.say(&app.view.name())}</h1> }
}
