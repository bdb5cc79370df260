//! The curve that a reader is shown, and the point on it to start from.

use super::{
    async_planner::AsyncPlanner,
    budget_curve::BudgetStep,
    questions::{FindFront, Solve},
    runner::{Runner, SeriousWarningsOnly},
};
use crate::{
    case::{Instance, Place, Problem},
    study::{Error, Front, Limits, Outcome, Point, Settings},
    text::Argument,
};
use std::rc::Rc;

/// A coverage curve is nearly straight, and a cap that a budget holds back is slow, so few caps draw either.
const FEW_CAPS: usize = 30;
/// A front whose donors differ by less than this fraction is a dot.
const DOT: f64 = 0.01;
/// A point that meets this much less of the need than the best has too few donors.
const SHORT_OF_NEED: f64 = 0.02;
/// A handful of donors is this many, or this fraction of all.
const HANDFUL: (f64, f64) = (10.0, 0.001);

#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// The points to choose from, which include the opening one. Each keeps the budget.
    pub front: Rc<Front>,
    /// The front with no donor limit and no budget.
    pub trade_off: Rc<Front>,
    /// Whether the question is how much of the need is met, and not how cheaply.
    pub is_coverage: bool,
    /// The index of the point to start from.
    pub opening: usize,
    /// Whether that point is the best plan within the limits.
    pub is_limited: bool,
    /// The need met at other budgets, where money is the limit and a face has asked for them.
    pub budget_steps: Option<Rc<Vec<BudgetStep>>>,
    /// Whether its reader is shown the cost with penalties, and not the spending.
    pub counts_penalties: bool,
    pub(super) limits: Limits,
    is_zoomed: bool,
}

impl From<Front> for Curve {
    fn from(front: Front) -> Self {
        let front = Rc::new(front);
        Self {
            opening: starting_point(&front).unwrap_or(0),
            trade_off: front.clone(),
            front,
            is_coverage: false,
            is_limited: false,
            budget_steps: None,
            counts_penalties: true,
            limits: Limits::default(),
            is_zoomed: false,
        }
    }
}

impl Curve {
    /// Why the point with this index may not be the one that the reader is after. These go wherever it does.
    pub fn warnings_at(&self, index: usize) -> Vec<Problem> {
        let points = &self.front.points;
        let limit = self.limits.cap.filter(|&most| points[index].cap > most);
        let donors = limit.map(|most| message!("plan.over_donors", limit = most));
        let zoomed = self.is_zoomed.then(|| {
            let [from, to] = [0, points.len() - 1].map(|end| Argument::Whole(points[end].cap));
            message!("plan.zoomed", from = from, to = to)
        });
        let messages = donors.into_iter().chain(zoomed);
        messages
            .map(|it| Problem::serious_warning(Place::Whole, it))
            .collect()
    }
}

impl AsyncPlanner {
    /// The front with the best plan within the limits on it. Where that plan lies below the front, or
    /// the front is a dot, it is the coverage curve. `known` is a front that was already found under
    /// these settings, with this budget or with none.
    pub async fn curve(
        &self,
        known: Option<Rc<Front>>,
        runner: &impl Runner,
    ) -> Result<Curve, Error> {
        let runner = &SeriousWarningsOnly(runner);
        let (within_budget, trade_off) = match known {
            Some(front) if front.points.iter().any(Point::is_rationed) => (Some(front), None),
            other => (None, other),
        };
        let trade_off = match trade_off {
            Some(front) => Front::clone(&front),
            None => self.for_trade_off().ask(FindFront, runner).await?,
        };
        let settings = &self.settings;
        let mut curve = Curve {
            limits: self.limits.clone(),
            is_zoomed: settings.is_zoomed(),
            ..Curve::from(trade_off)
        };
        let front = curve.trade_off.clone();
        let (Some(first), Some(last)) = (front.points.first(), front.points.last()) else {
            return Ok(curve);
        };
        let mut opening = front.points[curve.opening].clone();
        if self.lacks_limit().is_none() {
            let best = self.ask(Solve, runner).await?.point;
            if !curve.is_zoomed || (first.cap..=last.cap).contains(&best.cap) {
                (opening, curve.is_limited) = (best, true);
            }
        }
        let is_short = |point: &Point| need_met(point) < need_met(last) - SHORT_OF_NEED;
        let is_range_chosen = curve.is_zoomed || settings.coverage || settings.points == 1;
        let mut few_caps = self.with_settings(Settings {
            points: settings.points.min(FEW_CAPS),
            ..settings.clone()
        });
        // The curve is meant to reach beyond the donor limit, and warns of that at each such point.
        few_caps.limits.cap = None;
        let mut shown = if !is_range_chosen
            && (opening.cap < first.cap || is_short(&opening) || is_dot(&front))
        {
            curve.is_coverage = true;
            few_caps.settings.from =
                Some((first.cap / 2.0).min(0.8 * donors_called(&opening)).floor());
            few_caps.settings.to = Some(last.cap);
            few_caps.ask(FindFront, runner).await?
        } else if let Some(front) = within_budget {
            Front::clone(&front)
        } else if front.points.iter().any(|it| self.passes_budget(it)) {
            few_caps.ask(FindFront, runner).await?
        } else {
            Front::clone(&front)
        };
        if is_range_chosen {
            curve.is_coverage = shown.points.first().is_some_and(is_short);
        }
        if !curve.is_limited && self.passes_budget(&opening) {
            opening = shown.points[starting_point(&shown).unwrap_or(0)].clone();
        }
        curve.opening = insert(&mut shown, opening);
        (shown.points.iter_mut()).for_each(|point| self.round_targets(point));
        curve.front = Rc::new(shown);
        Ok(curve)
    }

    /// Adds the best plan at exactly this cap to a curve, in place of any point that has it.
    pub async fn add_point(
        &self,
        curve: &mut Curve,
        cap: f64,
        runner: &impl Runner,
    ) -> Result<(), Error> {
        let planner = self.with_cap(Some(cap));
        let mut point = planner
            .ask(Solve, &SeriousWarningsOnly(runner))
            .await?
            .point;
        self.round_targets(&mut point);
        let front = Rc::make_mut(&mut curve.front);
        let opening = front.points.get(curve.opening).map_or(cap, |it| it.cap);
        insert(front, point);
        curve.opening = front.points.partition_point(|it| it.cap < opening);
        Ok(())
    }

    /// Gives a point's outcome the whole targets that its plan will have, so that the two add up alike.
    fn round_targets(&self, point: &mut Point) {
        let (Some(decision), Some(outcome)) = (&point.decision, &mut point.outcome) else {
            return;
        };
        if let Some(targets) = &mut outcome.donor_targets {
            let instance = Instance {
                target_budget: self.limits.budget,
                ..Instance::clone(&self.instance)
            };
            let whole = decision.with_whole_targets(&instance).targets;
            for (target, whole) in targets.values_mut().zip(whole.into_iter().flatten()) {
                *target = whole;
            }
        }
    }

    fn passes_budget(&self, point: &Point) -> bool {
        let (Some(decision), Some(outcome)) = (&point.decision, &point.outcome) else {
            return false;
        };
        let money = outcome.spending.max(decision.target_cost(&self.instance));
        self.limits.over_budget(money).is_some()
    }
}

/// A point's cap, or the donors that its budget pays for.
fn donors_called(point: &Point) -> f64 {
    let rationed = point.outcome.as_ref().filter(|_| point.is_rationed());
    rationed.map_or(point.cap, |outcome| outcome.donors)
}

fn need_met(point: &Point) -> f64 {
    point.outcome.as_ref().map_or(f64::NAN, |it| it.need_met)
}

fn is_dot(front: &Front) -> bool {
    let donors = front.solved().map(|(_, outcome)| outcome.donors);
    let (fewest, most) = (
        donors.clone().fold(f64::MAX, f64::min),
        donors.fold(0.0, f64::max),
    );
    most > 0.0 && most - fewest < DOT * most
}

/// Puts the recommended point among the others, in place of any with its cap, and gives its index. It
/// is the best at its cap, so another that seems to beat it does so only by repeating it or by chance.
fn insert(front: &mut Front, mut point: Point) -> usize {
    front.points.retain(|other| other.cap != point.cap);
    point.efficient = point.outcome.is_some();
    let index = front.points.partition_point(|other| other.cap < point.cap);
    front.points.insert(index, point);
    index
}

/// The efficient point nearest to the corner of fewest donors and least cost. Where a handful more
/// donors would cut both the cost and the shortage, it moves on to that point.
fn starting_point(front: &Front) -> Option<usize> {
    let best = front.points.iter().map(need_met).fold(0.0, f64::max);
    let efficient = || {
        let points = front.points.iter().enumerate();
        points
            .filter(|(_, point)| point.efficient && need_met(point) >= best - SHORT_OF_NEED)
            .filter_map(|(index, point)| Some((index, point.outcome.as_ref()?)))
    };
    let scaled = |figure: fn(&Outcome) -> f64| {
        let figures = || efficient().map(|(_, outcome)| figure(outcome));
        let low = figures().fold(f64::MAX, f64::min);
        let span = (figures().fold(0.0, f64::max) - low).max(f64::MIN_POSITIVE);
        move |outcome: &Outcome| ((figure(outcome) - low) / span).powi(2)
    };
    let (donors, cost) = (scaled(|it| it.donors), scaled(|it| it.cost));
    let distance = |outcome| donors(outcome) + cost(outcome);
    let mut chosen = efficient().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))?;
    while let Some(better) = efficient().find(|(_, other)| beats(other, chosen.1)) {
        chosen = better;
    }
    Some(chosen.0)
}

fn beats(other: &Outcome, own: &Outcome) -> bool {
    other.donors <= own.donors + HANDFUL.0.max(HANDFUL.1 * own.donors)
        && other.cost < own.cost
        && other.shortage < own.shortage
}
