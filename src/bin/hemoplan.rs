//! The command line.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    hemoplan::cli::main()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
