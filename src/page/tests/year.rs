//! Supplies, the adopted plan and each month's figures in the editor.

use super::*;
use crate::{
    case::{Actual, YearMonth},
    page::{editor::conversions, year::actuals::ActualPart},
    planner::Date,
};

fn of_month(month: u32, part: ActualPart) -> Editable {
    Editable::Actual(YearMonth { year: 2026, month }, part)
}

fn donation_costs(case: &Case) -> Vec<f64> {
    case.methods
        .iter()
        .map(|it| it.cost + case.supplies_cost(it))
        .collect()
}

#[test]
fn a_first_set_of_supplies_is_assumed_and_counts_no_price_twice() {
    let mut tab = Tab::on("classroom");
    tab.run(EditorAction::StartSupplies(true));
    let case = tab.case();
    assert_eq!(
        (case.supplies.len(), donation_costs(&case)),
        (3, vec![100.0, 300.0])
    );
    assert!(case.assumed.contains(&"supplies.tests.price".to_owned()));
    tab.run(EditorAction::Undo);
    tab.run(EditorAction::StartSupplies(false));
    assert_eq!(donation_costs(&tab.case()), [135.0, 355.0]);
}

#[test]
fn a_month_is_typed_or_pasted_and_an_empty_figure_stays_unknown() {
    let mut tab = Tab::on("county");
    tab.run(EditorAction::EnterMonth(None));
    assert_eq!(tab.editor.address(), "#data/actuals/4");
    tab.type_in(of_month(10, ActualPart::Donors), "1,480");
    tab.type_in(of_month(10, ActualPart::Units(1, 2)), "0");
    let unmet = [("plasma".to_owned(), 0.0)].into();
    assert_eq!(
        tab.case().actuals[3],
        Actual {
            donors: Some(1480.0),
            unmet,
            ..Actual::new("2026-10")
        }
    );
    tab.type_in(of_month(10, ActualPart::Donors), "-3");
    assert_eq!(tab.input(of_month(10, ActualPart::Donors)).notes.len(), 1);
    assert_eq!(tab.case().actuals[3].donors, Some(1480.0));
    tab.run(EditorAction::Show(Screen::Actuals(None)));
    tab.paste(of_month(11, ActualPart::Donors), "400\t3000000\n380\t");
    let figures = Vec::from_iter(
        tab.case().actuals[4..]
            .iter()
            .map(|it| (it.donors, it.spent)),
    );
    assert_eq!(figures, [(Some(400.0), Some(3e6)), (Some(380.0), None)]);
}

#[test]
fn no_edit_leaves_the_adopted_plan_or_its_figures_without_their_items() {
    let mut tab = Tab::on("county");
    let before = tab.case();
    for list in [List::Methods, List::Machines, List::Components] {
        tab.run(EditorAction::Remove(list, 0));
        let (_, refusal) = tab.editor.notice.clone().unwrap();
        assert!(
            tab.words
                .say(&refusal)
                .contains("withdraw the adopted plan")
        );
    }
    tab.type_in(Editable::Text(Case::starts, 0), "2026-09");
    assert_eq!(tab.case(), before);
    tab.type_in(Editable::Text(List::Methods.id(), 0), "plain");
    tab.type_in(Editable::Text(List::Components.id(), 2), "ffp");
    let case = tab.case();
    assert_eq!(
        case.adopted.unwrap().donors["plain"],
        before.adopted.unwrap().donors["single_bag"]
    );
    assert_eq!(case.actuals[0].issued["ffp"], 47.0);
}

#[test]
fn the_plan_and_its_figures_follow_the_currency_and_the_unit() {
    let mut tab = Tab::on("county");
    let before = tab.case().adopted.unwrap();
    tab.run(EditorAction::Show(Screen::Currency));
    tab.type_in(conversions::CURRENCY, "USD");
    tab.type_in(conversions::RATE, "0.01");
    tab.run(EditorAction::Confirm);
    tab.run(EditorAction::Show(Screen::Unit(Pooled::Platelets)));
    tab.choose(conversions::UNIT[0], "2");
    tab.type_in(conversions::DOSE[0], "4");
    tab.run(EditorAction::Confirm);
    let case = tab.case();
    assert_near(
        case.adopted.as_ref().unwrap().spending,
        before.spending / 100.0,
    );
    assert_eq!(
        (case.actuals[0].spent, case.supplies[0].price),
        (Some(40_500.0), 5.0)
    );
    assert_eq!(case.adopted.unwrap().demand["platelets"], 125.0);
    assert_eq!(
        [
            case.actuals[0].issued["platelets"],
            case.actuals[0].issued["plasma"]
        ],
        [8.25, 47.0]
    );
}

#[test]
fn next_year_is_a_new_case_whose_demand_is_this_years() {
    let mut tab = Tab::on("county");
    let doubled = |case: &mut Case| {
        case.calendar.demand_by_weekday = Some(vec![1.0; 7]);
        case.actuals = vec![Actual::new("2026-07")];
        case.actuals[0].issued.insert("plasma".to_owned(), 62.0);
        case.actuals[0].unmet.insert("plasma".to_owned(), 31.0);
        Ok(())
    };
    tab.editor.change(&doubled, &tab.words);
    tab.run(EditorAction::PlanNextYear(Date::new(2027, 5, 1).unwrap()));
    let next = tab.case();
    // July asked for three units a day.
    assert_eq!(
        [
            next.components[2].demand.total(),
            next.components[0].demand.total()
        ],
        [1095.0, 6750.0]
    );
    assert_eq!(
        (&*next.starts, next.adopted, next.actuals),
        ("2027-07", None, Vec::new())
    );
    assert_eq!(tab.saved_names().len(), 2);
}
