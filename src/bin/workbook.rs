//! The worker that reads and writes workbooks and histories.

use wasm_bindgen::prelude::wasm_bindgen;

/// Answers one message from the page.
#[wasm_bindgen]
pub fn handle(message: &[u8]) -> Vec<u8> {
    hemoplan::workbook_worker::handle(message)
}

fn main() {}
