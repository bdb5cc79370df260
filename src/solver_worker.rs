//! Answers the page's messages in a solver worker.
//!
//! A message is an array: its kind, then byte arrays. Jobs and outputs stay in their own arrays, so
//! that the page passes them on without reading them.

use crate::{
    days,
    jobs::{Job, Output, Session, Step},
    planner::{AnyRequest, Reply},
};
use js_sys::{Array, Uint8Array};
use std::cell::RefCell;

/// Starts on a request. The reply is a [`Step`] without its jobs, and then the jobs.
pub(crate) const START: u8 = 0;
/// Delivers the outputs of the last step. The reply is as for [`START`].
pub(crate) const ADVANCE: u8 = 1;
/// Runs a job. The reply is its output.
pub(crate) const RUN: u8 = 2;

thread_local! {
    static SESSION: RefCell<Option<Session<Reply>>> = const { RefCell::new(None) };
}

/// Answers one message. Page and worker are of one build, so a message that makes no sense is a
/// bug, and ends the worker.
pub fn handle(message: &Array) -> Array {
    let kind = message.get(0).as_f64().expect("a kind comes first") as u8;
    let parts = message.iter().skip(1);
    let mut parts = parts.map(|part| Uint8Array::from(part).to_vec());
    let reply = match kind {
        RUN => parts.map(|job| days::run_job(&Job(job)).0).collect(),
        START => {
            let request = postcard::from_bytes::<AnyRequest>(&parts.next().unwrap_or_default());
            SESSION.set(Some(request.expect("the page sends a request").start()));
            advance(Vec::new())
        }
        _ => advance(parts.map(Output).collect()),
    };
    let parts = reply.into_iter();
    parts.map(|bytes| Uint8Array::from(&bytes[..])).collect()
}

/// Delivers the outputs of the session's last step, and gives the reply.
fn advance(outputs: Vec<Output>) -> Vec<Vec<u8>> {
    let mut session = SESSION.take().expect("a request has been started");
    let mut step = session.advance(outputs);
    let mut jobs = Vec::new();
    if let Step::Run(own, _) = &mut step {
        jobs = std::mem::take(own);
        SESSION.set(Some(session));
    }
    let step = postcard::to_allocvec(&step).expect("a step can be written");
    std::iter::once(step)
        .chain(jobs.into_iter().map(|job| job.0))
        .collect()
}
