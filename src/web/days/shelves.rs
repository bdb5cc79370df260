//! The form for what is on the shelves this morning, and the keeping of its entries.

use crate::{
    case::{Case, Instance},
    files::shelves,
    page::days::{PASTED, StockEntries, box_name, counted_components, days_left_boxes},
    report::Report,
    web::browser,
};
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

/// A phone drops a page that is out of sight, so the tab keeps the entries.
const STORED_AS: &str = "hemoplan/morning";

/// Sets the text of the input with a name.
pub type Enter = Callback<(String, String)>;

pub fn restored(today: &str, case: &Case) -> StockEntries {
    let text = storage().and_then(|it| it.get_item(STORED_AS).ok()?);
    let stored = text.and_then(|text| serde_json::from_str(&text).ok());
    StockEntries::restored(stored, today, case)
}

pub fn store(entries: &StockEntries) {
    if let Some((storage, text)) = storage().zip(serde_json::to_string(entries).ok()) {
        storage.set_item(STORED_AS, &text).ok();
    }
}

fn storage() -> Option<web_sys::Storage> {
    browser::window().session_storage().ok()?
}

pub fn form(entries: &StockEntries, report: Report, instance: &Instance, enter: &Enter) -> Html {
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
        Some(format!(
            "{name} 12{}\n",
            days_left_boxes(report.case, component)[0].map_or("", |_| " 2")
        ))
    };
    let example: String = counted_components(report.case).filter_map(line).collect();
    html! {
        <label class="field">
            <span>{say!(report, "days.shelves.lines")}</span>
            <textarea rows="9" spellcheck="false" placeholder={example} value={entries.get(PASTED).to_owned()} {oninput} />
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
    let input = |product: usize, days_left: Option<u32>| {
        let (name, own) = (
            box_name(instance, product, days_left),
            report.product_name(&instance.label(product)),
        );
        let (label, caption) = match days_left {
            Some(days) => (
                say!(report, "days.shelves.box", product = own, count = days),
                days.to_string(),
            ),
            None => (
                own,
                report.type_name(&instance.products[product].blood_type),
            ),
        };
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
    let (ages, products) = (
        days_left_boxes(report.case, component),
        instance.products_of(component),
    );
    let by_age = |product: usize| {
        let group = report.type_name(&instance.products[product].blood_type);
        html! {<>
            <p class="note">{say!(report, "days.shelves.by_days", group = group)}</p>
            <div class="boxes by-days">{for ages.iter().map(|&it| input(product, it))}</div>
        </>}
    };
    html! {
        <fieldset class="shelf">
            <legend>{report.component_name(&instance.components[component])}</legend>
            if ages[0].is_some() {
                {for products.map(by_age)}
            } else {
                <div class="boxes">{for instance.products_of(component).map(|it| input(it, None))}</div>
            }
        </fieldset>
    }
}
