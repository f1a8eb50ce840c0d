//! Takes the maths font out of `typst-assets` and packs it, unchanged, as WOFF.

use std::io::Write;
use std::path::PathBuf;
use std::{env, fs};

use flate2::Compression;
use flate2::write::ZlibEncoder;

/// As it stands at the head of the font's `CFF ` table.
const FONT_NAME: &[u8] = b"NewCMMath-Book";

fn main() {
    // `include_dir!` does not notice a template that is added or removed.
    println!("cargo::rerun-if-changed=templates");
    println!("cargo::rerun-if-changed=src/course/starter");
    println!("cargo::rerun-if-changed=src/course/review/scripts");

    let is_wanted = |font: &&[u8]| {
        let outlines = tables(font).into_iter().find(|table| table.tag == b"CFF ");
        outlines.is_some_and(|cff| cff.data[..64].windows(FONT_NAME.len()).any(|w| w == FONT_NAME))
    };
    let font = typst_assets::fonts().find(is_wanted).expect("typst-assets holds the maths font");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(folder.join("maths.woff"), woff(font)).expect("OUT_DIR can be written");
}

struct Table<'a> {
    tag: &'a [u8],
    checksum: &'a [u8],
    data: &'a [u8],
}

/// The table directory of an OpenType font.
fn tables(font: &[u8]) -> Vec<Table<'_>> {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |n, &byte| n << 8 | usize::from(byte));
    let records = font[12..].chunks(16).take(number(&font[4..6]));
    records
        .map(|record| Table {
            tag: &record[..4],
            checksum: &record[4..8],
            data: &font[number(&record[8..12])..][..number(&record[12..])],
        })
        .collect()
}

/// WOFF 1.0 is a header, a directory, and each table compressed: <https://www.w3.org/TR/WOFF/>.
fn woff(font: &[u8]) -> Vec<u8> {
    let word = |n: usize| u32::try_from(n).expect("the font is small").to_be_bytes();
    let tables = tables(font);
    let start = 44 + 20 * tables.len();
    let (mut directory, mut body) = (Vec::new(), Vec::new());
    let mut unpacked = 12 + 16 * tables.len();
    for Table { tag, checksum, data } in &tables {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        let packed = encoder.write_all(data).and_then(|()| encoder.finish()).expect("in memory");
        let stored = if packed.len() < data.len() { &packed[..] } else { data };
        let sizes = [start + body.len(), stored.len(), data.len()].map(word).concat();
        directory.extend([tag, &sizes[..], checksum].concat());
        body.extend(stored);
        body.resize(body.len().next_multiple_of(4), 0);
        unpacked += data.len().next_multiple_of(4);
    }
    let (flavour, count) = (&font[..4], &font[4..6]);
    let header = [b"wOFF", flavour, &word(start + body.len()), count, &[0; 2], &word(unpacked)];
    // There is no version, metadata or private block.
    [header.concat(), vec![0; 24], directory, body].concat()
}
