//! This morning's list: from what is on the shelves to the donors to call.

use super::shelves::{self, Enter};
use crate::{
    page::days::{DATE, PASTING, SimulationCache},
    planner::Date,
    report::WrittenAnswer,
    text::Argument,
    web::{
        browser,
        data::CaseWarnings,
        parts::{Fold, Notice, Pending, Problems, TableView, Tone},
        use_app, use_simulation,
    },
};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// The date where the reader is.
fn today() -> String {
    let now = js_sys::Date::new_0();
    let date = Date::new(
        now.get_full_year() as i32,
        now.get_month() + 1,
        now.get_date(),
    );
    date.map(|it| it.to_string()).unwrap_or_default()
}

#[component]
pub fn Morning() -> Html {
    let app = use_app();
    let (stored, redraw) = (
        use_mut_ref(|| shelves::restored(&today(), &app.case)),
        use_force_update(),
    );
    let entries = stored.borrow().clone();
    let enter = Enter::from(move |(name, text)| {
        stored.borrow_mut().set(name, text);
        shelves::store(&stored.borrow());
        redraw.force_update();
    });
    let (report, instance) = (app.report(), app.inputs.instance());
    let stock = instance.map_or(Ok(Vec::new()), |it| entries.stock(report, it));
    let date = Date::parse(entries.get(DATE));
    // Top-up is tuned while the shelves are still being counted.
    let mut cache = SimulationCache::new(&app);
    let tuned = cache.tuned();
    let asking = stock.as_ref().ok().filter(|it| !it.is_empty()).zip(date);
    let list = asking.and_then(|(stock, date)| cache.call_list(date, stock.clone()));
    let status = use_simulation(cache.missing);
    // The last list stays, greyed, for the moment that the next one takes.
    let last = use_mut_ref(WrittenAnswer::default);
    match &list {
        Some(list) => *last.borrow_mut() = report.call_list(list),
        None if asking.is_none() || tuned.is_none() => {
            *last.borrow_mut() = WrittenAnswer::default()
        }
        None => {}
    }
    let WrittenAnswer {
        sentences,
        mut tables,
    } = last.borrow().clone();
    let Some(instance) = instance else {
        return Html::default();
    };
    let (needs, donors) = (tables.pop(), tables.pop());
    let mode = |label: String, is_pasting: bool| {
        let onclick =
            enter.reform(move |_| (PASTING.into(), if is_pasting { "on" } else { "" }.into()));
        html! { <button aria-pressed={(entries.is_pasting() == is_pasting).to_string()} {onclick}>{label}</button> }
    };
    let set_date = enter.reform(|event: InputEvent| {
        (
            DATE.into(),
            event.target_unchecked_into::<HtmlInputElement>().value(),
        )
    });
    let show_list = |_| {
        browser::document()
            .get_element_by_id("call-list")
            .iter()
            .for_each(|it| it.scroll_into_view())
    };
    let plan = tuned.map(|it| say!(app, "days.morning.plan", cap = Argument::Whole(it.cap)));
    let notes = Vec::from_iter(plan.into_iter().chain(report.daily_assumptions()));
    html! {<>
        <div class="slot"><CaseWarnings /></div>
        <section class="morning screen-only">
            <h2>{say!(app, "days.shelves")}</h2>
            <div class="row components">
                <input type="date" aria-label={say!(app, "days.shelves.date")} value={entries.get(DATE).to_owned()} oninput={set_date} />
                {mode(say!(app, "days.shelves.type"), false)}
                {mode(say!(app, "days.shelves.paste"), true)}
            </div>
            {shelves::form(&entries, report, instance, &enter)}
            if let Some(answer) = sentences.first() {
                <button class={classes!("so-far", list.is_none().then_some("stale"))} onclick={show_list}>
                    {answer}{" "}<u>{say!(app, "days.morning.see")}</u>
                </button>
            }
        </section>
        <section id="call-list" class={list.is_none().then_some("stale")} data-ready={list.is_some().to_string()}>
            <h2>{say!(app, "days.morning.whom")}</h2>
            if let Err(problems) = stock.clone() {
                <Notice tone={Tone::Error}><Problems problems={Rc::new(problems)} /></Notice>
            } else if date.is_none() {
                <Notice tone={Tone::Error}>{say!(app, "days.morning.no_date")}</Notice>
            } else if asking.is_none() {
                <p>{say!(app, "days.morning.empty")}</p>
            }
            <div class="answer" role="status">{for sentences.iter().map(|it| html! { <p>{it}</p> })}</div>
            if let Some(warning) = asking.and_then(|(stock, _)| report.unstocked(instance, stock)) {
                <Notice tone={Tone::Warning}>{warning}</Notice>
            }
            {for donors.map(|table| html! { <TableView {table} /> })}
            if let Some(table) = needs {
                <Fold title={say!(app, "days.morning.why")}><TableView {table} /></Fold>
            }
            <div class="slot"><Pending {status} /></div>
            <p class="note">{notes.join(" ")}</p>
        </section>
    </>}
}
