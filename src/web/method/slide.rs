//! One step: its data, and its explanation beside its controls and figures.

use super::{
    controls::use_controls, givens::givens, projector::FittedChart, table::whole_table,
    use_classroom_case,
};
use crate::{
    lesson::{Figures, Lesson, Passage, STEPS, Tree},
    planner::questions::Solve,
    report::Report,
    text::Catalogue,
    web::{
        RequestState,
        parts::{
            ChartView,
            written::{pending, sentences},
        },
        use_answer, use_app,
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub index: usize,
    pub is_projected: bool,
    pub demands: Vec<f64>,
    /// Where those demands are typed.
    pub fields: Html,
}

#[component]
pub fn Slide(props: &Props) -> Html {
    let (app, step, case) = (use_app(), STEPS[props.index], use_classroom_case());
    let lesson = Lesson::new(Report::new(&case, &app.words), props.demands.clone());
    let controls = step.controls(&lesson.classroom);
    let chosen = use_state_eq(|| Vec::from_iter(controls.iter().map(|it| it.first)));
    // Other scenarios may have shortened a slider.
    let values = chosen.iter().zip(&controls);
    let values = Vec::from_iter(values.map(|(value, it)| value.min(it.range[1])));
    let set = Callback::from(move |(index, value): (usize, f64)| {
        let mut values = Vec::clone(&chosen);
        values[index] = value;
        chosen.set(values);
    });
    let controls = use_controls(&app, &controls, &values, set);
    let mut figures = step.figures(&lesson, &values);
    let (solution, status) = use_answer(figures.same_problem.as_ref().map(|it| it.request(Solve)));
    let has_failed = matches!(status.state, RequestState::Failed(_));
    if figures.same_problem.is_some() && !has_failed {
        (figures.sentences).push(lesson.solver_sentence(solution.as_deref()));
    }
    let fields = step.uses_scenarios().then(|| props.fields.clone());
    html! {<>
        {givens(lesson.givens(&lesson.problem_of(&figures)), fields.unwrap_or_default())}
        <div class="slide">
            <div class="explanation">{passages(step.explanation(&lesson))}</div>
            <div class="demonstration">
                <h2 class="visually-hidden">{app.say(&step.names()[0])}</h2>
                {controls}
                <div class="shown" aria-busy={status.is_running().to_string()}>
                    {show(figures, props.is_projected, &app.words)}
                </div>
                {has_failed.then(|| pending(&status))}
            </div>
            <section class="panel question">
                <h2>{say!(app, "lesson.question")}</h2>
                <p>{app.say(&step.question())}</p>
            </section>
        </div>
    </>}
}

fn passages(passages: Vec<Passage>) -> Html {
    let math = |markup: String| html! { <span>{Html::from_html_unchecked(markup.into())}</span> };
    let passage = |passage| match passage {
        Passage::Heading(text) => html! { <h2>{text}</h2> },
        Passage::Text(text) => html! { <p>{text}</p> },
        Passage::Formula(markup, gloss) => html! {
            <p class="formula">{math(markup)}<span>{gloss}</span></p>
        },
        Passage::Row(row) => html! { <p class="constraints">{for row.into_iter().map(math)}</p> },
    };
    passages.into_iter().map(passage).collect()
}

fn show(figures: Figures, is_projected: bool, words: &Catalogue) -> Html {
    let mut parts: Vec<_> = figures.tree.iter().map(tree).collect();
    if !figures.formulas.is_empty() {
        parts.push(html! { <div class="formulas">{passages(figures.formulas)}</div> });
    }
    parts.extend(figures.table.map(|table| whole_table(&table, words)));
    if !figures.charts.is_empty() {
        let charts = figures
            .charts
            .into_iter()
            .map(|(chart, table)| match is_projected {
                true => html! { <FittedChart {chart} /> },
                false => html! { <ChartView {chart} table={table.map(Rc::new)} /> },
            });
        parts.push(html! { <div class="pictures">{for charts}</div> });
    }
    if !figures.sentences.is_empty() {
        parts.push(sentences(&figures.sentences));
    }
    Html::from_iter(parts)
}

pub fn tree(tree: &Tree) -> Html {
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
