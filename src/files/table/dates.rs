//! Dates and parts of dates, as people and programs write them.

use super::vocabulary::{self, has, is, words};
use crate::files::sheet::Cell;
use std::ops::Range;

/// Years of the Buddhist era, in which 2568 is 2025.
pub const BUDDHIST: Range<i32> = 2540..2600;

/// The day number from which a spreadsheet counts its days.
const SERIAL_ZERO: i32 = 693_975;

/// A date in which any part may be unknown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PartialDate {
    pub year: Option<i32>,
    pub month: Option<u8>,
    pub day: Option<u8>,
    /// How many months after its own it stands for too, as 2 for a quarter.
    pub further_months: u8,
    /// The year is a fiscal one, as in 2024/25 or FY24.
    pub fiscal: bool,
}

/// What a bare number in a column or a heading is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Year,
    Month,
    Day,
    Quarter,
    /// A week number is never read, since a week can span two months.
    Week,
    /// `20250131`, `202501`, or a spreadsheet's count of days.
    Whole,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
}

/// A file's order of day and month, and whether its `Jan 25` is a day and not a month of 2025.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style(pub Order, pub bool);

/// A date as the file writes it, which may still be ambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RawDate {
    Plain(PartialDate),
    /// `01/02/2025` or `01/02/25`.
    Numbers([i32; 3]),
    /// A month by its name, and a number of one or two digits.
    BesideMonth(u8, i32),
}

impl PartialDate {
    pub fn new(year: Option<i32>, month: Option<i32>, day: Option<i32>) -> Option<Self> {
        let fits = |part: Option<i32>, most| part.is_none_or(|part| (1..=most).contains(&part));
        let year = year.map(|year| year - if BUDDHIST.contains(&year) { 543 } else { 0 });
        let mut when = Self::default();
        (when.year, [when.month, when.day]) = (year, [month, day].map(|own| Some(own? as u8)));
        let longest = days_in(when.year.unwrap_or(2000), when.month.unwrap_or(1));
        (year.is_none_or(is_year) && fits(month, 12) && fits(day, longest.into())).then_some(when)
    }

    fn of_quarter(year: Option<i32>, quarter: i32) -> Option<Self> {
        let mut first = Self::new(year, Some(quarter.checked_mul(3)? - 2), None)?;
        first.further_months = 2;
        Some(first)
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Months since the year 0.
    pub fn months(self) -> i32 {
        self.year.unwrap_or(0) * 12 + i32::from(self.month.unwrap_or(1)) - 1
    }

    /// How many months it covers. A day covers none.
    pub fn length(self) -> i32 {
        match (self.day, self.month) {
            (Some(_), _) => 0,
            (_, Some(_)) => 1 + i32::from(self.further_months),
            _ => 12,
        }
    }

    pub fn is_month_end(self) -> bool {
        self.day >= Some(days_in(self.year.unwrap_or(1), self.month.unwrap_or(1)))
    }

    pub fn next_day(self) -> Option<Self> {
        from_day_number(self.days()? + 1)
    }

    /// The whole months from this date to another, if they are no more than a year.
    pub fn until(self, last: Self) -> Option<Self> {
        let is_whole =
            (self.day == Some(1) && last.is_month_end()) || self.day.or(last.day).is_none();
        let mut first = self.within(last);
        let months = last.months() - first.months();
        // The year is often written only once, as in "Oct - Mar 2025".
        let is_earlier = months < 0 && self.year.is_none();
        first.year = first.year.map(|year| year - i32::from(is_earlier));
        first.further_months = u8::try_from(months + 12 * i32::from(is_earlier)).ok()?;
        first.day = None;
        first.month = Some(first.month?).filter(|&month| (month, first.further_months) != (1, 11));
        first.further_months *= u8::from(first.month.is_some());
        (is_whole && last.month.is_some() && first.further_months < 12).then_some(first)
    }

    /// The day number, if the year, month and day are all known.
    pub fn days(self) -> Option<i32> {
        Some(day_number(self.year?, self.month?, self.day?))
    }

    /// Formats it as `2025-01-31`, `2025-01` or `2025`.
    pub fn iso(self) -> String {
        let [month, day] = [self.month, self.day].map(|own| own.map(i32::from));
        let parts = [self.year, month, day];
        let parts = parts.iter().flatten().map(|part| format!("{part:02}"));
        parts.collect::<Vec<_>>().join("-")
    }

    /// Fills in a missing year or month from an enclosing heading or title.
    pub fn within(mut self, outer: Self) -> Self {
        if self.is_empty() {
            return outer;
        }
        if self.year.is_none() {
            self.month = self.month.or(outer.month);
            (self.year, self.fiscal) = (outer.year, outer.fiscal);
        }
        self
    }

    /// Merges two partial dates, such as a year and a month. The more precise one takes priority.
    pub fn beside(self, other: Self) -> Self {
        let rank = |when: Self| when.month.map(|_| -when.length());
        let (first, second) = match rank(other) > rank(self) {
            true => (other, self),
            false => (self, other),
        };
        let mut when = first.within(second);
        when.day = first.day.or(second.day);
        when
    }
}

impl RawDate {
    pub fn of(cell: &Cell) -> Option<Self> {
        matches!(cell, Cell::Date(..) | Cell::Text(_)).then_some(())?;
        Self::from_words(&words(&without_time(&cell.to_text())))
    }

    pub fn from_words(words: &[String]) -> Option<Self> {
        Self::single(words).or_else(|| Self::period(words))
    }

    /// Whole months that are written by their ends, as "1 Jan - 31 Mar 2025" or "enero a marzo".
    fn period(words: &[String]) -> Option<Self> {
        let is_part = |word: &&String| {
            word.starts_with(char::is_numeric) || vocabulary::month(word).is_some()
        };
        let parts = Vec::from_iter(words.iter().filter(is_part).cloned());
        let is_plain = |word| is_part(&word) || is(word, "range date_filler date");
        let is_long = parts.len() > 3 || vocabulary::month(parts.first()?).is_some();
        (is_long && parts.len() < 7 && words.iter().all(is_plain)).then_some(())?;
        let read = |words: &[String], style| match words {
            [one] if one.parse() == Ok(1) => Part::Day.read(1.0),
            _ => Self::single(words)?.read(style),
        };
        // Only one order of day and month can end a period on the last day of a month.
        let ends = |style, at| read(&parts[..at], style)?.until(read(&parts[at..], style)?);
        let period = |style| (1..parts.len()).find_map(|at| ends(style, at));
        let styles = |order| [true, false].map(|has_days| Style(order, has_days));
        let styles = [Order::DayMonthYear, Order::MonthDayYear].map(styles);
        styles
            .concat()
            .into_iter()
            .find_map(period)
            .map(Self::Plain)
    }

    fn single(words: &[String]) -> Option<Self> {
        let (mut months, mut numbers, mut is_quarter) = (Vec::new(), Vec::new(), false);
        for word in words {
            if let Some(month) = vocabulary::month(word) {
                months.push(i32::from(month));
            } else if word.len() <= 4 && word.starts_with(|first: char| first.is_ascii_digit()) {
                numbers.push(word.parse::<i32>().ok()?);
            } else if is(word, "quarter") {
                is_quarter = true;
            } else if !is(word, "date_filler year month day_mark") {
                return None;
            }
        }
        let plain = |year, month, day| PartialDate::new(Some(year), month, day).map(Self::Plain);
        let month_alone = |month| PartialDate::new(None, Some(month), None).map(Self::Plain);
        let quarterly = |year, quarter| PartialDate::of_quarter(year, quarter).map(Self::Plain);
        let is_fiscal = has(words, "fiscal");
        let follows = |year: i32, next: i32| (year + 1) % 100 == next % 100;
        let fiscal = |year| {
            let mut when = PartialDate::new(Some(full_year(year)), None, None)?;
            when.fiscal = true;
            Some(Self::Plain(when))
        };
        match (months.as_slice(), numbers.as_slice()) {
            ([], &[quarter]) if is_quarter => quarterly(None, quarter),
            ([], &[year, quarter] | &[quarter, year]) if is_quarter && quarter <= 4 => {
                quarterly(Some(full_year(year)), quarter)
            }
            _ if is_quarter => None,
            ([], &[month @ 1..=12]) if has(words, "month") => month_alone(month),
            ([], &[year]) if is_fiscal => fiscal(year),
            ([], &[year]) => plain(year, None, None),
            ([], &[year, next]) if next > 12 && (year > 12 || is_fiscal) && follows(year, next) => {
                fiscal(year)
            }
            ([], &[year, month]) if is_year(year) => plain(year, Some(month), None),
            ([], &[month, year]) if year > 12 => plain(full_year(year), Some(month), None),
            ([], &[year, month, day]) if year > 99 => plain(year, Some(month), Some(day)),
            ([], &[first, second, third]) => Some(Self::Numbers([first, second, third])),
            (&[month], []) => month_alone(month),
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

    pub fn read(self, Style(order, has_days): Style) -> Option<PartialDate> {
        let (year, month, day) = match self {
            Self::Plain(when) => return Some(when),
            Self::Numbers(numbers) => return order.read(numbers),
            Self::BesideMonth(month, day) if has_days => (None, month, Some(day)),
            Self::BesideMonth(month, year) => (Some(full_year(year)), month, None),
        };
        PartialDate::new(year, Some(month.into()), day)
    }
}

impl Order {
    pub fn read(self, [first, second, third]: [i32; 3]) -> Option<PartialDate> {
        let (year, month, day) = match self {
            Self::DayMonthYear => (third, second, first),
            Self::MonthDayYear => (third, first, second),
            Self::YearMonthDay => (first, second, third),
        };
        PartialDate::new(Some(full_year(year)), Some(month), Some(day))
    }
}

impl Part {
    pub fn read(self, number: f64) -> Option<PartialDate> {
        let whole = number as i32;
        match self {
            Self::Whole if (20_000.0..80_000.0).contains(&number) => {
                from_day_number(whole + SERIAL_ZERO)
            }
            _ if number.fract() != 0.0 || whole < 0 || self == Self::Week => None,
            Self::Year => PartialDate::new(Some(full_year(whole)), None, None),
            Self::Month if whole <= 12 => PartialDate::new(None, Some(whole), None),
            Self::Day if whole <= 31 => PartialDate::new(None, None, Some(whole)),
            Self::Quarter => PartialDate::of_quarter(None, whole),
            _ if whole < 10_000 => PartialDate::new(Some(whole), None, None),
            _ if whole < 1_000_000 => PartialDate::new(Some(whole / 100), Some(whole % 100), None),
            _ => Order::YearMonthDay.read([whole / 10_000, whole / 100 % 100, whole % 100]),
        }
    }
}

pub fn is_year(number: i32) -> bool {
    (1970..2100).contains(&number) || BUDDHIST.contains(&number)
}

fn full_year(year: i32) -> i32 {
    match year {
        0..70 => year + 2000,
        70..100 => year + 1900,
        _ => year,
    }
}

/// Removes a time of day such as `T10:30:00Z`, `10:30 a. m.` or `10:30 +0100`.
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
    [date.trim_end_matches('T'), year.unwrap_or_default()].join(" ")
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
    let earlier = (1..month).map(|month| i32::from(days_in(year, month)));
    year * 365 + (year + 3) / 4 + earlier.sum::<i32>() + i32::from(day)
}

fn from_day_number(number: i32) -> Option<PartialDate> {
    let year = (number - 1) * 4 / 1461;
    let month = (1..=12).rfind(|&month| day_number(year, month, 1) <= number)?;
    let day = number - day_number(year, month, 0);
    PartialDate::new(Some(year), Some(month.into()), Some(day))
}
