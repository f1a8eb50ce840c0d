//! Takes the maths font out of `typst-assets` and packs it, unchanged, as WOFF.

#[path = "src/render/html/font/woff.rs"]
mod woff;

use std::path::PathBuf;
use std::{env, fs};

use woff::number;

/// As it stands at the head of the font's `CFF ` table.
const FONT_NAME: &[u8] = b"NewCMMath-Book";

fn main() {
    // `include_dir!` does not notice a template that is added or removed.
    println!("cargo::rerun-if-changed=templates");
    println!("cargo::rerun-if-changed=src/course/starter");
    println!("cargo::rerun-if-changed=src/course/review/scripts");

    let is_wanted = |font: &&[u8]| {
        let outlines = tables(font).into_iter().find(|(tag, _)| tag == b"CFF ");
        outlines.is_some_and(|(_, cff)| cff[..64].windows(FONT_NAME.len()).any(|w| w == FONT_NAME))
    };
    let font = typst_assets::fonts().find(is_wanted).expect("typst-assets holds the maths font");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(folder.join("maths.woff"), woff::pack(&tables(font)))
        .expect("OUT_DIR can be written");
}

/// The tag and the bytes of each table of an OpenType font.
fn tables(font: &[u8]) -> Vec<(&[u8], &[u8])> {
    let records = font[12..].chunks(16).take(number(&font[4..6]));
    let bytes = |record: &[u8]| &font[number(&record[8..12])..][..number(&record[12..])];
    records.map(|record| (&record[..4], bytes(record))).collect()
}
