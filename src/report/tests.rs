use super::{
    chart::{Layout, Mark},
    *,
};
use crate::{
    case::{Amount, examples},
    planner::{
        AsyncPlanner, Cause, Change, Curve, Front, Plan, Settings, Shortage, Status, Threads,
        questions::{ApplySetbacks, FindFront, FindPlan, RankChanges, Solve},
    },
    text::Language,
};

fn planner(case: &Case) -> AsyncPlanner {
    AsyncPlanner::new(case)
        .unwrap()
        .with_settings(Settings::default().preview())
}

fn front_and_plan(case: &Case) -> (Front, Plan) {
    let front = planner(case).request(FindFront).run().unwrap();
    let plan = planner(case).request(FindPlan(front.points[0].decision.clone().unwrap()));
    (front, plan.run().unwrap())
}

fn english() -> Catalogue {
    Catalogue::embedded(Language::English)
}

fn last_total(table: &Table) -> f64 {
    table
        .total
        .as_ref()
        .unwrap()
        .last()
        .unwrap()
        .value()
        .unwrap()
}

#[test]
fn money_reads_well_at_any_scale_and_in_any_currency() {
    let (mut case, words) = (examples::load("classroom").unwrap(), english());
    for (currency, amount, expected) in [
        ("USD", 28_186_909.0, "$28.19 million"),
        ("USD", -4_120.4, "−$4,120"),
        ("GBP", 1.234e9, "£1.23 billion"),
        ("COP", 345_678_000.0, "COP 345.7 million"),
        ("", 12.5, "12.50"),
        ("EUR", 0.001234, "€0.001234"),
    ] {
        case.currency = currency.to_owned();
        assert_eq!(Report::new(&case, &words).money(amount), expected);
    }
    case.currency = "COP".to_owned();
    let spanish = Catalogue::embedded(Language::Spanish);
    assert_eq!(
        Report::new(&case, &spanish).money(8.8123e9),
        "COP\u{a0}8.812 millones"
    );
}

#[test]
fn every_example_has_whole_tables_whose_totals_agree() {
    for name in examples::NAMES {
        let (case, words) = (examples::load(name).unwrap(), english());
        let (report, (front, plan)) = (Report::new(&case, &words), front_and_plan(&case));
        let outcome = front.points[0].outcome.as_ref().unwrap();
        let mut tables = report.plan(&plan);
        tables.extend([report.front(&front), report.mix(&front)]);
        tables.extend([report.estimates(&front.points), report.cost_parts(outcome)]);
        for table in &tables {
            assert!(table.all_rows().all(|row| row.len() == table.heads.len()));
            assert!(!table.texts(&words).concat().concat().contains(['{', '–']));
        }
        let donors: u64 = plan.donors.values().flat_map(|row| row.values()).sum();
        assert_eq!(last_total(&report.donors_by_group(&plan)), donors as f64);
        let issued: u64 = plan.products.values().map(|product| product.issued).sum();
        let in_tables: f64 = report.issues(&plan).iter().map(last_total).sum();
        assert_eq!(in_tables, issued as f64, "{name}");
        assert!((last_total(&report.cost_parts(outcome)) - 1.0).abs() < 1e-9);
    }
}

#[test]
fn the_sentence_counts_only_machines_that_are_not_owned() {
    let (mut case, words) = (examples::load("classroom").unwrap(), english());
    let mut point = front_and_plan(&case).0.points.remove(0);
    point.outcome.as_mut().unwrap().machines["separator"] = 3;
    for (owned, name, expected) in [
        (1, "Apheresis machine", "Buy 2 apheresis machines."),
        (2, "Apheresis machine", "Buy 1 apheresis machine."),
        (1, "Trima", "Buy 2 machines (Trima)."),
        (3, "Trima", "You need not buy any machines."),
    ] {
        (case.machines[0].owned, case.machines[0].name) = (owned, name.to_owned());
        let sentence = Report::new(&case, &words).sentence(&point);
        assert!(sentence.contains(expected), "{sentence}");
    }
}

#[test]
fn the_need_is_traced_from_the_demand_that_was_typed() {
    let (case, words) = (examples::load("county").unwrap(), english());
    let table = Report::new(&case, &words).need_from_demand(&front_and_plan(&case).1);
    // The triangular range from 90% to 115% has a mean of 6,862.5, and discards add 11%.
    for (cell, by_hand) in table.rows[0][1..]
        .iter()
        .zip([6750.0, 6862.5, 754.9, 7617.4])
    {
        assert!(
            (cell.value().unwrap() / by_hand - 1.0).abs() < 0.005,
            "{cell:?}"
        );
    }
}

#[test]
fn each_cause_of_a_shortage_is_said_once() {
    let (case, words) = (examples::load("county").unwrap(), english());
    let shortage = |product: &str, units, causes: &[Cause]| Shortage {
        product: product.to_owned(),
        units,
        patients_short: units,
        probability: 0.5,
        causes: causes.to_vec(),
    };
    let table = Report::new(&case, &words).shortages(&[
        shortage("red_cells:O+", 30.0, &[Cause::Cap, Cause::RareGroup]),
        shortage("red_cells:A+", 12.48, &[Cause::Cap]),
        shortage("red_cells:B+", 0.04, &[Cause::Cap]),
        shortage("plasma:A", 0.004, &[Cause::Targets]),
    ]);
    assert_eq!(
        table.texts(&words),
        [["There are too few donors.", "Red cells O+, A+", "43"]]
    );
    assert!(table.note.unwrap().ends_with("of a suitable blood group."));
}

#[test]
fn a_failed_point_keeps_its_row() {
    let (case, words) = (examples::load("classroom").unwrap(), english());
    let (report, mut front) = (Report::new(&case, &words), front_and_plan(&case).0);
    let point = &mut front.points[1];
    (point.status, point.efficient) = (Status::Failed, false);
    (point.outcome, point.saa) = (None, None);
    for table in [report.front(&front), report.estimates(&front.points)] {
        assert_eq!(table.rows.len(), front.points.len());
        assert_eq!(table.rows[1][2], Cell::Empty);
        assert_eq!(table.rows[1].last(), Some(&Cell::Text("Failed".into())));
    }
}

#[test]
fn the_mix_stacks_to_the_whole_and_names_stay_text() {
    let (mut case, words) = (examples::load("bogota").unwrap(), english());
    case.methods[1].name = "<b>&".to_owned();
    let chart = Report::new(&case, &words).mix_chart(&front_and_plan(&case).0, None);
    let Mark::Area(top) = &chart.layers.last().unwrap().mark else {
        panic!("not an area")
    };
    assert!(top.iter().all(|(_, _, high)| (high - 1.0).abs() < 1e-9));
    let svg = chart.svg(&words, 600.0);
    assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>"));
}

#[test]
fn a_front_of_one_point_at_zero_is_drawn_and_can_be_picked() {
    let (mut case, words) = (examples::load("classroom").unwrap(), english());
    case.components[0].demand = Amount::Total(0.0);
    let (report, front) = (Report::new(&case, &words), front_and_plan(&case).0);
    let chosen = front.points.first();
    for chart in [
        report.front_chart(&front, chosen),
        report.mix_chart(&front, chosen),
    ] {
        assert!(chart.svg(&words, 320.0).contains("Expected donors"));
        let layout = Layout::new(&chart, &words, 320.0);
        assert_eq!(layout.nearest(&[(7, (0.0, 0.0))], (90.0, 90.0)), Some(7));
    }
}

#[test]
fn a_plan_far_from_its_average_says_not_to_rely_on_it() {
    let (case, words) = (examples::load("classroom").unwrap(), english());
    let (_, mut plan) = front_and_plan(&case);
    let warns = |plan: &Plan| {
        Report::new(&case, &words)
            .targets(plan)
            .remove(0)
            .note
            .unwrap()
            .contains("Do not rely")
    };
    assert!(!warns(&plan));
    for donors in [0, 3 * plan.average_donors as u64] {
        plan.donors["whole_blood"][0] = donors;
        assert!(warns(&plan), "{donors}");
    }
}

fn curve(case: &Case) -> Curve {
    Threads::wait(planner(case).curve(None, &Threads::default())).unwrap()
}

fn opening_words(case: &Case) -> String {
    let (curve, words) = (curve(case), english());
    let report = Report::new(case, &words);
    let sentence = report.sentence(&curve.front.points[curve.opening]);
    format!(
        "{sentence} {}",
        report.reasons(&curve, curve.opening).join(" ")
    )
}

#[test]
fn a_centre_short_of_donors_is_told_its_spending_and_who_goes_without() {
    let said = opening_words(&examples::load("county").unwrap());
    // 5,500 bags at 6,500 to 9,800 each and 6 million of overheads, against 10,600 units that are needed.
    // The next ones are single bags.
    for expected in [
        "Recruit up to 5,500 donors a year. You will spend KES 43.9",
        "meet 62.",
        "57.5% of the need for whole blood and 57.5% of the need for red cells",
        "Another 1,000 donors would cost about KES 6.5",
    ] {
        assert!(said.contains(expected), "{expected}: {said}");
    }
    assert!(
        !said.contains("billion") && !said.to_lowercase().contains("plasma"),
        "{said}"
    );
}

#[test]
fn a_front_that_is_a_dot_gives_way_to_coverage_and_opens_where_the_need_is_met() {
    let mut case = examples::load("county").unwrap();
    case.donor_limit = None;
    let curve = curve(&case);
    let outcome = curve.front.points[curve.opening].outcome.as_ref().unwrap();
    assert!(curve.is_coverage && outcome.need_met > 0.999);
    assert!(!self::curve(&examples::load("bogota").unwrap()).is_coverage);
}

#[test]
fn a_budget_of_nothing_and_apheresis_that_does_not_pay_are_put_into_words() {
    let mut case = examples::load("classroom").unwrap();
    case.donor_limit = Some(1200.0);
    assert!(opening_words(&case).contains("Apheresis does not pay"));
    case.donor_limit = Some(900.0);
    assert!(!opening_words(&case).contains("Apheresis does not pay"));
    case.budget = Some(0.0);
    assert!(opening_words(&case).starts_with("A budget of $0 is too small"));
}

#[test]
fn the_need_met_reads_as_whole_only_when_nothing_is_short() {
    let (case, words) = (examples::load("classroom").unwrap(), english());
    let shares = [0.62749, 0.9951, 0.999_996, 1.0].map(|it| Report::new(&case, &words).need(it));
    assert_eq!(shares, ["62.7%", "99.51%", "99.99%", "100%"]);
}

#[test]
fn the_csv_keeps_its_columns_in_their_places() {
    let (case, words) = (examples::load("classroom").unwrap(), english());
    let (report, front) = (Report::new(&case, &words), front_and_plan(&case).0);
    let outcome = front.points[0].outcome.as_ref().unwrap();
    let row = report.front_for_csv(&front).rows.remove(0);
    assert_eq!(
        [&row[2], &row[9]],
        [&Cell::Money(outcome.cost), &Cell::Money(outcome.spending)]
    );
    assert_eq!(report.front(&front).rows[0][2], row[9]);
}

#[test]
fn firm_targets_are_numbers_with_their_ranges_by_year_month_and_week() {
    let (mut case, words) = (examples::load("classroom").unwrap(), english());
    case.flexibility = Some(0.1);
    let (report, plan) = (Report::new(&case, &words), front_and_plan(&case).1);
    let target = plan.targets["whole_blood"].period as f64;
    for (table, count) in report.targets(&plan).iter().zip([1.0, 12.0, 52.0]) {
        for (cell, factor) in table.rows[0][1..].iter().zip([1.0, 0.9, 1.1]) {
            assert!((cell.value().unwrap() - factor * target / count).abs() < 2.0);
        }
    }
    assert!(report.if_kept(&plan).is_none());
}

#[test]
fn the_headline_and_the_table_have_one_total_of_donors() {
    for name in examples::NAMES.into_iter().filter(|it| *it != "national") {
        for budget_share in [None, Some(0.77)] {
            let (mut case, words) = (examples::load(name).unwrap(), english());
            let mut curve = curve(&case);
            if let Some(share) = budget_share {
                let outcome = curve.front.points[curve.opening].outcome.as_ref();
                case.budget = Some(share * outcome.unwrap().spending);
                curve = self::curve(&case);
            }
            let report = Report::new(&case, &words);
            for point in [&curve.front.points[0], &curve.front.points[curve.opening]] {
                let plan = planner(&case).request(FindPlan(point.decision.clone().unwrap()));
                let table = report.targets_at(point, &plan.run().unwrap()).remove(0);
                let sum: f64 = table.rows.iter().filter_map(|row| row[1].value()).sum();
                let (headline, sum) = (report.headline(point), words.fixed(sum, 0));
                assert_eq!(headline.figures[0].value, sum, "{name} {budget_share:?}");
                assert!(headline.sentence.contains(&format!(" {sum} donors")));
            }
        }
    }
}

#[test]
fn nobody_is_told_to_buy_on_a_guessed_price() {
    let (mut case, words) = (examples::load("classroom").unwrap(), english());
    (case.donor_limit, case.methods[0].cost) = (Some(900.0), 101.0);
    let curve = curve(&case);
    let point = &curve.front.points[curve.opening];
    for (mark, is_advised) in [
        ("methods.whole_blood.cost", true),
        ("methods.double_red_cells.cost", false),
        ("machines.separator.cost", false),
    ] {
        case.assumed = vec![mark.to_owned()];
        let report = Report::new(&case, &words);
        for sentence in [report.headline(point).sentence, report.sentence(point)] {
            assert_eq!(
                sentence.to_lowercase().contains("buy"),
                is_advised,
                "{sentence}"
            );
        }
        let request = report.price_request(point.outcome.as_ref().unwrap());
        assert_eq!(request.is_none(), is_advised);
    }
}

#[test]
fn one_more_machine_is_always_shown_and_leads_only_at_a_real_price() {
    let (mut case, words) = (examples::load("classroom").unwrap(), english());
    (case.donor_limit, case.methods[0].cost) = (Some(900.0), 101.0);
    let mut planner = planner(&case);
    planner.limits.machines.insert("separator".to_owned(), 0);
    let point = planner.request(Solve).run().unwrap().point;
    let (decision, plan) = (point.decision.unwrap(), point.outcome.unwrap());
    let planner = self::planner(&case);
    let mut changes = planner
        .request(RankChanges(decision.clone()))
        .run()
        .unwrap();
    changes.retain(|it| matches!(it.change, Change::OneMoreMachine(_)));
    let setbacks = planner.request(ApplySetbacks(decision)).run().unwrap();
    let said = |case: &Case, changes: &[_]| {
        let report = Report::new(case, &words);
        let [mut gains, _] = report.what_if_bars(&plan, changes, &setbacks);
        (report.what_if_sentence(changes, &setbacks), gains.remove(0))
    };
    let (sentence, bar) = said(&case, &changes);
    assert!(sentence.starts_with("Buying one more machine") && bar.length > 0.0);
    assert_eq!(said(&case, &[]).1.notes, ["Not within your limits"]);
    case.assumed.push("machines.separator.cost".to_owned());
    let (sentence, bar) = said(&case, &changes);
    assert!(!sentence.contains("Buying") && bar.length == 0.0 && bar.lacks_price.is_some());
}
