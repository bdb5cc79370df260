//! Carries out the editor's commands and the window's events, for the life of the page.

use super::{
    export, import,
    workspace::{Start, Workspace, use_new_workspace},
};
use crate::{
    page::{Choice, Destination, EditorAction, state::View},
    web::{browser, use_app},
};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// An event of the window, and what to do on it.
type Handler = (&'static str, fn(&Workspace, &Event));

impl Workspace {
    pub fn run(&self, command: EditorAction) {
        let app = self.app();
        let question = self.editor().confirmation(command, &app.words);
        let is_agreed = |question| browser::window().confirm_with_message(&app.say(&question));
        if question.is_some_and(|question| !is_agreed(question).unwrap_or(false)) {
            return;
        }
        let mut view = None;
        self.update(&mut |editor, words| view = editor.run(command, words));
        match command {
            EditorAction::PickFile => import::pick_file(),
            EditorAction::Download(download) => export::download(self, download),
            EditorAction::CopyLink => export::copy_link(self),
            _ => match view {
                Some(Destination::Plan) => browser::go_to(View::Plan.fragment()),
                Some(Destination::Year) => browser::go_to(View::Year.fragment()),
                Some(Destination::Data) => browser::go_to(&self.editor().address()),
                None => {}
            },
        }
    }

    /// The handler of a button. The first click of a double click moves another button under the
    /// pointer, such as the next row's Remove, so the second counts only for Undo and Redo.
    pub fn on_click(&self, command: EditorAction) -> Callback<MouseEvent> {
        let workspace = self.clone();
        let repeats = matches!(command, EditorAction::Undo | EditorAction::Redo);
        Callback::from(move |event: MouseEvent| {
            if repeats || event.detail() <= 1 {
                workspace.run(command);
            }
        })
    }

    fn undo_by_key(&self, event: &KeyboardEvent) {
        let is_editing = self.app().view == View::Data && self.editor().screen.has_undo();
        let command = match event.key().as_str() {
            _ if !is_editing || event.alt_key() || !(event.ctrl_key() || event.meta_key()) => {
                return;
            }
            "z" | "Z" if !event.shift_key() => EditorAction::Undo,
            "z" | "Z" | "y" | "Y" => EditorAction::Redo,
            _ => return,
        };
        event.prevent_default();
        self.run(command);
    }

    fn listen(&self) -> Vec<EventListener> {
        let handlers: [Handler; 6] = [
            ("hashchange", |workspace, _| workspace.follow_address()),
            ("storage", |workspace, _| {
                workspace.update(&mut |editor, _| editor.current.saved.refresh())
            }),
            // Filling a field from the browser's suggestions fires a keydown that has no key.
            ("keydown", |workspace, event| {
                event
                    .dyn_ref()
                    .into_iter()
                    .for_each(|key| workspace.undo_by_key(key))
            }),
            ("dragover", |_, event| {
                import::allow_drop(event.unchecked_ref())
            }),
            ("drop", |workspace, event| {
                import::dropped(workspace, event.unchecked_ref())
            }),
            ("beforeunload", |workspace, event| {
                if workspace.editor().current.saved.fault.is_some() {
                    event.prevent_default();
                    // Chrome before 119 asks only if this is set.
                    js_sys::Reflect::set(event, &"returnValue".into(), &true.into()).ok();
                }
            }),
        ];
        let listen = |(name, handler): Handler| {
            let (workspace, options) =
                (self.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&browser::window(), name, options, move |event| {
                handler(&workspace, event)
            })
        };
        handlers.map(listen).into()
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub start: Start,
    pub children: Html,
}

#[component]
pub fn WorkspaceProvider(props: &Props) -> Html {
    let (app, workspace) = (use_app(), use_new_workspace(&props.start));
    let own = workspace.clone();
    use_effect_with(app.words.language, move |_| {
        own.update(&mut |editor, words| editor.translate(words));
        let listeners = own.listen();
        move || drop(listeners)
    });
    let (own, settings, cap) = (workspace.clone(), app.settings().clone(), app.cap);
    let choice = (workspace.editor().case_code(), Choice { settings, cap });
    use_effect_with(choice, move |(_, choice)| own.editor().keep_choice(choice));
    let own = workspace.clone();
    let is_resuming = (workspace.editor().import.as_ref()).is_some_and(|it| it.is_resuming());
    use_effect_with(is_resuming, move |&is_resuming| {
        if is_resuming {
            own.start_reading(import::resume(own.clone()));
        }
    });
    html! {
        <ContextProvider<Workspace> context={workspace}>{props.children.clone()}</ContextProvider<Workspace>>
    }
}
