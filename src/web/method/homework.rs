//! A student's homework: their own figures, and a check of each answer.

use super::{
    givens::givens,
    lesson,
    typed::{text_of, use_typed, with_input},
    use_classroom_case,
};
use crate::{
    lesson::{Exercise, Homework, Lesson, STEPS, Screen, Verdict, read_student},
    report::Report,
    web::{App, browser, use_app},
};
use yew::prelude::*;

/// Of the screen that asks for a student's number.
pub fn address() -> String {
    Screen::Homework(String::new()).fragment()
}

/// The keys give each number its own state.
pub fn view(number: String) -> Html {
    Html::from_iter([match read_student(&number) {
        Ok(student) => html! { <Sheet key={student} {student} /> },
        Err(_) => html! { <Entrance key={number.clone()} number={number.clone()} /> },
    }])
}

/// Handles a form in the page, where the browser would send it away.
pub fn on_submit(action: impl Fn() + 'static) -> Callback<SubmitEvent> {
    Callback::from(move |event: SubmitEvent| {
        event.prevent_default();
        action();
    })
}

#[derive(PartialEq, Properties)]
struct EntranceProps {
    /// What the address has in place of a number.
    number: String,
}

#[component]
fn Entrance(props: &EntranceProps) -> Html {
    let app = use_app();
    let text = use_state(|| props.number.clone());
    let is_refused = use_state(|| !props.number.is_empty());
    let (student, refuse) = (read_student(&text), is_refused.setter());
    let error = student.clone().err().filter(|_| *is_refused);
    let onsubmit = on_submit(move || match student {
        Ok(student) => browser::go_to(&Screen::Homework(student.to_string()).fragment()),
        Err(_) => refuse.set(true),
    });
    let value = String::clone(&text);
    html! {
        <div class="homework">
            <h1>{say!(app, "homework.title")}</h1>
            <p class="lead">{say!(app, "homework.lead")}</p>
            <form class="entry" {onsubmit}>
                <label class="field">
                    <span>{say!(app, "homework.number")}</span>
                    <input inputmode="numeric" autocomplete="off" {value}
                        aria-invalid={error.is_some().then_some("true")}
                        oninput={move |event| text.set(text_of(&event))} />
                </label>
                <button class="primary">{say!(app, "homework.open")}</button>
                if let Some(error) = error {
                    <p class="refusal" role="alert">{app.say(&error)}</p>
                }
            </form>
            <section class="panel">
                <h2>{say!(app, "homework.lecturer")}</h2>
                <p>{say!(app, "homework.lecturer.text")}</p>
                <div class="row">
                    <a class="button" href={Screen::opening_key().fragment()}>{say!(app, "homework.key")}</a>
                </div>
            </section>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SheetProps {
    student: u64,
}

#[component]
fn Sheet(&SheetProps { student }: &SheetProps) -> Html {
    let (app, case) = (use_app(), use_classroom_case());
    let lesson = Lesson::opening(Report::new(&case, &app.words));
    let Homework { problem, exercises } = &*use_memo(student, |it| Homework::of(*it));
    let storage = browser::window().local_storage().ok().flatten();
    let empty = vec![String::new(); exercises.len()];
    let (texts, keep) = use_typed(storage, &format!("homework/{student}"), empty);
    // An answer is marked when the student asks, and not while it is half typed.
    let checked = use_state(|| Vec::clone(&texts));
    let verdict = |(index, exercise): (usize, &Exercise)| {
        let text = &texts[index];
        let is_checked = *text == checked[index] && !text.trim().is_empty();
        is_checked.then(|| exercise.mark(text, app.words.separators))
    };
    let verdicts = Vec::from_iter(exercises.iter().enumerate().map(verdict));
    let right = verdicts
        .iter()
        .filter(|it| **it == Some(Verdict::Right))
        .count();
    let item = |(index, exercise): (usize, &Exercise)| {
        let (own, checked, text) = (texts.clone(), checked.clone(), texts[index].clone());
        let onsubmit = on_submit(move || {
            let mut texts = Vec::clone(&checked);
            texts[index].clone_from(&text);
            checked.set(texts);
        });
        let (id, verdict) = (format!("exercise-{index}"), verdicts[index].as_ref());
        let is_wrong = verdict.is_some_and(|it| *it != Verdict::Right);
        html! {
            <li><form {onsubmit}>
                <label for={id.clone()}>{app.say(&exercise.question)}</label>
                <input {id} class="number" inputmode="decimal" autocomplete="off"
                    value={texts[index].clone()} aria-invalid={is_wrong.then_some("true")}
                    oninput={keep.reform(move |event| with_input(&own, index, &event))} />
                <button>{say!(app, "homework.check")}</button>
                <div role="status">{verdict.map(|it| verdict_view(&app, exercise, it))}</div>
            </form></li>
        }
    };
    let demands = [
        say!(app, "lesson.demands"),
        lesson.demands_written(&problem.demands),
    ];
    html! {
        <div class="homework">
            <h1>{say!(app, "homework.of", number = student.to_string())}</h1>
            <p class="prose">{say!(app, "homework.problem")}</p>
            {givens(lesson.givens(problem).into_iter().chain([demands]), Html::default())}
            <ol class="exercises">{for exercises.iter().enumerate().map(item)}</ol>
            <p class="score">{say!(app, "homework.score", count = right, exercises = exercises.len())}</p>
            <p class="note">{say!(app, "homework.note")}</p>
        </div>
    }
}

fn verdict_view(app: &App, exercise: &Exercise, verdict: &Verdict) -> Html {
    match verdict {
        Verdict::Right => html! { <p class="verdict right">{say!(app, "homework.right")}</p> },
        Verdict::Unreadable(reason) => html! { <p class="verdict">{app.say(reason)}</p> },
        Verdict::Wrong(number, hint) => {
            let step = STEPS.iter().position(|it| it.address() == exercise.step);
            let step = step.expect("each exercise names a step");
            html! {
                <p class="verdict">
                    <b>{say!(app, "homework.wrong", number = *number)}</b>{" "}{app.say(hint)}{" "}
                    <a href={lesson::address(step, false)}>{say!(app, "homework.revise", number = step + 1)}</a>
                </p>
            }
        }
    }
}
