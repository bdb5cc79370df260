//! One line of mathematics as MathML.

use crate::text::Catalogue;

/// The formula's symbols are separated by spaces. Each `#` takes the next number, `a_b` has a
/// subscript and `a/b` is a fraction. No user text or translation enters the markup.
pub fn mathml(formula: &'static str, numbers: &[f64], words: &Catalogue) -> String {
    let mut numbers = numbers.iter().map(|it| words.number(*it));
    let mut markup = String::new();
    let mut follows_factor = false;
    for symbol in formula.split(' ') {
        let is_operand = symbol.starts_with(|it: char| it.is_alphanumeric() || it == '#');
        if follows_factor && is_operand {
            markup += r#"<mspace width="0.2em"></mspace>"#;
        }
        follows_factor = is_operand;
        markup += &element(symbol, &mut numbers);
    }
    format!("<math>{markup}</math>")
}

fn element(symbol: &str, numbers: &mut dyn Iterator<Item = String>) -> String {
    for (mark, tag) in [('/', "mfrac"), ('_', "msub")] {
        if let Some((first, second)) = symbol.split_once(mark) {
            let [first, second] = [first, second].map(|it| element(it, numbers));
            return format!("<{tag}>{first}{second}</{tag}>");
        }
    }
    match symbol.chars().next() {
        Some('#') => {
            let number = numbers.next().expect("each # has its number");
            format!("<mn>{number}</mn>")
        }
        Some('0'..='9') => format!("<mn>{symbol}</mn>"),
        Some(letter) if letter.is_alphabetic() && symbol.chars().count() == 1 => {
            format!("<mi>{symbol}</mi>")
        }
        Some(letter) if letter.is_alphabetic() => {
            format!(r#"<mi mathvariant="normal">{symbol}</mi>"#)
        }
        _ => format!(r#"<mo stretchy="false">{symbol}</mo>"#),
    }
}
