//! Solving one sample of scenarios.
