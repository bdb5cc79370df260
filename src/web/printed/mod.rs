//! The documents that print on A4: the director's report and the bid.

mod bid;
mod report;

pub use bid::bid;
pub use report::PrintedReport;

use super::{browser, parts::TableView};
use crate::{
    page::case_name,
    report::{Report, Table, chart::Chart},
    text::Message,
};
use base64::{Engine, engine::general_purpose::STANDARD};
use yew::prelude::*;

/// About the width of A4 within its margins, in CSS pixels.
const PAGE_WIDTH: f64 = 680.0;
const PHONE_WIDTH: f64 = 300.0;

pub fn print(_: MouseEvent) {
    browser::window().print().unwrap_or_default();
}

/// The document's kind and today's date, over the centre's name.
fn heading(report: Report, subtitle: Message) -> Html {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "long"}"#).unwrap_or_default();
    let today = js_sys::Date::new_0().to_locale_date_string(report.words.language.code(), &style);
    html! {<>
        <p class="note">{report.say(subtitle.with("date", String::from(today)))}</p>
        <h1 tabindex="-1">{case_name(&report.case.name, report.words)}</h1>
        <h2 class="visually-hidden">{say!(report, "report.summary")}</h2>
    </>}
}

/// A chart as an image, which prints as it looks.
fn image(report: Report, mut chart: Chart, (width, height): (f64, f64)) -> Html {
    chart.height = height;
    let [wide, narrow] = [width, PHONE_WIDTH].map(|width| {
        let svg = STANDARD.encode(chart.svg(report.words, width));
        format!("data:image/svg+xml;base64,{svg}")
    });
    html! {
        <figure>
            <h3>{&chart.title}</h3>
            <picture>
                <source media="screen and (max-width: 34rem)" srcset={narrow} />
                <img src={wide} alt={chart.title.clone()} />
            </picture>
        </figure>
    }
}

fn tables(tables: impl IntoIterator<Item = Table>) -> Html {
    let filled = tables.into_iter().filter(|table| !table.rows.is_empty());
    filled
        .map(|table| html! { <TableView {table} /> })
        .collect()
}

fn paragraphs(texts: impl IntoIterator<Item = String>) -> Html {
    texts
        .into_iter()
        .map(|text| html! { <p>{text}</p> })
        .collect()
}
