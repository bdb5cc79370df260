//! What a student types, kept over a reload.

use std::rc::Rc;
use web_sys::{HtmlInputElement, Storage};
use yew::prelude::*;

const PREFIX: &str = "hemoplan/1/";

/// The texts of some fields, and a callback that replaces them. Without storage they last until a reload.
#[hook]
pub fn use_typed(
    storage: Option<Storage>,
    name: &str,
    first: Vec<String>,
) -> (Rc<Vec<String>>, Callback<Vec<String>>) {
    let key = format!("{PREFIX}{name}");
    let texts = use_state(|| {
        let kept = storage.as_ref().and_then(|it| it.get_item(&key).ok()?);
        let kept = kept.map(|it| Vec::from_iter(it.split('\n').map(str::to_owned)));
        Rc::new(kept.filter(|it| it.len() == first.len()).unwrap_or(first))
    });
    let setter = texts.setter();
    let keep = Callback::from(move |texts: Vec<String>| {
        if let Some(storage) = &storage {
            // A field of one line cannot hold a line break.
            storage.set_item(&key, &texts.join("\n")).ok();
        }
        setter.set(Rc::new(texts));
    });
    (Rc::clone(&texts), keep)
}

pub fn text_of(event: &InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// The texts, with one of them replaced by what has just been typed.
pub fn with_input(texts: &[String], index: usize, event: &InputEvent) -> Vec<String> {
    let mut texts = texts.to_vec();
    texts[index] = text_of(event);
    texts
}
