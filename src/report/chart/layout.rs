//! Where each part of a chart goes, in CSS pixels.

use super::{Chart, Layer, Spot, Unit, axis::Scale};
use crate::text::Catalogue;

pub(super) const FONT: f64 = 12.0;
pub(super) const LINE: f64 = 19.0;
pub(super) const WRAPPED_LINE: f64 = 13.0;
pub(super) const SWATCH: f64 = 22.0;
pub(super) const LEGEND_GAP: f64 = 14.0;
/// A narrower chart has its phone height. `www/plan.css` switches the prerendered chart at the same width.
const PHONE_WIDTH: f64 = 480.0;

pub struct Layout<'a> {
    pub(super) chart: &'a Chart,
    pub(super) x: Scale,
    pub(super) y: Scale,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) top: f64,
    pub(super) bottom: f64,
    /// Each entry's layer, label and position.
    pub(super) legend: Vec<(&'a Layer, String, Spot)>,
    pub width: f64,
    pub height: f64,
}

impl<'a> Layout<'a> {
    pub fn new(chart: &'a Chart, words: &Catalogue, width: f64) -> Self {
        let spots = chart.layers.iter().flat_map(|layer| layer.mark.spots());
        let (xs, ys): (Vec<_>, Vec<_>) = spots.unzip();
        let phone_height = chart.phone_height.filter(|_| width < PHONE_WIDTH);
        let height = phone_height.unwrap_or(chart.height);
        let rows = match chart.y.unit {
            Unit::Labels(_) => usize::MAX,
            _ => (height / 40.0).max(4.0) as usize,
        };
        let mut y = chart.y.fit(&ys, rows, true, words);
        for (_, label) in &mut y.ticks {
            *label = wrap(label, (width * 0.4).min(260.0));
        }
        // Rows grow to hold their labels.
        let lines = y.ticks.iter().map(|(_, label)| label.lines().count());
        let row = lines.max().unwrap_or(0) as f64 * WRAPPED_LINE + 10.0;
        let height = height.max(row * y.ticks.len() as f64);
        let left = widest(&y) + 8.0;
        let fit_x = |columns| chart.x.fit(&xs, columns, false, words);
        let room = |x: &Scale| ((width - left) / (widest(x) + 20.0)) as usize;
        let mut x = fit_x(room(&fit_x(8)).min(8));
        if x.ticks.len() < 2 {
            // One tick gives no scale, so the next finer ones may stand close.
            let fits = |x: &Scale| x.ticks.len() as f64 * widest(x) <= width - left;
            let finer = (3..8).map(fit_x).find(|x| x.ticks.len() >= 2);
            x = finer.filter(fits).unwrap_or(x);
        }
        let top = if chart.y.title.is_empty() { 12.0 } else { 34.0 };
        let bottom = top + height;
        let below = bottom + if chart.x.title.is_empty() { 24.0 } else { 46.0 };
        let legend = legend(chart, width, below + LINE * 0.75);
        Self {
            height: legend
                .last()
                .map_or(below, |(_, _, (_, y))| y + LINE / 2.0)
                .ceil(),
            right: width - 6.0,
            chart,
            x,
            y,
            left,
            top,
            bottom,
            legend,
            width,
        }
    }

    pub(super) fn place(&self, (x, y): Spot) -> Spot {
        let down = match self.chart.y.unit {
            Unit::Labels(_) => self.y.fraction(y),
            _ => 1.0 - self.y.fraction(y),
        };
        (
            self.left + self.x.fraction(x) * (self.right - self.left),
            self.top + down * (self.bottom - self.top),
        )
    }

    /// The target nearest to a pixel. Height only breaks ties, so that a finger can slide along
    /// anywhere in the chart.
    pub fn nearest(&self, targets: &[(usize, Spot)], pixel: Spot) -> Option<usize> {
        let distance = |spot: Spot| {
            let (x, y) = self.place(spot);
            (x - pixel.0).abs() + 0.01 * (y - pixel.1).abs()
        };
        let distances = targets.iter().map(|&(id, spot)| (id, distance(spot)));
        Some(distances.min_by(|a, b| a.1.total_cmp(&b.1))?.0)
    }
}

fn legend(chart: &Chart, width: f64, top: f64) -> Vec<(&Layer, String, Spot)> {
    let (mut x, mut y) = (0.0, top);
    let mut entries = Vec::new();
    for layer in &chart.layers {
        let Some(label) = &layer.label else { continue };
        let label = shorten(label, width - SWATCH);
        let needed = SWATCH + text_width(&label);
        if x > 0.0 && x + needed > width {
            (x, y) = (0.0, y + LINE);
        }
        entries.push((layer, label, (x, y)));
        x += needed + LEGEND_GAP;
    }
    entries
}

fn widest(scale: &Scale) -> f64 {
    let lines = scale.ticks.iter().flat_map(|(_, label)| label.lines());
    lines.map(text_width).fold(0.0, f64::max)
}

/// Breaks a text between words. What does not fit in the last line is cut.
fn wrap(text: &str, width: f64) -> String {
    const MOST_LINES: usize = 5;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        let is_last = lines.len() >= MOST_LINES;
        match lines.last_mut() {
            Some(line) if is_last || text_width(&format!("{line} {word}")) <= width => {
                *line = format!("{line} {word}");
            }
            _ => lines.push(word.to_owned()),
        }
    }
    let lines: Vec<_> = lines.iter().map(|line| shorten(line, width)).collect();
    lines.join("\n")
}

/// An estimate, as an SVG's font is not known until it is shown.
pub(super) fn text_width(text: &str) -> f64 {
    let ems = |letter| match letter {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'í' | ' ' | '.' | ',' | '\'' | '\u{202f}' => 0.36,
        'm' | 'w' | 'M' | 'W' | '%' => 0.95,
        'A'..='Z' | '₦' | '−' => 0.74,
        'a'..='z' => 0.6,
        '\u{2e80}'.. => 1.0,
        _ => 0.64,
    };
    text.chars().map(ems).sum::<f64>() * FONT
}

pub(super) fn shorten(text: &str, width: f64) -> String {
    if text_width(text) <= width {
        return text.to_owned();
    }
    let mut kept: String = text.chars().take(200).collect();
    while text_width(&kept) + FONT > width && kept.pop().is_some() {}
    kept.trim_end().to_owned() + "…"
}
