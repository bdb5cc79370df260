//! Labelled controls.

use crate::{
    files::numbers,
    page,
    text::{Catalogue, Message},
    web::use_app,
};
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// A field holds whole numbers exactly up to this.
const LARGEST_WHOLE: f64 = 1e14;

#[derive(PartialEq, Properties)]
pub struct NumberProps {
    pub label: AttrValue,
    pub value: Option<f64>,
    /// Called on Enter or on leaving the field, with nothing if it is empty.
    pub onchange: Callback<Option<f64>>,
    /// Called at every keystroke that leaves the field readable or empty. Once the text is refused,
    /// it is called with the value from before the typing, so that "25 million" does not leave 25.
    #[prop_or_default]
    pub oninput: Callback<Option<f64>>,
    /// Refuses fractions and negative numbers, which would otherwise be changed in silence.
    #[prop_or_default]
    pub whole: bool,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub help: Option<AttrValue>,
    #[prop_or_default]
    pub error: Option<AttrValue>,
}

/// What is known of the text since a field got the focus.
#[derive(Default)]
struct Typing {
    /// The field's value before the first keystroke.
    before: Option<Option<f64>>,
    /// The text as the last paste left it.
    pasted: Option<String>,
}

fn read(text: &str, whole: bool, words: &Catalogue) -> Result<f64, Message> {
    match numbers::read(text, words.separators)? {
        it if whole && (it.fract() != 0.0 || !(0.0..LARGEST_WHOLE).contains(&it)) => {
            Err(message!("plan.whole_number"))
        }
        it => Ok(it),
    }
}

/// A number in the reader's notation. Text that cannot be read stays, with the reason beside it.
#[component]
pub fn NumberField(props: &NumberProps) -> Html {
    let app = use_app();
    let draft = use_state_eq(|| None::<String>);
    let unreadable = use_state_eq(|| None::<AttrValue>);
    let typing = use_mut_ref(Typing::default);
    let (whole, value) = (props.whole, props.value);
    let handle = |commit: bool| {
        let (draft, unreadable, words) = (draft.setter(), unreadable.setter(), app.words.clone());
        let (typing, oninput, onchange) = (
            typing.clone(),
            props.oninput.clone(),
            props.onchange.clone(),
        );
        move |event: Event| {
            let input = event.target_unchecked_into::<HtmlInputElement>();
            let text = input.value();
            let mut typing = typing.borrow_mut();
            let before = *typing.before.get_or_insert(value);
            if event
                .dyn_ref::<InputEvent>()
                .is_some_and(|it| it.input_type() == "insertFromPaste")
            {
                typing.pasted = Some(text.clone());
            }
            let is_pasted = typing.pasted.as_ref() == Some(&text);
            let number = match text.trim() {
                "" => Ok(None),
                text if is_pasted && page::doubtful_number(text, &words).is_some() => {
                    Err(numbers::ambiguous(text))
                }
                text => read(text, whole, &words).map(Some),
            };
            if commit && number.is_ok() {
                *typing = Typing::default();
            }
            drop(typing);
            let reason = number.as_ref().err().map(|reason| words.say(reason));
            // Otherwise a form could be sent with the last number that was readable.
            input.set_custom_validity(reason.as_deref().unwrap_or_default());
            let is_final = commit || is_pasted;
            unreadable.set(reason.filter(|_| is_final).map(AttrValue::from));
            // "1,500," is on its way to being a number.
            let is_unfinished = || {
                ["0", "00", "000"]
                    .iter()
                    .any(|it| read(&format!("{text}{it}"), whole, &words).is_ok())
            };
            match number {
                Ok(number) if commit => onchange.emit(number),
                Ok(number) => oninput.emit(number),
                Err(_) if value != before && (is_final || !is_unfinished()) => oninput.emit(before),
                Err(_) => {}
            }
            draft.set((!commit || number.is_err()).then_some(text));
        }
    };
    let own = typing.clone();
    let onfocus = move |_| own.borrow_mut().before = None;
    // Refused text must not hide a value that comes from elsewhere, such as another case's.
    let (own_draft, own_unreadable) = (draft.setter(), unreadable.clone());
    let own = typing.clone();
    use_effect_with(value, move |value| {
        if own_unreadable.is_some() && own.borrow().before != Some(*value) {
            own_draft.set(None);
            own_unreadable.set(None);
        }
    });
    let (on_keystroke, onchange) = (handle(false), handle(true));
    let written = || props.value.map(|value| app.words.number(value));
    let error = Option::clone(&unreadable).or(props.error.clone());
    html! {
        <label class="field">
            <span>{&props.label}</span>
            <input class="number" inputmode="decimal" autocomplete="off"
                value={Option::clone(&draft).or_else(written).unwrap_or_default()}
                placeholder={props.placeholder.clone()}
                aria-invalid={error.is_some().then_some("true")}
                oninput={move |event: InputEvent| on_keystroke(event.into())} {onchange} {onfocus} />
            if let Some(error) = error {
                <small class="error" role="alert">{error}</small>
            } else if let Some(help) = &props.help {
                <small>{help}</small>
            }
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    pub options: Vec<String>,
    pub chosen: usize,
    pub onchange: Callback<usize>,
    /// The label is for screen readers alone.
    #[prop_or_default]
    pub quiet: bool,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let select = use_node_ref();
    let (own, chosen) = (select.clone(), props.chosen);
    // Once the user has chosen, a browser no longer heeds the `selected` attribute.
    use_effect(move || {
        if let Some(select) = own.cast::<HtmlSelectElement>() {
            select.set_selected_index(chosen as i32);
        }
    });
    let onchange = props.onchange.reform(|event: Event| {
        let select = event.target_unchecked_into::<HtmlSelectElement>();
        select.selected_index().max(0) as usize
    });
    html! {
        <label class="field">
            <span class={props.quiet.then_some("visually-hidden")}>{&props.label}</span>
            <select ref={select} {onchange}>
                {for props.options.iter().map(|name| html! { <option>{name}</option> })}
            </select>
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub label: AttrValue,
    pub value: i32,
    pub least: i32,
    pub most: i32,
    /// The value in words.
    pub shown: AttrValue,
    pub oninput: Callback<i32>,
}

#[component]
pub fn Slider(props: &SliderProps) -> Html {
    let oninput = props.oninput.reform(|event: InputEvent| {
        let slider = event.target_unchecked_into::<HtmlInputElement>();
        slider.value_as_number() as i32
    });
    let (slider, value) = (use_node_ref(), props.value);
    let own = slider.clone();
    // Yew sets the value before the range, which would clamp it to 0 to 100.
    use_effect(move || {
        if let Some(slider) = own.cast::<HtmlInputElement>() {
            slider.set_value_as_number(value.into());
        }
    });
    html! {
        <label class="field slider">
            <span>{&props.label}<b aria-hidden="true">{&props.shown}</b></span>
            <input ref={slider} type="range" min={props.least.to_string()} max={props.most.to_string()}
                aria-valuetext={props.shown.clone()} {oninput} />
        </label>
    }
}
