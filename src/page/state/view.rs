//! The views, and their names in the URL's fragment.

use crate::text::Message;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Plan,
    Year,
    Days,
    Data,
    WhatIf,
    Method,
}

impl View {
    pub const ALL: [Self; 6] = [
        Self::Plan,
        Self::Year,
        Self::Days,
        Self::Data,
        Self::WhatIf,
        Self::Method,
    ];

    /// Link to this to go to the view.
    pub fn fragment(self) -> &'static str {
        match self {
            Self::Plan => "#plan",
            Self::Year => "#year",
            Self::Days => "#days",
            Self::Data => "#data",
            Self::WhatIf => "#what-if",
            Self::Method => "#method",
        }
    }

    /// What follows a slash is the view's own. Any other fragment, such as a link's, shows the plan.
    pub fn of_fragment(fragment: &str) -> Self {
        let fragment = fragment.split('/').next().unwrap_or_default();
        let mut views = Self::ALL.into_iter();
        views
            .find(|view| view.fragment() == fragment)
            .unwrap_or_default()
    }

    pub fn name(self) -> Message {
        match self {
            Self::Plan => message!("app.view.plan"),
            Self::Year => message!("app.view.year"),
            Self::Days => message!("app.view.days"),
            Self::Data => message!("app.view.data"),
            Self::WhatIf => message!("app.view.what_if"),
            Self::Method => message!("app.view.method"),
        }
    }
}
