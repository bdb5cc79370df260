//! A pinned front beside the current one.

use crate::{
    page::{
        differences,
        state::{Action, SolvedCurve, unzoomed},
    },
    report::{Report, chart::Colour},
    web::{
        parts::{
            ChartView, Notice, TableView,
            written::{answer, help, show},
        },
        use_answer, use_app,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn Compare() -> Html {
    let app = use_app();
    let (pinned, current) = (app.pinned.as_ref(), app.current());
    let comparable = |pinned: &&Rc<SolvedCurve>| pinned.inputs.is_comparable(&app.inputs);
    let other = pinned
        .filter(comparable)
        .filter(|pinned| pinned.inputs.id != app.inputs.id);
    let (comparison, status) = use_answer(app.comparison_request());
    let notice = |text: String| html! { <Notice><p>{text}</p></Notice> };
    let comparison = match (pinned, other, current) {
        (_, Some(pinned), Some(current)) => {
            let (report, first) = (app.report(), &pinned.inputs.case);
            let mut chart = report.curve_chart(
                current,
                message!("what_if.compare.current", name = &report.case.name),
            );
            current.add_behind(
                &mut chart,
                &pinned.front,
                Colour::Contrast,
                say!(app, "plan.pinned", name = &first.name),
            );
            let differences = differences(first, report);
            html! {<>
                {answer(comparison, &status, |it| show(Report::new(first, &app.words).comparison(it, report.case)))}
                if unzoomed(&pinned.inputs.settings) != unzoomed(app.settings()) {
                    {notice(say!(app, "what_if.compare.other_settings"))}
                }
                <ChartView {chart} table={Report::new(first, &app.words).coverage(&pinned.front)} />
                if differences.rows.is_empty() {
                    {notice(say!(app, "what_if.compare.same"))}
                } else {
                    <TableView table={differences} />
                }
            </>}
        }
        (Some(pinned), None, _) if comparable(&pinned) => notice(say!(app, "what_if.compare.next")),
        (Some(pinned), None, _) if pinned.inputs.case.currency == app.case.currency => {
            notice(say!(app, "what_if.compare.periods"))
        }
        (Some(_), None, _) => notice(say!(app, "what_if.compare.currencies")),
        _ => Html::default(),
    };
    let is_pinned = pinned.is_some_and(|pinned| pinned.inputs.id == app.inputs.id);
    html! {<>
        {help(say!(app, "what_if.compare.help"))}
        <div class="row">
            <button disabled={current.is_none() || is_pinned} onclick={app.on(|state, _| Action::Pin(state.current().cloned()))}>
                {say!(app, "what_if.compare.pin")}
            </button>
            <button disabled={pinned.is_none()} onclick={app.on(|_, _| Action::Pin(None))}>
                {say!(app, "what_if.compare.unpin")}
            </button>
        </div>
        {comparison}
    </>}
}
