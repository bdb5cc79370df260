//! What runs a request's jobs.

use super::request::{AnyRequest, Reply};
use crate::{
    case::Problem,
    jobs::{OnProgress, run_on_threads},
    study::Error,
};

pub trait Runner {
    /// Fails only if the work was cancelled, or the runner itself broke down.
    async fn run(&self, request: &AnyRequest) -> Result<Reply, Error>;

    /// Is told each warning that comes with an answer.
    fn warn(&self, warning: Problem);
}

/// For the questions that serve another. Their lesser warnings are about answers that nobody is shown.
pub(super) struct SeriousWarningsOnly<'a, R>(pub &'a R);

impl<R: Runner> Runner for SeriousWarningsOnly<'_, R> {
    async fn run(&self, request: &AnyRequest) -> Result<Reply, Error> {
        self.0.run(request).await
    }

    fn warn(&self, warning: Problem) {
        if warning.is_serious_warning() {
            self.0.warn(warning);
        }
    }
}

/// Runs jobs on this machine's threads. It blocks, so its future is ready when first polled.
pub struct Threads<'a> {
    pub count: usize,
    pub on_progress: Box<OnProgress<'a>>,
    pub on_warning: Box<dyn Fn(&Problem) + 'a>,
}

impl Default for Threads<'_> {
    /// One for each core, with nobody listening.
    fn default() -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        Self {
            count: cores.min(crate::jobs::MOST_WORKERS),
            on_progress: Box::new(|_| std::ops::ControlFlow::Continue(())),
            on_warning: Box::new(|_| {}),
        }
    }
}

impl Threads<'_> {
    /// The result of work that this runs.
    pub fn wait<T>(work: impl Future<Output = T>) -> T {
        futures_util::FutureExt::now_or_never(work).expect("threads block until they are done")
    }
}

impl Runner for Threads<'_> {
    async fn run(&self, request: &AnyRequest) -> Result<Reply, Error> {
        let session = request.clone().start();
        run_on_threads(session, self.count, &self.on_progress).ok_or(Error::Cancelled)
    }

    fn warn(&self, warning: Problem) {
        (self.on_warning)(&warning);
    }
}
