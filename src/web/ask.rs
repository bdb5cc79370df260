//! The hook by which a view asks the planner something.

use super::{
    browser,
    pool::{Advance, Workers},
};
use crate::{
    case::Problem,
    page::days::SimulationCache,
    planner::{AnyRequest, Request},
};
use gloo_timers::future::TimeoutFuture;
use std::{any::Any, cell::Cell, rc::Rc};
use yew::prelude::*;

/// A request waits this long, so that holding down an arrow key asks only for where it stops.
const SETTLE_MILLISECONDS: u32 = 40;
const PROGRESS_MILLISECONDS: f64 = 80.0;

#[derive(Clone, PartialEq)]
pub enum RequestState {
    /// Nothing is asked.
    Idle,
    Running(Advance),
    /// With the warnings that must stand beside the answer.
    Done(Rc<Vec<Problem>>),
    Failed(Rc<Vec<Problem>>),
    Cancelled,
}

/// How a request is getting on, and the ways to stop it and to try it again.
#[derive(Clone, PartialEq)]
pub struct RequestStatus {
    pub state: RequestState,
    pub cancel: Callback<()>,
    pub retry: Callback<()>,
}

impl RequestStatus {
    pub fn is_running(&self) -> bool {
        matches!(self.state, RequestState::Running(_))
    }
}

struct Inquiry {
    request: Option<Rc<AnyRequest>>,
    state: RequestState,
    answer: Option<Rc<dyn Any>>,
    running: Option<browser::Running>,
}

type InquiryChange = Box<dyn Fn(&mut Inquiry)>;

/// Asks whenever the request differs from the last render's, and cancels what was asked before.
/// The answer is always to the request passed now, never to an earlier one.
#[hook]
pub fn use_answer<A: 'static>(request: Option<Request<A>>) -> (Option<Rc<A>>, RequestStatus) {
    let (answer, status) = use_any_answer(request.map(|it| it.untyped), |_, _| {});
    (answer.and_then(|it| it.downcast().ok()), status)
}

/// Asks for the first simulation that a view found missing. The view is rendered again when it is in the cache.
#[hook]
pub fn use_simulation(missing: Option<AnyRequest>) -> RequestStatus {
    use_any_answer(missing, SimulationCache::store).1
}

#[hook]
fn use_any_answer(
    request: Option<AnyRequest>,
    on_answer: fn(&AnyRequest, Rc<dyn Any>),
) -> (Option<Rc<dyn Any>>, RequestStatus) {
    let inquiry = use_mut_ref(|| Inquiry {
        request: None,
        state: RequestState::Idle,
        answer: None,
        running: None,
    });
    let redraw = use_force_update();
    let start = {
        // The reference is weak, so that the work is dropped with the component.
        let (inquiry, redraw) = (Rc::downgrade(&inquiry), redraw.clone());
        move |own: &mut Inquiry| {
            let (inquiry, redraw) = (inquiry.clone(), redraw.clone());
            let tell = move |state: RequestState, answer: Option<Rc<dyn Any>>| {
                if let Some(inquiry) = inquiry.upgrade() {
                    inquiry.borrow_mut().state = state;
                    inquiry.borrow_mut().answer = answer;
                    redraw.force_update();
                }
            };
            own.answer = None;
            own.state = match own.request {
                Some(_) => RequestState::Running(Advance::default()),
                None => RequestState::Idle,
            };
            own.running = own.request.clone().map(|request| {
                browser::spawn(async move {
                    TimeoutFuture::new(SETTLE_MILLISECONDS).await;
                    let report = throttled(|advance| tell(RequestState::Running(advance), None));
                    let workers = Workers::new(&report);
                    match request.send(&workers).await {
                        Ok(answer) => {
                            on_answer(&request, answer.clone());
                            tell(
                                RequestState::Done(workers.warnings.take().into()),
                                Some(answer),
                            );
                        }
                        Err(error) => tell(RequestState::Failed(error.problems().into()), None),
                    }
                })
            });
        }
    };
    let mut own = inquiry.borrow_mut();
    if own.request.as_deref() != request.as_ref() {
        own.request = request.map(Rc::new);
        start(&mut own);
    }
    let change = |change: InquiryChange| {
        let (inquiry, redraw) = (Rc::downgrade(&inquiry), redraw.clone());
        Callback::from(move |()| {
            if let Some(inquiry) = inquiry.upgrade() {
                change(&mut inquiry.borrow_mut());
                redraw.force_update();
            }
        })
    };
    let status = RequestStatus {
        state: own.state.clone(),
        cancel: change(Box::new(|own| {
            if matches!(own.state, RequestState::Running(_)) {
                (own.running, own.state) = (None, RequestState::Cancelled);
            }
        })),
        retry: change(Box::new(start)),
    };
    (own.answer.clone(), status)
}

/// Passes progress on only a few times a second, since each report renders the view again.
pub fn throttled(report: impl Fn(Advance)) -> impl Fn(Advance) {
    let last = Cell::new(browser::now());
    move |advance| {
        let now = browser::now();
        if now - last.get() >= PROGRESS_MILLISECONDS {
            last.set(now);
            report(advance);
        }
    }
}
