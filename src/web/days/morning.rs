//! This morning's list: from what is on the shelves to the donors to call.

use super::shelves::{self, Enter, SheetToRead};
use crate::{
    case::Problem,
    files::shelves::MOST_QUESTIONS,
    page::days::{DATE, PASTING, SimulationCache, StockEntries},
    planner::Date,
    report::WrittenAnswer,
    text::Argument,
    web::{
        browser,
        data::{CaseWarnings, use_workspace},
        parts::{Fold, Notice, Pending, Problems, TableView, Tone},
        use_app, use_simulation,
    },
};
use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use std::rc::Rc;
use web_sys::{EventTarget, HtmlInputElement};
use yew::prelude::*;

/// How often an open page looks whether the date has changed.
const DATE_CHECK_MILLISECONDS: u32 = 30_000;

/// A change to the entries, which is told today's date.
type Change = Box<dyn FnOnce(&mut StockEntries, Date)>;

/// The date where the reader is. The component renders again when it changes.
#[hook]
fn use_today() -> Option<Date> {
    let (shown, redraw) = (browser::today(), use_force_update());
    use_effect_with(shown, move |&shown| {
        let check = move || {
            if browser::today() != shown {
                redraw.force_update();
            }
        };
        // A sleeping laptop's timers stop, so its return is watched for too.
        let on_return = |target: &EventTarget, event| {
            let check = check.clone();
            EventListener::new(target, event, move |_| check())
        };
        let listeners = [
            on_return(&browser::document(), "visibilitychange"),
            on_return(&browser::window(), "focus"),
        ];
        let timer = Interval::new(DATE_CHECK_MILLISECONDS, check);
        move || drop((listeners, timer))
    });
    today()
}

fn today() -> Option<Date> {
    let [year, month, day] = browser::today();
    Date::new(year.cast_signed(), month, day)
}

#[component]
pub fn Morning() -> Html {
    let (app, workspace, shown_day) = (use_app(), use_workspace(), use_today());
    let restore = || shelves::restored(&workspace.editor().case_code(), &app.case);
    let (stored, redraw) = (use_mut_ref(restore), use_force_update());
    let entries = stored.borrow().clone();
    let change = Callback::from(move |change: Change| {
        if let Some(today) = today() {
            change(&mut stored.borrow_mut(), today);
            shelves::store(&stored.borrow());
            redraw.force_update();
        }
    });
    let enter: Enter =
        change.reform(|(name, text)| Box::new(|entries, today| entries.set(name, text, today)));
    let date_text = shown_day.map(|it| entries.date(it)).unwrap_or_default();
    let (report, instance) = (app.report(), app.inputs.instance());
    let date = Date::parse(&date_text);
    let sheet = entries.sheet().zip(date).map(|(bytes, date)| SheetToRead {
        bytes,
        date,
        case: app.case.clone(),
        answers: entries.answers(),
    });
    let (reading, is_current) = shelves::use_reading(sheet);
    let (picker, unreadable) = (use_node_ref(), use_state(|| None::<Problem>));
    let stock = match (&reading, instance) {
        _ if unreadable.is_some() => Err(Vec::from_iter((*unreadable).clone())),
        (Some(reading), _) => {
            let errors = reading.problems.iter().filter(|it| it.is_error());
            let errors = Vec::from_iter(errors.take(MOST_QUESTIONS).cloned());
            errors
                .is_empty()
                .then(|| reading.stock.clone())
                .ok_or(errors)
        }
        (None, Some(instance)) if !entries.is_pasting() => entries.stock(report, instance),
        _ => Ok(Vec::new()),
    };
    let has_questions = reading
        .iter()
        .flat_map(|it| &it.questions)
        .any(|it| it.chosen.is_none());
    // Top-up is tuned while the shelves are still being counted.
    let mut cache = SimulationCache::new(&app);
    let tuned = cache.tuned();
    let asking = stock.as_ref().ok().filter(|it| !it.is_empty()).zip(date);
    let list = asking
        .filter(|_| is_current)
        .and_then(|(stock, date)| cache.call_list(date, stock.clone()));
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
    let needs = tables.pop();
    let counted_earlier = shown_day.and_then(|it| entries.counted_earlier(it));
    let is_old = counted_earlier.map(|day| say!(app, "days.shelves.old", date = report.date(day)));
    let clear = change.reform(|_| Box::new(|entries, _| entries.clear_counts()));
    let confirm = change.reform(|_| Box::new(StockEntries::confirm));
    let is_file = entries.file_name().is_some();
    let mode = |label: String, is_pasting: bool| {
        let unreadable = unreadable.setter();
        let onclick = enter.reform(move |_| {
            unreadable.set(None);
            (PASTING.into(), if is_pasting { "on" } else { "" }.into())
        });
        let is_pressed = entries.is_pasting() == is_pasting && !is_file;
        html! { <button aria-pressed={is_pressed.to_string()} {onclick}>{label}</button> }
    };
    let answer =
        change.reform(|(topic, value)| Box::new(|entries, _| entries.answer(topic, value)));
    let pick = {
        let picker = picker.clone();
        move |_| {
            picker
                .cast::<HtmlInputElement>()
                .iter()
                .for_each(|it| it.click())
        }
    };
    let unreadable_setter = unreadable.setter();
    let open = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let (change, unreadable) = (change.clone(), unreadable_setter.clone());
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            wasm_bindgen_futures::spawn_local(async move {
                let bytes = shelves::load(&file).await;
                unreadable.set(bytes.as_ref().err().cloned());
                if let Ok(bytes) = bytes {
                    change.emit(Box::new(move |entries, today| {
                        entries.choose_file(file.name(), &bytes, today)
                    }));
                }
            });
        }
        // Choosing the same file again, once it is corrected, must count as a change.
        input.set_value("");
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
                <input type="date" aria-label={say!(app, "days.shelves.date")} value={date_text} oninput={set_date} />
                {mode(say!(app, "days.shelves.type"), false)}
                {mode(say!(app, "days.shelves.paste"), true)}
                <button aria-pressed={is_file.to_string()} onclick={pick}>{say!(app, "shelves.open")}</button>
                <input ref={picker} type="file" accept=".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt" hidden=true onchange={open} />
            </div>
            <div class="slot">
                if let Some(warning) = &is_old {
                    <Notice tone={Tone::Warning}>
                        <p>{warning}</p>
                        <button onclick={clear}>{say!(app, "days.shelves.clear")}</button>
                        <button onclick={confirm}>{say!(app, "days.shelves.confirm")}</button>
                    </Notice>
                }
            </div>
            <div class="slot">{shelves::form(&entries, report, instance, &enter)}</div>
            <div class="slot">{for reading.iter().map(|it| shelves::questions(it, report, &answer))}</div>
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
            } else if has_questions {
                <p>{say!(app, "shelves.answer_first")}</p>
            } else if asking.is_none() {
                <p>{say!(app, "days.morning.empty")}</p>
            }
            if let Some(day) = counted_earlier.filter(|_| asking.is_some()) {
                <Notice tone={Tone::Warning}>{say!(app, "days.morning.old", date = report.date(day))}</Notice>
            }
            <div class="answer" role="status">{for sentences.first().map(|it| html! { <p>{it}</p> })}</div>
            if let Some(warning) = asking.and_then(|(stock, _)| report.unstocked(instance, stock)) {
                <Notice tone={Tone::Warning}>{warning}</Notice>
            }
            {for tables.into_iter().map(|table| html! { <TableView {table} /> })}
            {for sentences.iter().skip(1).map(|it| html! { <p class="prose">{it}</p> })}
            if let Some(table) = needs {
                <Fold title={say!(app, "days.morning.why")}><TableView {table} /></Fold>
            }
            <div class="slot"><Pending {status} /></div>
            <p class="note">{notes.join(" ")}</p>
        </section>
    </>}
}
