//! Something to say, before it is put into any language.

use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// Builds a [`Message`] from a catalogue key and named arguments.
///
/// The key must be a literal: the catalogue's tests find every message by it.
macro_rules! message {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::text::Message::new($key)$(.with(stringify!($name), $value))*
    };
}

/// A catalogue key with the values for its `{placeholders}`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    pub key: Cow<'static, str>,
    pub arguments: Vec<(Cow<'static, str>, Argument)>,
}

/// A value inside a message. Numbers are written by the rules of the reader's language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Argument {
    /// Shown as it is: never translated, never searched for placeholders.
    Text(String),
    /// A number with all the decimals that it has.
    Number(f64),
    /// A number rounded to a whole one.
    Whole(f64),
    /// A fraction, shown as a percentage.
    Percent(f64),
    /// An amount and its currency.
    Money(f64, String),
    Message(Message),
    /// Joined as "a, b and c".
    List(Vec<Argument>),
}

impl Message {
    pub fn new(key: impl Into<Cow<'static, str>>) -> Self {
        Self {
            key: key.into(),
            arguments: Vec::new(),
        }
    }

    /// Adds an argument. One named `count` also picks between `key.one` and `key.other`.
    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((Cow::Borrowed(name), value.into()));
        self
    }

    pub fn argument(&self, name: &str) -> Option<&Argument> {
        self.arguments
            .iter()
            .find(|(own, _)| own == name)
            .map(|(_, value)| value)
    }
}

macro_rules! argument_from {
    ($($source:ty => |$value:ident| $argument:expr),* $(,)?) => {$(
        impl From<$source> for Argument {
            fn from($value: $source) -> Self {
                $argument
            }
        }
    )*};
}

argument_from! {
    String => |text| Self::Text(text),
    &String => |text| Self::Text(text.clone()),
    &str => |text| Self::Text(text.to_owned()),
    f64 => |number| Self::Number(number),
    usize => |number| Self::Whole(number as f64),
    u32 => |number| Self::Whole(number.into()),
    u64 => |number| Self::Whole(number as f64),
    Message => |message| Self::Message(message),
}

impl<T: Into<Argument>> From<Vec<T>> for Argument {
    fn from(items: Vec<T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
