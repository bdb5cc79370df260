//! The inputs of a season, and the ready-made seasons that a user adapts.

use crate::{
    case::{Calendar, Case, ComponentKind, Season},
    files::numbers,
    page::form::figure::significant,
    report::Report,
    text::{Catalogue, Message},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeasonPart {
    Name,
    From,
    To,
    Donors,
    /// The component with this index.
    Demand(usize),
}

use SeasonPart::*;

impl SeasonPart {
    pub fn all(case: &Case) -> Vec<Self> {
        let demands = (0..case.components.len()).map(Demand);
        [Name, From, To, Donors]
            .into_iter()
            .chain(demands)
            .collect()
    }

    pub fn is_percent(self) -> bool {
        matches!(self, Donors | Demand(_))
    }

    /// Its path in the form that a `Problem` uses.
    pub fn path(self, case: &Case, season: usize) -> String {
        let key = match self {
            Name => "name".to_owned(),
            From => "from".to_owned(),
            To => "to".to_owned(),
            Donors => "donors".to_owned(),
            Demand(index) => format!("demand.{}", case.components[index].id),
        };
        format!("{}[{season}].{key}", Calendar::seasons.path)
    }

    pub fn show(self, case: &Case, season: usize, words: &Catalogue) -> String {
        let season = &case.calendar.seasons[season];
        let percent = |factor: &f64| words.number(factor * 100.0);
        match self {
            Name => season.name.clone(),
            From => season.from.clone(),
            To => season.to.clone(),
            Donors => percent(&season.donors),
            Demand(index) => {
                (season.demand.get(&case.components[index].id)).map_or(String::new(), percent)
            }
        }
    }

    pub fn enter(
        self,
        case: &mut Case,
        season: usize,
        text: &str,
        words: &Catalogue,
    ) -> Result<(), Message> {
        let factor = || match text.trim().trim_end_matches('%') {
            "" => Ok(None),
            digits => {
                numbers::read(digits, words.separators).map(|it| Some(significant(it / 100.0, 14)))
            }
        };
        let season = &mut case.calendar.seasons[season];
        match self {
            Name => season.name = text.to_owned(),
            From => season.from = text.to_owned(),
            To => season.to = text.to_owned(),
            Donors => season.donors = factor()?.unwrap_or(1.0),
            Demand(index) => {
                let id = &case.components[index].id;
                match factor()? {
                    Some(factor) => season.demand.insert(id.clone(), factor),
                    None => season.demand.shift_remove(id),
                };
            }
        }
        case.assumed.retain(|mark| mark != Calendar::seasons.path);
        Ok(())
    }
}

/// The seasons that a user can start from. Their dates and factors are invented.
pub fn ready_made(case: &Case, words: &Catalogue) -> Vec<Season> {
    use ComponentKind::{Platelets, RedCells, WholeBlood};
    let season = |name, from, to, donors, kinds: &[ComponentKind], demand: f64| {
        let components = case.components.iter();
        let raised = components.filter(|it| it.kind.is_some_and(|kind| kinds.contains(&kind)));
        Season {
            donors,
            demand: raised.map(|it| (it.id.clone(), demand)).collect(),
            ..Season::new(&words.say(&name), from, to)
        }
    };
    vec![
        season(message!("season.holidays"), "07-20", "09-10", 0.7, &[], 1.0),
        season(message!("season.ramadan"), "02-08", "03-09", 0.6, &[], 1.0),
        season(
            message!("season.malaria"),
            "06-01",
            "09-30",
            1.0,
            &[RedCells, WholeBlood],
            1.2,
        ),
        season(
            message!("season.dengue"),
            "08-01",
            "10-31",
            1.0,
            &[Platelets],
            1.5,
        ),
        season(message!("season.another"), "01-01", "01-31", 1.0, &[], 1.0),
    ]
}

/// Adds the ready-made season with this index. It is marked as assumed until the user edits it.
pub fn add(case: &mut Case, index: usize, words: &Catalogue) {
    let season = ready_made(case, words).swap_remove(index);
    case.calendar.seasons.push(season);
    let mark = Calendar::seasons.path.to_owned();
    if !case.assumed.contains(&mark) {
        case.assumed.push(mark);
    }
}

/// A season on one line, for a report or a comparison.
pub fn summary(report: Report, index: usize) -> String {
    let (case, words) = (report.case, report.words);
    let season = &case.calendar.seasons[index];
    let mut parts = vec![format!("{} – {}", season.from, season.to)];
    for part in SeasonPart::all(case)
        .into_iter()
        .filter(|it| it.is_percent())
    {
        let number = part.show(case, index, words);
        if !["", "100"].contains(&number.as_str()) {
            let (place, share) = (
                part.column(report).label,
                message!("text.percent", number = number),
            );
            parts.push(report.say(message!("place.problem", place = place, problem = share)));
        }
    }
    parts.join("; ")
}
