//! From the bytes of a text file to its text, however it was saved.

use super::refusal;
use crate::case::{Problem, maxima};

pub struct Decoded {
    pub text: String,
    pub encoding: &'static str,
}

impl Decoded {
    /// Whether another code page was taken for Windows-1252, whose languages never run four accented letters together.
    pub fn is_garbled(&self) -> bool {
        let mut runs = self.text.split(|letter: char| letter.is_ascii());
        self.encoding == "Windows-1252" && runs.any(|run| run.chars().count() >= 4)
    }
}

/// The code pages that a history may be in. The first is assumed where nothing tells.
pub const CODE_PAGES: [&str; 17] = [
    "Windows-1252",
    "Windows-1250",
    "Windows-1251",
    "Windows-1253",
    "Windows-1254",
    "Windows-1255",
    "Windows-1256",
    "Windows-1257",
    "Windows-1258",
    "Windows-874",
    "Macintosh",
    "KOI8-R",
    "IBM866",
    "GBK",
    "Big5",
    "Shift_JIS",
    "EUC-KR",
];

/// The text in one of [`CODE_PAGES`].
pub fn in_code_page(bytes: &[u8], name: &str) -> String {
    let encoding = encoding_rs::Encoding::for_label(name.as_bytes());
    let encoding = encoding.unwrap_or(encoding_rs::WINDOWS_1252);
    encoding.decode_without_bom_handling(bytes).0.into_owned()
}

/// Windows-1252 from 0x80 to 0x9F. Every other byte is its own code point. The page reads case files
/// with this, since only the workbook worker can afford the tables of encoding_rs.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Refuses a file by its length alone, so that it need not be loaded first.
pub fn check_size(length: u64) -> Result<(), Problem> {
    if length > maxima::FILE_BYTES as u64 {
        let limit = maxima::FILE_BYTES / 1_000_000;
        return Err(refusal(message!("case.too_large", limit = limit)));
    }
    Ok(())
}

/// Whether the bytes begin as an XLSX, ODS or XLS file does. A file's name is not to be trusted.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Problem> {
    check_size(bytes.len() as u64)?;
    let (text, encoding) = match bytes {
        [0xff, 0xfe, 0, 0, ..] => (utf32(bytes, u32::from_le_bytes), "UTF-32"),
        [0, 0, 0xfe, 0xff, ..] => (utf32(bytes, u32::from_be_bytes), "UTF-32"),
        [0xff, 0xfe, ..] | [1..=255, 0, _, 0, ..] => (utf16(bytes, u16::from_le_bytes), "UTF-16"),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, ..] => (utf16(bytes, u16::from_be_bytes), "UTF-16"),
        _ => match str::from_utf8(bytes) {
            Ok(text) => (text.to_owned(), "UTF-8"),
            Err(_) => (windows_1252(bytes), "Windows-1252"),
        },
    };
    // Old programs end a file with Ctrl-Z or pad it with zeros.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    if is_workbook(bytes) || text.starts_with("%PDF") || text.contains('\0') {
        return Err(refusal(message!("file.not_text")));
    }
    if text.trim().is_empty() {
        return Err(refusal(message!("case.empty_file")));
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    Ok(Decoded { text, encoding })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit))
        .map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    units
        .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// Stretches of valid UTF-8 are kept, since files joined by hand mix the two.
fn windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| {
            let special = WINDOWS_1252.chars().nth(usize::from(byte & 0x7f));
            special.unwrap_or(char::from(byte))
        }));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "Año;AB–\n";
        let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        for bytes in [
            format!("\u{feff}{text}").into_bytes(),
            b"A\xf1o;AB\x96\r\n\x1a".to_vec(),
            b"A\xc3\xb1o;AB\x96\r".to_vec(),
            wide(text, u16::to_le_bytes),
            wide(text, u16::to_be_bytes),
            wide(&format!("\u{feff}{text}"), u16::to_le_bytes),
            wide(&format!("\u{feff}{text}"), u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).unwrap().text, text, "{bytes:?}");
        }
    }

    #[test]
    fn cyrillic_is_not_taken_for_western_letters() {
        assert!(decode(b"\xcf\xee\xe1\xe0").unwrap().is_garbled());
        assert!(!decode(b"Doa\xe7\xe3o").unwrap().is_garbled());
    }

    #[test]
    fn what_is_not_text_is_refused_by_its_cause() {
        let cause = |bytes: &[u8]| decode(bytes).err().unwrap().message.key;
        assert_eq!(cause(b" \n"), "case.empty_file");
        assert_eq!(cause(b"%PDF-1.7"), "file.not_text");
        assert_eq!(cause(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), "file.not_text");
        assert_eq!(cause(&vec![b'1'; maxima::FILE_BYTES + 1]), "case.too_large");
    }
}
