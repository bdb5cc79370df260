//! Dates and parts of dates, as people and programs write them.

use super::vocabulary::{self, is, words};
use crate::files::sheet::Cell;

/// As much of a date as is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct When {
    pub year: Option<i32>,
    pub month: Option<u8>,
    pub day: Option<u8>,
    /// The month is the first of a quarter, and stands for all three.
    pub quarter: bool,
    /// The year is the first of two, as in 2024/25.
    pub fiscal: bool,
}

/// What a bare number in a column or a heading is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Year,
    Month,
    Day,
    Quarter,
    /// `20250131`, `202501`, or a spreadsheet's count of days.
    Whole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
}

/// How one file writes the dates that could be read in several ways.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub order: Order,
    /// Whether `Jan 25` is a day, and not a month of 2025.
    pub days_beside_months: bool,
}

/// A date as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Written {
    Plain(When),
    /// `01/02/2025` or `01/02/25`.
    Numbers([i32; 3]),
    /// A month by its name, and a number of one or two digits.
    BesideMonth(u8, i32),
}

impl When {
    fn new(year: Option<i32>, month: Option<i32>, day: Option<i32>) -> Option<Self> {
        let within =
            |value: Option<i32>, most: i32| value.is_none_or(|value| (1..=most).contains(&value));
        let longest = days_in(year.unwrap_or(2000), month.unwrap_or(1) as u8).into();
        (year.is_none_or(is_year) && within(month, 12) && within(day, longest)).then(|| Self {
            year,
            month: month.map(|month| month as u8),
            day: day.map(|day| day as u8),
            ..Self::default()
        })
    }

    fn of_quarter(year: Option<i32>, quarter: i32) -> Option<Self> {
        let first = Self::new(year, Some(quarter.checked_mul(3)? - 2), None)?;
        Some(Self {
            quarter: true,
            ..first
        })
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// This, with the larger parts that it lacks taken from a heading or title around it.
    pub fn within(self, outer: Self) -> Self {
        if self.is_empty() {
            return outer;
        }
        let lacks_month = self.month.is_none() && self.year.is_none();
        Self {
            year: self.year.or(outer.year),
            fiscal: if self.year.is_some() {
                self.fiscal
            } else {
                outer.fiscal
            },
            month: if lacks_month { outer.month } else { self.month },
            ..self
        }
    }

    /// The parts of both, as from a column of years and one of months. This one's come first.
    pub fn beside(self, other: Self) -> Self {
        let other_is_finer = (other.day.is_some() && other.month.is_some() && self.day.is_none())
            || (self.quarter && other.month.is_some());
        let (first, second) = if other_is_finer {
            (other, self)
        } else {
            (self, other)
        };
        Self {
            month: first.month.or(second.month),
            day: first.day.or(second.day),
            quarter: if first.month.is_some() {
                first.quarter
            } else {
                second.quarter
            },
            ..first.within(second)
        }
    }
}

impl Written {
    pub fn of(cell: &Cell) -> Option<Self> {
        match *cell {
            Cell::Date(year, month, day) => {
                When::new(Some(year.into()), Some(month.into()), Some(day.into())).map(Self::Plain)
            }
            Cell::Text(ref text) => Self::from_words(&words(&without_time(text))),
            _ => None,
        }
    }

    pub fn from_words(words: &[String]) -> Option<Self> {
        let (mut months, mut numbers, mut is_quarter) = (Vec::new(), Vec::new(), false);
        for word in words {
            if let Some(month) = vocabulary::month(word) {
                months.push(i32::from(month));
            } else if word.len() <= 4 && word.starts_with(|first: char| first.is_ascii_digit()) {
                numbers.push(word.parse::<i32>().ok()?);
            } else if is(word, &["quarter"]) {
                is_quarter = true;
            } else if !is(word, &["date_filler", "year", "month"]) {
                return None;
            }
        }
        let plain = |year, month, day| When::new(Some(year), month, day).map(Self::Plain);
        match (months.as_slice(), numbers.as_slice()) {
            ([], &[quarter]) if is_quarter => When::of_quarter(None, quarter).map(Self::Plain),
            ([], &[year, quarter] | &[quarter, year]) if is_quarter && quarter <= 4 => {
                When::of_quarter(Some(full_year(year)), quarter).map(Self::Plain)
            }
            _ if is_quarter => None,
            ([], &[year]) => plain(year, None, None),
            ([], &[year, next]) if next > 12 && is_year(year) && full_year(next) == year + 1 => {
                Some(Self::Plain(When {
                    year: Some(year),
                    fiscal: true,
                    ..When::default()
                }))
            }
            ([], &[year, month]) if is_year(year) => plain(year, Some(month), None),
            ([], &[month, year]) if year > 12 => plain(full_year(year), Some(month), None),
            ([], &[year, month, day]) if year > 99 => plain(year, Some(month), Some(day)),
            ([], &[first, second, third]) => Some(Self::Numbers([first, second, third])),
            (&[month], []) => When::new(None, Some(month), None).map(Self::Plain),
            (&[month], &[number]) if number < 100 => Some(Self::BesideMonth(month as u8, number)),
            (&[month], &[year]) => plain(year, Some(month), None),
            // Tuesday is `mar` in Spanish and French.
            (&[month] | &[3, month], &[year, day]) if year > 99 => {
                plain(year, Some(month), Some(day))
            }
            (&[month] | &[3, month], &[day, year]) => {
                plain(full_year(year), Some(month), Some(day))
            }
            _ => None,
        }
    }

    pub fn read(self, style: Style) -> Option<When> {
        match self {
            Self::Plain(when) => Some(when),
            Self::Numbers(numbers) => style.order.read(numbers),
            Self::BesideMonth(month, day) if style.days_beside_months => {
                When::new(None, Some(month.into()), Some(day))
            }
            Self::BesideMonth(month, year) => {
                When::new(Some(full_year(year)), Some(month.into()), None)
            }
        }
    }
}

impl Order {
    pub fn read(self, [first, second, third]: [i32; 3]) -> Option<When> {
        let (year, month, day) = match self {
            Self::DayMonthYear => (third, second, first),
            Self::MonthDayYear => (third, first, second),
            Self::YearMonthDay => (first, second, third),
        };
        When::new(Some(full_year(year)), Some(month), Some(day))
    }
}

impl Part {
    pub fn read(self, number: f64) -> Option<When> {
        let whole = number as i32;
        match self {
            Self::Whole if (20_000.0..80_000.0).contains(&number) => {
                let (year, month, day) = from_serial(whole);
                When::new(Some(year), Some(month.into()), Some(day.into()))
            }
            _ if number.fract() != 0.0 || whole < 0 => None,
            Self::Year => When::new(Some(full_year(whole)), None, None),
            Self::Month if whole <= 12 => When::new(None, Some(whole), None),
            Self::Day if whole <= 31 => When::new(None, None, Some(whole)),
            Self::Quarter => When::of_quarter(None, whole),
            _ if whole < 10_000 => When::new(Some(whole), None, None),
            _ if whole < 1_000_000 => When::new(Some(whole / 100), Some(whole % 100), None),
            _ => When::new(
                Some(whole / 10_000),
                Some(whole / 100 % 100),
                Some(whole % 100),
            ),
        }
    }
}

pub fn is_year(number: i32) -> bool {
    (1970..2100).contains(&number)
}

fn full_year(year: i32) -> i32 {
    match year {
        0..70 => year + 2000,
        70..100 => year + 1900,
        _ => year,
    }
}

/// Without the likes of `T10:30:00Z`, `10:30 a. m.` and `+0100`.
pub fn without_time(text: &str) -> String {
    let Some((before, after)) = text.split_once(':') else {
        return text.to_owned();
    };
    let date = before.trim_end_matches(|letter: char| letter.is_ascii_digit());
    if date.len() == before.len() {
        return text.to_owned();
    }
    // Some programs put the year last, after the time.
    let last = after.split(' ').skip(1).last();
    let year = last.filter(|word| word.parse().is_ok_and(is_year));
    format!(
        "{} {}",
        date.trim_end_matches('T'),
        year.unwrap_or_default()
    )
}

pub fn days_in(year: i32, month: u8) -> u8 {
    match month {
        2 if year % 4 == 0 => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// A count of days that rises by one each day. Every fourth year is a leap year until 2100.
pub fn day_number(year: i32, month: u8, day: u8) -> i32 {
    let earlier: i32 = (1..month)
        .map(|month| i32::from(days_in(year, month)))
        .sum();
    year * 365 + (year + 3) / 4 + earlier + i32::from(day)
}

/// The date that spreadsheets number so.
fn from_serial(serial: i32) -> (i32, u8, u8) {
    const FIRST_OF_2000: i32 = 36_526;
    let number = serial - FIRST_OF_2000 + day_number(2000, 1, 1);
    let year = (number - 1) * 4 / 1461;
    let month = (1..=12)
        .rfind(|&month| day_number(year, month, 1) <= number)
        .unwrap_or(1);
    (year, month, (number - day_number(year, month, 0)) as u8)
}
