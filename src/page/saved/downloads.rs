//! Tracks whether a saved case has been downloaded. Browsers may clear their storage, and Safari
//! does so after a week without a visit.

use super::{
    cases::{CaseVersion, LastDownload},
    current_case::Origin,
};
use crate::{
    page::{
        editor::{
            action::{Download, EditorAction},
            state::Editor,
        },
        form::{
            block::{Block, Tone},
            builder::FormBuilder,
        },
    },
    report::Report,
    text::{Catalogue, Message},
};

impl Editor {
    /// The version of a saved case that a download begun now would hold, if it holds one.
    pub fn version_in(&self, what: Download) -> Option<CaseVersion> {
        let saved = &self.current.saved;
        match (what, self.current.origin) {
            (Download::Stored(id), _) => saved.stored_version(id),
            (
                Download::CaseJson | Download::CaseWorkbook | Download::Results,
                Origin::Saved(id),
            ) => saved.version_in_tab(id),
            _ => None,
        }
    }

    /// When a saved case was last downloaded.
    pub fn last_download(&self, id: u32) -> Message {
        let Some(LastDownload { day, is_current }) = self.current.saved.downloaded(id) else {
            return message!("copy.never");
        };
        let date = message!(
            "copy.date",
            year = day[0].to_string(),
            month = Message::new(format!("history.month.{}", day[1])),
            day = day[2]
        );
        match is_current {
            true => message!("copy.current", date = date),
            false => message!("copy.changed", date = date),
        }
    }

    /// Asks the user to download the open case, unless its current version has been downloaded.
    pub fn copy_prompt(&self, words: &Catalogue) -> Vec<Block> {
        let mut form = FormBuilder::new(Report::new(&self.current.case, words));
        let saved = &self.current.saved;
        // A storage error and a deletion have their own, more prominent notices.
        if let (Origin::Saved(id), None) = (self.current.origin, saved.fault)
            && !saved.is_deleted(id)
            && !saved.downloaded(id).is_some_and(|it| it.is_current)
        {
            let download = EditorAction::Download(Download::CaseJson);
            let button = form.button(message!("copy.download"), download);
            let prompt = message!("copy.prompt", last = self.last_download(id));
            form.note(Tone::Plain, prompt, Some(button));
        }
        form.blocks
    }
}
