//! Each screen's address, so that Back, reload and bookmarks lead to it.

use super::{
    action::{Screen, Section},
    state::Editor,
};
use crate::case::Pooled;

const ROOT: &str = "#data";
const ACTUALS: &str = "actuals";

const SCREENS: [(Screen, &str); 10] = [
    (Screen::Actuals(None), "months"),
    (Screen::Guide, "start"),
    (Screen::NewMethod, "new-method"),
    (Screen::Currency, "currency"),
    (Screen::Unit(Pooled::Platelets), "platelets"),
    (Screen::Unit(Pooled::Cryo), "cryoprecipitate"),
    (Screen::Import, "import"),
    (Screen::Cases, "cases"),
    (Screen::Export, "export"),
    (Screen::Report, "report"),
];

fn path(section: Section) -> String {
    match section {
        Section::Summary => "summary",
        Section::Priority => "priority",
        Section::Centre => "centre",
        Section::Donors => "donors",
        Section::Demand => "demand",
        Section::Methods => "methods",
        Section::Machines => "machines",
        Section::Supplies => "supplies",
        Section::Calendar => "calendar",
        Section::Component(index) => return format!("components/{}", index + 1),
    }
    .to_owned()
}

impl Editor {
    /// The URL fragment of the open screen.
    pub fn address(&self) -> String {
        if let Screen::Actuals(Some(month)) = self.screen {
            return format!("{ROOT}/{ACTUALS}/{}", month + 1);
        }
        match SCREENS.iter().find(|(screen, _)| *screen == self.screen) {
            Some((_, name)) => format!("{ROOT}/{name}"),
            None => format!("{ROOT}/{}", path(self.section)),
        }
    }

    /// Opens the screen that a URL fragment names. An unknown name opens the form at its last section.
    pub fn follow(&mut self, fragment: &str) {
        let Some(rest) = fragment.strip_prefix(ROOT) else {
            return;
        };
        if fragment == self.address() {
            return;
        }
        let wanted = rest.trim_matches('/');
        if let Some(month) = wanted.strip_prefix(ACTUALS) {
            let month = month.trim_matches('/').parse::<usize>().ok();
            return self.show_month(month.map(|it| it.saturating_sub(1)));
        }
        let screen = SCREENS.iter().find(|(_, name)| *name == wanted);
        self.show(screen.map_or(Screen::Form, |(screen, _)| *screen));
        let components = (0..self.current.case.components.len()).map(Section::Component);
        let mut sections = Section::ALL.into_iter().chain(components);
        self.section = (sections.find(|it| path(*it) == wanted)).unwrap_or(self.section);
    }
}
