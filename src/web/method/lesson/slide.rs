//! One step: its explanation beside its controls and figures.

use super::controls::use_controls;
use crate::{
    lesson::{Figures, Lesson, Passage, STEPS, StepAnswers, Tree},
    page,
    report::Report,
    web::{
        parts::{
            ChartView,
            written::{pending, sentences},
        },
        use_answer, use_app,
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub step: usize,
}

#[component]
pub fn Slide(props: &Props) -> Html {
    let (app, step) = (use_app(), STEPS[props.step]);
    let case = use_memo(app.words.language, |_| {
        page::example("classroom", &app.words).expect("it is built in")
    });
    let lesson = Lesson::new(Report::new(&case, &app.words));
    let values = use_state_eq(|| {
        let controls = step.controls(&lesson.classroom, &StepAnswers::default());
        controls.iter().map(|it| it.first).collect::<Vec<_>>()
    });
    let requests = step.requests(&lesson.classroom, &values);
    let (solution, first) = use_answer(requests.solution);
    let (value, second) = use_answer(requests.value);
    let (convergence, third) = use_answer(requests.convergence);
    let status = [&first, &second, &third];
    let answers = StepAnswers {
        solution,
        value,
        convergence,
    };
    let own = values.clone();
    let set = Callback::from(move |(index, value): (usize, f64)| {
        let mut values = Vec::clone(&own);
        values[index] = value;
        own.set(values);
    });
    let controls = step.controls(&lesson.classroom, &answers);
    let controls = use_controls(&app, &controls, &values, set);

    // The last figures stay while the next are solved, so that the page keeps still under a slider.
    let shown = use_mut_ref(|| None);
    let is_busy = (status.iter()).any(|it| it.is_running());
    if !is_busy {
        shown.replace(step.figures(&lesson, &values, &answers));
    }
    let shown = shown.borrow().clone();
    html! {
        <div class="slide">
            <div class="explanation">{passages(step.explanation(&lesson))}</div>
            <div class="demonstration">
                <h2 class="visually-hidden">{app.say(&step.names()[0])}</h2>
                {controls}
                if let Some(shown) = shown {
                    <div class="shown" aria-busy={is_busy.to_string()}>{figures(shown)}</div>
                } else {
                    {for status.map(pending)}
                }
            </div>
            <section class="panel question">
                <h2>{say!(app, "lesson.question")}</h2>
                <p>{app.say(&step.question())}</p>
            </section>
        </div>
    }
}

fn passages(passages: Vec<Passage>) -> Html {
    let passage = |passage| match passage {
        Passage::Heading(text) => html! { <h2>{text}</h2> },
        Passage::Text(text) => html! { <p>{text}</p> },
        Passage::Formula(markup, gloss) => html! {
            <p class="formula">
                <span>{Html::from_html_unchecked(AttrValue::from(markup))}</span>
                <span>{gloss}</span>
            </p>
        },
    };
    passages.into_iter().map(passage).collect()
}

fn figures(figures: Figures) -> Html {
    let charts = figures.charts.into_iter();
    let mut parts: Vec<_> = figures.tree.iter().map(tree).collect();
    parts.extend(charts.map(|(chart, table)| html! { <ChartView {chart} {table} /> }));
    if !figures.formulas.is_empty() {
        parts.push(html! { <div class="formulas">{passages(figures.formulas)}</div> });
    }
    if !figures.sentences.is_empty() {
        parts.push(sentences(&figures.sentences));
    }
    Html::from_iter(parts)
}

fn tree(tree: &Tree) -> Html {
    let node = |class: &'static str, lines: &[String]| {
        html! { <p {class}>{for lines.iter().map(|line| html! { <span>{line}</span> })}</p> }
    };
    let branch = |[scenario, recourse]: &[Vec<String>; 2]| {
        html! { <li>{node("chance", scenario)}{node("decision", recourse)}</li> }
    };
    let heading = |text: &String| html! { <h2>{text}</h2> };
    html! {
        <div class="tree">
            {heading(&tree.headings[0])}
            <div class="root">{node("decision", &tree.root)}</div>
            <div class="later">{for tree.headings[1..].iter().map(heading)}</div>
            <ul>{for tree.branches.iter().map(branch)}</ul>
        </div>
    }
}
