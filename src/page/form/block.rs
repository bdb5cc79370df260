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
    /// A history's sheet, its place in the file, and the selected cell.
    Sheet(Rc<SheetView>, usize, Option<(usize, usize)>),
    /// Work of unknown length, with a label.
    Progress(String, Option<f64>),
    /// A label, and a link to copy.
    Address(String, String),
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
    /// A tick that cannot be taken away.
    Fixed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    pub key: Key,
    pub control: Control,
    /// The text that the user would enter to give it this value.
    pub value: String,
    /// What an empty field stands for.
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
    /// One row, each input under its own label.
    Form,
    /// Rows under shared heads. On a phone each row becomes a form.
    Rows,
    /// Rows that are each named by their first input.
    NamedRows,
    /// A grid with so few columns that it stays a table on a phone.
    Narrow,
    Ticks,
    /// A sentence and a choice in each row, with no heads.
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

    /// Every grid among some blocks, folded or not.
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
