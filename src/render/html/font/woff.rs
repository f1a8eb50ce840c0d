//! WOFF 1.0 is a header, a directory, and each table compressed: <https://www.w3.org/TR/WOFF/>.
//! `build.rs` uses this file too.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;

pub const HEADER_BYTES: usize = 44;
pub const RECORD_BYTES: usize = 20;

/// A number of any width, most significant byte first.
pub fn number(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |n, &byte| n << 8 | usize::from(byte))
}

pub fn word(n: usize) -> [u8; 4] {
    u32::try_from(n).expect("the font is small").to_be_bytes()
}

/// `tables` are those of a font with CFF outlines, in the order of their tags.
pub fn pack(tables: &[(&[u8], &[u8])]) -> Vec<u8> {
    let start = HEADER_BYTES + RECORD_BYTES * tables.len();
    let (mut directory, mut body) = (Vec::new(), Vec::new());
    let mut unpacked = 12 + 16 * tables.len();
    for &(tag, data) in tables {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        let packed = encoder.write_all(data).and_then(|()| encoder.finish()).expect("in memory");
        let stored = if packed.len() < data.len() { &packed[..] } else { data };
        let sizes = [start + body.len(), stored.len(), data.len()].map(word).concat();
        directory.extend([tag, &sizes, &checksum(tag, data).to_be_bytes()].concat());
        body.extend(stored);
        body.resize(body.len().next_multiple_of(4), 0);
        unpacked += data.len().next_multiple_of(4);
    }
    let count = &word(tables.len())[2..];
    let header = [b"wOFFOTTO", &word(start + body.len())[..], count, &[0; 2], &word(unpacked)];
    // There is no version, metadata or private block.
    [header.concat(), vec![0; 24], directory, body].concat()
}

fn checksum(tag: &[u8], data: &[u8]) -> u32 {
    // The third word of `head` is the checksum of the whole font.
    let words = data.chunks(4).enumerate().filter(|&(index, _)| tag != b"head" || index != 2);
    let value = |bytes: &[u8]| (number(bytes) << (8 * (4 - bytes.len()))) as u32;
    words.fold(0, |sum, (_, bytes)| value(bytes).wrapping_add(sum))
}
