//! Groups, components and dates as people write them.

use super::*;
use crate::files::table::{LabelQuestion, Labels};

#[test]
fn groups() {
    let case = bogota();
    let labels = Labels::new(&case, Default::default());
    for (expected, spellings) in [
        (
            "O+",
            "O+|0+|o pos|O+Ve|O +|O Rh+|O RhD pos.|OPOS|O-positive|Grupo O Rh (+)|0 Rh positiv|O Rh-positive",
        ),
        (
            "O-",
            "O Rh D negative|O−|O_NEG|O-ve|O -|O-neg|O Rh(D) -|O(-)|O RH-",
        ),
        ("AB-", "AB–|ab negativo"),
        ("A+", "A positivo|Type A+"),
        ("B-", "B négatif|B ne\u{301}gatif"),
        ("A", "a|Blood group A"),
        ("-", "Rh-|Rh neg|Negativo"),
    ] {
        for text in spellings.split('|') {
            assert_eq!(
                labels.read(text).known().map(|own| own.group.name()),
                Some(expected.into()),
                "{text}"
            );
        }
    }
    for text in ["Oh", "Oh+", "Oh pos", "Bombay"] {
        assert_eq!(labels.read(text).question, Some(LabelQuestion::Bombay));
    }
    for text in ["A2", "O+-", "Hospital A", "unknown", "ABO", "No"] {
        assert_eq!(
            labels.read(text).question,
            Some(LabelQuestion::Unknown),
            "{text}"
        );
    }
}

#[test]
fn components_are_matched_by_their_whole_label() {
    let mut case = examples::load("national").unwrap();
    case.components[6].id = "sangre_total".into();
    let labels = Labels::new(&case, Default::default());
    let id = |text| {
        labels
            .read(text)
            .known()?
            .component
            .map(|index| case.components[index].id.as_str())
    };
    for (expected, spellings) in [
        (
            "red_cells",
            "RBC|PRBCs|GRE|CH|CGR|EK|GLÓBULOS ROJOS|globulos rojos|concentrado de hemácias|RedCells",
        ),
        (
            "irradiated_red_cells",
            "Irradiated red cells|IRRADIATED_RED_CELLS",
        ),
        ("platelets", "PLT|RDP|CP|plaquetas|plaquettes|Platelet"),
        (
            "apheresis_platelets",
            "SDP|plaquetas por aféresis|Platelets (apheresis)|Plaquettes d’aphérèse",
        ),
        ("plasma", "FFP|PFC|F.F.P."),
        ("cryo", "cryo|Crio|Cryoprécipité"),
        ("sangre_total", "WB|ST|Sangre total|Plasma for medicines"),
    ] {
        for text in spellings.split('|') {
            assert_eq!(id(text), Some(expected), "{text}");
        }
    }
    for text in [
        "cryo poor plasma",
        "Platelet rich plasma",
        "washed RBC",
        "RBC + FFP",
        "Cryo-reduced",
    ] {
        assert_eq!(id(text), None, "{text}");
    }
}

#[test]
fn days() {
    let spanish = [
        "ene", "feb", "mar", "abr", "mayo", "jun", "jul", "ago", "sept", "oct", "nov", "dic",
    ];
    let forms = [
        "Y-M-D",
        "Y/m/d",
        "YMD",
        "D/M/Y",
        "m/d/Y",
        "D.M.y",
        "m/d/y",
        "y-M-D",
        "D-N-y",
        "d N Y",
        "\"N d, Y\"",
        "dth N Y",
        "\"mar., d de S de Y\"",
        "Y-M-DT08:00:00+01:00",
        "Tue N d 10:00:00 UTC Y",
        "D/M/Y 1:05 p. m.",
        "d-N",
        "#",
    ];
    let file = |form: &&'static str| {
        let serial = std::cell::Cell::new(45_657);
        let rows = daily(2025, |month, day| {
            serial.set(serial.get() + 1);
            let form = form
                .replace("mar., ", "!")
                .replace(" de ", "_")
                .replace("p. m.", "~");
            let part = |letter| match letter {
                'Y' => "2025".to_owned(),
                'y' => "25".to_owned(),
                'M' => format!("{month:02}"),
                'm' => month.to_string(),
                'D' => format!("{day:02}"),
                'd' => day.to_string(),
                'N' => MONTHS[usize::from(month) - 1].to_owned(),
                'S' => spanish[usize::from(month) - 1].to_owned(),
                '#' => serial.get().to_string(),
                '!' => "mar., ".to_owned(),
                '_' => " de ".to_owned(),
                '~' => "p. m.".to_owned(),
                other => other.to_string(),
            };
            format!("{},{month}\n", form.chars().map(part).collect::<String>())
        });
        (*form, format!("Date,Units\n{rows}"))
    };
    // Each day has as many units as its month's number.
    assert_all_give(
        &forms.iter().map(file).collect::<Vec<_>>(),
        "red_cells 2382",
    );
}
