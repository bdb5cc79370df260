//! A file of units issued, read for a case.

use crate::{
    case::{Actual, ById, Case, Instance, Place, Problem},
    files::{
        self,
        history::{Answers, ReaderQuestion, Reading, ReadingOptions, SavedMapping},
        mapping_file,
    },
    planner::{Error, FittedCalendar},
    report::Report,
    text::{Catalogue, Language},
};

/// How to read a history. The default answers no question, and finds seasons.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct HistoryOptions {
    /// The answer to each question, by the question's key, such as `component` or `label:GR`.
    pub answers: ById<String>,
    /// A mapping from [`History::mapping`], which answers the questions that `answers` does not.
    pub mapping: Option<String>,
    /// Whether the case's seasons stay as they are, whatever the months show.
    pub keeps_seasons: bool,
    /// Whether a file with months of the case's own period sets the demand, and not the actual figures.
    pub as_demand: bool,
    /// The language of the questions, and of the names of seasons.
    pub language: Language,
}

/// Something that a file does not make plain. The reader does not guess it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OpenQuestion {
    /// What to put its answer under, in [`HistoryOptions::answers`].
    pub key: String,
    /// The question in words.
    pub text: String,
    /// Each answer that it takes, with what that answer means.
    pub choices: ById<String>,
}

/// A file of units issued, as it reads for one case.
///
/// ```
/// use hemoplan::{Case, histories::{History, HistoryOptions}};
///
/// let case = Case::example("district").unwrap();
/// let file = b"Year,Units\n2023,5000\n2024,5000\n2025,5000\n";
/// let mut options = HistoryOptions::default();
/// let questions = History::read(&case, file, &options)?.questions();
/// assert_eq!(questions[0].key, "component");
///
/// options.answers.insert("component".into(), "red_cells".into());
/// let updated = History::read(&case, file, &options)?.updated_case()?;
/// assert_eq!(updated.components[1].demand, hemoplan::cases::Amount::Total(5000.0));
/// # Ok::<(), hemoplan::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct History {
    case: Case,
    reading: Reading,
    options: HistoryOptions,
}

impl History {
    /// Reads CSV, TSV, XLSX, XLS or ODS as far as the answers allow. It fails only if no answer could help.
    pub fn read(case: &Case, file: &[u8], options: &HistoryOptions) -> Result<Self, Error> {
        Instance::new(case)?;
        if let Some(id) = options.answers.get("component") {
            let unknown =
                |message| Vec::from(Problem::error(Place::argument("component"), message));
            case.known_component(id).map_err(unknown)?;
        }
        let saved = options
            .mapping
            .as_ref()
            .map(|text| mapping_file::read(text.as_bytes()));
        let saved: Option<SavedMapping> = saved.transpose().map_err(Vec::from)?;
        let answers = mapping_file::answers_by_key(&options.answers).map_err(Vec::from)?;
        let reading = read(file, case, &answers, saved.as_ref())?;
        let mut history = Self::of_reading(case, reading, options.clone());
        if let Some(actuals) = history.actuals() {
            history.reading.problems = history.reading.problems_when(false);
            let message = message!("actuals.from_history", count = actuals.len());
            history
                .reading
                .problems
                .push(Problem::warning(Place::Whole, message));
        }
        Ok(history)
    }

    pub(crate) fn of_reading(case: &Case, reading: Reading, options: HistoryOptions) -> Self {
        let case = case.clone();
        Self {
            case,
            reading,
            options,
        }
    }

    /// The questions that must be answered before the file can be used.
    pub fn questions(&self) -> Vec<OpenQuestion> {
        let words = Catalogue::embedded(self.options.language);
        let open = |question: &ReaderQuestion| OpenQuestion {
            key: question.topic.key(),
            text: words.say(&question.prompt),
            choices: (question.options.iter())
                .map(|it| (it.value.clone(), words.argument(&it.label)))
                .collect(),
        };
        self.reading.questions().map(open).collect()
    }

    /// The errors and warnings about the file. Show the warnings to your user.
    pub fn problems(&self) -> &[Problem] {
        &self.reading.problems
    }

    /// The case with the file's demand and calendar, or with its actual figures if the file has months of
    /// the case's own period. It fails while a question is open or an error stands.
    pub fn updated_case(&self) -> Result<Case, Error> {
        let mut case = self.case.clone();
        if let Some(actuals) = self.actuals() {
            case.merge_actuals(&actuals);
            Instance::new(&case)?;
            return Ok(case);
        }
        self.complete()?.apply(&mut case);
        let words = Catalogue::embedded(self.options.language);
        let report = Report::new(&self.case, &words);
        (self.fitted_calendar()).apply(&mut case, &|season| report.season_name(season));
        Instance::new(&case)?;
        Ok(case)
    }

    /// The answers as a mapping file, for other histories of the same shape.
    pub fn mapping(&self) -> String {
        mapping_file::write(&self.reading)
    }

    /// The months that it gives, where it is not taken as the year's demand.
    pub(crate) fn actuals(&self) -> Option<Vec<Actual>> {
        (!self.options.as_demand && self.reading.is_of_period(&self.case))
            .then(|| self.reading.actuals(&self.case))
    }

    pub(crate) fn fitted_calendar(&self) -> FittedCalendar {
        files::own_days::learn(
            &self.reading.updates,
            &self.case,
            !self.options.keeps_seasons,
        )
    }

    /// The reading, or else its open questions and its errors.
    pub(crate) fn complete(&self) -> Result<&Reading, Error> {
        if !self.reading.updates.is_empty() {
            return Ok(&self.reading);
        }
        let open = |question: &ReaderQuestion| {
            let message = message!(
                "history.open_question",
                question = question.prompt.clone(),
                key = question.topic.key()
            );
            Problem::error(Place::argument("answers"), message)
        };
        let questions = self.reading.questions().map(open);
        Err(Vec::from_iter(questions.chain(self.reading.problems.clone())).into())
    }
}

fn read(
    file: &[u8],
    case: &Case,
    answers: &Answers,
    mapping: Option<&SavedMapping>,
) -> Result<Reading, Vec<Problem>> {
    let mut options = ReadingOptions::new(case, answers);
    options.mapping = mapping;
    files::read_history(file, options)
}
