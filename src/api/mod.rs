//! The commands of the JavaScript module in `api/`. Each blocks the worker that runs it.

mod commands;
mod options;

use crate::{
    case::Problem,
    planner::Error,
    report::json,
    text::{Catalogue, Language},
};
pub(crate) use commands::{Call, Listener};
use js_sys::Function;
use serde::Serialize;
use serde_json::{Value, json};
use std::cell::RefCell;
use wasm_bindgen::JsValue;

thread_local! {
    /// A planner's progress callback must be `Sync`, which no JavaScript function is.
    static ON_PROGRESS: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Gives an object with the `result`, or else with the `problems` that there were.
pub fn run(call: JsValue, on_progress: &Function, on_warning: &Function) -> JsValue {
    let call: Call = serde_wasm_bindgen::from_value(call).expect("hemoplan.js sends plain JSON");
    let language = call.options.get("language").and_then(Value::as_str);
    let language = language.and_then(Language::from_tag);
    let words = Catalogue::embedded(language.unwrap_or(Language::English));
    ON_PROGRESS.set(Some(on_progress.clone()));
    let listener = Listener {
        words: &words,
        on_progress: |done| {
            ON_PROGRESS.with_borrow(|report| report.iter().for_each(|it| tell(it, done.into())));
        },
        on_warning: &|text| tell(on_warning, text.into()),
    };
    let reply = match call.run(&listener) {
        Ok(result) => json!({"result": result}),
        Err(error) => refusal(&error, &words),
    };
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    reply.serialize(&serializer).expect("a reply is plain JSON")
}

fn tell(callback: &Function, news: JsValue) {
    let told = callback.call1(&JsValue::NULL, &news);
    told.expect("the worker's callbacks only post a message");
}

fn refusal(error: &Error, words: &Catalogue) -> Value {
    let errors = error.problems().into_iter().filter(Problem::is_error);
    let errors: Vec<_> = errors.map(options::placed).collect();
    json!({
        "message": Vec::from_iter(errors.iter().map(|it| it.describe(words))).join("\n"),
        "problems": Vec::from_iter(errors.iter().map(|it| json::problem(it, words))),
        "isBadInput": matches!(error, Error::Input(_)),
    })
}
