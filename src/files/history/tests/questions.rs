//! Checks that the reader never guesses or drops figures without saying so.

use super::*;

fn label(text: &str) -> Topic {
    Topic::Label(text.to_owned())
}

#[test]
fn each_ambiguity_is_a_question_whose_answer_gives_the_demand() {
    let column = |name: &str| Topic::Column(name.to_owned());
    let fifth_days = format!(
        "Date,RBC\n{}",
        monthly(|month, _| format!("05/{month:02}/2025,10\n"))
    );
    for (file, topic, answer, expected) in [
        ("Year,Units\n2025,5", Topic::Component, "cryo", "cryo 5"),
        (
            "Product,2025\nCryo,5\ncryo poor plasma,7",
            label("cryo poor plasma"),
            "plasma",
            "plasma 7; cryo 5",
        ),
        (
            "Product,2025\nRBC,5\nWhole blood,7",
            label("Whole blood"),
            "red_cells",
            "red_cells 12",
        ),
        (
            "Product,2025\nRBC,5\nIrradiated RBC,7",
            label("Irradiated RBC"),
            "ignore",
            "red_cells 5",
        ),
        (
            "Product,Group,2025\nRBC,O+,5\nRBC,Oh,7",
            label("Oh"),
            "ignore",
            "red_cells O+=5",
        ),
        (
            "Year,RBC,Granulocytes\n2025,5,7",
            label("Granulocytes"),
            "plasma:A",
            "red_cells 5; plasma A=7",
        ),
        (
            "Year,O-RBC\n2025,5",
            label("O-RBC"),
            "red_cells:O-",
            "red_cells O-=5",
        ),
        (
            "Year,Product,Status,Units\n2025,RBC,Issued,5\n2025,RBC,Held,7",
            label("Held"),
            "units",
            "red_cells 12",
        ),
        (
            "Month,Units\nRBC\nJan 2025,5\nGranulocytes\nJan 2025,7",
            label("Granulocytes"),
            "ignore",
            "red_cells 60",
        ),
        (
            "Year,Product,Xyz\n2025,RBC,5",
            label("Xyz"),
            "units",
            "red_cells 5",
        ),
        (
            "Product,Year,Units\nRBC,2025,7\nRBC,2025,7",
            Topic::Repeats,
            "last",
            "red_cells 7",
        ),
        (
            "Year,RBC\n2024,1500\n2025,1.250",
            Topic::Decimal,
            "comma",
            "red_cells 1250",
        ),
        (&fifth_days, Topic::DateOrder, "dmy", "red_cells 120"),
        (
            "Collected,RBC\n2025-01-01,5",
            column("Collected"),
            "date",
            "red_cells 60",
        ),
    ] {
        let unanswered = read_with(file, &[]);
        let open: Vec<_> = unanswered
            .questions()
            .map(|question| &question.topic)
            .collect();
        assert_eq!(open, [&topic], "{file}: {}", complaints(&unanswered));
        assert!(unanswered.updates.is_empty());
        let answered = read_with(file, &[(topic, answer)]);
        assert_eq!(
            demand(&answered),
            expected,
            "{file}: {}",
            complaints(&answered)
        );
    }
}

#[test]
fn columns_that_could_double_or_mix_the_units_are_questions() {
    for file in [
        "Year,Issued,Transfused\n2025,5,4",
        "Year,Week,Units\n2025,1,5\n2025,2,4",
        "Year,Soort,Units\n2025,Rood,5\n2025,Geel,4",
        "Month,Units,,Month,Units\nJan 2024,5,,Jan 2025,6\nFeb 2024,5,,Feb 2025,6",
    ] {
        let reading = read(file);
        let is_asked = reading
            .questions()
            .any(|question| matches!(question.topic, Topic::Column(_)));
        assert!(
            is_asked && reading.updates.is_empty(),
            "{file}: {}",
            demand(&reading)
        );
    }
}

#[test]
fn every_option_and_month_has_its_words() {
    let words = Catalogue::embedded(Language::English);
    let topics = [
        "sheet:x", "column:x", "label:x", "figure:x", "running", "repeats", "totals",
    ]
    .map(topic);
    let options = topics
        .iter()
        .chain([&Topic::DateOrder])
        .flat_map(Topic::options);
    let months =
        (0..12).map(|own| words.say(&crate::files::history::demand::months::Month(own).name()));
    let texts = Vec::from_iter(options.map(|own| words.argument(&own.label)).chain(months));
    assert_eq!(texts.len(), 33);
    assert!(
        texts.iter().all(|own| !own.contains("history.")),
        "{texts:?}"
    );
}

#[test]
fn an_order_of_dates_that_changes_nothing_is_not_asked() {
    let file = "Date,Units\n01/01/2024,5\n01/01/2025,7\n";
    assert_all_give(&[("first days", file.to_owned())], "red_cells 7");
}

#[test]
fn a_label_that_was_matched_can_be_corrected() {
    let reading = read_with("Product,2025\nCP,5", &[(label("CP"), "cryo")]);
    assert_eq!(demand(&reading), "cryo 5");
}

#[test]
fn each_fault_is_an_error_that_names_it() {
    for (file, expected) in [
        (
            "Month,Units\n2025-01,5\n2025-13,6\n2025-03,7",
            "line 3, column 1: “2025-13” is not a date",
        ),
        (
            "Month,Units\n2025-01,5\n2025-02,about 6\n2025-03,7",
            "line 3, column 2: “about 6” is not a number",
        ),
        ("Month,Units\n2025-01,5\n2025-02,-6", "cannot be below 0"),
        (
            "Month,Units\n2025-01,5\n2025-02,6\n,40",
            "has no date or label",
        ),
        (
            "Date,Units\n13/01/2025,5\n01/14/2025,6",
            "has the day first",
        ),
        (
            "Date,Units\n2025-01-05,5\n2025-01-06,6",
            "does not cover one complete month",
        ),
        ("Month,Units\nJan,5\nFeb,6\nJan,7", "gives no years"),
        ("Product,Units\nRBC,5\nFFP,6", "no complete date"),
        (
            "Year,Patient group,Unit group,Units\n2025,A+,O+,5",
            "contradicts",
        ),
        ("Dear colleague,\nthank you", "No table"),
        ("Month,Units\n2025-01,\n2025-02,\n2025-03,", "No table"),
        ("Month,Id\n2025-01,5\n2025-02,9", "No table"),
    ] {
        let reading = read(file);
        assert!(
            complaints(&reading).contains(expected),
            "{file}: {}",
            complaints(&reading)
        );
        assert!(reading.updates.is_empty(), "{file}");
    }
}

#[test]
fn what_is_left_out_or_does_not_add_up_is_a_warning() {
    for (file, expected) in [
        (
            "Year,Units\n2025,2\n2025,3",
            "such as rows 2 and 3, are added up",
        ),
        (
            "Issued\nYear,Units\n2025,5\nDiscards\nYear,Bags\n2025,2",
            "“Discards” does not look like",
        ),
        (
            "Year,Units\n2025,20\n2026,5",
            "2026 is far below the year before",
        ),
        (
            "Year,Units\n2024,4.5\n2025,5",
            "“4.5” is read as a fraction",
        ),
        (
            "Year,Issued,Discarded\n2025,5,2",
            "“Discarded” does not look like units issued",
        ),
        (
            "Year,Status,Units\n2025,Issued,5\n2025,Expired,2",
            "“Expired” does not look like units issued",
        ),
        (
            "Year,Hospital,Units\n2025,North,5\n2025,Total,9",
            "This total is 9, but its parts add up to 5",
        ),
    ] {
        let reading = read(file);
        assert!(
            complaints(&reading).contains(expected),
            "{file}: {}",
            complaints(&reading)
        );
        assert_eq!(demand(&reading), "red_cells 5");
    }
}
