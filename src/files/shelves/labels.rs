//! What a stock sheet's titles and labels stand for, with a question for each that is unclear.

use super::words::{Phrase, Standing, is};
use crate::case::Pooled;
use crate::files::sheet::Cell;
use crate::files::table::kinds::has_digits;
use crate::files::table::vocabulary::words;
use crate::files::table::{MappingBuilder, Meaning, Table, Topic, option};
use crate::text::Message;

/// Where a text stands, which decides how much of it must be understood.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Label,
    /// A title that parts some rows from those above.
    Subtitle,
    /// A first title or a remark, which may say anything that raises no doubt.
    Aside,
}

/// What a text says of the units beside or below it. While that is an open question, they are left out.
pub fn meaning(text: &str, position: Position, builder: &mut MappingBuilder) -> Meaning {
    let (phrase, topic) = (
        Phrase::new(text, &builder.labels),
        Topic::Label(text.to_owned()),
    );
    let (standing, mut meaning) = (phrase.standing(), phrase.meaning);
    let may_be_packed =
        meaning.component.is_none() || builder.labels.pooled(meaning.component).is_some();
    let is_understood = match position {
        Position::Label => {
            phrase.has_only(if may_be_packed { "apheresis pool" } else { "" })
                && (meaning.names_a_product() || !phrase.has_number())
                && !(phrase.rest.is_empty() && meaning == Meaning::default())
        }
        _ => phrase.has_only("apheresis pool place page date date_filler negation spoilt"),
    };
    if position != Position::Label {
        // "Ward A" names no group, and "Report of plasma for the ministry" does name a component.
        meaning.group = Some(meaning.group)
            .filter(|_| is_understood && !phrase.has("place"))
            .unwrap_or_default();
        meaning.totals = 0;
    }
    let label: String = text.chars().take(100).collect();
    let is_other_product =
        (phrase.is_foreign || phrase.has("qualifier")) && phrase.is_product() && !is_understood;
    let question = match standing {
        Standing::NotHeld
            if position != Position::Aside
                || phrase.has_only("spoilt gone past date expiry")
                || phrase.rest.first().is_some_and(|own| is(own, "spoilt")) =>
        {
            None
        }
        Standing::NotHeld | Standing::Doubtful => {
            Some(message!("shelves.ask.held", label = &label))
        }
        _ if is_understood => None,
        _ if position == Position::Label || is_other_product => {
            Some(message!("shelves.ask.label", label = &label))
        }
        _ if position == Position::Subtitle => Some(message!("shelves.ask.held", label = &label)),
        _ => None,
    };
    let mut is_pack = !phrase.is_exact;
    if question.is_some() || builder.is_answered(&topic) {
        let prompt = question.unwrap_or(message!("history.ask.label", label = &label));
        let chosen = ask(topic, prompt, builder);
        let named = chosen
            .as_deref()
            .filter(|own| !["ignore", "units"].contains(own));
        is_pack &= named.is_none() || phrase.has("apheresis pool");
        meaning = named.map_or(meaning, |own| {
            Phrase::new(own, &builder.labels).meaning.beside(meaning)
        });
        meaning.is_left_out = chosen.is_none_or(|own| own == "ignore");
    } else if standing == Standing::NotHeld {
        builder.warn(message!("shelves.not_held", label = label));
        meaning.is_left_out = true;
    }
    if is_pack && phrase.has("apheresis pool single") {
        meaning.pack = pack(text, builder);
    }
    meaning
}

/// Notes a text that gives a unit, such as a pool.
pub fn pack(text: &str, builder: &mut MappingBuilder) -> Option<u16> {
    let known = builder.packs.iter().position(|own| own == text);
    builder
        .packs
        .extend(known.is_none().then(|| text.to_owned()));
    u16::try_from(known.unwrap_or(builder.packs.len() - 1)).ok()
}

fn ask(topic: Topic, prompt: Message, builder: &mut MappingBuilder) -> Option<String> {
    let mut options = vec![
        option("ignore", message!("history.option.leave_out")),
        option("units", message!("shelves.option.count")),
    ];
    options.extend(builder.product_options());
    builder.ask_with(topic, prompt, None, options)
}

/// What the titles read so far say of the rows below them.
#[derive(Default)]
pub struct Titles {
    /// From the sheet's name.
    sheet: Meaning,
    current: Meaning,
    /// A title such as "Expired" stood above another, and so also covers that one's siblings.
    is_all_left_out: bool,
    has_records: bool,
}

impl Titles {
    pub fn new(sheet_name: Option<&str>, builder: &mut MappingBuilder) -> Self {
        let sheet = sheet_name.map(|name| meaning(name, Position::Aside, builder));
        Self {
            sheet: sheet.unwrap_or_default(),
            ..Self::default()
        }
    }

    /// Reads the titles above a section, and returns what they mean for its records.
    pub fn enter(
        &mut self,
        table: &Table,
        section: usize,
        has_components: bool,
        builder: &mut MappingBuilder,
    ) -> Meaning {
        let own = &table.sections[section];
        let texts = |section: usize| {
            table.sections[section]
                .titles
                .iter()
                .map(|row| Vec::from_iter(row.filled().map(|own| own.1.to_text())).join(" "))
        };
        // The titles above the headings are a section of their own if others follow straight after.
        let above = (section == 1 && table.sections[0].records.is_empty()).then(|| texts(0));
        let mut texts = Vec::from_iter(above.into_iter().flatten().chain(texts(section)));
        let corner = table
            .headings
            .last()
            .map(|row| row.cell(0))
            .filter(|_| own.has_headings || section < 2)
            .and_then(Cell::text);
        let says_something = |text: &&str| {
            let phrase = Phrase::new(text, &builder.labels);
            table
                .columns
                .first()
                .is_some_and(|own| !own.mostly(has_digits))
                && (phrase.is_product()
                    || matches!(phrase.standing(), Standing::NotHeld | Standing::Doubtful))
        };
        texts.extend(corner.filter(says_something).map(str::to_owned));
        let mut is_left_out = None;
        for (at, text) in texts.iter().enumerate() {
            let phrase = Phrase::new(text, &builder.labels);
            let is_empty_row = has_components
                && phrase.is_product()
                && matches!(phrase.standing(), Standing::Unstated | Standing::Held);
            if is_empty_row
                || phrase.has("page")
                || words(text)
                    .iter()
                    .all(|own| own.starts_with(char::is_numeric))
            {
                continue;
            }
            let position = if self.has_records {
                Position::Subtitle
            } else {
                Position::Aside
            };
            let mut own = meaning(text, position, builder);
            own.component.take_if(|_| has_components);
            if own.is_left_out && !phrase.is_product() {
                self.is_all_left_out =
                    at + 1 < texts.len() || !phrase.is_product() && has_components;
            } else if phrase.standing() == Standing::Held && is_left_out.is_none()
                || builder.is_chosen(&Topic::Label(text.clone()))
            {
                self.is_all_left_out = false;
            }
            is_left_out =
                Some(own.is_left_out || is_left_out == Some(true) || self.is_all_left_out);
            if own.component.is_some() || phrase.is_foreign {
                self.current = Meaning::default();
            }
            self.current = own.within(self.current);
        }
        self.current.is_left_out = is_left_out.unwrap_or(self.current.is_left_out);
        self.has_records = true;
        self.current.within(self.sheet)
    }
}

/// How many of the case's units one figure is, or `None` while that is an open question.
pub fn units_per(text: &str, component: usize, builder: &mut MappingBuilder) -> Option<f64> {
    let (case, phrase) = (builder.labels.case, Phrase::new(text, &builder.labels));
    let topic = Topic::UnitsPer(text.to_owned());
    let pooled = builder.labels.pooled(Some(component));
    let Some(pooled) = pooled.filter(|&own| {
        builder.labels.is_pack(&phrase.rest, false, own) || builder.is_answered(&topic)
    }) else {
        return Some(1.0);
    };
    let is_singles = case.singles_in_a_unit(pooled) == 1.0;
    let (prompt, mut options) = builder.labels.pack_question(text, pooled);
    // One bag from a machine is what the case says that one such donation yields.
    let id = &case.components[component].id;
    let mut yields = Vec::from_iter(
        case.methods
            .iter()
            .filter_map(|own| own.yields.get(id).copied())
            .filter(|&own| own >= 4.0),
    );
    yields.dedup();
    let is_apheresis =
        is_singles && pooled == Pooled::Platelets && phrase.has("apheresis") && yields.len() == 1;
    let proposed = yields.first().filter(|own| is_apheresis && **own <= 12.0);
    options.extend(
        proposed
            .filter(|own| own.fract() != 0.0)
            .map(|&own| option(own, own)),
    );
    if let Some(&units) = proposed.filter(|_| !builder.is_answered(&topic)) {
        builder.warn(message!("shelves.apheresis", label = text, units = units));
    }
    builder
        .ask_with(
            topic,
            prompt,
            proposed.map(f64::to_string).as_deref(),
            options,
        )?
        .parse()
        .ok()
}
