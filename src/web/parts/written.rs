//! The pieces that analyses and lessons are built from. They are plain functions, because each
//! use of `html!` adds to the page's download.

use super::{Fold, Pending, Slider, TableView};
use crate::{
    report::{KeyFigure, WrittenAnswer},
    web::RequestStatus,
};
use std::rc::Rc;
use yew::prelude::*;

pub fn fold((title, children): (String, Html)) -> Html {
    html! { <Fold {title}>{children}</Fold> }
}

pub fn help(text: String) -> Html {
    html! { <p class="prose">{text}</p> }
}

pub fn key_figures(figures: &[KeyFigure]) -> Html {
    let figure = |it: &KeyFigure| html! { <div><dt>{&it.label}</dt><dd id={it.id}>{&it.value}</dd><dd class="note">{&it.note}</dd></div> };
    html! { <dl class="figures">{for figures.iter().map(figure)}</dl> }
}

pub fn pending(status: &RequestStatus) -> Html {
    html! { <Pending status={status.clone()} /> }
}

/// An answer with its warnings, or else how its request is getting on.
pub fn answer<A>(
    answer: Option<Rc<A>>,
    status: &RequestStatus,
    view: impl FnOnce(&A) -> Html,
) -> Html {
    Html::from_iter([
        pending(status),
        answer.map(|it| view(&it)).unwrap_or_default(),
    ])
}

pub fn controls(controls: impl IntoIterator<Item = Html>) -> Html {
    let controls = Html::from_iter(controls);
    html! { <div class="fields wide">{controls}</div> }
}

pub fn slider(
    label: String,
    shown: String,
    value: i32,
    (least, most): (i32, i32),
    oninput: Callback<i32>,
) -> Html {
    html! { <Slider {label} {shown} {value} {least} {most} {oninput} /> }
}

pub fn sentences(sentences: &[String]) -> Html {
    let sentences = sentences.iter().map(|sentence| html! { <p>{sentence}</p> });
    html! { <div class="answer" role="status">{for sentences}</div> }
}

pub fn tables(written: WrittenAnswer) -> Html {
    written
        .tables
        .into_iter()
        .map(|table| html! { <TableView {table} /> })
        .collect()
}

pub fn show(written: WrittenAnswer) -> Html {
    Html::from_iter([sentences(&written.sentences), tables(written)])
}
