//! What the Your data view shows, as data. The page only turns these into elements.

use super::editable::Editable;
use crate::{
    files::history::SheetView,
    page::editor::action::EditorAction,
    report::{Table, chart::Chart},
};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    /// A view's answer, in larger type.
    Lead(String),
    /// A line on each section of the case.
    Summary(Vec<SummaryLine>),
    Heading(String),
    Text(String),
    Note(Note),
    Grid(Grid),
    /// A row of buttons after a label, which may be empty.
    Buttons(String, Vec<Button>),
    /// Buttons of which one is pressed, with a name for the group.
    Tabs(String, Vec<Button>),
    /// Blocks that are hidden until their title is clicked.
    Fold(String, Vec<Block>),
    Card(Vec<Block>),
    Table(Table),
    /// Charts that stand side by side, each with a table of its figures.
    Charts(Vec<(Chart, Table)>),
    /// A sheet of a history file, its index in the file, and the selected cell.
    Sheet(Rc<SheetView>, usize, Option<(usize, usize)>),
    /// A progress bar, with its label and the fraction done if that is known.
    Progress(String, Option<f64>),
    /// A label, and a link to copy.
    Address(String, String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct SummaryLine {
    /// It has the section's name, and opens it.
    pub button: Button,
    pub text: String,
    /// Says how many of the section's figures are assumed, if any are.
    pub assumed: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub tone: Tone,
    pub text: String,
    pub button: Option<Button>,
}

impl Note {
    pub fn new(tone: Tone, text: String) -> Self {
        let button = None;
        Self { tone, text, button }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Button {
    pub label: String,
    pub command: EditorAction,
    /// Whether it is the main button of its group, or the tab that is pressed.
    pub strong: bool,
    pub enabled: bool,
}

impl Button {
    pub fn new(label: String, command: EditorAction) -> Self {
        Self {
            label,
            command,
            strong: false,
            enabled: true,
        }
    }

    pub fn strong(self, strong: bool) -> Self {
        Self { strong, ..self }
    }

    pub fn enabled(self, enabled: bool) -> Self {
        Self { enabled, ..self }
    }
}

/// What an input sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Field(Editable),
    /// A question that is not part of the case. The index tells questions of one name apart.
    Answer(&'static str, usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    Number,
    Text,
    LongText,
    Select(Vec<String>),
    Tick,
    /// A checkbox that is always ticked.
    Fixed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub key: Key,
    pub control: Control,
    /// The text that the user would enter to give it this value.
    pub value: String,
    /// The value that applies while the field is empty.
    pub placeholder: String,
    pub is_percent: bool,
    pub assumed: bool,
    /// A note without text only colours the input.
    pub notes: Vec<Note>,
}

impl Input {
    pub fn new(key: Key, control: Control, value: String) -> Self {
        Self {
            key,
            control,
            value,
            placeholder: String::new(),
            is_percent: false,
            assumed: false,
            notes: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// The grid has one row, with each input under its own label.
    Form,
    /// The rows share column headings. On a phone each row becomes a form.
    Rows,
    /// The first input of each row holds the row's name.
    NamedRows,
    /// A grid with so few columns that it stays a table on a phone.
    Narrow,
    Ticks,
    /// Each row has a question and a list of answers, and there are no column headings.
    Questions,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Column {
    pub label: String,
    pub help: String,
}

impl Column {
    pub fn plain(label: String) -> Self {
        let help = String::new();
        Self { label, help }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub label: String,
    pub help: String,
    pub inputs: Vec<Option<Input>>,
    pub remove: Option<Button>,
}

impl Row {
    pub fn new(label: String, inputs: Vec<Option<Input>>) -> Self {
        Self {
            label,
            help: String::new(),
            inputs,
            remove: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub layout: Layout,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl Block {
    pub fn grid(layout: Layout, columns: Vec<Column>, rows: Vec<Row>) -> Self {
        Self::Grid(Grid {
            layout,
            columns,
            rows,
        })
    }

    pub fn form(fields: Vec<(Column, Input)>) -> Self {
        let (mut columns, mut inputs) = (Vec::new(), Vec::new());
        for (column, input) in fields {
            columns.push(column);
            inputs.push(Some(input));
        }
        Self::grid(Layout::Form, columns, vec![Row::new(String::new(), inputs)])
    }

    /// Collects every grid in these blocks, including those inside folds and cards.
    pub fn grids(blocks: &[Self]) -> Vec<&Grid> {
        let mut grids = Vec::new();
        for block in blocks {
            match block {
                Self::Grid(grid) => grids.push(grid),
                Self::Fold(_, inner) | Self::Card(inner) => grids.extend(Self::grids(inner)),
                _ => {}
            }
        }
        grids
    }
}
