//! Results as sentences, tables and charts, written once for page, terminal, workbook and print.

mod amounts;
pub mod chart;
pub mod days;
mod front;
mod headline;
pub mod json;
mod method;
mod plan;
mod point;
mod prices;
mod reasons;
mod results;
mod shortage;
mod table;
mod targets;
#[cfg(all(test, feature = "web", not(target_arch = "wasm32")))]
mod tests;
mod textbook;
mod warnings;
mod what_if;
pub mod year;

pub use headline::{KeyFigure, shown_donors};
pub use results::Chapter;
pub use table::{Cell, Table};
pub use what_if::{Bar, WrittenAnswer};

use crate::{
    case::{Case, ComponentKind},
    text::{Catalogue, Message},
};
use std::borrow::Borrow;

/// Puts answers about one case into one language.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub case: &'a Case,
    /// The case as the user wrote it. It differs from `case` while a slider tries other figures.
    pub entered: &'a Case,
    pub words: &'a Catalogue,
}

impl<'a> Report<'a> {
    pub fn new(case: &'a Case, words: &'a Catalogue) -> Self {
        Self {
            case,
            entered: case,
            words,
        }
    }

    pub fn say(&self, message: impl Borrow<Message>) -> String {
        self.words.say(message.borrow())
    }

    /// A table with no rows yet.
    pub fn table(&self, title: Message, heads: impl IntoIterator<Item = Message>) -> Table {
        let heads = heads.into_iter().map(|head| self.say(head));
        Table::new(self.say(title), heads.collect())
    }

    /// A head or label that names the case's currency: "Cost (USD)".
    pub fn in_currency(&self, label: Message) -> Message {
        match self.case.currency.trim() {
            "" => label,
            currency => message!("report.in_currency", label = label, currency = currency),
        }
    }

    fn is_yearly(&self) -> bool {
        (365.0..=366.0).contains(&self.case.period_days)
    }

    pub fn method_name(&self, id: &str) -> String {
        name_or_id(self.case.method(id).map(|method| &method.name), id)
    }

    pub fn machine_name(&self, id: &str) -> String {
        name_or_id(self.case.machine(id).map(|machine| &machine.name), id)
    }

    pub fn component_name(&self, id: &str) -> String {
        name_or_id(self.case.component(id).map(|component| &component.name), id)
    }

    /// A component's name within a sentence. Only the usual ones lose their capital, as others may be acronyms.
    pub fn component_noun(&self, id: &str) -> String {
        let name = self.component_name(id);
        let is_named =
            |kind: &&str| self.words.lookup(&format!("field.kind.{kind}")) == Some(&name);
        match ComponentKind::IDS.iter().any(is_named) {
            true => name.to_lowercase(),
            false => name,
        }
    }

    /// The product with a label such as `red_cells:O-`, as "Red cells O−".
    pub fn product_name(&self, label: &str) -> String {
        let (component, blood_type) = split_label(label);
        let component = self.component_name(component);
        if blood_type == "any" {
            return component;
        }
        let blood_type = self.type_name(blood_type);
        self.say(message!(
            "report.product",
            component = component,
            group = blood_type
        ))
    }

    /// A blood group or type, with a true minus sign.
    pub fn type_name(&self, blood_type: &str) -> String {
        match blood_type {
            "any" => self.say(message!("report.any_type")),
            "+" => "Rh+".to_owned(),
            "-" => "Rh−".to_owned(),
            _ => blood_type.replace('-', "−"),
        }
    }
}

fn name_or_id(name: Option<&String>, id: &str) -> String {
    let name = name.filter(|name| !name.trim().is_empty());
    name.map_or(id, String::as_str).to_owned()
}

/// A product's component id and blood type.
fn split_label(label: &str) -> (&str, &str) {
    label.rsplit_once(':').unwrap_or((label, "any"))
}
