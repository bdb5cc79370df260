//! A point as a sentence and a few large figures.

use crate::{
    planner::Point,
    report::{KeyFigure, Report},
};
use yew::prelude::*;

pub fn headline(report: Report, point: &Point) -> Html {
    let headline = report.headline(point);
    let figure = |figure: &KeyFigure| {
        html! {
            <div>
                <dt>{&figure.label}</dt>
                <dd id={figure.id}>{&figure.value}</dd>
                <dd class="note">{&figure.note}</dd>
            </div>
        }
    };
    html! {<>
        <p class="lead" id="sentence">{&headline.sentence}</p>
        if !headline.figures.is_empty() {
            <dl class="figures">{for headline.figures.iter().map(figure)}</dl>
        }
    </>}
}
