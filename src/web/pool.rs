//! The solver's workers. Requests are answered one at a time, and each uses all the workers.
//! Only a tiny problem, such as the lesson's, has a worker apart, so that it never waits for a front.
//!
//! The first worker keeps the session, so that the page need not include the solvers. Any worker
//! can run a job.

use super::{
    browser,
    worker::{Fault, Worker},
};
use crate::{
    case::{Place, Problem},
    planner::{AnyRequest, Error, MOST_WORKERS, Reply, Runner, Stage, Step},
    solver_worker::{ADVANCE, RUN, START},
};
use futures_util::{future::try_join_all, lock::Mutex};
use js_sys::{Array, Uint8Array};
use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};
use wasm_bindgen::{JsCast, JsValue};

/// A tiny problem has one product, and at most this many scenarios, all of them given.
const FEW_SCENARIOS: usize = 100;

thread_local! {
    static WORKER_APART: Rc<Mutex<Vec<Worker>>> = Rc::default();
    static WORKERS: Rc<Mutex<Vec<Worker>>> = Rc::default();
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Advance {
    /// There is none while the request waits for its turn or for workers to start.
    pub stage: Option<Stage>,
    pub fraction: f64,
    /// A worker died, and this is the second try.
    pub restarted: bool,
}

/// Runs requests on the workers. To cancel one, drop its future.
pub struct Workers<'a> {
    report: &'a dyn Fn(Advance),
    /// The warnings that must stand beside the answers so far.
    pub warnings: RefCell<Vec<Problem>>,
}

impl<'a> Workers<'a> {
    pub fn new(report: &'a dyn Fn(Advance)) -> Self {
        let warnings = RefCell::default();
        Self { report, warnings }
    }
}

impl Runner for Workers<'_> {
    async fn run(&self, request: &AnyRequest) -> Result<Reply, Error> {
        let pool = match is_tiny(request) {
            true => WORKER_APART.with(Rc::clone),
            false => WORKERS.with(Rc::clone),
        };
        let mut workers = pool.lock().await;
        let started = browser::now();
        let mut result = attempt(&mut workers, request, false, self.report).await;
        if matches!(result, Err(Fault::Died)) {
            // A panic of minilp's would only end the next worker too.
            let mut request = request.clone();
            request.planner.avoids_minilp = true;
            result = attempt(&mut workers, &request, true, self.report).await;
        }
        browser::measure(&format!("answer {}", request.name()), started);
        result.map_err(|fault| Vec::from(Problem::error(Place::Whole, fault.into())).into())
    }

    fn warn(&self, warning: Problem) {
        if warning.is_serious_warning() {
            self.warnings.borrow_mut().push(warning);
        }
    }
}

fn is_tiny(request: &AnyRequest) -> bool {
    let planner = &request.planner;
    let given = planner.scenarios.as_ref();
    planner.instance.products.len() == 1 && given.is_some_and(|it| it.len() <= FEW_SCENARIOS)
}

async fn attempt(
    workers: &mut Vec<Worker>,
    request: &AnyRequest,
    restarted: bool,
    report: &dyn Fn(Advance),
) -> Result<Reply, Fault> {
    let cores = match is_tiny(request) {
        true => 1,
        false => browser::window().navigator().hardware_concurrency() as usize,
    };
    let request = postcard::to_allocvec(request).expect("a request can be written");
    let mut message = Array::of2(&START.into(), &Uint8Array::from(&request[..]));
    workers.retain(Worker::is_alive);
    let missing = workers.len()..cores.clamp(1, MOST_WORKERS);
    workers.extend(try_join_all(missing.map(|_| Worker::start("solver"))).await?);

    loop {
        let jobs: Array = workers[0].call(&message).await?.unchecked_into();
        let step = Uint8Array::from(jobs.shift());
        let progress = match postcard::from_bytes(&step.to_vec()).map_err(|_| Fault::Died)? {
            Step::Run(_, progress) => progress,
            Step::Done(answer) => return Ok(answer),
        };
        let on_share = |share: f64| {
            report(Advance {
                stage: Some(progress.stage),
                fraction: progress.from + share * (progress.to - progress.from),
                restarted,
            });
        };
        on_share(0.0);
        message = run(workers, &jobs, &on_share).await?;
        message.unshift(&ADVANCE.into());
    }
}

/// Gives each worker the next job as it comes free, and returns the outputs in the jobs' order.
async fn run(workers: &[Worker], jobs: &Array, on_share: &dyn Fn(f64)) -> Result<Array, Fault> {
    let count = jobs.length();
    let outputs = Array::new_with_length(count);
    let (next, done) = (Cell::new(0), Cell::new(0));
    let work = async |worker: &Worker| {
        while next.get() < count {
            let index = next.replace(next.get() + 1);
            let message = Array::of2(&RUN.into(), &jobs.get(index));
            jobs.set(index, JsValue::NULL);
            let reply: Array = worker.call(&message).await?.unchecked_into();
            outputs.set(index, reply.get(0));
            done.set(done.get() + 1);
            on_share(f64::from(done.get()) / f64::from(count));
        }
        Ok(())
    };
    try_join_all(workers.iter().map(&work)).await?;
    Ok(outputs)
}
