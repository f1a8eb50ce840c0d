//! Bytes to text, whatever saved them.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub struct Decoded {
    /// Without a byte-order mark, and with `\n` for every line ending.
    pub text: String,
    /// The legacy encoding that was assumed, when the bytes were not Unicode.
    pub guessed: Option<&'static str>,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    let (text, guessed) = match (utf32(bytes), unicode_encoding(bytes)) {
        (Some(text), _) => (text.into(), None),
        (None, Some(encoding)) => (encoding.decode(bytes).0, None),
        (None, None) => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            let encoding = detector.guess(None, Utf8Detection::Deny);
            (encoding.decode(bytes).0, Some(encoding.name()))
        }
    };
    // DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Decoded { text: with_line_feeds(text), guessed }
}

/// Also for the text that is built into the program, which a checkout may have given CRLF.
pub fn with_line_feeds(text: &str) -> String {
    if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // Mostly-ASCII text in UTF-16 has a zero in every other byte.
    let sample = &bytes[..bytes.len().min(1024)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    match (zeros(0) * 4 > sample.len(), zeros(1) * 4 > sample.len()) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => std::str::from_utf8(bytes).is_ok().then_some(UTF_8),
    }
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let unit: fn([u8; 4]) -> u32 = match bytes {
        [0xff, 0xfe, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.as_chunks().0.iter().map(|&chunk| char::from_u32(unit(chunk))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        let marked = "\u{feff}title = \"é\"\r\nn = 3\r";
        let forms: [Vec<u8>; 5] = [
            marked.into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.encode_utf16().skip(1).flat_map(u16::to_le_bytes).collect(),
            marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        ];
        for bytes in forms {
            let decoded = decode(&bytes);
            assert_eq!((decoded.text.as_str(), decoded.guessed), ("title = \"é\"\nn = 3\n", None));
        }
    }

    #[test]
    fn a_legacy_encoding_is_reported_as_a_guess() {
        let decoded = decode(b"Le caf\xe9 est tr\xe8s bon");
        assert_eq!(decoded.text, "Le café est très bon");
        assert_eq!(decoded.guessed, Some("windows-1252"));
    }
}
