//! The frame of the page.

use super::{
    browser,
    context::{App, use_shared_state},
    data::{Announcements, CasePicker, DataView, Start, WorkspaceProvider},
    days::DaysView,
    method::MethodView,
    parts::{Footer, LanguagePicker, UpdateOffer},
    plan::{FollowUp, PlanView},
    solver::Solver,
    what_if::WhatIfView,
    year::YearView,
};
use crate::{
    page::state::{Action, SolveStatus, View},
    text::Catalogue,
};
use gloo_events::EventListener;
use std::rc::Rc;
use yew::prelude::*;

/// Loads the reader's language, and shows the page in place of what the HTML came with.
pub fn start() {
    std::panic::set_hook(Box::new(|panic| browser::crash(&panic.to_string())));
    wasm_bindgen_futures::spawn_local(async {
        let Some(words) = browser::catalogue(browser::language()).await else {
            return browser::crash("The messages could not be loaded.");
        };
        let root = browser::document().create_element("div");
        let root = root.expect("a document can make a div");
        root.set_id("app");
        let props = Props {
            words: Rc::new(words),
            root: root.clone(),
        };
        yew::Renderer::<Frame>::with_root_and_props(root, props).render();
    });
}

#[derive(PartialEq, Properties)]
struct Props {
    words: Rc<Catalogue>,
    /// It joins the document only once it is filled, so that the page is never blank.
    root: web_sys::Element,
}

fn masthead(app: &App) -> Html {
    let link = |view: View| {
        let current = (view == app.view).then_some("page");
        html! { <a href={view.fragment()} aria-current={current}>{app.say(&view.name())}</a> }
    };
    html! {
        <header class="masthead">
            <span class="brand">{"Hemoplan"}</span>
            <nav aria-label={say!(app, "app.views")}>{for View::ALL.map(link)}</nav>
            <div class="pickers"><CasePicker /><LanguagePicker /></div>
        </header>
    }
}

fn view_in_url() -> View {
    View::of_fragment(&browser::fragment())
}

#[component]
fn Frame(props: &Props) -> Html {
    let start = use_memo((), |()| Start::new(props.words.clone(), view_in_url()));
    let app = use_shared_state(|| start.1.clone());
    let (router, root) = (app.clone(), props.root.clone());
    use_effect_with((), move |()| {
        if let Some(loading) = browser::document().get_element_by_id("app") {
            loading.replace_with_with_node_1(&root).ok();
        }
        let mut view = router.view;
        let listener = EventListener::new(&browser::window(), "hashchange", move |_| {
            // Within a view, it is for the view to say what should be in sight.
            if std::mem::replace(&mut view, view_in_url()) != view {
                router.dispatch(Action::Show(view));
                browser::window().scroll_to_with_x_and_y(0.0, 0.0);
            }
        });
        move || drop(listener)
    });
    // A parent's effects follow its children's, so the charts are drawn by now.
    let drawn = app.solved.as_ref().map(|it| (it.preview, it.started));
    use_effect_with(drawn, |drawn| {
        if let Some((preview, started)) = *drawn {
            browser::measure(if preview { "preview" } else { "front" }, started);
        }
    });
    let title = say!(app, "app.title", view = app.view.name());
    use_effect_with(title, |title| browser::document().set_title(title));
    let state = match app.run {
        SolveStatus::Solving(_) => "solving",
        SolveStatus::Done => "done",
        SolveStatus::Cancelled | SolveStatus::Failed(_) => "error",
    };
    let class = match app.view {
        View::Data => Some("data"),
        View::Plan | View::Year | View::WhatIf => Some("compact"),
        View::Days | View::Method => None,
    };
    html! {
        <ContextProvider<App> context={app.clone()}><WorkspaceProvider start={start.0.clone()}>
            {masthead(&app)}
            <main data-state={state} {class}>
                <UpdateOffer />
                <Announcements />
                <Solver />
                <FollowUp>{match app.view {
                    View::Plan => html! { <PlanView /> },
                    View::Year => html! { <YearView /> },
                    View::Days => html! { <DaysView /> },
                    View::Data => html! { <DataView /> },
                    View::WhatIf => html! { <WhatIfView /> },
                    View::Method => html! { <MethodView /> },
                }}</FollowUp>
            </main>
            <Footer />
        </WorkspaceProvider></ContextProvider<App>>
    }
}
