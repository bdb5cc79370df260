//! Whether a method of collection is apheresis, and the one place where that is guessed.

use super::{
    definition::Method,
    node::{FromNode, Node},
    record::choice,
};

choice! {
    /// How a method takes blood from a donor.
    enum MethodKind {
        WholeBlood = "whole_blood",
        Apheresis = "apheresis",
    }
}

impl Method {
    /// The guess goes by the name, or by a yield that one bag of whole blood cannot give.
    pub(super) fn kind_or_guess(&self) -> MethodKind {
        self.kind.unwrap_or_else(|| {
            let name = format!("{} {}", self.id, self.name).to_lowercase();
            let stems = ["pheres", "phérès", "féres", "feres"];
            let is_apheresis = stems.iter().any(|stem| name.contains(stem))
                || self.yields.values().any(|units| *units >= 2.0);
            match is_apheresis {
                true => MethodKind::Apheresis,
                false => MethodKind::WholeBlood,
            }
        })
    }

    pub(crate) fn is_apheresis(&self) -> bool {
        self.kind_or_guess() == MethodKind::Apheresis
    }
}
