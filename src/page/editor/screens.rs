//! What each screen shows.

use super::{
    action::{Download, EditorAction, Screen, Section},
    conversions, new_method,
    state::Editor,
};
use crate::{
    case::Problem,
    page::{
        form::{
            block::{Block, Button, Tone},
            builder::{self, FormBuilder},
            inputs::{self, Inputs},
            labels,
        },
        guide,
        saved::current_case::Origin,
        year::actuals,
    },
    report::Report,
    text::{Catalogue, Message},
};

impl Editor {
    pub fn title(&self) -> Message {
        match self.screen {
            Screen::Guide => message!("guide.title"),
            Screen::NewMethod => message!("new_method.title"),
            Screen::Actuals(_) => message!("field.actuals"),
            Screen::Cases => message!("data.cases"),
            Screen::Export => message!("export.title"),
            _ => message!("app.view.data"),
        }
    }

    /// Builds the open screen. The export and report screens need results, so they are built separately.
    pub fn blocks(&self, words: &Catalogue) -> Vec<Block> {
        let own = self.current.as_own(words);
        let is_of_own_copy = matches!(
            self.screen,
            Screen::NewMethod | Screen::Currency | Screen::Unit(_)
        );
        let mut form = FormBuilder::new(Report::new(
            if is_of_own_copy {
                &own
            } else {
                &self.current.case
            },
            words,
        ));
        match (self.screen, &self.import) {
            (Screen::Guide, _) => guide::screen::write(&mut form, &self.guide),
            (Screen::NewMethod, _) => new_method::write(&mut form, &self.answers),
            (Screen::Currency, _) => conversions::currency_screen(&mut form, &self.answers),
            (Screen::Unit(pooled), _) => conversions::unit_screen(&mut form, &self.answers, pooled),
            (Screen::Import, Some(import)) => import.write(&mut form),
            (Screen::Actuals(month), _) => {
                let inputs = Inputs {
                    report: form.report,
                    problems: &[],
                    refusals: &self.current.refusals,
                };
                actuals::write(&mut form, inputs, month);
            }
            (Screen::Cases, _) => self.cases(&mut form),
            _ => self.form(&mut form),
        }
        if is_of_own_copy {
            form.wrap(0, None);
        }
        form.blocks
    }

    /// What the user must know about how their case is saved, whichever view is open.
    pub fn announcements(&self, words: &Catalogue) -> Vec<Block> {
        let mut form = FormBuilder::new(Report::new(&self.current.case, words));
        if let Some(fault) = self.current.saved.fault {
            let button = form.button(
                message!("data.storage.download"),
                EditorAction::Download(Download::CaseJson),
            );
            form.note(Tone::Error, fault.message(), Some(button));
        }
        if self.current.is_conflict_copy {
            let button = form.button(message!("data.dismiss"), EditorAction::Dismiss);
            form.note(
                Tone::Warning,
                message!("data.forked", name = &self.current.case.name),
                Some(button),
            );
        }
        if self.current.is_deleted() {
            let button = form.button(message!("data.link.keep"), EditorAction::Duplicate);
            let name = case_name(&self.current.case.name, words);
            form.note(
                Tone::Warning,
                message!("data.deleted_elsewhere", name = name),
                Some(button),
            );
        }
        if self.current.origin == Origin::Link {
            let button = form.button(message!("data.link.keep"), EditorAction::Duplicate);
            form.note(Tone::Plain, message!("data.link.opened"), Some(button));
        }
        form.blocks
    }

    /// The serious warnings about a case, which the Plan view always shows.
    pub fn serious_warnings(report: Report) -> Vec<Block> {
        let mut form = FormBuilder::new(report);
        for warning in report.case.serious_warnings() {
            let button = Section::of(report.case, &warning)
                .map(|(section, _)| form.button(message!("data.show"), EditorAction::Go(section)));
            form.note(Tone::Warning, warning.message, button);
        }
        form.blocks
    }

    fn form(&self, form: &mut FormBuilder) {
        if self
            .current
            .saved
            .entries
            .iter()
            .any(|entry| entry.name.is_none())
        {
            let button = form.button(message!("data.show"), EditorAction::Show(Screen::Cases));
            form.note(
                Tone::Warning,
                message!("data.unreadable.some"),
                Some(button),
            );
        }
        if let Some(import) = self.current.unfinished_import() {
            let button = form.button(
                message!("import.resume"),
                EditorAction::Show(Screen::Import),
            );
            let text = message!("import.unfinished", name = &import.name);
            form.note(Tone::Plain, text, Some(button));
        }
        let tab = |section: Section| {
            let is_open = section.title() == self.section.title();
            form.button(section.title(), EditorAction::Go(section))
                .strong(is_open)
        };
        if self.section != Section::Summary {
            form.push(Block::Tabs(
                form.say(message!("data.sections")),
                Section::ALL.map(tab).into(),
            ));
        }
        let problems = form.report.case.check();
        let (errors, warnings): (Vec<_>, Vec<_>) =
            problems.iter().partition(|problem| problem.is_error());
        self.problems_elsewhere(form, &errors);
        let inputs = Inputs {
            report: form.report,
            problems: &[&problems[..], &form.report.case.clinical_notes()].concat(),
            refusals: &self.current.refusals,
        };
        self.section.write(form, inputs);
        self.problems_elsewhere(form, &warnings);
        let is_example = matches!(self.current.origin, Origin::Example(_));
        if is_example {
            form.text(message!("data.intro.example"));
        } else if self.section == Section::Demand {
            form.text(message!("data.intro.own"));
        }
        let show = |label, screen| form.button(label, EditorAction::Show(screen));
        let mut buttons = vec![
            show(message!("guide.title"), Screen::Guide).strong(is_example),
            form.button(message!("data.open_file"), EditorAction::PickFile),
            show(message!("data.cases"), Screen::Cases),
            show(message!("export.title"), Screen::Export),
        ];
        if self.section == Section::Summary {
            buttons.insert(1, show(message!("new_method.title"), Screen::NewMethod));
        }
        form.buttons(buttons);
    }

    /// The problems of the open section stand beside their fields. Each of the others gets a
    /// note here, with a button that leads to its section.
    fn problems_elsewhere(&self, form: &mut FormBuilder, problems: &[&Problem]) {
        let report = form.report;
        for &problem in problems.iter().take(builder::MOST_PROBLEMS) {
            let Some((section, item)) = Section::of(report.case, problem) else {
                form.problems(std::slice::from_ref(problem));
                continue;
            };
            if section != self.section {
                let mut note = inputs::note(report, problem, false);
                let place = match item {
                    Some((list, index)) => labels::item_name(report, list, index),
                    None => form.say(section.title()),
                };
                if problem.message.argument("name").is_none() || problem.is_error() {
                    let placed = message!("place.problem", place = place, problem = note.text);
                    note.text = form.say(placed);
                }
                note.button = Some(form.button(message!("data.show"), EditorAction::Go(section)));
                form.push(Block::Note(note));
            }
        }
    }

    fn cases(&self, form: &mut FormBuilder) {
        form.text(message!("data.cases.help"));
        for entry in &self.current.saved.entries {
            let start = form.blocks.len();
            let origin = Origin::Saved(entry.id);
            let mut buttons: Vec<Button> = Vec::new();
            match &entry.name {
                Some(name) => {
                    form.push(Block::Heading(case_name(name, form.report.words)));
                    form.text(self.last_download(entry.id));
                    buttons.push(form.button(message!("data.open"), EditorAction::Open(origin)));
                }
                None => {
                    form.heading(message!("data.unreadable"));
                    form.text(message!("data.unreadable.help"));
                }
            }
            buttons.push(form.button(
                message!("data.download"),
                EditorAction::Download(Download::Stored(entry.id)),
            ));
            buttons.push(form.button(message!("data.delete"), EditorAction::Delete(entry.id)));
            form.buttons(buttons);
            form.wrap(start, None);
        }
        if self.current.saved.entries.is_empty() {
            form.note(Tone::Plain, message!("data.cases.none"), None);
        }
        form.buttons(vec![
            form.button(message!("data.duplicate"), EditorAction::Duplicate),
            form.button(message!("data.back"), EditorAction::Close),
        ]);
    }

    /// The export screen. It offers results only while they match the inputs.
    pub fn exports(
        &self,
        report: Report,
        has_results: bool,
        is_adjusted: bool,
        link: Option<&str>,
    ) -> Vec<Block> {
        let mut form = FormBuilder::new(report);
        if is_adjusted {
            form.note(Tone::Warning, message!("export.adjusted"), None);
        }
        let button = |label, action| Button::new(report.say(label), action);
        let result = |label, what| button(label, EditorAction::Download(what)).enabled(has_results);
        let case = |label, what| button(label, EditorAction::Download(what));
        let print = button(
            message!("export.report.open"),
            EditorAction::Show(Screen::Report),
        );
        let results = vec![
            result(message!("export.results.workbook"), Download::Results),
            result(message!("export.results.front"), Download::FrontCsv),
            result(message!("export.results.plan"), Download::PlanCsv),
        ];
        let cases = vec![
            case(message!("export.case.workbook"), Download::CaseWorkbook),
            case(message!("export.case.json"), Download::CaseJson),
        ];
        let copy = button(message!("export.link.copy"), EditorAction::CopyLink);
        let label = report.say(message!("export.link.address"));
        let address = link.map(|link| Block::Address(label, link.to_owned()));
        let mut card = |title, help, buttons, address: Option<Block>| {
            let start = form.blocks.len();
            form.heading(title);
            form.text(help);
            form.buttons(buttons);
            form.blocks.extend(address);
            form.wrap(start, None);
        };
        let (help, print) = (message!("export.report.help"), print.enabled(has_results));
        card(message!("export.report"), help, vec![print], None);
        let help = message!("export.results.help");
        card(message!("export.results"), help, results, None);
        let help = match self.current.origin {
            Origin::Saved(id) => message!("export.case.saved", last = self.last_download(id)),
            _ => message!("export.case.help"),
        };
        card(message!("export.case"), help, cases, None);
        let help = message!("export.link.help");
        card(message!("export.link"), help, vec![copy], address);
        form.buttons(vec![
            form.button(message!("data.back"), EditorAction::Close),
        ]);
        form.blocks
    }
}

pub fn case_name(name: &str, words: &Catalogue) -> String {
    match name.trim() {
        "" => words.say(&message!("plan.unnamed")),
        name => name.to_owned(),
    }
}
