//! Holds the editor for the life of the page, and keeps the page's state in step with it.

use super::storage;
use crate::{
    case::Case,
    files::link,
    page::{
        Choice, Editor, Origin,
        block::Tone,
        state::{Action, State, View, unzoomed},
    },
    text::Catalogue,
    web::{
        App,
        browser::{self, Running},
        days, use_app,
    },
};
use std::{
    cell::{Ref, RefCell},
    rc::Rc,
};
use yew::prelude::*;

/// The editor, before the page's state is made from it.
#[derive(Clone)]
pub struct Start(Rc<RefCell<Editor>>);

impl PartialEq for Start {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Start {
    /// Starts on the case in the address, or else on the one that was open last.
    pub fn new(words: Rc<Catalogue>, view: View) -> (Self, State) {
        let mut editor = Editor::new(storage::saved_cases(), &words);
        let Choice { settings, cap } = editor.resume(&browser::fragment(), &words);
        correct_address(&editor);
        let state = State::new(words, view, editor.current.case.clone(), settings).starting_at(cap);
        (Self(Rc::new(RefCell::new(editor))), state)
    }
}

fn is_on_data() -> bool {
    View::of_fragment(&browser::fragment()) == View::Data
}

/// Puts the screen's full address in place of a short or mistaken one, so that Back returns to it.
fn correct_address(editor: &Editor) {
    if is_on_data() && browser::fragment() != editor.address() {
        browser::replace_fragment(&editor.address());
    }
}

/// The way from any event to the editor. A clone stays good, however old the render that made it.
#[derive(Clone)]
pub struct Workspace {
    shared: Rc<Shared>,
    /// Differs in every render, so that the views which use the editor render too.
    render: Rc<()>,
}

struct Shared {
    editor: Rc<RefCell<Editor>>,
    app: RefCell<App>,
    redraw: UseForceUpdateHandle,
    /// The file that is being read. Starting on another drops it.
    reading: RefCell<Option<Running>>,
}

impl PartialEq for Workspace {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.render, &other.render)
    }
}

#[hook]
pub fn use_workspace() -> Workspace {
    use_context().expect("every view is inside the workspace")
}

impl Workspace {
    pub fn editor(&self) -> Ref<'_, Editor> {
        self.shared.editor.borrow()
    }

    pub fn app(&self) -> App {
        self.shared.app.borrow().clone()
    }

    /// Changes the editor, and passes any change of the case on to be solved.
    pub fn update(&self, change: &mut dyn FnMut(&mut Editor, &Catalogue)) {
        let app = self.app();
        let mut editor = self.shared.editor.borrow_mut();
        let (before, switches) = (editor.current.case.clone(), editor.current.switches);
        let was_link = editor.current.origin == Origin::Link;
        let (address, code) = (editor.address(), editor.case_code());
        change(&mut editor, &app.words);
        if editor.current.switches == switches && editor.case_code() != code {
            days::move_counts(&code, &editor.case_code());
        }
        if editor.address() != address && is_on_data() {
            browser::go_to(&editor.address());
        }

        let is_saved = matches!(editor.current.origin, Origin::Saved(_));
        if is_saved && !Rc::ptr_eq(&before, &editor.current.case) {
            browser::persist_storage();
        }
        let (case, switched) = (
            editor.current.case.clone(),
            editor.current.switches != switches,
        );
        let left_link = was_link && editor.current.origin != Origin::Link;
        drop(editor);
        // The link must leave the address, or a reload would open it again.
        if left_link && link::is_link(&browser::fragment()) {
            browser::go_to(app.view.fragment());
        }
        if switched {
            app.dispatch(Action::Open {
                case,
                settings: unzoomed(app.settings()),
                cap: None,
            });
        } else if !Rc::ptr_eq(&before, &case) {
            app.dispatch(Action::Edit(case));
        }
        self.shared.redraw.force_update();
    }

    /// Changes the case as one undo step.
    pub fn edit(&self, change: &dyn Fn(&mut Case)) {
        let change = |case: &mut Case| {
            change(case);
            Ok(())
        };
        self.update(&mut |editor, words| _ = editor.change(&change, words));
    }

    pub fn start_reading(&self, reading: impl Future<Output = ()> + 'static) {
        self.shared.reading.replace(Some(browser::spawn(reading)));
    }

    /// Opens the screen or the link that the address has changed to.
    pub fn follow_address(&self) {
        let (fragment, mut opened) = (browser::fragment(), None);
        self.update(&mut |editor, words| {
            // The editor changed the address itself, and its notice is about what it has just done.
            if fragment == editor.address() {
                return;
            }
            editor.notice.take_if(|(tone, _)| *tone == Tone::Plain);
            if link::is_link(&fragment) {
                opened = editor.open_link(&fragment, words);
            }
            editor.follow(&fragment);
            correct_address(editor);
        });
        if let Some(Choice { settings, cap }) = opened {
            let case = self.editor().current.case.clone();
            self.app().dispatch(Action::Open {
                case,
                settings,
                cap,
            });
        }
    }
}

/// The workspace on the editor that the page started with.
#[hook]
pub fn use_new_workspace(start: &Start) -> Workspace {
    let (app, redraw) = (use_app(), use_force_update());
    let shared = use_memo((), |()| Shared {
        editor: start.0.clone(),
        app: RefCell::new(app.clone()),
        redraw,
        reading: RefCell::default(),
    });
    shared.app.replace(app.clone());
    Workspace {
        shared,
        render: Rc::new(()),
    }
}
