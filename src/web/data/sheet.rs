//! A history's sheet, with each cell coloured by what it does. It is one stop for the Tab key, and
//! the arrow keys move within it.

use super::workspace::Workspace;
use crate::{
    files::history::{CellView, Shade, SheetView},
    page::EditorAction,
    text::Message,
    web::browser,
};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

const SHADES: [Shade; 5] = [
    Shade::Date,
    Shade::Label,
    Shade::Units,
    Shade::Question,
    Shade::Unused,
];

/// A shade's class, and its name in the legend.
fn style(shade: Shade) -> (&'static str, Message) {
    match shade {
        Shade::Date => ("date", message!("import.shade.date")),
        Shade::Label => ("label", message!("import.shade.label")),
        Shade::Units => ("units", message!("import.shade.units")),
        Shade::Question => ("question", message!("import.shade.question")),
        Shade::Unused => ("unused", message!("import.shade.unused")),
    }
}

/// The row and column of the cell that an event came from.
fn position(event: &Event) -> Option<(usize, usize)> {
    let id = event.target_dyn_into::<Element>()?.id();
    let (row, column) = id.strip_prefix("cell-")?.split_once('-')?;
    Some((row.parse().ok()?, column.parse().ok()?))
}

fn focus(selector: &str) -> Option<()> {
    let element = browser::document().query_selector(selector).ok()??;
    element.unchecked_into::<HtmlElement>().focus().ok()
}

fn move_by_key(event: &KeyboardEvent, last: (usize, usize)) -> Option<()> {
    let (row, column) = position(event)?;
    let (row, column) = match event.key().as_str() {
        "ArrowUp" => (row.saturating_sub(1), column),
        "ArrowDown" => (row + 1, column),
        "ArrowLeft" => (row, column.saturating_sub(1)),
        "ArrowRight" => (row, column + 1),
        "PageUp" => (row.saturating_sub(10), column),
        "PageDown" => (row + 10, column),
        "Home" => (row, 0),
        "End" => (row, last.1),
        "Enter" | " " => {
            event.prevent_default();
            return focus(".sheet + .card select");
        }
        _ => return None,
    };
    event.prevent_default();
    focus(&format!("#cell-{}-{}", row.min(last.0), column.min(last.1)))
}

pub fn sheet(
    workspace: &Workspace,
    sheet: &SheetView,
    index: usize,
    selected: Option<(usize, usize)>,
) -> Html {
    let app = workspace.app();
    let last = (sheet.rows.len() - 1, sheet.rows[0].len() - 1);
    let entry = selected
        .filter(|own| own.0 <= last.0 && own.1 <= last.1)
        .unwrap_or((1, 1));
    let names = SHADES.map(|shade| AttrValue::from(app.say(&style(shade).1)));
    let cell = |at: (usize, usize), cell: &CellView| {
        let (tag, scope) = match at {
            (0, 0) => ("td", None),
            (0, _) => ("th", Some("col")),
            (_, 0) => ("th", Some("row")),
            _ => ("td", None),
        };
        let is_number = cell.text.parse::<f64>().is_ok().then_some("");
        let is_value = at.0 > 0 && at.1 > 0 && !cell.text.is_empty();
        html! {
            <@{tag} id={format!("cell-{}-{}", at.0, at.1)} {scope} data-number={is_number} class={style(cell.shade).0}
                title={is_value.then(|| names[cell.shade as usize].clone())}
                tabindex={if at == entry { "0" } else { "-1" }}
                aria-selected={(Some(at) == selected).then_some("true")}>{&cell.text}</@>
        }
    };
    let rows = sheet.rows.iter().enumerate().map(|(row, cells)| {
        let number = |row: usize| sheet.rows[row][0].text.parse::<usize>().unwrap_or(0);
        let class = (row > 1 && number(row) > number(row - 1) + 1).then_some("after-gap");
        let cells = cells
            .iter()
            .enumerate()
            .map(|(column, own)| cell((row, column), own));
        html! { <tr {class}>{for cells}</tr> }
    });
    let own = workspace.clone();
    let onfocusin = move |event: FocusEvent| own.run(EditorAction::Select(index, position(&event)));
    let onkeydown = move |event: KeyboardEvent| move_by_key(&event, last).unwrap_or_default();
    let legend = SHADES
        .iter()
        .zip(&names)
        .map(|(shade, name)| html! { <li class={style(*shade).0}>{name}</li> });
    html! {
        <div class="sheet">
            <ul class="shades">{for legend}</ul>
            <div class="cells">
                <table role="grid" aria-label={say!(app, "import.sheet")} {onfocusin} {onkeydown}>
                    <tbody>{for rows}</tbody>
                </table>
            </div>
        </div>
    }
}
