//! The homework's key against a student's arithmetic and the solver, and the marking of answers.

use super::{
    arithmetic::{Problem, cheapest, numbers},
    assert_near, case,
};
use crate::{
    lesson::*,
    planner::questions::{MeasureValue, Solve},
    report::Report,
    text::{Catalogue, Language, Separators},
};
use std::collections::BTreeSet;

fn separators(language: Language) -> Separators {
    Catalogue::embedded(language).separators
}

/// Each student's row of answers and row of figures, as printed.
fn printed_key(class: std::ops::RangeInclusive<u64>) -> Vec<String> {
    let (case, words) = (case(), Catalogue::embedded(Language::English));
    let key = Lesson::opening(Report::new(&case, &words)).key(class);
    let [answers, figures] = key.map(|it| it.texts(&words));
    let row = |(answers, figures): (&Vec<_>, &Vec<_>)| {
        format!("{} | {}", figures.join(" "), answers.join(" "))
    };
    answers.iter().zip(&figures).map(row).collect()
}

/// Lecturers hold printed keys. If this fails, mend the code and leave these figures as they are.
#[test]
fn a_number_gives_the_same_homework_for_ever() {
    let rows = [1, 17, 20_261_234_567].map(|it| printed_key(it..=it).concat());
    let class = printed_key(0..=499).concat();
    let checksum =
        (class.bytes()).fold(0_u64, |sum, it| (sum * 257 + u64::from(it)) % 1_000_000_007);
    let pinned = [
        "1 160 460 30% 4,500 60 800 1,100 950 1,010 1,170 1,320 | \
            1 322,000 213,900 4 206,150 15,000 67,500 7,750 11,250",
        "17 140 340 30% 9,000 120 1,500 900 700 840 960 1,160 | \
            17 360,000 187,400 2 157,400 39,000 54,000 30,000 15,500",
        "20261234567 100 320 30% 11,000 60 1,200 1,000 850 960 1,080 1,200 | \
            20261234567 281,200 160,850 3 148,550 29,400 68,850 12,300 21,400",
    ];
    assert_eq!(rows, pinned);
    assert_eq!(checksum, 911_551_862);
}

#[test]
fn every_number_has_one_right_answer_to_each_exercise_and_the_key_has_it() {
    let (case, words) = (case(), Catalogue::embedded(Language::English));
    let lesson = Lesson::opening(Report::new(&case, &words));
    for student in (0..3000).chain(999_999_999_999_000..=999_999_999_999_999) {
        let homework = Homework::of(student);
        let demands = lesson.demands_written(&homework.problem.demands);
        let problem = Problem::read(&lesson.givens(&homework.problem), &demands);
        let ((best, optimum), for_mean) = (problem.best(), problem.best_for_mean());
        assert_eq!([best.len(), for_mean.len()], [1, 1], "{student}");
        let slope = problem.saving(1.0, 0.01);
        assert_near(problem.saving(1.0, -0.01), slope, 1e-3);
        let intercept = problem.expected_q(1.0) + slope;
        let expected = [
            problem.q(1.0, problem.demands.iter().copied().fold(0.0, f64::max)),
            problem.cost(1.0),
            best[0],
            optimum,
            slope,
            cheapest(1000, |y| {
                problem.price * y + (intercept - slope * y).max(0.0)
            })
            .1,
            problem.cost(for_mean[0]) - optimum,
            optimum - problem.wait_and_see(),
        ];
        let answers = Vec::from_iter(homework.exercises.iter().map(|it| it.answer));
        assert_eq!(answers.len(), expected.len());
        for (answer, expected) in answers.iter().zip(expected) {
            assert_near(*answer, expected, 1e-3);
            assert!(
                *answer >= 1.0 && answer.fract() == 0.0,
                "{student}: {answer}"
            );
        }
        if student < 30 {
            let row = printed_key(student..=student).concat();
            let Problem {
                whole_blood,
                apheresis,
                price,
                capacity,
                penalty,
                cap,
                ..
            } = problem;
            let (number, percent) = (student as f64, (100.0 * problem.eligible).round());
            let data = [
                number,
                whole_blood,
                apheresis,
                percent,
                price,
                capacity,
                penalty,
                cap,
            ];
            assert_eq!(
                numbers(&row),
                [&data[..], &problem.demands, &[number], &answers].concat()
            );
        }
    }
}

#[test]
fn the_solver_agrees_with_the_key() {
    let words = Catalogue::embedded(Language::English);
    for student in 1..=200 {
        let (mut case, Homework { problem, exercises }) = (case(), Homework::of(student));
        case.methods[0].cost = problem.whole_blood_cost;
        case.methods[1].cost = problem.apheresis_cost;
        case.methods[1].eligible = problem.eligible;
        case.machines[0].cost = problem.machine_cost;
        case.machines[0].minutes = 50.0 * problem.capacity;
        case.components[0].shortage_penalty = problem.penalty;
        let planner = Lesson::opening(Report::new(&case, &words)).planner(&problem);
        let decision = planner
            .request(Solve)
            .run()
            .unwrap()
            .point
            .decision
            .unwrap();
        assert_eq!(f64::from(decision.machines[0]), exercises[2].answer);
        let value = planner.request(MeasureValue(decision)).run().unwrap();
        for (at, solved) in [(3, value.optimum), (6, value.vss), (7, value.evpi)] {
            assert_near(exercises[at].answer, solved, 0.01);
        }
    }
}

#[test]
fn no_two_students_of_a_large_class_have_the_same_answers() {
    let answers = |student| {
        Vec::from_iter(
            Homework::of(student)
                .exercises
                .iter()
                .map(|it| it.answer as u64),
        )
    };
    let class = BTreeSet::from_iter((1..=500).map(answers));
    assert_eq!(class.len(), 500);
    assert!(BTreeSet::from_iter(class.iter().map(|it| it[2])).len() >= 3);
}

#[test]
fn an_answer_is_read_as_people_type_it_in_every_language() {
    let mut exercise = Homework::of(1).exercises.remove(0);
    exercise.answer = 123_450.0;
    for separators in Language::ALL.map(separators) {
        for text in [
            "123450",
            "123,450",
            "123.450",
            "123 450",
            "123\u{202f}450 $US",
            "$123,450.00",
            "US$ 123.450,00",
            " 123450 usd",
            "1,23,450",
        ] {
            assert_eq!(exercise.mark(text, separators), Verdict::Right, "{text}");
        }
        for text in ["123451", "12345", "-123450", "123450.5", "123,45"] {
            assert!(
                matches!(exercise.mark(text, separators), Verdict::Wrong(..)),
                "{text}"
            );
        }
        for text in ["about 123450", "123450 + 0", "1e999", "$"] {
            assert!(
                matches!(exercise.mark(text, separators), Verdict::Unreadable(_)),
                "{text}"
            );
        }
    }
    exercise.answer = 2.0;
    assert_ne!(
        exercise.mark("2,000", separators(Language::English)),
        Verdict::Right
    );
}

#[test]
fn a_usual_slip_gets_its_own_hint() {
    let Homework { problem, exercises } = Homework::of(17);
    let hint = |at: usize, number: f64| match exercises[at]
        .mark(&number.to_string(), separators(Language::English))
    {
        Verdict::Wrong(read, hint) if read == number => hint.key.into_owned(),
        other => panic!("{other:?}"),
    };
    let answer = |at: usize| exercises[at].answer;
    assert_eq!(
        hint(0, answer(0) + problem.machine_cost),
        "homework.slip.with_machine"
    );
    assert_eq!(
        hint(1, answer(1) - problem.machine_cost),
        "homework.slip.no_machines"
    );
    assert_eq!(hint(4, 4.0 * answer(4)), "homework.slip.not_averaged");
    assert_eq!(hint(6, answer(3) + answer(6)), "homework.slip.difference");
    assert_eq!(hint(7, -answer(7)), "homework.slip.sign");
    assert_eq!(hint(7, 1.0), "homework.evpi.hint");
    for exercise in &exercises {
        assert!(STEPS.iter().any(|it| it.address() == exercise.step));
    }
}

#[test]
fn a_class_is_a_run_of_plain_numbers() {
    let read =
        |ends: [&str; 2]| read_class(&ends.map(str::to_owned)).map_err(|it| it.key.into_owned());
    assert_eq!(read(["007", " 506 "]), Ok(7..=506));
    assert_eq!(read(["7", "507"]), Err("homework.key.too_many".into()));
    assert_eq!(read(["7", "6"]), Err("homework.key.backwards".into()));
    for text in ["", "abc", "+1", "-1", "1.5", "1234567890123456"] {
        assert_eq!(read(["1", text]), Err("homework.number.refused".into()));
    }
}
