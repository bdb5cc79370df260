//! The figures of a case that are set from the Plan and What if views.

use super::state::Editor;
use crate::{
    case::{Case, Field},
    page::form::{assumed, editable::Editable},
    planner::Present,
    text::Catalogue,
};

impl Editor {
    /// Sets the donor limit or the budget on each keystroke. The keystrokes form one undo step.
    pub fn type_limit(&mut self, field: &'static Field, limit: Option<f64>, words: &Catalogue) {
        if self.current.case.number(field, 0) != limit {
            let text = limit.map(|limit| words.number(limit)).unwrap_or_default();
            (self.current).enter(Editable::Figure(field.of(0)), &text, words);
        }
    }

    pub fn set_flexibility(&mut self, flexibility: Option<f64>, words: &Catalogue) {
        let set = |case: &mut Case| {
            assumed::confirm(case, Case::flexibility.of(0));
            case.flexibility = flexibility;
            Ok(())
        };
        self.change(&set, words);
    }

    pub fn set_today(&mut self, present: &Present, words: &Catalogue) {
        let set = |case: &mut Case| {
            for method in &mut case.methods {
                method.donors_today = present.donors_by_method.get(&method.id).copied();
            }
            for machine in &mut case.machines {
                machine.in_use_today = present.machines.get(&machine.id).copied();
            }
            Ok(())
        };
        self.change(&set, words);
    }

    /// Applies a remedy that the simulation proposed, as one undo step.
    pub fn apply_remedy(&mut self, remedy: &dyn Fn(&mut Case), words: &Catalogue) {
        let apply = |case: &mut Case| {
            remedy(case);
            Ok(())
        };
        self.change(&apply, words);
    }

    pub fn is_flexibility_assumed(&self) -> bool {
        assumed::is_assumed(&self.current.case, Case::flexibility.of(0))
    }
}
