//! What is on the shelves this morning, as boxes to type in or as pasted lines.

use crate::{
    case::{Case, Component, DailyComponent, Instance, Place, Problem},
    days::StockLine,
    files::shelves,
    report::Report,
    web::browser,
};
use std::collections::BTreeMap;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

const STORED_AS: &str = "hemoplan/morning";
const OCCASION: &str = "occasion";
pub const DATE: &str = "date";
/// It is there while the pasted lines count, and not the boxes.
pub const PASTING: &str = "pasting";
const PASTED: &str = "pasted";

/// The text of each input, by name. A phone drops a page that is out of sight, so the tab keeps them.
#[derive(Clone, PartialEq)]
pub struct Entries(BTreeMap<String, String>);

/// Sets the text of the input with a name.
pub type Enter = Callback<(String, String)>;

impl Entries {
    /// Those of another day or another case are left behind, as they would be wrong.
    pub fn restored(today: &str, case: &Case) -> Self {
        let occasion = format!("{today} {}", case.name);
        let text = storage().and_then(|it| it.get_item(STORED_AS).ok()?);
        let stored = text
            .and_then(|text| serde_json::from_str(&text).ok())
            .map(Self);
        stored
            .filter(|it| it.get(OCCASION) == occasion)
            .unwrap_or_else(|| {
                Self([(OCCASION.into(), occasion), (DATE.into(), today.into())].into())
            })
    }

    pub fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    pub fn set(&mut self, name: String, text: String) {
        self.0.insert(name, text);
        if let Some((storage, text)) = storage().zip(serde_json::to_string(&self.0).ok()) {
            storage.set_item(STORED_AS, &text).ok();
        }
    }

    pub fn is_pasting(&self) -> bool {
        !self.get(PASTING).is_empty()
    }

    /// It is empty until something has been entered.
    pub fn held(
        &self,
        report: Report,
        instance: &Instance,
    ) -> Result<Vec<StockLine>, Vec<Problem>> {
        match self.get(PASTED).trim() {
            _ if !self.is_pasting() => {}
            "" => return Ok(Vec::new()),
            _ => return shelves::read(self.get(PASTED), report.case, instance),
        }
        let mut held = Vec::new();
        for component in counted(report.case) {
            for product in instance.products_of(component) {
                for days_left in ages(report.case, component) {
                    let text = self.get(&name(instance, product, days_left)).trim();
                    let refusal = |problem| {
                        let place = report.product_name(&instance.label(product));
                        Problem::error(
                            Place::Whole,
                            message!("place.problem", place = place, problem = problem),
                        )
                    };
                    if !text.is_empty() {
                        let units = shelves::count(text).map_err(refusal)?;
                        held.push(StockLine {
                            product,
                            units,
                            days_left,
                        });
                    }
                }
            }
        }
        Ok(held)
    }

    pub fn form(&self, report: Report, instance: &Instance, enter: &Enter) -> Html {
        if !self.is_pasting() {
            let boxes = counted(report.case).map(|it| self.boxes(report, instance, it, enter));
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
                ages(report.case, component)[0].map_or("", |_| " 2")
            ))
        };
        let example: String = counted(report.case).filter_map(line).collect();
        html! {
            <label class="field">
                <span>{say!(report, "days.shelves.lines")}</span>
                <textarea rows="9" spellcheck="false" placeholder={example} value={self.get(PASTED).to_owned()} {oninput} />
                <small>{say!(report, "days.shelves.lines.help")}</small>
            </label>
        }
    }

    fn boxes(&self, report: Report, instance: &Instance, component: usize, enter: &Enter) -> Html {
        let input = |product: usize, days_left: Option<u32>| {
            let (name, own) = (
                name(instance, product, days_left),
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
            let value = self.get(&name).to_owned();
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
            ages(report.case, component),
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
}

fn storage() -> Option<web_sys::Storage> {
    browser::window().session_storage().ok()?
}

/// The components whose stock can meet some demand.
fn counted(case: &Case) -> impl Iterator<Item = usize> {
    let is_counted = |it: &Component| it.demand.total() > 0.0 || !it.stands_in_for.is_empty();
    (0..case.components.len()).filter(move |&it| is_counted(&case.components[it]))
}

/// The days left that a component has a box for.
fn ages(case: &Case, component: usize) -> Vec<Option<u32>> {
    match DailyComponent::new(&case.components[component]) {
        terms if terms.is_short_lived() => (0..=terms.shelf_life).map(Some).collect(),
        _ => vec![None],
    }
}

fn name(instance: &Instance, product: usize, days_left: Option<u32>) -> String {
    format!(
        "{} {}",
        instance.label(product),
        days_left.map_or(-1, i64::from)
    )
}
