//! The form for what is on the shelves this morning, and the keeping of its entries.

use crate::{
    case::{Case, DailyComponent, Instance},
    files::shelves,
    page::days::{AGE_BANDS, AgeBand, PASTED, StockEntries, box_name, counted_components},
    report::Report,
    web::{browser, parts::Fold},
};
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

/// A phone drops a page that is out of sight, so the tab keeps the entries.
const STORED_AS: &str = "hemoplan/morning";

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
