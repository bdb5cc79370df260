//! The form for what is on the shelves this morning, and the keeping of its entries.

use crate::{
    case::{Case, DailyComponent, Instance, Place, Problem},
    files::{
        self,
        history::{Answers, ReaderQuestion, Topic},
        shelves::{self, MOST_QUESTIONS, Shelves},
    },
    page::days::{AGE_BANDS, AgeBand, PASTED, StockEntries, box_name, counted_components},
    planner::Date,
    report::Report,
    web::{
        browser,
        parts::{Fold, Notice, Tone},
        workbook,
    },
};
use futures_util::{FutureExt, future::abortable};
use gloo_timers::future::TimeoutFuture;
use std::rc::Rc;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{File, HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

/// A phone drops a page that is out of sight, so the tab keeps the entries.
const STORED_AS: &str = "hemoplan/morning";

/// A sheet is read once the typing has paused for this long.
const PAUSE_MILLISECONDS: u32 = 200;

/// Sets the text of the input with a name.
pub type Enter = Callback<(String, String)>;

fn stored() -> Option<StockEntries> {
    serde_json::from_str(&storage()?.get_item(STORED_AS).ok()??).ok()
}

pub fn restored(code: &str, case: &Case) -> StockEntries {
    StockEntries::restored(stored(), code, case)
}

/// Keeps the counts with a case whose code has changed.
pub fn move_counts(from: &str, to: &str) {
    if let Some(mut entries) = stored() {
        entries.move_case(from, to);
        store(&entries);
    }
}

pub fn store(entries: &StockEntries) {
    if let Some((storage, text)) = storage().zip(serde_json::to_string(entries).ok()) {
        // Where a file is too large to keep, earlier counts must not come back in its place.
        if storage.set_item(STORED_AS, &text).is_err() {
            storage.remove_item(STORED_AS).ok();
        }
    }
}

fn storage() -> Option<web_sys::Storage> {
    browser::window().session_storage().ok()?
}

/// All that a sheet's reading depends on.
#[derive(PartialEq)]
pub struct SheetToRead {
    pub bytes: Vec<u8>,
    pub case: Rc<Case>,
    pub date: Date,
    pub answers: Answers,
}

/// The latest reading of a sheet, and whether it is of the sheet as it now stands.
#[hook]
pub fn use_reading(sheet: Option<SheetToRead>) -> (Option<Rc<Shelves>>, bool) {
    let (sheet, latest) = (sheet.map(Rc::new), use_state(|| None));
    let finish = latest.setter();
    use_effect_with(sheet.clone(), move |sheet| {
        let sheet = sheet.clone();
        let (task, handle) = abortable(async move {
            let Some(sheet) = sheet else {
                return finish.set(None);
            };
            TimeoutFuture::new(PAUSE_MILLISECONDS).await;
            let read = workbook::read_shelves(
                &sheet.bytes,
                &sheet.case,
                sheet.date,
                sheet.answers.clone(),
            );
            let shelves = read.await.unwrap_or_else(|problems| Shelves {
                problems,
                ..Shelves::default()
            });
            finish.set(Some((sheet, Rc::new(shelves))));
        });
        spawn_local(task.map(drop));
        move || handle.abort()
    });
    match (&*latest, sheet) {
        (Some((read, shelves)), Some(sheet)) => (Some(shelves.clone()), *read == sheet),
        (_, sheet) => (None, sheet.is_none()),
    }
}

pub async fn load(file: &File) -> Result<Vec<u8>, Problem> {
    files::check_size(file.size() as u64)?;
    let unreadable = |_| Problem::error(Place::Whole, message!("import.unreadable"));
    let buffer = JsFuture::from(file.array_buffer()).await;
    Ok(js_sys::Uint8Array::new(&buffer.map_err(unreadable)?).to_vec())
}

/// The first open questions, among those that have been answered and may be answered again.
pub fn questions(shelves: &Shelves, report: Report, answer: &Callback<(Topic, String)>) -> Html {
    let mut open = 0;
    let is_shown = |question: &&ReaderQuestion| {
        open += usize::from(question.chosen.is_none());
        question.chosen.is_some() || open <= MOST_QUESTIONS
    };
    let field = |question: &ReaderQuestion| {
        let topic = question.topic.clone();
        let onchange = answer.reform(move |event: Event| {
            (
                topic.clone(),
                event.target_unchecked_into::<HtmlSelectElement>().value(),
            )
        });
        let options = question.options.iter().map(|it| {
let selected = question.chosen.as_ref() == Some(&it.value);
html! { <option value={it.value.clone()} {selected}>{report.words.argument(&it.label)}</option> }
});
        html! {
            <label class="field" key={question.topic.key()}>
                <span>{report.words.say(&question.prompt)}</span>
                <select {onchange}>
                    <option hidden=true selected={question.chosen.is_none()}>{say!(report, "data.choose")}</option>
                    {for options}
                </select>
            </label>
        }
    };
    let fields = Vec::from_iter(shelves.questions.iter().filter(is_shown).map(field));
    // An answer stays while the pasted text changes, so one that is no longer needed is no fault.
    let is_warning = |it: &&Problem| !it.is_error() && it.code() != "history.flag_unused";
    let warnings = shelves.problems.iter().filter(is_warning);
    let warnings = Vec::from_iter(warnings.map(|it| html! { <p>{it.describe(report.words)}</p> }));
    html! {<>
        <div class="slot">{for fields}</div>
        <div class="slot">
            if !warnings.is_empty() {
                <Notice tone={Tone::Warning}><div>{for warnings}</div></Notice>
            }
        </div>
    </>}
}

pub fn form(entries: &StockEntries, report: Report, instance: &Instance, enter: &Enter) -> Html {
    if let Some(name) = entries.file_name() {
        return html! { <p class="note">{say!(report, "shelves.from_file", name = name)}</p> };
    }
    if !entries.is_pasting() {
        let boxes =
            counted_components(report.case).map(|it| boxes(entries, report, instance, it, enter));
        return html! {<>
            <p class="note">{say!(report, "days.shelves.help")}</p>
            <div class="columns">{for boxes}</div>
        </>};
    }
    let oninput = enter.reform(|event: InputEvent| {
        (
            PASTED.into(),
            event.target_unchecked_into::<HtmlTextAreaElement>().value(),
        )
    });
    let line = |component: usize| {
        let product = instance.products_of(component).next()?;
        let name = report.product_name(&instance.label(product));
        let terms = DailyComponent::new(&report.case.components[component]);
        Some(format!(
            "{name} 12{}\n",
            if terms.is_short_lived() { " 2" } else { "" }
        ))
    };
    let example: String = counted_components(report.case).filter_map(line).collect();
    html! {
        <label class="field">
            <span>{say!(report, "days.shelves.lines")}</span>
            <textarea rows="9" wrap="off" spellcheck="false" placeholder={example} value={entries.get(PASTED).to_owned()} {oninput} />
            <small>{say!(report, "days.shelves.lines.help")}</small>
        </label>
    }
}

fn boxes(
    entries: &StockEntries,
    report: Report,
    instance: &Instance,
    component: usize,
    enter: &Enter,
) -> Html {
    let input = |product: usize, days_left: Option<u32>, label: String, caption: String| {
        let name = box_name(instance, product, days_left);
        let value = entries.get(&name).to_owned();
        let is_wrong = !value.trim().is_empty() && shelves::count(value.trim()).is_err();
        let oninput = enter.reform(move |event: InputEvent| {
            (
                name.clone(),
                event.target_unchecked_into::<HtmlInputElement>().value(),
            )
        });
        html! {
            <label class="field">
                <span aria-hidden="true">{caption}</span>
                <input class="number" inputmode="numeric" enterkeyhint="next" autocomplete="off" aria-label={label}
                    aria-invalid={is_wrong.then_some("true")} {value} {oninput} />
            </label>
        }
    };
    let name = |product: usize| report.product_name(&instance.label(product));
    let group = |product: usize| report.type_name(&instance.products[product].blood_type);
    let products = || instance.products_of(component);
    let terms = DailyComponent::new(&report.case.components[component]);
    let by_days = |product: usize| {
        let label = |days: u32| {
            say!(
                report,
                "days.shelves.box",
                product = name(product),
                count = days
            )
        };
        let boxes =
            (0..=terms.shelf_life).map(|it| input(product, Some(it), label(it), it.to_string()));
        html! {<>
            <p class="note">{say!(report, "days.shelves.by_days", group = group(product))}</p>
            <div class="boxes by-days">{for boxes}</div>
        </>}
    };
    let by_band = |band: &AgeBand| {
        let days = message!("days.shelves.band", from = band.from, to = band.to);
        let label = |it| {
            say!(
                report,
                "days.shelves.band_box",
                product = name(it),
                band = days.clone()
            )
        };
        let boxes = products().map(|it| input(it, Some(band.taken_as), label(it), group(it)));
        html! {<>
            <p class="note">{say!(report, "days.shelves.of_these", band = days.clone())}</p>
            <div class="boxes">{for boxes}</div>
        </>}
    };
    let is_filled = |band: &AgeBand| {
        products().any(|it| {
            !entries
                .get(&box_name(instance, it, Some(band.taken_as)))
                .is_empty()
        })
    };
    let expiring = match AGE_BANDS.iter().any(is_filled) {
        true => say!(report, "days.shelves.expiring.given"),
        false => say!(report, "days.shelves.expiring"),
    };
    html! {
        <fieldset class="shelf">
            <legend>{report.component_name(&instance.components[component])}</legend>
            if terms.is_short_lived() {
                {for products().map(by_days)}
            } else {
                <div class="boxes">{for products().map(|it| input(it, None, name(it), group(it)))}</div>
                <Fold title={expiring}>{for AGE_BANDS.iter().map(by_band)}</Fold>
            }
        </fieldset>
    }
}
