//! A chart as SVG that needs no script. It fits any width, and takes the page's light or dark colours.

use super::{
    Chart, Colour, Layout, Spot,
    draw::draw_legend_entry,
    layout::{FONT, LEGEND_GAP, LINE, SWATCH, text_width},
    surface::{Anchor, FONT_FAMILY, Surface},
};
use crate::text::Catalogue;

impl Chart {
    /// The chart as HTML. Its ticks are those of a canvas of this width, and at any width its
    /// shapes fall where a canvas would have them.
    pub fn html(&self, words: &Catalogue, width: f64) -> String {
        let layout = Layout::new(self, words, width);
        let first_entry = layout.legend.first();
        let height = first_entry.map_or(layout.height, |(_, _, (_, y))| y - LINE / 2.0);
        let mut plot = Svg::new(layout.left, layout.right, height);
        layout.draw_plot(&mut plot);
        // Each entry is an image of its own, so that the browser can wrap the legend.
        let entries = layout.legend.iter().map(|(layer, label, _)| {
            let width = SWATCH + text_width(label);
            let mut entry = Svg::new(0.0, width, LINE);
            draw_legend_entry(&mut entry, layer, label, (0.0, LINE / 2.0));
            entry.finish(&format!("{width:.1}"))
        });
        format!(
            r#"<div style="font:{FONT}px {FONT_FAMILY}"><div style="margin:0 {}px 0 {:.1}px">{}</div><div class="legend" style="column-gap:{LEGEND_GAP}px">{}</div></div>"#,
            width - layout.right,
            layout.left,
            plot.finish("100%"),
            entries.collect::<String>()
        )
    }
}

/// An image of the stretch from `left` to `right`. Whatever is further left hangs outside it.
struct Svg {
    left: f64,
    right: f64,
    height: f64,
    elements: String,
}

impl Svg {
    fn new(left: f64, right: f64, height: f64) -> Self {
        Self {
            left,
            right,
            height,
            elements: String::new(),
        }
    }

    fn percent(&self, x: f64) -> f64 {
        100.0 * (x - self.left) / (self.right - self.left)
    }

    fn x(&self, x: f64) -> String {
        match x < self.left {
            true => format!("{:.1}", x - self.left),
            false => format!("{:.1}%", self.percent(x)),
        }
    }

    /// A path cannot take percentages, so paths go in an inner image that stretches.
    fn path(&mut self, spots: &[Spot], style: &str) {
        let pair = |&(x, y): &Spot| format!("{:.1} {y:.1}", self.percent(x));
        let pairs = spots.iter().map(pair).collect::<Vec<_>>().join(" ");
        match self.elements.strip_suffix("</svg>") {
            Some(open) => self.elements.truncate(open.len()),
            None => {
                let height = self.height;
                self.elements +=
                    &format!(r#"<svg viewBox="0 0 100 {height}" preserveAspectRatio="none">"#);
            }
        }
        self.elements += &format!(r#"<path d="M{pairs}" {style}/></svg>"#);
    }

    fn finish(self, width: &str) -> String {
        let (height, elements) = (self.height, self.elements);
        format!(r#"<svg width="{width}" height="{height}">{elements}</svg>"#)
    }
}

impl Surface for Svg {
    fn line(&mut self, path: &[Spot], colour: Colour, width: f64) {
        let colour = colour.css();
        self.path(
            path,
            &format!(r#"class="line" stroke="{colour}" stroke-width="{width}""#),
        );
    }

    fn polygon(&mut self, outline: &[Spot], colour: Colour, opacity: f64) {
        let colour = colour.css();
        self.path(outline, &format!(r#"fill="{colour}" opacity="{opacity}""#));
    }

    fn dot(&mut self, (x, y): Spot, radius: f64, colour: Colour) {
        let (x, colour) = (self.x(x), colour.css());
        self.elements += &format!(r#"<circle cx="{x}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#);
    }

    fn text(&mut self, text: &str, (x, y): Spot, anchor: Anchor, colour: Colour) {
        let (x, colour) = (self.x(x), colour.css());
        let text = text.replace('&', "&amp;").replace('<', "&lt;");
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        self.elements += &format!(
            r#"<text x="{x}" y="{y:.1}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#
        );
    }
}
