//! Whether a method of collection is apheresis, and the one place where that is guessed.

use super::definition::Method;

impl Method {
    /// A case does not say which methods are apheresis, so this goes by the name, or by a yield that
    /// one bag of whole blood cannot give.
    pub(crate) fn is_apheresis(&self) -> bool {
        let name = format!("{} {}", self.id, self.name).to_lowercase();
        let stems = ["pheres", "phérès", "féres", "feres"];
        stems.iter().any(|stem| name.contains(stem))
            || self.yields.values().any(|units| *units >= 2.0)
    }
}
