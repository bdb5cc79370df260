//! The solver's worker, under another name for its build with the `lean` feature.

mod solver;

fn main() {
    solver::main();
}
