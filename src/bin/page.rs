//! The page.

fn main() {
    hemoplan::web::start();
}
