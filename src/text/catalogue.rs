//! One language's messages, and the filling in of their placeholders.

use super::{Argument, Language, Message, Separators};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub struct Catalogue {
    pub language: Language,
    /// The language's usual ones, unless the user's region says otherwise.
    pub separators: Separators,
    pub(super) messages: BTreeMap<String, String>,
}

impl Catalogue {
    /// The catalogue built into the program. The page fetches its one language instead, as
    /// calling this links all four.
    pub fn embedded(language: Language) -> Self {
        Self::from_json(language, language.embedded_messages())
            .expect("the build script writes valid JSON")
    }

    /// A catalogue from an object of key to text.
    pub fn from_json(language: Language, json: &str) -> Option<Self> {
        let messages = serde_json::from_str(json).ok()?;
        Some(Self {
            language,
            separators: language.separators(),
            messages,
        })
    }

    /// The raw text under a key that is only known at run time.
    pub fn lookup(&self, key: &str) -> Option<&str> {
        self.messages.get(key).map(String::as_str)
    }

    /// A message in words.
    pub fn say(&self, message: &Message) -> String {
        let mut rest = self.template(message);
        let mut words = String::new();
        while let Some((before, after)) = rest.split_once('{') {
            words.push_str(before);
            let filled = after
                .split_once('}')
                .and_then(|(name, tail)| Some((message.argument(name)?, tail)));
            match filled {
                Some((argument, tail)) => {
                    words.push_str(&self.argument(argument));
                    rest = tail;
                }
                None => {
                    words.push('{');
                    rest = after;
                }
            }
        }
        words + rest
    }

    fn template<'a>(&'a self, message: &'a Message) -> &'a str {
        let key = &message.key;
        self.lookup(key)
            .or_else(|| {
                let count = match message.argument("count")? {
                    Argument::Number(count) => *count,
                    Argument::Whole(count) => count.round(),
                    _ => return None,
                };
                let form = if self.language.is_singular(count) {
                    "one"
                } else {
                    "other"
                };
                self.lookup(&format!("{key}.{form}"))
            })
            .unwrap_or(key)
    }

    /// A value in words.
    pub fn argument(&self, argument: &Argument) -> String {
        match argument {
            Argument::Text(text) => text.clone(),
            Argument::Number(number) => self.number(*number),
            Argument::Whole(number) => self.fixed(*number, 0),
            Argument::Percent(fraction) => self.percent(*fraction),
            Argument::Money(amount, currency) => self.money(*amount, currency),
            Argument::Message(message) => self.say(message),
            Argument::List(items) => {
                let mut words: Vec<_> = items.iter().map(|item| self.argument(item)).collect();
                let last = words.pop().unwrap_or_default();
                if words.is_empty() {
                    return last;
                }
                self.say(&message!(
                    "text.list",
                    first = words.join(", "),
                    last = last
                ))
            }
        }
    }
}
