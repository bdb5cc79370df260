//! The Learn view: a lesson on the method, its homework, and how the user's own front was found.

mod controls;
mod givens;
mod homework;
mod key;
mod lesson;
mod own_case;
mod projector;
mod slide;
mod table;
mod typed;

use super::{browser, parts::written::fold, use_app};
use crate::{
    case::Case,
    lesson::{Lesson, STEPS, Screen},
    page,
    report::Report,
};
use gloo_events::EventListener;
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn MethodView() -> Html {
    let redraw = use_force_update();
    use_effect_with((), move |()| {
        let listener = EventListener::new(&browser::window(), "hashchange", move |_| {
            browser::window().scroll_to_with_x_and_y(0.0, 0.0);
            redraw.force_update();
        });
        move || drop(listener)
    });
    match Screen::of_fragment(&browser::fragment()) {
        Screen::Overview => html! { <Overview /> },
        Screen::Step {
            index,
            is_projected,
        } => html! { <lesson::LessonView {index} {is_projected} /> },
        Screen::Homework(number) => homework::view(number),
        Screen::Key(class) => html! { <key::Key {class} /> },
    }
}

/// The lesson leaves the user's own case as it is.
#[hook]
fn use_classroom_case() -> Rc<Case> {
    let app = use_app();
    use_memo(app.words.language, |_| {
        page::example("classroom", &app.words).expect("it is built in")
    })
}

#[component]
fn Overview() -> Html {
    let (app, case) = (use_app(), use_classroom_case());
    let lesson = Lesson::opening(Report::new(&case, &app.words));
    let controls = STEPS[0].controls(&lesson.classroom);
    let opening = STEPS[0].figures(&lesson, &[controls[0].first]);
    let folds = [
        (say!(app, "method.title"), html! { <own_case::Summary /> }),
        (
            say!(app, "method.own_case"),
            html! { <own_case::OwnCase /> },
        ),
    ];
    html! {<>
        <h1>{say!(app, "lesson.title")}</h1>
        <p class="lead">{say!(app, "method.lead")}</p>
        <div class="learn">
            <div class="row">
                <a class="button primary" href={lesson::address(0, false)}>{say!(app, "lesson.start")}</a>
                {projector::link(&app, 0)}
                <a class="button" href={homework::address()}>{say!(app, "homework.title")}</a>
            </div>
            {lesson::links(&app, None)}
            {for opening.tree.iter().map(slide::tree)}
        </div>
        <div>{for folds.map(fold)}</div>
    </>}
}
