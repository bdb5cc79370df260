//! Each step's figures, worked out again from only what its slide shows.

use super::{
    arithmetic::{Problem, cheapest, mean, numbers},
    assert_near, case, solvers_cost,
};
use crate::{
    lesson::*,
    planner::questions::{MeasureValue, Solve, TraceConvergence},
    report::Report,
    text::{Catalogue, Language},
};
use regex_lite::Regex;

/// The opening ones, then awkward ones: odd, repeated, under the cap, at its bends and beyond all help.
const DEMANDS: [&[f64]; 6] = [
    &[800.0, 1000.0, 1200.0],
    &[1037.0, 911.0, 1263.0, 1101.0],
    &[500.0, 1500.0, 1499.0, 1006.0, 1006.0],
    &[640.0, 900.0],
    &[1100.0, 1200.0, 1250.0],
    &[700.0, 800.0, 900.0, 1000.0, 1130.0],
];
const SLIVER: f64 = 1e-3;

/// A slide in English, as numbers read from its words.
struct Slide {
    problem: Problem,
    values: Vec<f64>,
    explanation: Vec<f64>,
    heads: Vec<f64>,
    rows: Vec<Vec<f64>>,
    sentences: Vec<Vec<f64>>,
    figures: Figures,
}

fn plain(passages: &[Passage]) -> String {
    let text = |passage: &Passage| match passage {
        Passage::Heading(text) | Passage::Text(text) | Passage::Formula(text, _) => text.clone(),
        Passage::Row(row) => row.join("; "),
    };
    let all = Vec::from_iter(passages.iter().map(text)).join("\n");
    Regex::new("<[^>]*>").unwrap().replace_all(&all, "").into()
}

/// Every setting of the controls, but only every so many of a slider that has over twenty.
fn settings(controls: &[Control]) -> Vec<Vec<f64>> {
    controls.iter().fold(vec![vec![]], |settings, control| {
        let count = ((control.range[1] - control.range[0]) / control.step) as u32;
        let steps = (0..count)
            .step_by(count as usize / 20 + controls.len())
            .chain([count]);
        let values = steps.map(|it| control.range[0] + control.step * f64::from(it));
        let with = |value| settings.iter().map(move |it| [&it[..], &[value]].concat());
        values.flat_map(with).collect()
    })
}

/// Checks a step with each set of demands, at each setting.
fn check_slides(address: &str, check: impl Fn(&Slide)) {
    let (case, words) = (case(), Catalogue::embedded(Language::English));
    let step = STEPS.iter().find(|it| it.address() == address).unwrap();
    for demands in &DEMANDS[..if step.uses_scenarios() {
        DEMANDS.len()
    } else {
        1
    }] {
        let lesson = Lesson::new(Report::new(&case, &words), demands.to_vec());
        let explanation = numbers(&plain(&step.explanation(&lesson)));
        for values in settings(&step.controls(&lesson.classroom)) {
            let figures = step.figures(&lesson, &values);
            let givens = lesson.givens(&lesson.problem_of(&figures));
            let table = figures.table.clone().unwrap_or_default();
            let rows = table.texts(&words).into_iter();
            let slide = Slide {
                problem: Problem::read(&givens, &lesson.demands_written(demands)),
                values,
                explanation: explanation.clone(),
                heads: numbers(&table.heads.join(" ")),
                rows: rows.map(|it| numbers(&it.join(" "))).collect(),
                sentences: figures.sentences.iter().map(|it| numbers(it)).collect(),
                figures,
            };
            println!(
                "{demands:?} {:?} {:?}",
                slide.values, slide.figures.sentences
            );
            check(&slide);
            if let Some(planner) = &slide.figures.same_problem {
                let said = slide.sentences.concat();
                assert_shown(&said[said.len() - 1..], &[solvers_cost(planner)]);
            }
        }
    }
}

/// A slide rounds to whole numbers.
#[track_caller]
fn assert_shown(shown: &[f64], exact: &[f64]) {
    let is_near = shown.iter().zip(exact).all(|(a, b)| (a - b).abs() <= 0.501);
    assert!(
        is_near && shown.len() == exact.len(),
        "{shown:?} for {exact:?}"
    );
}

/// The numbers of "price + (Q + Q + Q) / N = cost".
fn cost_written(problem: &Problem, y: f64) -> Vec<f64> {
    let mut sum = vec![problem.price * y];
    sum.extend(problem.demands.iter().map(|it| problem.q(y, *it)));
    sum.extend([problem.demands.len() as f64, problem.cost(y)]);
    sum
}

/// A row that starts: the scenario's number, D, w, a, s and Q.
fn assert_recourse(problem: &Problem, y: f64, row: &[f64]) {
    let [number, demand, w, a, s, q] = row[..6] else {
        unreachable!()
    };
    assert_eq!(demand, problem.demands[number as usize - 1]);
    assert_eq!(w + 2.0 * a + s, demand);
    assert_eq!(problem.cost_of(y, [w, a], &[demand]), Some(q));
    assert_shown(&[q], &[problem.q(y, demand)]);
}

/// The draws that a row of counts stands for.
fn sample(slide: &Slide, counts: &[f64]) -> Problem {
    assert_eq!(slide.heads, slide.problem.demands);
    let repeated = |(demand, count): (&f64, &f64)| vec![*demand; *count as usize];
    let draws = slide.heads.iter().zip(counts).flat_map(repeated);
    slide.problem.over(&Vec::from_iter(draws))
}

#[test]
fn the_tree_has_each_scenarios_best_recourse() {
    check_slides("stages", |slide| {
        let (problem, y) = (&slide.problem, slide.values[0]);
        let tree = slide.figures.tree.as_ref().unwrap();
        assert_eq!(numbers(&tree.root.join(" ")), [y, y * problem.price]);
        assert_eq!(tree.branches.len(), problem.demands.len());
        for (number, [chance, recourse]) in (1..).zip(&tree.branches) {
            let [chance, recourse] = [chance, recourse].map(|it| numbers(&it.join(" ")));
            assert_eq!(chance[1..], [1.0, problem.demands.len() as f64]);
            let short = recourse.get(3).copied().unwrap_or(0.0);
            let row = [
                number.into(),
                chance[0],
                recourse[1],
                recourse[2],
                short,
                recourse[0],
            ];
            assert_recourse(problem, y, &row);
        }
        assert_shown(&slide.sentences[0], &cost_written(problem, y));
    });
}

#[test]
fn the_formulation_takes_its_numbers_from_the_case() {
    let (mut case, words) = (case(), Catalogue::embedded(Language::English));
    (case.methods[0].cost, case.methods[1].cost) = (110.0, 320.0);
    (case.machines[0].cost, case.machines[0].minutes) = (7000.0, 4500.0);
    case.methods[1].eligible = 0.3;
    case.components[0].shortage_penalty = 900.0;
    let figures = STEPS[1].figures(&Lesson::opening(Report::new(&case, &words)), &[]);
    let expected = "First stage: buy machines\nmin7,000y+E[Q(y,D)]\ny∈{0,1,2,…}\n\
        Second stage: call donors\nQ(y,D)=min110w+320a+900s\nw+2a+s≥D\na≤90y\na≤0.3(w+a)\nw+a≤ε\nw,a,s≥0";
    assert_eq!(plain(&figures.formulas), expected);
}

#[test]
fn one_scenarios_sum_is_its_optimum() {
    check_slides("recourse", |slide| {
        assert_eq!(slide.problem.cap, slide.values[1]);
        let (cost, terms) = slide.sentences.last().unwrap().split_last().unwrap();
        assert_eq!(terms.chunks(2).map(|it| it[0] * it[1]).sum::<f64>(), *cost);
        assert_shown(&[*cost], &[slide.problem.over(&slide.values[..1]).best().1]);
    });
}

#[test]
fn the_extensive_form_has_every_scenarios_rows_and_their_optimum() {
    check_slides("extensive", |slide| {
        let (problem, text) = (&slide.problem, plain(&slide.figures.formulas));
        let (lines, count) = (Vec::from_iter(text.lines()), problem.demands.len());
        assert_eq!(
            lines[0],
            format!("min5,000y+1{count}∑n(100wn+300an+1,000sn)")
        );
        for (n, demand) in (1..).zip(&problem.demands) {
            let rows = format!(
                "w{n}+2a{n}+s{n}≥{demand}; a{n}≤100y; a{n}≤0.25(w{n}+a{n}); w{n}+a{n}≤1000"
            );
            assert_eq!(lines[n].replace(',', ""), rows);
        }
        assert_eq!(
            slide.explanation,
            [3 * count + 1, 4 * count].map(|it| it as f64)
        );
        let y = problem.best().0[0];
        assert_eq!(slide.rows.len(), count);
        slide
            .rows
            .iter()
            .for_each(|row| assert_recourse(problem, y, row));
        assert_shown(
            &slide.sentences[0],
            &[vec![y], cost_written(problem, y)].concat(),
        );
    });
}

#[test]
fn a_samples_averages_follow_from_its_counts() {
    check_slides("scenarios", |slide| {
        let (problem, sample) = (&slide.problem, sample(slide, &slide.rows[0]));
        assert_eq!(sample.demands.len() as f64, slide.values[0]);
        for row in &slide.rows[1..] {
            let mut costs = vec![row[0]];
            costs.extend(
                problem
                    .demands
                    .iter()
                    .map(|it| problem.over(&[*it]).cost(row[0])),
            );
            costs.extend([sample.cost(row[0]), problem.cost(row[0])]);
            assert_shown(row, &costs);
        }
        let (machines, cost) = sample.best();
        assert_shown(&slide.sentences[0], &[machines[0], cost]);
    });
}

#[test]
fn the_two_estimates_follow_from_the_samples_counts() {
    let estimate = |costs: &[f64]| {
        let (average, count) = (mean(costs.to_vec()), costs.len() as f64);
        let variance = mean(costs.iter().map(|it| (it - average).powi(2))) * count / (count - 1.0);
        [average, 2.0 * (variance / count).sqrt()]
    };
    check_slides("bounds", |slide| {
        let (problem, count) = (&slide.problem, slide.problem.demands.len());
        let (fresh, rows) = slide.rows.split_last().unwrap();
        assert_eq!(rows.len() as f64, slide.values[1]);
        let optima = Vec::from_iter(rows.iter().map(|row| {
            let sample = sample(slide, &row[1..]);
            assert_eq!(sample.demands.len() as f64, slide.values[0]);
            let (machines, cost) = sample.best();
            assert_shown(&row[1 + count..], &[machines[0], cost]);
            cost
        }));
        let (y, draws) = (rows[0][1 + count], sample(slide, fresh).demands);
        assert_eq!(draws.len() as f64, slide.explanation[0]);
        let costs = draws.iter().map(|it| y * problem.price + problem.q(y, *it));
        let (lower, upper) = (estimate(&optima), estimate(&Vec::from_iter(costs)));
        assert_shown(&fresh[count..], &[y, upper[0]]);
        let said = &slide.sentences[0];
        assert_shown(said, &[&lower[..], &upper, &[problem.best().1]].concat());
        assert_eq!(slide.sentences.len() == 2, said[0] > said[2]);
        // Each demand is as likely as the next, to within four standard deviations.
        let share = 1.0 / count as f64;
        for drawn in &fresh[..count] {
            assert_near(
                *drawn,
                1000.0 * share,
                4.0 * (1000.0 * share * (1.0 - share)).sqrt(),
            );
        }
    });
}

/// The numbers of "θ ≥ (intercept − saving y) / N", where a cut that is level has no saving.
fn cut_written(problem: &Problem, y: f64) -> Vec<f64> {
    let (count, saving) = (problem.demands.len() as f64, problem.saving(y, SLIVER));
    let mut cut = vec![
        count * (problem.expected_q(y) + saving * y),
        count * saving,
        count,
    ];
    cut.retain(|it| *it > 0.5);
    cut
}

#[test]
fn the_dual_values_are_what_more_room_would_save_and_they_make_the_cut() {
    check_slides("duals", |slide| {
        let (problem, y) = (&slide.problem, slide.values[0]);
        let (sums, rows) = slide.rows.split_last().unwrap();
        for row in rows {
            assert_recourse(problem, y, row);
            let saving = problem.over(&row[1..2]).saving(y, SLIVER) / problem.capacity;
            assert_shown(&row[6..], &[saving]);
            assert!(row[6] == 0.0 || slide.explanation.contains(&row[6]));
        }
        assert_eq!(
            *sums,
            [5, 6].map(|at| rows.iter().map(|it| it[at]).sum::<f64>())
        );
        let sum = vec![sums[0], problem.capacity, sums[1], y, rows.len() as f64];
        assert_shown(
            &slide.sentences[0],
            &[sum, cut_written(problem, y)].concat(),
        );
    });
}

#[test]
fn the_bounds_follow_from_the_cuts_on_the_slide_with_no_other_limit() {
    check_slides("benders", |slide| {
        let problem = &slide.problem;
        let (mut cuts, mut next, mut upper) = (Vec::new(), 0.0, f64::MAX);
        for row in &slide.rows {
            let (cut, shown) = row.split_at(row.len() - 3);
            assert_shown(cut, &cut_written(problem, next));
            let saving = if cut.len() == 3 { cut[1] } else { 0.0 };
            cuts.push([cut[0], saving].map(|it| it / cut[cut.len() - 1]));
            let theta = |y: f64| cuts.iter().map(|[a, b]| a - b * y).fold(0.0, f64::max);
            let (choices, lower) = cheapest(1000, |y| problem.price * y + theta(y));
            upper = upper.min(problem.cost(next));
            assert_shown(shown, &[next, lower, upper]);
            next = choices[0];
        }
        let [.., lower, upper] = slide.rows[slide.rows.len() - 1][..] else {
            unreachable!()
        };
        assert_eq!(
            slide.figures.sentences[0].contains("proves"),
            lower == upper
        );
        assert_eq!(slide.sentences[0], [next, lower]);
        assert!(lower < upper || problem.best().0.contains(&next));
    });
}

#[test]
fn the_cuts_are_the_solvers_own_where_the_dual_values_are_unique() {
    let (case, words) = (case(), Catalogue::embedded(Language::English));
    let lesson = Lesson::new(Report::new(&case, &words), DEMANDS[1].to_vec());
    let (room, planner) = (&lesson.classroom, lesson.planner(&lesson.classroom));
    let trace = planner.request(TraceConvergence).run().unwrap();
    assert!(trace.len() >= 3, "{trace:?}");
    for iteration in trace {
        let ((height, slopes), machines) = (iteration.cut.unwrap(), iteration.machines[0]);
        let cut = room.cut(machines);
        assert_near(cut.total_at(machines.into()) / 4.0, height, 0.5);
        assert_near(-cut.saving / 4.0, slopes[0], 0.5);
    }
}

#[test]
fn each_point_of_the_front_is_the_optimum_at_its_cap() {
    check_slides("front", |slide| {
        let (problem, y) = (&slide.problem, slide.problem.best().0[0]);
        assert_eq!(problem.cap, slide.values[0]);
        let donors = Vec::from_iter(problem.demands.iter().map(|it| it.min(problem.cap)));
        let rest = [donors.len() as f64, mean(donors.clone())];
        assert_shown(&slide.sentences[0], &[&donors[..], &rest].concat());
        assert_shown(
            &slide.sentences[1],
            &[vec![y], cost_written(problem, y)].concat(),
        );
        if problem.demands == DEMANDS[0] {
            // The answer to the step's question.
            let changes = [1000.0, 1100.0, 1200.0]
                .iter()
                .filter(|it| problem.cap < **it);
            assert_eq!(y, changes.count() as f64);
        }
    });
}

#[test]
fn the_four_ways_to_plan_cost_what_the_slide_says() {
    check_slides("hindsight", |slide| {
        let problem = &slide.problem;
        let ((best, optimum), for_mean) = (problem.best(), problem.best_for_mean()[0]);
        let table = slide.figures.charts[0].1.as_ref().unwrap();
        let costs = Vec::from_iter(table.rows.iter().map(|it| it[1].value().unwrap()));
        let exact = [
            problem.wait_and_see(),
            optimum,
            problem.cost(for_mean),
            problem.firm_targets(),
        ];
        assert_shown(&costs, &exact);
        assert_eq!(slide.sentences[0], [costs[1] - costs[0]]);
        assert_eq!(slide.sentences[1], [for_mean, best[0], costs[2] - costs[1]]);
        let [w, a, y, cost] = slide.sentences[2][..] else {
            unreachable!()
        };
        let booked = problem.cost_of(y, [w, a], &problem.demands).unwrap();
        assert_shown(&[cost, cost], &[y * problem.price + booked, exact[3]]);
        let planner = slide
            .figures
            .same_problem
            .as_ref()
            .unwrap()
            .with_flexibility(None);
        let decision = planner
            .request(Solve)
            .run()
            .unwrap()
            .point
            .decision
            .unwrap();
        let value = planner.request(MeasureValue(decision)).run().unwrap();
        assert_shown(
            &costs[..3],
            &[
                value.perfect_information_cost,
                value.optimum,
                value.mean_plan_cost,
            ],
        );
    });
}

#[test]
fn every_step_opens_at_the_same_cap_and_is_whole_in_every_language() {
    let (case, unfilled) = (case(), Regex::new(r"\{[a-z_]+\}|lesson\.\w|NaN").unwrap());
    for words in Language::ALL.map(Catalogue::embedded) {
        let lesson = Lesson::opening(Report::new(&case, &words));
        for step in STEPS {
            let controls = step.controls(&lesson.classroom);
            let opening =
                step.figures(&lesson, &Vec::from_iter(controls.iter().map(|it| it.first)));
            assert_eq!(lesson.problem_of(&opening).cap, 1000.0);
            for end in 0..2 {
                let values = Vec::from_iter(controls.iter().map(|it| it.range[end]));
                let all = format!(
                    "{:?} {:?}",
                    step.explanation(&lesson),
                    step.figures(&lesson, &values)
                );
                assert_eq!(unfilled.find(&all), None, "{}", step.address());
            }
        }
    }
}

#[test]
fn typed_demands_are_read_in_any_notation_or_refused_by_field() {
    let read = |texts: &[&str]| {
        let texts = Vec::from_iter(texts.iter().map(|it| it.to_string()));
        read_demands(&texts).map_err(|it| (it.field, it.message.key.into_owned()))
    };
    let typed = ["1,200", " ", "1.100", "1\u{202f}000", " 950,0"];
    assert_eq!(read(&typed), Ok(vec![1200.0, 1100.0, 1000.0, 950.0]));
    for text in [
        "abc", "499", "1501", "-800", "800.5", "800 900", "800,900", "1e999",
    ] {
        assert_eq!(
            read(&["800", "900", text]),
            Err((2, "lesson.demands.refused".into())),
            "{text}"
        );
    }
    assert_eq!(
        read(&["800", "", ""]),
        Err((1, "lesson.demands.too_few".into()))
    );
}

#[test]
fn every_released_address_opens_its_step() {
    for name in "stages formulation recourse scenarios bounds benders front hindsight".split(' ') {
        let address = format!("#method/lesson/{name}");
        assert_eq!(Screen::of_fragment(&address).fragment(), address);
    }
    for address in [
        "#method/lesson",
        "#method/lesson/",
        "#method/lesson/unknown",
    ] {
        assert_eq!(
            Screen::of_fragment(address).fragment(),
            "#method/lesson/stages"
        );
    }
    assert_eq!(Screen::of_fragment("#method"), Screen::Overview);
}
