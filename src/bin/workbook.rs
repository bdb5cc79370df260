//! The worker that reads and writes workbooks and histories.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// Tells the page the fraction done, ahead of the reply.
    #[wasm_bindgen(js_name = postMessage)]
    fn report_progress(fraction: f64);
}

/// Answers one message from the page.
#[wasm_bindgen]
pub fn handle(message: &[u8]) -> Vec<u8> {
    hemoplan::workbook_worker::handle(message, &report_progress)
}

fn main() {}
