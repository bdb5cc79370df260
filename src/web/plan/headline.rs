//! A point as a sentence and a few large figures.

use crate::{planner::Point, report::Report, web::parts::written::key_figures};
use yew::prelude::*;

pub fn headline(report: Report, point: &Point) -> Html {
    let headline = report.headline(point);
    html! {<>
        <p class="lead" id="sentence">{&headline.sentence}</p>
        if !headline.figures.is_empty() {
            {key_figures(&headline.figures)}
        }
    </>}
}
