//! What the centre does now, against the best that it could do.

use crate::{
    case::ById,
    planner::Present,
    web::{
        data::use_workspace,
        parts::{
            ChartView, NumberField,
            written::{controls, help, sentences, tables},
        },
        plan::PlanPending,
        use_app,
    },
};
use yew::prelude::*;

#[component]
pub fn Today() -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let saved = Present::of_case(&app.case).unwrap_or_default();
    // Figures are saved only when the user says so, because half a form would give a false saving.
    let present = use_state_eq(|| saved.clone());
    let set_present = present.setter();
    let switches = workspace.editor().current.switches;
    use_effect_with((saved.clone(), switches), move |(saved, _)| {
        set_present.set(saved.clone())
    });

    let report = app.report();
    let field = |id: &String, is_machine: bool, label: String, value: Option<f64>, empty: u32| {
        let (own, draft) = (id.clone(), present.clone());
        let oninput = Callback::from(move |value: Option<f64>| {
            let mut present = Present::clone(&draft);
            match is_machine {
                true => set(&mut present.machines, &own, value.map(|count| count as u32)),
                false => set(&mut present.donors_by_method, &own, value),
            }
            draft.set(present);
        });
        html! {
            <NumberField {label} {value} placeholder={empty.to_string()} whole={is_machine}
                onchange={oninput.clone()} {oninput} />
        }
    };
    let donors = app.case.methods.iter().map(|method| {
        let value = present.donors_by_method.get(&method.id).copied();
        field(&method.id, false, report.method_name(&method.id), value, 0)
    });
    let machines = app.case.machines.iter().map(|kind| {
        let value = present.machines.get(&kind.id).map(|&count| count.into());
        let label = report.machine_name(&kind.id);
        field(&kind.id, true, label, value, kind.owned)
    });
    let group = |legend: String, fields: Html| html! { <fieldset class="present"><legend>{legend}</legend>{fields}</fieldset> };
    let has_donors = present
        .donors_by_method
        .values()
        .any(|&donors| donors > 0.0);
    let save = |present: Present| {
        let workspace = workspace.clone();
        move || workspace.update(&mut |editor, words| editor.set_today(&present, words))
    };
    let (submit, forget) = (save(Present::clone(&present)), save(Present::default()));
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        submit();
    };
    let is_saved = saved != Present::default();
    let is_asked = is_saved && saved == *present;
    let answer = match app.today_in_words() {
        _ if !is_asked => Html::default(),
        Some(written) => {
            let chart = app.today().zip(app.current()).map(|(today, solved)| {
                html! { <ChartView chart={report.today_chart(solved, today)} /> }
            });
            Html::from_iter([
                sentences(&written.sentences),
                chart.unwrap_or_default(),
                tables(written),
            ])
        }
        None => html! { <PlanPending /> },
    };
    html! {<>
        {help(say!(app, "what_if.today.help"))}
        <form class="stack" onsubmit={submit}>
            {group(say!(app, "what_if.today.donors"), controls(donors))}
            if !app.case.machines.is_empty() {
                {group(say!(app, "what_if.today.machines"), controls(machines))}
            }
            <div class="row">
                <button class="primary" disabled={!has_donors}>{say!(app, "what_if.today.submit")}</button>
                if is_saved {
                    <button type="button" onclick={move |_| forget()}>{say!(app, "what_if.today.forget")}</button>
                }
            </div>
        </form>
        {answer}
    </>}
}

fn set<T>(values: &mut ById<T>, id: &str, value: Option<T>) {
    match value {
        Some(value) => values.insert(id.to_owned(), value),
        None => values.shift_remove(id),
    };
}
