//! Works out the first example's answer in every language, for `scripts/prerender.js` to put into
//! the site's HTML. The command is hidden, and may change.

use super::{console::Console, error::CliError};
use crate::{
    case::{Case, examples::NAMES},
    page::example,
    planner::Curve,
    report::Report,
    text::{Catalogue, Language},
};
use serde_json::json;

/// The widths of the chart on a wide page and on a phone, in CSS pixels.
const CHART_WIDTHS: [f64; 2] = [768.0, 328.0];

pub fn run(console: &Console) -> Result<(), CliError> {
    let case = Case::example(NAMES[0]).expect("a test reads every example");
    let curve = Curve::from(console.planner(&case)?.front()?);
    let point = &curve.front.points[curve.opening];
    let languages = Language::ALL.map(|language| {
        let words = Catalogue::embedded(language);
        let cases = NAMES.map(|id| example(id, &words).expect("a test reads every example"));
        let report = Report::new(&cases[0], &words);
        let chart = Report::fit_to_first_screen(report.donor_chart(&curve, Some(point)));
        json!({
            "language": language.code(),
            "language_name": language.name(),
            "marks": String::from_iter([words.separators.thousands, words.separators.decimal]),
            "cases": cases.each_ref().map(|case| &case.name),
            "headline": report.headline(point),
            "chart": {"title": chart.title, "html": CHART_WIDTHS.map(|it| chart.html(&words, it))},
            "budget": report.say(report.in_currency(message!("field.budget"))),
        })
    });
    console.show(json!({"id": NAMES[0], "languages": languages}), &[], &[])
}
