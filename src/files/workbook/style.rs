//! The look that all our sheets share.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder};

pub const ACCENT: u32 = 0x9b1c31;
pub const MUTED: u32 = 0x666666;
const RULE: u32 = 0xd4d4d4;
/// Points for a line of ordinary text.
const LINE: f64 = 14.5;

pub fn title() -> Format {
    Format::new()
        .set_bold()
        .set_font_size(14)
        .set_font_color(ACCENT)
}

pub fn note() -> Format {
    Format::new()
        .set_font_color(MUTED)
        .set_text_wrap()
        .set_align(FormatAlign::Top)
}

pub fn ruled() -> Format {
    Format::new()
        .set_border_bottom(FormatBorder::Thin)
        .set_border_bottom_color(RULE)
}

/// A cell for the user to fill in.
pub fn input() -> Format {
    let format = Format::new()
        .set_background_color(0xfffbea)
        .set_align(FormatAlign::VerticalCenter);
    format.set_border(FormatBorder::Thin).set_border_color(RULE)
}

/// The height that wrapped text needs in a column of this many characters. Spreadsheets do not
/// fit a row to text that was merged across cells or written by another program.
pub fn height(text: &str, width: f64) -> f64 {
    let lines = text
        .lines()
        .map(|line| (line.chars().count() as f64 / width).ceil().max(1.0));
    (lines.sum::<f64>().max(1.0) * LINE + 4.0).min(400.0)
}
