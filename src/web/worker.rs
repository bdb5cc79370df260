//! A web worker that answers one message at a time.

use super::browser;
use crate::text::Message;
use gloo_events::EventListener;
use js_sys::Promise;
use std::{cell::Cell, rc::Rc};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::MessageEvent;

/// Dropping it ends the worker.
pub struct Worker {
    inner: web_sys::Worker,
    alive: Rc<Cell<bool>>,
    _on_death: EventListener,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Its files could not be fetched, or the browser refused to run them.
    NotStarted,
    Died,
}

impl From<Fault> for Message {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::NotStarted => message!("app.worker.not_started"),
            Fault::Died => message!("app.worker.died"),
        }
    }
}

impl Worker {
    /// Starts the worker of one of the entry points in `src/bin`, and waits until it is ready.
    pub async fn start(name: &str) -> Result<Self, Fault> {
        let started = JsFuture::from(browser::start_worker(name));
        let (sender, receiver) = futures_channel::oneshot::channel();
        // This waits in a task of its own, so that the worker is ended even if the caller has gone.
        wasm_bindgen_futures::spawn_local(async move {
            if let Ok(inner) = started.await {
                sender.send(Self::new(inner.unchecked_into())).ok();
            }
        });
        receiver.await.map_err(|_| Fault::NotStarted)
    }

    fn new(inner: web_sys::Worker) -> Self {
        let alive = Rc::new(Cell::new(true));
        let flag = alive.clone();
        Self {
            _on_death: EventListener::new(&inner, "error", move |_| flag.set(false)),
            inner,
            alive,
        }
    }

    pub fn is_alive(&self) -> bool {
        self.alive.get()
    }

    /// Giving up on a call ends the worker, which is the only way to stop its work.
    pub async fn call(&self, message: &JsValue) -> Result<JsValue, Fault> {
        self.call_with_progress(message, &|_| {}).await
    }

    /// The same, for a worker that sends the fraction done ahead of its reply.
    pub async fn call_with_progress(
        &self,
        message: &JsValue,
        on_progress: &dyn Fn(f64),
    ) -> Result<JsValue, Fault> {
        if !self.is_alive() {
            return Err(Fault::Died);
        }
        let unanswered = EndOnDrop(self);
        self.inner.post_message(message).map_err(|_| Fault::Died)?;
        loop {
            let reply = Promise::new(&mut |resolve, reject| {
                self.inner.set_onmessage(Some(&resolve));
                self.inner.set_onerror(Some(&reject));
            });
            let event = JsFuture::from(reply).await.map_err(|_| Fault::Died)?;
            let data = event.unchecked_into::<MessageEvent>().data();
            let Some(fraction) = data.as_f64() else {
                std::mem::forget(unanswered);
                return Ok(data);
            };
            on_progress(fraction);
        }
    }

    fn end(&self) {
        self.alive.set(false);
        self.inner.terminate();
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.end();
    }
}

struct EndOnDrop<'a>(&'a Worker);

impl Drop for EndOnDrop<'_> {
    fn drop(&mut self) {
        self.0.end();
    }
}
