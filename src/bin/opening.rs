//! The part of the page that a first visit loads first.

fn main() {
    hemoplan::web::start_opening();
}
