//! What a chart shows: its axes, and layers of marks.

use super::{Axis, Colour};

/// A position in the units of the axes.
pub type Spot = (f64, f64);

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// Drawn in order. The axes stretch to hold them all.
    pub layers: Vec<Layer>,
    /// Of the plotting area, in CSS pixels.
    pub height: f64,
    /// The same on a phone, where it differs.
    pub phone_height: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub mark: Mark,
    pub colour: Colour,
    /// Its entry in the legend.
    pub label: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    Line(Vec<Spot>),
    /// A thin line, for a series of many days.
    Trace(Vec<Spot>),
    Dashes(Vec<Spot>),
    Dots(Vec<Spot>),
    Rings(Vec<Spot>),
    /// A pale stretch between a low and a high y, at each x.
    Band(Vec<(f64, f64, f64)>),
    /// The same, solid, and with its label written inside where that fits.
    Area(Vec<(f64, f64, f64)>),
    /// Rectangles, each by two opposite corners.
    Bars(Vec<[Spot; 2]>),
    /// An upright line at an x, with a caption that may be empty.
    Rule(f64, String),
    /// A large dot with a caption.
    Marker(Spot, String),
    /// Lines of text that start at the left of the plot, each at its y.
    Notes(Vec<(f64, String)>),
}

impl Chart {
    pub fn new(title: String, x: Axis, y: Axis) -> Self {
        Self {
            title,
            x,
            y,
            layers: Vec::new(),
            height: 250.0,
            phone_height: None,
        }
    }

    pub fn add(&mut self, mark: Mark, colour: Colour) {
        let label = None;
        self.layers.push(Layer {
            mark,
            colour,
            label,
        });
    }

    /// Adds a layer with an entry in the legend, unless it is empty.
    pub fn add_named(&mut self, mark: Mark, colour: Colour, label: String) {
        if !mark.spots().is_empty() {
            let label = Some(label);
            self.layers.push(Layer {
                mark,
                colour,
                label,
            });
        }
    }
}

impl Mark {
    /// What the axes must hold. A rule has no y.
    pub(super) fn spots(&self) -> Vec<Spot> {
        match self {
            Self::Line(spots)
            | Self::Trace(spots)
            | Self::Dashes(spots)
            | Self::Dots(spots)
            | Self::Rings(spots) => spots.clone(),
            Self::Band(spans) | Self::Area(spans) => {
                let lows = spans.iter().map(|&(x, low, _)| (x, low));
                let highs = spans.iter().rev().map(|&(x, _, high)| (x, high));
                lows.chain(highs).collect()
            }
            Self::Bars(corners) => corners.concat(),
            Self::Rule(x, _) => vec![(*x, f64::NAN)],
            Self::Marker(spot, _) => vec![*spot],
            Self::Notes(notes) => notes.iter().map(|(y, _)| (f64::NAN, *y)).collect(),
        }
    }
}
