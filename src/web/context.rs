//! The context through which views read the page's state and change it.

use super::browser;
use crate::page::state::{Action, State};
use gloo_events::EventListener;
use std::{ops::Deref, rc::Rc};
use yew::prelude::*;

/// The state, and the way to change it.
#[derive(Clone)]
pub struct App {
    state: Rc<State>,
    dispatcher: UseReducerDispatcher<Shared>,
}

struct Shared(Rc<State>);

impl Reducible for Shared {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = State::clone(&self.0);
        state.apply(action);
        Rc::new(Self(Rc::new(state)))
    }
}

impl PartialEq for App {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Deref for App {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl App {
    pub fn dispatch(&self, action: Action) {
        self.dispatcher.dispatch(action);
    }

    /// A callback that dispatches the action made from its event.
    pub fn on<Event>(&self, action: impl Fn(&State, Event) -> Action + 'static) -> Callback<Event> {
        let app = self.clone();
        Callback::from(move |event| app.dispatch(action(&app, event)))
    }
}

/// The component renders again whenever the state changes.
#[hook]
pub fn use_app() -> App {
    use_context().expect("every view is inside the frame")
}

/// Holds the state, for the root component to provide.
#[hook]
pub fn use_shared_state<First: FnOnce() -> State>(first: First) -> App {
    let shared = use_reducer(|| Shared(Rc::new(first())));
    App {
        state: shared.0.clone(),
        dispatcher: shared.dispatcher(),
    }
}

/// The address's fragment. The component renders again whenever it changes.
#[hook]
pub fn use_fragment() -> String {
    let redraw = use_force_update();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&browser::window(), "hashchange", move |_| {
            redraw.force_update()
        });
        move || drop(listener)
    });
    browser::fragment()
}
