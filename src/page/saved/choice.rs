//! The chosen point and settings of the open case. They survive a reload, as does an opened link.

use super::{cases::Scope, current_case::Origin};
use crate::{
    files::link,
    page::{
        editor::{action::Screen, state::Editor},
        form::block::Tone,
    },
    planner::Settings,
    text::Catalogue,
};
use serde::{Deserialize, Serialize};

/// `www/prerendered.js` reads it too.
const CHOICE: &str = "choice";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub settings: Settings,
    /// The cap of the chosen point.
    pub cap: Option<f64>,
}

impl Editor {
    /// Goes back to where the user was, unless the address's fragment leads elsewhere.
    pub fn resume(&mut self, fragment: &str, words: &Catalogue) -> Choice {
        let kept = self.current.saved.stored_text(CHOICE).unwrap_or_default();
        let (case, choice) = kept.split_once('\n').unwrap_or_default();
        let link = [fragment, case].into_iter().find(|it| link::is_link(it));
        let linked = link.and_then(|link| self.open_link(link, words));
        self.follow(fragment);
        let kept = serde_json::from_str(choice).ok();
        let kept = kept.filter(|_| case == self.case_code());
        kept.or(linked).unwrap_or_default()
    }

    /// Opens the case in a link, unless it is open already.
    pub fn open_link(&mut self, fragment: &str, words: &Catalogue) -> Option<Choice> {
        if fragment == self.case_code() {
            return None;
        }
        match link::read(fragment) {
            Ok(link::Link {
                case,
                settings,
                cap,
            }) => {
                self.show(Screen::Form);
                self.current.open_link(case, fragment);
                Some(Choice { settings, cap })
            }
            Err(problems) => {
                // After a reload, an earlier link could be taken for this one.
                self.current.saved.store_text(CHOICE, None, Scope::Tab);
                let reason = problems.first()?.describe(words);
                self.notice = Some((Tone::Error, message!("data.link.failed", reason = reason)));
                None
            }
        }
    }

    pub fn keep_choice(&self, choice: &Choice) {
        let is_link = self.current.origin == Origin::Link;
        let json = serde_json::to_string(choice).unwrap_or_default();
        let text = format!("{}\n{json}", self.case_code());
        let text = (is_link || *choice != Choice::default()).then_some(&*text);
        let scope = if is_link { Scope::Tab } else { Scope::Browser };
        self.current.saved.store_text(CHOICE, text, scope);
    }

    pub fn case_code(&self) -> String {
        self.current.code()
    }
}
