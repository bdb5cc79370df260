//! The lecturer's key to a class's homework, to print.

use super::{
    homework::{self, on_submit},
    table::whole_table,
    typed::text_of,
    use_classroom_case,
};
use crate::{
    lesson::{Homework, Lesson, Screen, read_class},
    report::Report,
    web::{browser, use_app},
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The first and last students' numbers, as the address has them.
    pub class: [String; 2],
}

#[component]
pub fn Key(props: &Props) -> Html {
    let (app, case) = (use_app(), use_classroom_case());
    let texts = use_state(|| props.class.clone());
    let refusal = use_state(|| None);
    let (follow, refuse) = (texts.setter(), refusal.setter());
    use_effect_with(props.class.clone(), move |class| {
        follow.set(class.clone());
        refuse.set(read_class(class).err());
    });
    let (wanted, refuse) = (read_class(&texts), refusal.setter());
    let onsubmit = on_submit(move || {
        refuse.set(wanted.clone().err());
        if let Ok(class) = &wanted {
            let ends = [class.start(), class.end()].map(u64::to_string);
            browser::go_to(&Screen::Key(ends).fragment());
        }
    });
    let field = |(index, label): (usize, String)| {
        let (value, texts) = (texts[index].clone(), texts.clone());
        let oninput = move |event| {
            let mut both = <[String; 2]>::clone(&texts);
            both[index] = text_of(&event);
            texts.set(both);
        };
        html! {
            <label class="field">
                <span>{label}</span>
                <input inputmode="numeric" autocomplete="off" {value} {oninput} />
            </label>
        }
    };
    let labels = [
        say!(app, "homework.key.first"),
        say!(app, "homework.key.last"),
    ];
    let key = use_memo((props.class.clone(), app.words.language), |(class, _)| {
        let class = read_class(class).ok()?;
        let exercises = Homework::of(*class.start()).exercises;
        let questions = exercises
            .iter()
            .map(|it| html! { <li>{app.say(&it.question)}</li> });
        let page = browser::window().location().href().unwrap_or_default();
        let link = format!("{}{}", page.split('#').next()?, homework::address());
        let example = format!("{link}/{}", class.start());
        let lesson = Lesson::opening(Report::new(&case, &app.words));
        let [answers, figures] = lesson.key(class).map(|it| whole_table(&it, &app.words));
        Some(html! {<>
            <p class="links">{say!(app, "homework.key.links", link = link, example = example)}</p>
            {answers}
            <section class="handout">
                <h2>{say!(app, "homework.key.exercises")}</h2>
                <p class="prose">{say!(app, "homework.problem")}{" "}{say!(app, "homework.key.model")}</p>
                <ol class="prose">{for questions}</ol>
                {figures}
            </section>
        </>})
    });
    html! {
        <div class="homework class-key">
            <h1>{say!(app, "homework.key")}</h1>
            <form class="entry" {onsubmit}>
                {for labels.into_iter().enumerate().map(field)}
                <button>{say!(app, "homework.key.show")}</button>
                <button type="button" class="primary" disabled={key.is_none()}
                    onclick={|_| drop(browser::window().print())}>{say!(app, "homework.key.print")}</button>
                if let Some(refusal) = &*refusal {
                    <p class="refusal" role="alert">{app.say(refusal)}</p>
                }
            </form>
            {Option::clone(&key)}
        </div>
    }
}
