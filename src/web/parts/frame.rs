//! The small parts of the page's frame.

use super::{Notice, Select, Tone};
use crate::{
    page::state::Action,
    text::Language,
    web::{browser, use_app},
};
use gloo_events::EventListener;
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn LanguagePicker() -> Html {
    let app = use_app();
    let failed = use_state_eq(|| false);
    let loading = use_mut_ref(|| None);
    let (owner, set_failed) = (app.clone(), failed.setter());
    let onchange = move |index: usize| {
        let (app, set_failed) = (owner.clone(), set_failed.clone());
        set_failed.set(false);
        *loading.borrow_mut() = Some(browser::spawn(async move {
            match browser::catalogue(Language::ALL[index]).await {
                Some(words) => app.dispatch(Action::Speak(Rc::new(words))),
                None => set_failed.set(true),
            }
        }));
    };
    let options = Language::ALL.map(|language| language.name().to_owned());
    let chosen = Language::ALL
        .iter()
        .position(|it| *it == app.words.language);
    html! {<>
        <Select label={say!(app, "app.language")} quiet=true options={options.to_vec()}
            chosen={chosen.unwrap_or(0)} {onchange} />
        if *failed {
            <Notice tone={Tone::Error}>{say!(app, "app.language.failed")}</Notice>
        }
    </>}
}

/// Offers a new version that has been fetched. Nothing changes until the user agrees.
#[component]
pub fn UpdateOffer() -> Html {
    let app = use_app();
    let offered = use_state_eq(browser::update_waiting);
    let offer = offered.setter();
    use_effect_with((), move |()| {
        let on_update = move |_: &Event| offer.set(true);
        let listener = EventListener::new(&browser::window(), "hemoplan-update", on_update);
        move || drop(listener)
    });
    if !*offered {
        return Html::default();
    }
    html! {
        <Notice>
            <p>{say!(app, "app.update")}</p>
            <button class="primary" onclick={|_| browser::apply_update()}>
                {say!(app, "app.update.now")}
            </button>
            <button onclick={move |_| offered.set(false)}>{say!(app, "app.update.later")}</button>
        </Notice>
    }
}

#[component]
pub fn Footer() -> Html {
    let app = use_app();
    html! {
        <footer>
            <p>{say!(app, "app.private")}</p>
            if browser::is_one_file() {
                <p>{say!(app, "app.one_file.cases")}</p>
            } else {
                <p><a href="hemoplan.html" download="hemoplan.html">{say!(app, "app.one_file")}</a></p>
            }
            <p>{concat!("Hemoplan ", env!("CARGO_PKG_VERSION"))}</p>
        </footer>
    }
}
