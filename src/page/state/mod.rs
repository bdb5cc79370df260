//! The page's state, free of the browser. [`Action`]s change it, and views only read it.

mod inputs;
mod results;
#[cfg(test)]
mod tests;
mod view;
mod warnings;

pub use inputs::{Adjustment, Inputs, SolvedCurve, unzoomed};
pub use view::View;

use crate::{
    case::{Case, Instance, Problem},
    planner::{BudgetStep, Curve, Front, Limits, Plan, Runner, Settings, Today},
    text::{Catalogue, Message},
};
use std::rc::Rc;

/// Solving waits this long after a keystroke, in case the figure is not complete.
const AFTER_EDIT_MILLISECONDS: u32 = 350;
/// A slider that has been still for this long has stopped.
const AFTER_PREVIEW_MILLISECONDS: u32 = 300;

#[derive(Clone)]
pub struct State {
    pub words: Rc<Catalogue>,
    pub view: View,
    /// The case as the user wrote it, without the sliders' changes.
    pub case: Rc<Case>,
    pub adjustment: Adjustment,
    /// The case and settings that the results should be for.
    pub inputs: Rc<Inputs>,
    pub run: SolveStatus,
    /// The last front that came, which may be a preview or of earlier inputs: see `current`.
    pub solved: Option<Rc<SolvedCurve>>,
    /// The front before the sliders were moved.
    pub baseline: Option<Rc<SolvedCurve>>,
    /// A front that the user keeps for comparison.
    pub pinned: Option<Rc<SolvedCurve>>,
    /// The cap that the user chose, whose nearest point is the chosen one. Without it, that is the
    /// curve's opening point.
    pub cap: Option<f64>,
    /// A cap that the curve must have a point for, and not only one near it.
    held_cap: Option<HeldCap>,
    /// How things stood before the last remedy, for as long as nothing else has changed.
    pub before_remedy: Option<Rc<BeforeRemedy>>,
    /// Whether a change of the figures has just undone a zoom.
    pub lost_zoom: bool,
    /// The plan behind a point, with the id of the inputs that it is for.
    plan: Option<(u64, Rc<Plan>)>,
    today: Option<TodayResult>,
    paper: Option<Rc<Front>>,
}

#[derive(Clone, Copy, PartialEq)]
enum HeldCap {
    /// It comes from a link or an earlier visit, and is solved only if the curve lacks it.
    Restored(f64),
    /// A remedy promised the best plan at it.
    Promised(f64),
}

pub struct BeforeRemedy {
    case: Rc<Case>,
    cap: Option<f64>,
    held_cap: Option<HeldCap>,
    /// Whether the remedy changed the case, and not only the chosen cap.
    pub is_edit: bool,
}

/// Today's plan against the best, or the reasons that it cannot be costed.
pub type TodayResult = Result<Rc<Today>, Rc<Vec<Problem>>>;

#[derive(Clone)]
pub enum SolveStatus {
    Solving(Rc<PendingCurve>),
    Done,
    Cancelled,
    Failed(Rc<Vec<Problem>>),
}

/// A front to solve.
pub struct PendingCurve {
    pub inputs: Rc<Inputs>,
    pub preview: bool,
    /// Milliseconds to wait first, in case the inputs change again.
    pub delay: u32,
    /// The front, where only the case's limits have changed since it was solved.
    pub known: Option<Rc<Front>>,
    /// The need met at each budget, where only the budget has changed.
    pub known_steps: Option<Rc<Vec<BudgetStep>>>,
    is_textbook: bool,
    held_cap: Option<HeldCap>,
}

impl PendingCurve {
    pub async fn solve(&self, runner: &impl Runner) -> Result<Curve, Vec<Problem>> {
        let mut planner = self.inputs.planner.clone().map_err(|it| Vec::clone(&it))?;
        if self.preview {
            planner.settings = planner.settings.preview();
        }
        let curve = planner.curve(self.known.clone(), runner).await;
        let mut curve = curve.map_err(|error| error.problems())?;
        curve.counts_penalties = self.is_textbook;
        curve.budget_steps.clone_from(&self.known_steps);
        if curve.is_short_of_money() && curve.budget_steps.is_none() {
            let steps = planner.budget_steps(&curve, runner).await;
            curve.budget_steps = Some(Rc::new(steps.map_err(|error| error.problems())?));
        }
        let cap = match self.held_cap {
            Some(HeldCap::Restored(cap)) if curve.front.points.iter().all(|it| it.cap != cap) => {
                cap
            }
            Some(HeldCap::Promised(cap)) => cap,
            _ => return Ok(curve),
        };
        // A cap that cannot be solved leaves the reader at the nearest point.
        planner.add_point(&mut curve, cap, runner).await.ok();
        Ok(curve)
    }
}

pub enum Action {
    Show(View),
    Speak(Rc<Catalogue>),
    /// Changes the case, and keeps the chosen cap.
    Edit(Rc<Case>),
    /// Turns to another case.
    Open {
        case: Rc<Case>,
        settings: Settings,
        cap: Option<f64>,
    },
    Configure(Settings),
    Adjust(Adjustment),
    Choose(f64),
    /// Follows the remedy's edit, if it has one, and moves to exactly the cap that it was simulated at.
    Remedied(Rc<BeforeRemedy>, Option<f64>),
    /// Takes back a remedy that did not change the case. The editor undoes the others.
    UndoRemedy,
    Pin(Option<Rc<SolvedCurve>>),
    Cancel,
    Retry,
    /// A task has ended. The number is the time at which solving began.
    Finished(Rc<PendingCurve>, Result<Curve, Vec<Problem>>, f64),
    Planned(u64, Rc<Plan>),
    Compared(Rc<Inputs>, TodayResult),
    Paper(u64, Rc<Front>),
}

impl State {
    /// A state that has begun to solve this case.
    pub fn new(words: Rc<Catalogue>, view: View, case: Rc<Case>, settings: Settings) -> Self {
        let mut state = Self {
            inputs: Rc::new(Inputs::new(case.clone(), settings, None)),
            words,
            view,
            case,
            adjustment: Adjustment::NONE,
            run: SolveStatus::Done,
            solved: None,
            baseline: None,
            pinned: None,
            paper: None,
            today: None,
            cap: None,
            held_cap: None,
            before_remedy: None,
            lost_zoom: false,
            plan: None,
        };
        state.solve(false, 0);
        state
    }

    /// Starts at the cap of a link or of an earlier visit.
    pub fn starting_at(mut self, cap: Option<f64>) -> Self {
        (self.cap, self.held_cap) = (cap, cap.map(HeldCap::Restored));
        self.solve(false, 0);
        self
    }

    pub fn before_remedy(&self, is_edit: bool) -> Rc<BeforeRemedy> {
        Rc::new(BeforeRemedy {
            case: self.case.clone(),
            cap: self.cap,
            held_cap: self.held_cap,
            is_edit,
        })
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Show(view) => self.view = view,
            Action::Speak(words) => self.words = words,
            Action::Edit(case) => {
                // A new limit asks for the best plan within it, and a cap is for one period.
                if Limits::of_case(&case) != Limits::of_case(&self.case)
                    || case.period_days != self.case.period_days
                {
                    self.cap = None;
                }
                // A change of language renames an example, which is no change of its figures.
                if figures(&case) != figures(&self.case) {
                    self.held_cap = None;
                    let undone = self
                        .before_remedy
                        .take()
                        .filter(|it| figures(&it.case) == figures(&case));
                    if let Some(before) = undone {
                        (self.cap, self.held_cap) = (before.cap, before.held_cap);
                    }
                } else {
                    self.before_remedy.take_if(|_| case.name == self.case.name);
                }
                if !differs_only_in_limits(&case, &self.case) {
                    self.adjustment = Adjustment::NONE;
                }
                self.case = case;
                if self.follow_figures() {
                    self.baseline = None;
                    self.solve(false, AFTER_EDIT_MILLISECONDS);
                }
            }
            Action::Open {
                case,
                settings,
                cap,
            } => {
                (self.case, self.adjustment, self.cap) = (case, Adjustment::NONE, cap);
                (self.baseline, self.lost_zoom) = (None, false);
                (self.held_cap, self.before_remedy) = (cap.map(HeldCap::Restored), None);
                if self.set_inputs(settings) {
                    self.solved = None;
                    self.solve(false, 0);
                }
            }
            Action::Configure(settings) => {
                (self.lost_zoom, self.held_cap) = (false, None);
                if self.set_inputs(settings) {
                    self.baseline = None;
                    self.solve(false, 0);
                }
            }
            Action::Adjust(adjustment) => self.adjust(adjustment),
            Action::Choose(cap) => {
                // The best plan within the limits stays chosen when the figures change.
                let limited = self.solved.as_ref().filter(|solved| solved.is_limited);
                let is_best = limited.is_some_and(|it| it.front.points[it.opening].cap == cap);
                (self.cap, self.lost_zoom) = ((!is_best).then_some(cap), false);
            }
            Action::Remedied(before, cap) => {
                (self.cap, self.held_cap) = (cap, cap.map(HeldCap::Promised));
                self.before_remedy = Some(before);
                self.solve_afresh();
            }
            Action::UndoRemedy => {
                if let Some(before) = self.before_remedy.take() {
                    (self.cap, self.held_cap) = (before.cap, before.held_cap);
                    self.solve_afresh();
                }
            }
            Action::Pin(solved) => self.pinned = solved,
            Action::Cancel if self.task().is_some() => self.run = SolveStatus::Cancelled,
            Action::Cancel => {}
            Action::Retry => self.solve(false, 0),
            Action::Finished(task, front, started) => self.finish(&task, front, started),
            Action::Planned(inputs, plan) => self.plan = Some((inputs, plan)),
            Action::Compared(inputs, today) if self.inputs.has_today_of(&inputs) => {
                self.today = Some(today);
            }
            Action::Paper(inputs, front) if inputs == self.inputs.id => self.paper = Some(front),
            Action::Compared(..) | Action::Paper(..) => {}
        }
    }

    /// Takes up a change of the case or the sliders, and says whether the problem changed. A range
    /// of caps belongs to the figures that it was chosen for, so it goes when they change.
    fn follow_figures(&mut self) -> bool {
        let mut settings = self.settings().clone();
        if settings.is_zoomed()
            && figures(&self.adjustment.apply(&self.case)) != figures(&self.inputs.case)
        {
            (settings, self.lost_zoom) = (unzoomed(&settings), true);
        }
        self.set_inputs(settings)
    }

    /// Says whether the problem changed. If only names changed, the results stand under the new ones.
    fn set_inputs(&mut self, settings: Settings) -> bool {
        let case = self.adjustment.apply(&self.case);
        let inputs = Rc::new(Inputs::new(case, settings, Some(&self.inputs)));
        let changed = inputs.id != self.inputs.id;
        self.today.take_if(|_| !inputs.has_today_of(&self.inputs));
        self.paper.take_if(|_| changed);
        if let Some(solved) = self.solved.as_mut().filter(|it| it.inputs.id == inputs.id) {
            Rc::make_mut(solved).inputs = inputs.clone();
        }
        self.inputs = inputs;
        changed
    }

    fn solve(&mut self, preview: bool, delay: u32) {
        let inputs = self.inputs.clone();
        let known = self
            .solved
            .as_ref()
            .filter(|it| !it.preview && it.inputs.has_front_of(&inputs));
        let known_steps = known
            .filter(|it| it.inputs.case.donor_limit == inputs.case.donor_limit)
            .and_then(|it| it.budget_steps.clone());
        let known = known.map(|solved| solved.trade_off.clone());
        self.run = match &inputs.planner {
            Ok(_) => SolveStatus::Solving(Rc::new(PendingCurve {
                inputs,
                preview,
                delay,
                known,
                known_steps,
                is_textbook: self.report().is_textbook(),
                held_cap: self.held_cap,
            })),
            Err(problems) => SolveStatus::Failed(problems.clone()),
        };
    }

    /// Solves again for another held cap. The curve on show is out of date meanwhile, as after an edit.
    fn solve_afresh(&mut self) {
        let mut inputs = Inputs::new(
            self.inputs.case.clone(),
            self.settings().clone(),
            Some(&self.inputs),
        );
        inputs.id += 1;
        (self.inputs, self.today) = (Rc::new(inputs), None);
        self.solve(false, 0);
    }

    fn adjust(&mut self, adjustment: Adjustment) {
        self.held_cap = None;
        if !self.is_adjusted() && self.current().is_some() {
            self.baseline = self.current().cloned();
        }
        self.adjustment = adjustment;
        // A preview that is under way may finish. Otherwise none would while the slider moves.
        if self.follow_figures() && !self.task().is_some_and(|it| it.preview) {
            self.solve(true, 0);
        }
    }

    fn finish(
        &mut self,
        task: &Rc<PendingCurve>,
        curve: Result<Curve, Vec<Problem>>,
        started: f64,
    ) {
        if !self.task().is_some_and(|own| Rc::ptr_eq(own, task)) {
            return;
        }
        let is_latest = task.inputs.id == self.inputs.id;
        match curve {
            Ok(curve) => {
                self.solved = Some(Rc::new(SolvedCurve {
                    inputs: if is_latest {
                        &self.inputs
                    } else {
                        &task.inputs
                    }
                    .clone(),
                    curve,
                    preview: task.preview,
                    started,
                }));
                self.run = SolveStatus::Done;
            }
            Err(problems) => self.run = SolveStatus::Failed(Rc::new(problems)),
        }
        if !is_latest {
            self.solve(true, 0);
        } else if task.preview {
            self.solve(false, AFTER_PREVIEW_MILLISECONDS);
        }
    }

    pub fn say(&self, message: &Message) -> String {
        self.words.say(message)
    }

    pub fn settings(&self) -> &Settings {
        &self.inputs.settings
    }

    pub fn is_adjusted(&self) -> bool {
        self.adjustment != Adjustment::NONE
    }

    pub fn task(&self) -> Option<&Rc<PendingCurve>> {
        match &self.run {
            SolveStatus::Solving(task) => Some(task),
            _ => None,
        }
    }
}

/// What the yearly plan is solved from.
fn figures(case: &Case) -> (Option<Instance>, Limits) {
    (Instance::new(case).ok(), Limits::of_case(case))
}

/// The limits and the room around targets are set beside the sliders, which must stay where they are.
fn differs_only_in_limits(case: &Case, other: &Case) -> bool {
    let without_limits = |case: &Case| {
        let mut case = case.clone();
        (case.donor_limit, case.budget, case.flexibility) = (None, None, None);
        Instance::new(&case).ok()
    };
    without_limits(case) == without_limits(other)
}
