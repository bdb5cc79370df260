//! Where the days disagree with the year, the changes that would mend it, each with its button.

use super::known::{SimulationCache, as_tuned};
use crate::{
    case::Case,
    days::{Setup, Simulation, SimulationOptions},
    page::{
        own_days::{plan_with_machines, set_allowances},
        state::{Action, State},
    },
    report::{
        days::{allowances, disagrees, is_better},
        is_rationed,
    },
    study::Point,
    text::Argument,
    web::{Reply, data::use_workspace, use_answer, use_app},
};
use std::rc::Rc;
use yew::prelude::*;

/// The donors that are tried on top of the cap, as a share of it.
const MORE_DONORS: f64 = 0.05;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Top-up at the chosen point.
    pub tuned: Rc<Simulation>,
}

/// A point of the curve with about the donors to try, if it has one.
fn point_with_more(state: &State, cap: f64) -> Option<&Point> {
    let miss = |point: &Point| (point.cap / cap - 1.0 - MORE_DONORS).abs();
    let points = state.current()?.front.points.iter();
    let near = points
        .filter(|it| miss(it) < MORE_DONORS / 2.0 && it.outcome.is_some() && !is_rationed(it));
    near.min_by(|a, b| miss(a).total_cmp(&miss(b)))
}

#[component]
pub fn Remedies(props: &Props) -> Html {
    let (app, workspace) = (use_app(), use_workspace());
    let (report, tuned) = (app.report(), &props.tuned);
    let promised = app.point().and_then(|it| it.outcome.as_ref());
    // A cure changes the user's own case, so it must not come from the sliders' changes to it.
    let is_due = !app.is_adjusted() && promised.is_some_and(|it| disagrees(tuned, it));
    let mut known = SimulationCache::new(&app);
    let setup = known.setup().filter(|_| is_due);
    let budget = setup.as_ref().and_then(|it| it.budget);
    let is_paid_for = |point: &&Point| known.setup_at(point).is_some_and(|it| it.budget == budget);
    let point = point_with_more(&app, tuned.cap).filter(is_paid_for);
    let more = setup.clone().and_then(|setup| {
        let cap = (tuned.cap * (1.0 + MORE_DONORS)).ceil();
        let setup = point.map_or(Some(Setup { cap, ..setup }), |it| known.setup_at(it))?;
        known.simulation(&setup, as_tuned(tuned))
    });
    let improved = setup
        .filter(|it| !it.machines.is_empty())
        .and_then(|setup| {
            known.simulation(
                &setup,
                SimulationOptions {
                    improve: true,
                    ..as_tuned(tuned)
                },
            )
        });
    let asked = use_answer(known.missing);
    if !is_due {
        return Html::default();
    }
    let edit = |change: Box<dyn Fn(&mut Case)>| {
        let (workspace, app, cap) = (workspace.clone(), app.clone(), app.cap_to_share());
        Callback::from(move |_| {
            // The curve is about to move, and the reader should stay at the same donors.
            cap.into_iter()
                .for_each(|cap| app.dispatch(Action::Choose(cap)));
            workspace.update(&mut |editor, words| editor.apply_remedy(&*change, words));
        })
    };
    let mut offers = Vec::new();
    let discards = allowances(report.case, tuned);
    if !discards.is_empty() {
        let sentence = report.allowances_sentence(&discards);
        let set = edit(Box::new(move |case| set_allowances(case, &discards)));
        offers.push((sentence, say!(app, "days.remedy.use_allowances"), set));
    }
    let is_less_short =
        |it: &Simulation| it.total(|it| it.short) < 0.95 * tuned.total(|it| it.short) - 0.5;
    if let Some(more) = more.filter(|it| is_better(it, tuned) && is_less_short(it)) {
        let cap = more.cap;
        let choose = match point {
            Some(_) => app.on(move |_, _| Action::Choose(cap)),
            None => edit(Box::new(move |case| case.donor_limit = Some(cap))),
        };
        let label = say!(app, "days.remedy.use_donors", cap = Argument::Whole(cap));
        offers.push((report.more_donors_sentence(tuned, &more), label, choose));
    }
    if let Some(improved) =
        improved.filter(|it| it.before_improving.is_some() && is_better(it, tuned))
    {
        let (sentence, before) = (
            report.improvement_sentence(&improved),
            tuned.machines.clone(),
        );
        let set = edit(Box::new(move |case| {
            plan_with_machines(case, &before, &improved.machines)
        }));
        offers.push((sentence, say!(app, "days.remedy.use_machines"), set));
    }
    let is_busy = matches!(asked.reply, Reply::Running(_));
    let closing = match asked.reply {
        Reply::Running(_) => Some(say!(app, "days.remedy.looking")),
        Reply::Failed(problems) => problems.first().map(|it| it.describe(&app.words)),
        _ => offers.is_empty().then(|| say!(app, "days.remedy.none")),
    };
    let offer = |(sentence, label, onclick): (String, String, Callback<MouseEvent>)| {
        html! { <li><p>{sentence}</p><button {onclick}>{label}</button></li> }
    };
    html! {
        <section class="remedies" aria-busy={is_busy.to_string()}>
            <h3>{say!(app, "days.remedy")}</h3>
            if !offers.is_empty() {
                <ul>{for offers.into_iter().map(offer)}</ul>
            }
            if let Some(closing) = closing {
                <p class="note">{closing}</p>
            }
        </section>
    }
}
