//! Each student's own problem, and the lecturer's key to a class.

use super::{classroom::Classroom, exercises::Exercise, step::Lesson};
use crate::{
    report::{Cell, Table},
    text::{Argument::Percent, Message},
};
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use std::ops::RangeInclusive;

/// Long enough for a university's student numbers.
const MOST_DIGITS: usize = 15;
const LARGEST_CLASS: u64 = 500;

pub struct Homework {
    pub problem: Classroom,
    pub exercises: Vec<Exercise>,
}

impl Homework {
    /// Lecturers keep printed keys, so a number must give the same problem in every release. Nothing in
    /// `draw_problem` or `is_well_posed` may change, not even the order of the draws.
    pub fn of(student: u64) -> Self {
        let mut random = Pcg32::seed_from_u64(student);
        let problem = loop {
            let problem = draw_problem(&mut random);
            if is_well_posed(&problem) {
                break problem;
            }
        };
        Self {
            exercises: Exercise::all(&problem),
            problem,
        }
    }
}

/// Every price is a multiple of the four scenarios, so that every answer is a whole number.
fn draw_problem(random: &mut Pcg32) -> Classroom {
    let mut pick = |least: u32, most: u32, step: u32| {
        f64::from(least + step * (random.next_u32() % ((most - least) / step + 1)))
    };
    let whole_blood_cost = pick(80, 160, 20);
    let cap = pick(800, 1400, 100);
    let mut problem = Classroom {
        whole_blood_cost,
        apheresis_cost: 2.0 * whole_blood_cost + pick(40, 160, 20),
        eligible: pick(20, 30, 5) / 100.0,
        machine_cost: pick(4000, 12_000, 500),
        capacity: pick(60, 120, 20),
        penalty: pick(800, 1500, 100),
        cap,
        demands: vec![
            cap - pick(150, 300, 10),
            cap - pick(10, 120, 10),
            cap + pick(30, 140, 10),
            cap + pick(150, 320, 10),
        ],
        most_machines: 0,
    };
    problem.most_machines = (problem.eligible_donors() / problem.capacity).ceil() as u32;
    problem
}

/// Every exercise has one right answer, none is zero, and one machine is never the best.
fn is_well_posed(problem: &Classroom) -> bool {
    let has_one_optimum = |problem: &Classroom| {
        let least = problem.optimum().1;
        let is_best = |it: &u32| problem.expected_cost((*it).into()) == least;
        problem.machine_counts().filter(is_best).count() == 1
    };
    let (best, optimum) = problem.optimum();
    let for_mean = problem.at_mean().optimum().0;
    let evpi = optimum - problem.wait_and_see();
    let vss = problem.expected_cost(for_mean.into()) - optimum;
    // A demand that just fills the machine would have many dual values.
    let has_one_cut = !problem.demands.contains(&(problem.cap + problem.capacity));
    has_one_optimum(problem)
        && has_one_optimum(&problem.at_mean())
        && has_one_cut
        && best >= 2
        && vss > 0.0
        && evpi > 0.0
        && vss != evpi
        && problem.master(&[problem.cut(1)]).1 != optimum
}

/// A student's number, as typed or as an address has it.
pub fn read_student(text: &str) -> Result<u64, Message> {
    let text = text.trim();
    let is_plain = text.len() <= MOST_DIGITS && text.bytes().all(|it| it.is_ascii_digit());
    let number = text.parse().ok().filter(|_| is_plain);
    number.ok_or_else(|| message!("homework.number.refused", digits = MOST_DIGITS))
}

/// The numbers from the first student's to the last one's.
pub fn read_class([first, last]: &[String; 2]) -> Result<RangeInclusive<u64>, Message> {
    let (first, last) = (read_student(first)?, read_student(last)?);
    match last.checked_sub(first) {
        Some(others) if others < LARGEST_CLASS => Ok(first..=last),
        Some(_) => Err(message!("homework.key.too_many", most = LARGEST_CLASS)),
        None => Err(message!("homework.key.backwards")),
    }
}

impl Lesson<'_> {
    /// A problem's demands, as a list in words.
    pub fn demands_written(&self, demands: &[f64]) -> String {
        self.report.words.argument(&demands.to_vec().into())
    }

    /// Each student's answers, and each student's figures.
    pub fn key(&self, class: RangeInclusive<u64>) -> [Table; 2] {
        let number = message!("homework.key.student");
        let title = message!("homework.key.answers");
        let mut answers = self.report.table(title, [number.clone()]);
        let names = Homework::of(*class.start()).exercises.into_iter();
        let head = |(at, it): (usize, Exercise)| format!("{at}.\u{a0}{}", self.say(it.name));
        answers.heads.extend((1..).zip(names).map(head));
        let heads = [
            number,
            message!("lesson.given.whole_blood"),
            message!("lesson.given.apheresis"),
            message!("homework.key.eligible"),
            message!("homework.key.price"),
            message!("homework.key.capacity"),
            message!("homework.key.penalty"),
            message!("lesson.given.cap"),
        ];
        let mut figures = self.report.table(message!("homework.key.figures"), heads);
        figures
            .heads
            .extend(["D₁", "D₂", "D₃", "D₄"].map(String::from));
        for student in class {
            let Homework { problem, exercises } = Homework::of(student);
            let mut row = vec![Cell::Text(student.to_string())];
            let mut data = row.clone();
            row.extend(exercises.iter().map(|it| Cell::Whole(it.answer)));
            answers.rows.push(row);
            data.extend([problem.whole_blood_cost, problem.apheresis_cost].map(Cell::Whole));
            data.push(
                self.report
                    .words
                    .argument(&Percent(problem.eligible))
                    .into(),
            );
            let rest = [
                problem.machine_cost,
                problem.capacity,
                problem.penalty,
                problem.cap,
            ];
            data.extend(rest.into_iter().chain(problem.demands).map(Cell::Whole));
            figures.rows.push(data);
        }
        [answers, figures]
    }
}
