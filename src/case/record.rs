//! The macros that turn the rows of `definition.rs` into types.

/// Declares a struct of the case from one row for each field.
///
/// After `in` comes the list that holds the struct, and after `under` the keys that lead to it
/// from an item of that list. The closure says where it is in a case. Each row also becomes a
/// constant with the field's own name, so `Method::cost` describes `method.cost`. A row with `as`
/// holds another form of an earlier row's value, and takes its place in a file unless it is empty.
macro_rules! record {
    (@key $key:ident) => { stringify!($key) };
    (@key $key:ident $shared:ident) => { stringify!($shared) };
    (
        $(#[$attribute:meta])*
        struct $name:ident in $list:expr, under $prefix:literal, at |$case:ident, $item:pat_param| $place:expr;
        $($key:ident $(as $shared:ident)?: $type:ty = $row:expr,)*
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub struct $name {$(
            #[doc = concat!("The case file's `", record!(@key $key $($shared)?), "`.")]
            pub $key: $type,
        )*}

        #[allow(non_upper_case_globals)]
        impl $name {
            pub(crate) const FIELDS: Fields = &[$(Self::$key),*];
            $(pub(crate) const $key: &'static Field = &Field {
                key: record!(@key $key $($shared)?),
                path: concat!($prefix, record!(@key $key $($shared)?)),
                list: $list,
                get: |case, $item| {
                    let $case = case.downcast_ref::<Case>()?;
                    Some(&Option::<&$name>::from(&$place)?.$key)
                },
                get_mut: |case, $item| {
                    let $case = case.downcast_mut::<Case>()?;
                    Some(&mut Option::<&mut $name>::from(&mut $place)?.$key)
                },
                ..$row
            };)*
        }

        impl FromNode for $name {
            fn read(node: &Node) -> Self {
                node.allow_fields(Self::FIELDS);
                Self { $($key: node.read_field(Self::$key),)* }
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let entries = [$(Self::$key.in_file(serde_json::json!(self.$key))),*];
                let entries = entries.into_iter().flatten();
                let entries = entries.map(|(key, value)| (key.to_owned(), value));
                serializer.collect_map(serde_json::Map::from_iter(entries))
            }
        }
    };
}

/// Declares an enum whose variants a case file names by these ids.
macro_rules! choice {
    ($(#[$attribute:meta])* enum $name:ident { $($variant:ident = $id:literal,)* }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $name {$(
            #[doc = concat!("`", $id, "` in a case file.")]
            #[serde(rename = $id)]
            $variant,
        )*}

        impl $name {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];
            pub(crate) const IDS: &[&str] = &[$($id),*];
        }

        impl FromNode for $name {
            fn read(node: &Node) -> Self {
                Self::ALL[node.choice(Self::IDS).unwrap_or(0)]
            }
        }
    };
}

pub(super) use {choice, record};
