//! The places that the user can go to, and what each button does.

use crate::{
    case::{List, Pooled},
    files::numbers::Decimal,
    page::saved::current_case::Origin,
    planner::Date,
    text::Message,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Summary,
    Priority,
    Centre,
    Donors,
    Demand,
    Component(usize),
    Methods,
    Machines,
    Supplies,
    Calendar,
}

impl Section {
    pub const ALL: [Self; 10] = [
        Self::Summary,
        Self::Demand,
        Self::Donors,
        Self::Methods,
        Self::Machines,
        Self::Supplies,
        Self::Priority,
        Self::Component(0),
        Self::Calendar,
        Self::Centre,
    ];

    pub fn title(self) -> Message {
        match self {
            Self::Summary => message!("data.section.summary"),
            Self::Priority => message!("data.section.priority"),
            Self::Centre => message!("data.section.centre"),
            Self::Donors => message!("data.section.donors"),
            Self::Demand => message!("data.section.demand"),
            Self::Component(_) => message!("data.section.components"),
            Self::Methods => message!("data.section.methods"),
            Self::Machines => message!("data.section.machines"),
            Self::Supplies => message!("supplies.section"),
            Self::Calendar => message!("season.section"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Form,
    Guide,
    /// Compares the plan with and without a method that the centre does not have.
    NewMethod,
    Currency,
    /// Changes the unit in which a component is counted.
    Unit(Pooled),
    /// The actual figures of the period's month with this index, or of all its months.
    Actuals(Option<usize>),
    Import,
    Cases,
    Export,
    Report,
}

impl Screen {
    /// Whether its fields change the case as they are typed in.
    pub fn has_undo(self) -> bool {
        matches!(self, Self::Form | Self::Actuals(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Download {
    CaseWorkbook,
    CaseJson,
    Results,
    FrontCsv,
    PlanCsv,
    /// A saved case as it is stored, readable or not.
    Stored(u32),
}

/// The view of the page that an action leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    Plan,
    Year,
    Data,
}

/// What a button does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditorAction {
    Show(Screen),
    Go(Section),
    /// Submits the screen that is open.
    Confirm,
    Close,
    Dismiss,
    Undo,
    Redo,
    /// Adds the ready-made item with this index.
    Add(List, usize),
    Remove(List, usize),
    /// Adds the ready-made season with this index.
    AddSeason(usize),
    RemoveSeason(usize),
    /// Starts or stops buying a component from outside.
    Buy(usize, bool),
    /// Adds a first set of supplies, whose prices the methods' costs either include or do not.
    StartSupplies(bool),
    /// Opens the actual figures of the month with this index, or else of the next to be entered.
    EnterMonth(Option<usize>),
    ShowYear,
    /// Makes a case for the next period, as of this date.
    PlanNextYear(Date),
    Open(Origin),
    /// Selects a sheet of a history file, and optionally a cell in it by row and column.
    Select(usize, Option<(usize, usize)>),
    /// Pastes the cells that were held back, with this decimal mark.
    Paste(Decimal),
    Duplicate,
    Delete(u32),
    // This action and those below need the browser, so the web layer performs them.
    PickFile,
    Download(Download),
    CopyLink,
}
