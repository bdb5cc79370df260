//! The dates by which to order supplies, as an iCalendar file (RFC 5545).

use crate::{
    case::ById,
    planner::{Date, SupplyPlan},
    report::Report,
};

/// The most bytes in a line.
const WIDTH: usize = 75;

/// An event of a whole day for each order. It is empty where there are none, which calendars refuse.
pub fn order_calendar(
    report: Report,
    first_day: Date,
    supplies: &ById<SupplyPlan>,
    today: Date,
) -> Option<String> {
    let digits = |date: Date| date.to_string().replace('-', "");
    let mut lines = Vec::new();
    for (supply, index, order) in report.orders_by_date(supplies) {
        let say = |message| escaped(&report.about_order(message, supply, &order));
        // The same order keeps its id when its date moves, so a calendar replaces the old event.
        let names = [&*report.case.name, &report.case.supplies[supply].id]
            .map(escaped)
            .join("/");
        lines.extend([
            "BEGIN:VEVENT".to_owned(),
            format!("UID:hemoplan/{names}/{}/{index}", digits(first_day)),
            format!("DTSTAMP:{}T000000Z", digits(today)),
            format!("DTSTART;VALUE=DATE:{}", digits(order.order_by)),
            format!("DTEND;VALUE=DATE:{}", digits(order.order_by.after(1))),
            format!("SUMMARY:{}", say(message!("year.event"))),
            format!("DESCRIPTION:{}", say(message!("year.event.description"))),
            "END:VEVENT".to_owned(),
        ]);
    }
    let events: String = lines.iter().map(|line| folded(line)).collect();
    let head = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Hemoplan//Orders//EN\r\n";
    (!lines.is_empty()).then(|| format!("{head}{events}END:VCALENDAR\r\n"))
}

fn escaped(text: &str) -> String {
    let text = text
        .replace('\\', "\\\\")
        .replace(';', "\\;")
        .replace(',', "\\,");
    text.replace(char::is_control, " ")
}

/// A long line goes on after a line break and a space, but never within a character.
fn folded(line: &str) -> String {
    let (mut text, mut width) = (String::new(), 0);
    for letter in line.chars() {
        if width + letter.len_utf8() > WIDTH {
            text.push_str("\r\n ");
            width = 1;
        }
        text.push(letter);
        width += letter.len_utf8();
    }
    text + "\r\n"
}
