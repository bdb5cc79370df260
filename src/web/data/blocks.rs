//! The editor's blocks as elements.

use super::{grid, sheet, workspace::Workspace};
use crate::{
    page::block::{Block, Button, SummaryLine, Tone},
    web::parts::{self, ChartView, Fold, Notice, TableView},
};
use yew::prelude::*;

/// `id` is unique on the page, and begins the ids of the inputs.
pub fn blocks(workspace: &Workspace, blocks: &[Block], id: &str) -> Html {
    // Blocks that hold inputs are numbered apart from the rest, so that their keys stay the same
    // and the focus stays in place when a note appears.
    let mut counts = [0; 2];
    let keyed = blocks.iter().map(|own| {
        let kind = usize::from(matches!(
            own,
            Block::Grid(_) | Block::Card(_) | Block::Fold(..) | Block::Tabs(..) | Block::Sheet(..)
        ));
        counts[kind] += 1;
        let id = format!("{id}-{kind}{}", counts[kind]);
        html! { <key={id.clone()}>{block(workspace, own, &id)}</> }
    });
    keyed.collect()
}

fn block(workspace: &Workspace, block: &Block, id: &str) -> Html {
    let buttons = |buttons: &[Button], is_tab| -> Html {
        buttons
            .iter()
            .map(|own| button(workspace, own, is_tab))
            .collect()
    };
    match block {
        Block::Lead(text) => html! { <p class="lead">{text}</p> },
        Block::Summary(lines) => {
            let line = |line: &SummaryLine| {
                html! {
                    <div>
                        <dt>{button(workspace, &line.button, false)}</dt>
                        <dd>{&line.text}</dd>
                        <dd class="assumed">{line.assumed.clone()}</dd>
                    </div>
                }
            };
            html! { <dl class="summary">{for lines.iter().map(line)}</dl> }
        }
        Block::Heading(text) => html! { <h2>{text}</h2> },
        Block::Text(text) => html! { <p class="help">{text}</p> },
        Block::Note(own) => notice(workspace, own.tone, &own.text, own.button.as_slice()),
        Block::Grid(own) => grid::grid(workspace, own, id),
        Block::Buttons(label, own) => html! {
            <div class="row">
                if !label.is_empty() { <span>{label}</span> }
                {buttons(own, false)}
            </div>
        },
        Block::Tabs(label, own) => html! {
            <div class="tabs" role="group" aria-label={label.clone()}>{buttons(own, true)}</div>
        },
        Block::Fold(title, inner) => html! {
            <Fold title={title.clone()} quiet=true>{blocks(workspace, inner, id)}</Fold>
        },
        Block::Card(inner) => html! { <div class="card">{blocks(workspace, inner, id)}</div> },
        Block::Table(table) => html! { <TableView table={table.clone()} /> },
        Block::Charts(charts) => {
            let charts = charts
                .iter()
                .cloned()
                .map(|(chart, table)| html! { <ChartView {chart} {table} /> });
            html! { <div class="columns">{for charts}</div> }
        }
        Block::Sheet(own, index, cell) => sheet::sheet(workspace, own, *index, *cell),
        Block::Progress(label, done) => html! {
            <div class="progress" role="status">
                <label>{label}<progress value={done.map(|it| it.to_string())} /></label>
            </div>
        },
        Block::Address(label, address) => {
            let select = |event: FocusEvent| {
                event
                    .target_unchecked_into::<web_sys::HtmlInputElement>()
                    .select()
            };
            html! { <input readonly=true aria-label={label.clone()} value={address.clone()} onfocus={select} /> }
        }
    }
}

pub fn button(workspace: &Workspace, button: &Button, is_tab: bool) -> Html {
    let class = (button.strong && !is_tab).then_some("primary");
    let pressed = is_tab.then_some(if button.strong { "true" } else { "false" });
    html! {
        <button {class} aria-pressed={pressed} disabled={!button.enabled} onclick={workspace.on_click(button.command)}>
            {&button.label}
        </button>
    }
}

pub fn notice(workspace: &Workspace, tone: Tone, text: &str, buttons: &[Button]) -> Html {
    let tone = match tone {
        Tone::Plain => parts::Tone::Note,
        Tone::Warning => parts::Tone::Warning,
        Tone::Error => parts::Tone::Error,
    };
    html! {
        <Notice {tone}>
            <p>{text}</p>
            {for buttons.iter().map(|own| button(workspace, own, false))}
        </Notice>
    }
}
