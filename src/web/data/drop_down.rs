//! A list to choose from, among the editor's inputs.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub id: AttrValue,
    pub label: Option<String>,
    /// The ids of the elements that describe it.
    pub described: Option<String>,
    pub invalid: Option<&'static str>,
    pub options: Vec<String>,
    pub chosen: usize,
    pub oninput: Callback<InputEvent>,
}

#[component]
pub fn DropDown(props: &Props) -> Html {
    let select = use_node_ref();
    // Once the user has chosen, a browser no longer heeds the `selected` attribute.
    use_effect({
        let (select, chosen) = (select.clone(), props.chosen as i32);
        move || {
            select
                .cast::<HtmlSelectElement>()
                .iter()
                .for_each(|it| it.set_selected_index(chosen))
        }
    });
    html! {
        <select ref={select} id={&props.id} aria-label={props.label.clone()}
            aria-describedby={props.described.clone()} aria-invalid={props.invalid} oninput={&props.oninput}>
            {for props.options.iter().map(|name| html! { <option>{name}</option> })}
        </select>
    }
}
