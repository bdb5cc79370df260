//! Inputs, as a form or as a table that cells can be pasted into.

use super::{drop_down::DropDown, import, workspace::Workspace};
use crate::{
    case::GROUPS,
    page::{
        self,
        block::{Control, Grid, Input, Layout, Row, Tone},
    },
};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

pub fn grid(workspace: &Workspace, grid: &Grid, id: &str) -> Html {
    let class = match grid.layout {
        _ if grid.rows.is_empty() => return Html::default(),
        Layout::Form => return form(workspace, grid, id),
        Layout::Rows => "grid rows",
        Layout::NamedRows => "grid rows named",
        Layout::Narrow if grid.columns.len() == 1 && grid.rows.len() == GROUPS.len() => {
            "grid narrow groups"
        }
        Layout::Narrow if starts_with_tick(grid) => "grid narrow ticked",
        Layout::Narrow => "grid narrow",
        Layout::Ticks => "grid ticks",
        Layout::Questions => "grid questions",
    };
    let heads = grid.columns.iter().enumerate().map(|(index, column)| {
        html! { <th scope="col">{&column.label}<small id={format!("{id}-help{index}")}>{&column.help}</small></th> }
    });
    let rows = grid
        .rows
        .iter()
        .enumerate()
        .map(|(index, own)| row(workspace, grid, own, id, index));
    html! {
        <div {class}>
            <table>
                if grid.layout != Layout::Questions {
                    <thead><tr><td />{for heads}</tr></thead>
                }
                {for rows}
            </table>
        </div>
    }
}

fn starts_with_tick(grid: &Grid) -> bool {
    matches!(grid.rows[0].inputs.first(), Some(Some(input)) if input.control == Control::Tick)
}

fn form(workspace: &Workspace, grid: &Grid, id: &str) -> Html {
    let inputs = grid.rows[0]
        .inputs
        .iter()
        .flatten()
        .zip(&grid.columns)
        .enumerate();
    let fields = inputs.map(|(index, (input, column))| {
        let (own, help) = (format!("{id}-{index}"), format!("{id}-help{index}"));
        let class = match input.control {
            Control::LongText => "field wide",
            Control::Tick => "field wide tick",
            _ => "field",
        };
        html! {
            <div key={index} {class}>
                <label for={own.clone()}>{&column.label}</label>
                <div class="entry">
                    {control(workspace, input, &own, &help, None)}
                    {notes(input, &own)}
                    <small id={help}>{&column.help}</small>
                </div>
            </div>
        }
    });
    html! { <div class="form">{for fields}</div> }
}

fn row(workspace: &Workspace, grid: &Grid, row: &Row, id: &str, index: usize) -> Html {
    let app = workspace.app();
    let (mut cells, mut problems) = (Vec::new(), Vec::new());
    for (position, (input, column)) in row.inputs.iter().zip(&grid.columns).enumerate() {
        let Some(input) = input else {
            cells.push(html! { <td class="absent" /> });
            continue;
        };
        let label = match grid.layout {
            Layout::Questions => row.label.clone(),
            Layout::Ticks => say!(
                app,
                "data.pair",
                donor = &row.label,
                patient = &column.label
            ),
            _ => say!(
                app,
                "place.problem",
                place = &row.label,
                problem = &column.label
            ),
        };
        let (own, help) = (
            format!("{id}-{index}-{position}"),
            format!("{id}-help{position}"),
        );
        let help = if column.help.is_empty() { "" } else { &help };
        cells.push(html! {
            <td data-label={column.label.clone()} data-help={column.help.clone()}>
                {control(workspace, input, &own, help, Some(label))}
            </td>
        });
        if input.notes.iter().any(|note| !note.text.is_empty()) {
            problems.push(notes(input, &own));
        }
    }
    if let Some(remove) = &row.remove {
        cells.push(html! {
            <td class="remove">
                <button class="quiet" aria-label={remove.label.clone()} title={remove.label.clone()}
                    onclick={workspace.on_click(remove.command)}>{"✕"}</button>
            </td>
        });
    }
    let span = (cells.len() + 1).to_string();
    // Yew matches unkeyed siblings from the end, so a new row would take over the focused input.
    html! {
        <tbody key={index}>
            <tr><th scope="row">{&row.label}<small>{&row.help}</small></th>{for cells}</tr>
            if !problems.is_empty() {
                <tr class="notes"><td colspan={span}>{for problems}</td></tr>
            }
        </tbody>
    }
}

fn notes(input: &Input, id: &str) -> Html {
    let notes = input.notes.iter().map(|note| {
        let class = if note.tone == Tone::Plain {
            "note"
        } else if note.tone == Tone::Error {
            "problem error"
        } else {
            "problem warning"
        };
        html! { <p {class}>{&note.text}</p> }
    });
    html! { <div id={format!("{id}-notes")} role="status">{for notes}</div> }
}

fn control(
    workspace: &Workspace,
    input: &Input,
    id: &str,
    help: &str,
    label: Option<String>,
) -> Html {
    let (app, key) = (workspace.app(), input.key);
    let tone = input.notes.first().map(|note| note.tone);
    let invalid = (tone == Some(Tone::Error)).then_some("true");
    let is_described = input.notes.iter().any(|note| !note.text.is_empty());
    let described = [
        input.assumed.then(|| format!("{id}-assumed")),
        is_described.then(|| format!("{id}-notes")),
        Some(help.to_owned()),
    ];
    let described = described
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(" ");
    let described = Some(described).filter(|ids| !ids.trim().is_empty());
    let draft = workspace
        .editor()
        .draft
        .clone()
        .filter(|(own, _)| *own == key);
    let value = draft.map_or(input.value.clone(), |(_, text)| text);
    let (own, kind) = (workspace.clone(), input.control.clone());
    let oninput = Callback::from(move |event: InputEvent| {
        // A text area has the same `value` as an input.
        let target: HtmlInputElement = event.target_unchecked_into();
        let (text, is_typed) = match kind {
            Control::Select(_) => (
                target
                    .unchecked_ref::<HtmlSelectElement>()
                    .selected_index()
                    .to_string(),
                false,
            ),
            Control::Tick | Control::Fixed => {
                (if target.checked() { "on" } else { "" }.to_owned(), false)
            }
            _ => (target.value(), true),
        };
        own.update(&mut |editor, words| {
            editor.enter(key, &text, words);
            editor.draft = is_typed.then(|| (key, text.clone()));
        });
        import::read_again(&own);
    });
    let own = workspace.clone();
    let onblur = Callback::from(move |_| own.update(&mut |editor, _| editor.leave()));
    let id = AttrValue::from(id.to_owned());
    let element = match &input.control {
        Control::Select(options) => {
            let chosen = value.parse().unwrap_or(0);
            html! {
                <DropDown id={&id} {label} {described} {invalid} options={options.clone()} {chosen} {oninput} />
            }
        }
        Control::LongText => html! {
            <textarea id={&id} aria-describedby={described} rows="5" {value} {oninput} {onblur} />
        },
        Control::Tick | Control::Fixed => html! {
            <input id={&id} type="checkbox" aria-label={label} aria-describedby={described} aria-invalid={invalid}
                checked={!value.is_empty()} disabled={input.control == Control::Fixed} {oninput} />
        },
        Control::Number | Control::Text => {
            let is_number = input.control == Control::Number;
            let own = workspace.clone();
            let onpaste = move |event: Event| {
                let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
                let text = data.and_then(|data| data.get_data("text/plain").ok());
                let is_doubtful =
                    |text| is_number && page::doubtful_number(text, &own.app().words).is_some();
                if let Some(text) = text
                    .as_deref()
                    .filter(|text| page::is_block(text) || is_doubtful(text))
                {
                    event.prevent_default();
                    own.update(&mut |editor, words| editor.paste(key, text, words));
                }
            };
            html! {
                <input id={&id} class={is_number.then_some("number")} inputmode={is_number.then_some("decimal")}
                    autocomplete="off" aria-label={label} aria-describedby={described} aria-invalid={invalid}
                    placeholder={input.placeholder.clone()} {value} {oninput} {onblur} {onpaste} />
            }
        }
    };
    let class = classes!(
        "control",
        input.assumed.then_some("assumed"),
        input.is_percent.then_some("percent"),
        (tone == Some(Tone::Warning)).then_some("doubtful"),
    );
    html! {
        <span {class}>
            {element}
            if input.assumed {
                <small id={format!("{id}-assumed")}>{say!(app, "data.assumed")}</small>
            }
        </span>
    }
}
