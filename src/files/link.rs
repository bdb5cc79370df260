//! A case, its settings and a chosen point, packed into the fragment of a URL.
//!
//! The fragment is `link=1.` and then unpadded base64url of a zlib stream. The stream holds one
//! line of JSON with the settings and the cap, and then the case file.

use crate::{
    case::{Case, Fallback, Field, Place, Problem},
    planner::Settings,
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::{deflate, inflate};
use serde::{Deserialize, Serialize};
use serde_json::Value;

const PREFIX: &str = "link=";
const VERSION: &str = "1";
/// Several times the largest case, and small enough to unpack in a moment.
const UNPACKED_BYTES: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub case: Case,
    pub settings: Settings,
    /// The cap of the chosen point.
    pub cap: Option<f64>,
}

#[derive(Serialize, Deserialize)]
struct Header {
    settings: Settings,
    cap: Option<f64>,
}

/// Whether a fragment, with or without its `#`, is meant as a link to a case.
pub fn is_link(fragment: &str) -> bool {
    fragment.trim_start_matches('#').starts_with(PREFIX)
}

/// The fragment, without its `#`.
pub fn write(link: &Link) -> Result<String, Problem> {
    let header = Header {
        settings: link.settings.clone(),
        cap: link.cap,
    };
    let mut header = serde_json::to_value(header).map_err(|_| damaged())?;
    if let Some(settings) = header["settings"].as_object_mut() {
        settings.retain(|_, value| !value.is_null());
    }
    let text = format!("{header}\n{}", without_defaults(&link.case));
    if text.len() > UNPACKED_BYTES {
        return Err(too_large());
    }
    let packed = deflate::compress_to_vec_zlib(text.as_bytes(), 9);
    Ok(format!(
        "{PREFIX}{VERSION}.{}",
        URL_SAFE_NO_PAD.encode(packed)
    ))
}

/// The case file without the numbers that its reader fills in, as some programs cut a long link.
fn without_defaults(case: &Case) -> Value {
    let mut file = case.file();
    for field in Field::all() {
        let Fallback::Number(default) = field.fallback else {
            continue;
        };
        let records = match field.list {
            Some(list) => (file.get_mut(list.key()).and_then(Value::as_array_mut))
                .map_or(&mut [][..], |it| it),
            None => std::slice::from_mut(&mut file),
        };
        for record in records.iter_mut().filter_map(Value::as_object_mut) {
            record.retain(|key, value| key != field.path || value.as_f64() != Some(default));
        }
    }
    file
}

/// Reads a fragment, with or without its `#`.
pub fn read(fragment: &str) -> Result<Link, Vec<Problem>> {
    let text = unpack(fragment)?;
    let (header, case) = text.split_once('\n').ok_or_else(damaged)?;
    let Header { settings, cap } = serde_json::from_str(header).map_err(|_| damaged())?;
    let problems = settings.check();
    if !problems.is_empty() {
        return Err(problems);
    }
    Ok(Link {
        case: Case::from_json(case)?,
        settings,
        cap,
    })
}

fn unpack(fragment: &str) -> Result<String, Problem> {
    if fragment.len() > 2 * UNPACKED_BYTES {
        return Err(too_large());
    }
    let body = fragment.trim_start_matches('#').strip_prefix(PREFIX);
    let (version, encoded) = body
        .and_then(|body| body.split_once('.'))
        .ok_or_else(damaged)?;
    if version != VERSION {
        return Err(match version.parse::<u32>() {
            Ok(2..) => Problem::error(Place::Whole, message!("link.newer")),
            _ => damaged(),
        });
    }
    // Mail programs wrap long lines, and take the end of the sentence for part of the address.
    let mut encoded = encoded.replace("%20", "");
    encoded.retain(|character| !character.is_whitespace());
    let packed = URL_SAFE_NO_PAD
        .decode(encoded.trim_end_matches(['.', ',', ';', ')', '=']))
        .map_err(|_| damaged())?;
    let bytes =
        inflate::decompress_to_vec_zlib_with_limit(&packed, UNPACKED_BYTES).map_err(|error| {
            match error.status {
                inflate::TINFLStatus::HasMoreOutput => too_large(),
                _ => damaged(),
            }
        })?;
    String::from_utf8(bytes).map_err(|_| damaged())
}

fn damaged() -> Problem {
    Problem::error(Place::Whole, message!("link.damaged"))
}

fn too_large() -> Problem {
    Problem::error(Place::Whole, message!("link.too_large"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::case::examples;

    fn link(name: &str) -> Link {
        Link {
            case: examples::load(name).unwrap(),
            settings: Settings {
                seed: u64::MAX,
                points: 40,
                ..Settings::default()
            },
            cap: Some(7_500.0),
        }
    }

    fn refusal(fragment: &str) -> String {
        read(fragment).unwrap_err()[0].message.key.to_string()
    }

    #[test]
    fn every_example_comes_back_unchanged_from_a_short_link() {
        for name in examples::NAMES {
            let mut sent = link(name);
            sent.case.notes = "  <b>=1+1\n  ñ 血".to_owned();
            let fragment = write(&sent).unwrap();
            assert!(fragment.len() < 2_000, "{name}: {}", fragment.len());
            assert_eq!(read(&format!("#{fragment}")), Ok(sent));
        }
    }

    #[test]
    fn a_version_1_link_still_opens() {
        let opened = read(include_str!("../../tests/fixtures/version-1/link.txt")).unwrap();
        assert_eq!(opened.case.name, "District blood bank");
        assert_eq!(opened.case.components[1].demand.total(), 4_200.0);
        assert_eq!(opened.case.machines[1].max, Some(2));
        assert_eq!((opened.settings.seed, opened.settings.points), (7, 40));
        assert_eq!(opened.cap, Some(7_500.0));
    }

    #[test]
    fn a_link_cut_short_or_mistyped_never_opens_as_another_case() {
        let sent = link("classroom");
        let fragment = write(&sent).unwrap();
        for end in 0..fragment.len() {
            assert_eq!(refusal(&fragment[..end]), "link.damaged");
            let mut mistyped = fragment.clone();
            mistyped.replace_range(end..=end, "x");
            assert!(read(&mistyped).ok().is_none_or(|opened| opened == sent));
        }
    }

    #[test]
    fn a_link_survives_a_mail_program() {
        let fragment = write(&link("bogota")).unwrap();
        let wrapped = format!("{}%20{}).", &fragment[..70], &fragment[70..]);
        assert_eq!(read(&wrapped), Ok(link("bogota")));
    }

    #[test]
    fn what_is_too_large_too_new_or_past_the_limits_is_refused_by_name() {
        let packed = deflate::compress_to_vec_zlib(&vec![b' '; 20 * UNPACKED_BYTES], 1);
        let swelling = format!("link=1.{}", URL_SAFE_NO_PAD.encode(packed));
        assert_eq!(refusal(&swelling), "link.too_large");
        assert_eq!(refusal("link=2.abcd"), "link.newer");
        let mut sent = link("bogota");
        sent.settings.sample = 1_000_000;
        assert_eq!(refusal(&write(&sent).unwrap()), "study.above_limit");
        sent.case.notes = "x".repeat(UNPACKED_BYTES);
        assert_eq!(write(&sent), Err(too_large()));
    }
}
