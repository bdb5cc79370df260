//! A table of figures that is always shown whole, and as a grid. The page's usual table holds rows back,
//! which would not be printed, and on a phone it stacks its cells, which hides a grid's sums.

use crate::{report::Table, text::Catalogue};
use yew::prelude::*;

pub fn whole_table(table: &Table, words: &Catalogue) -> Html {
    let heads = table
        .heads
        .iter()
        .map(|head| html! { <th scope="col">{head}</th> });
    let row = |texts: Vec<String>| {
        let cells = texts[1..].iter().map(|text| html! { <td>{text}</td> });
        html! { <tr><th scope="row">{&texts[0]}</th>{for cells}</tr> }
    };
    let mut rows = table.texts(words);
    let total = rows.split_off(table.rows.len());
    html! {
        <section class="whole-table">
            <h2>{&table.title}</h2>
            <div class="scroll" tabindex="0" role="group" aria-label={table.title.clone()}>
                <table aria-label={table.title.clone()}>
                    <thead><tr>{for heads}</tr></thead>
                    <tbody>{for rows.into_iter().map(row)}</tbody>
                    <tfoot>{for total.into_iter().map(row)}</tfoot>
                </table>
            </div>
        </section>
    }
}
