//! A lesson on the method, and its homework. Every figure is a sum that a student can do from what the
//! slide shows. The planner is asked the same problem, and its answer stands beside the sum.

mod address;
mod classroom;
mod cuts;
mod exercises;
mod givens;
mod homework;
mod mathml;
mod step;
mod steps;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use address::Screen;
pub use classroom::Classroom;
pub use exercises::{Exercise, Verdict};
pub use givens::{opening_demands, read_demands};
pub use homework::{Homework, read_class, read_student};
pub use step::{Control, Figures, Lesson, Passage, Step, Tree};
pub use steps::STEPS;
