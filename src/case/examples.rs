//! The built-in cases.

use super::definition::Case;

pub const NAMES: [&str; 6] = [
    "bogota",
    "small",
    "county",
    "district",
    "national",
    "classroom",
];

impl Case {
    /// A built-in example: `bogota`, `small`, `county`, `district`, `national` or `classroom`.
    pub fn example(name: &str) -> Option<Self> {
        load(name)
    }
}

/// The example with one of [`NAMES`].
pub fn load(name: &str) -> Option<Case> {
    let json = match name {
        "bogota" => include_str!("../../examples/bogota.json"),
        "small" => include_str!("../../examples/small.json"),
        "county" => include_str!("../../examples/county.json"),
        "district" => include_str!("../../examples/district.json"),
        "national" => include_str!("../../examples/national.json"),
        "classroom" => include_str!("../../examples/classroom.json"),
        _ => return None,
    };
    Case::from_json(json).ok()
}
