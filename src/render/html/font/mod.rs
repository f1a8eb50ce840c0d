//! The maths font, cut down to the characters that some pages use.
//!
//! Each glyph keeps its number and the others are left empty, so the tables that say how maths is
//! laid out need no change.

mod glyphs;
mod outlines;
mod woff;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use flate2::read::ZlibDecoder;
use ttf_parser::{Face, GlyphId, RawFaceTables};

use woff::{HEADER_BYTES, RECORD_BYTES, number, word};

/// New Computer Modern Math Book, as WOFF. Its notice is the template `html/font-licence.txt`.
pub const MATHS_FONT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/maths.woff"));

/// The licence asks that a changed copy have a name of its own.
const NAME: &str = "ShowworkMaths";
const NOTICE: &str = "Part of New Computer Modern Math Book, (C) 2019-2026 Antonis Tsolomitis, \
                      under the GUST Font License";
const KEPT_WHOLE: [&[u8]; 9] =
    [b"GDEF", b"GPOS", b"GSUB", b"MATH", b"OS/2", b"head", b"hhea", b"maxp", b"post"];

/// The characters, beyond ASCII, that a font is wanted for.
#[derive(Default)]
pub struct Repertoire(BTreeSet<char>);

impl Repertoire {
    pub fn add(&mut self, text: &str) {
        // Markup is mostly ASCII, which this passes over in blocks.
        const BLOCK: usize = 32;
        let blocks = text.as_bytes().chunks(BLOCK).enumerate();
        for (index, block) in blocks.filter(|(_, block)| !block.is_ascii()) {
            let starts = (0..block.len()).filter(|&at| block[at] >= 0xC0);
            self.0.extend(starts.filter_map(|at| text[index * BLOCK + at..].chars().next()));
        }
    }

    /// As WOFF.
    pub fn font(&self) -> Vec<u8> {
        let mut tables = unpack(MATHS_FONT);
        let table = |tag: &[u8]| tables.get(tag).map(Vec::as_slice);
        let required = |tag| table(tag).unwrap_or_default();
        let face = Face::from_raw_tables(RawFaceTables {
            head: required(b"head"),
            hhea: required(b"hhea"),
            maxp: required(b"maxp"),
            cff: table(b"CFF "),
            cmap: table(b"cmap"),
            hmtx: table(b"hmtx"),
            gsub: table(b"GSUB"),
            math: table(b"MATH"),
            ..RawFaceTables::default()
        });
        let face = face.expect("the built-in font is sound");
        let characters = glyphs::of_characters(&face, &self.0);
        let kept = glyphs::with_variants(&face, characters.values().copied());
        let made: [(&[u8], _); 4] = [
            (b"CFF ", outlines::table(&face, &kept, NAME)),
            (b"cmap", character_map(&characters)),
            (b"hmtx", metrics(required(b"hmtx"), &kept)),
            (b"name", names()),
        ];
        tables.retain(|tag, _| KEPT_WHOLE.contains(tag));
        tables.extend(made);
        woff::pack(&Vec::from_iter(tables.iter().map(|(tag, data)| (*tag, &data[..]))))
    }
}

fn unpack(font: &[u8]) -> BTreeMap<&[u8], Vec<u8>> {
    let records = font[HEADER_BYTES..].chunks(RECORD_BYTES).take(number(&font[12..14]));
    let table = |record: &[u8]| {
        let [start, stored, length] = [4, 8, 12].map(|at| number(&record[at..at + 4]));
        let bytes = &font[start..start + stored];
        if stored == length {
            return bytes.to_vec();
        }
        let mut data = Vec::with_capacity(length);
        ZlibDecoder::new(bytes).read_to_end(&mut data).expect("the built-in font is sound");
        data
    };
    records.map(|record| (&record[..4], table(record))).collect()
}

fn shorts(numbers: impl IntoIterator<Item = usize>) -> Vec<u8> {
    numbers.into_iter().flat_map(|n| (n as u16).to_be_bytes()).collect()
}

/// Zeros pack into next to nothing. This font has four bytes for every glyph.
fn metrics(all: &[u8], kept: &BTreeSet<GlyphId>) -> Vec<u8> {
    let mut metrics = vec![0; all.len()];
    for at in kept.iter().map(|glyph| 4 * usize::from(glyph.0)) {
        metrics[at..at + 4].copy_from_slice(&all[at..at + 4]);
    }
    metrics
}

/// Format 4 for the basic plane and format 12 for all, each with one range a character.
fn character_map(characters: &BTreeMap<char, GlyphId>) -> Vec<u8> {
    let all = characters.iter().map(|(&c, glyph)| (c as usize, usize::from(glyph.0)));
    let basic = Vec::from_iter(all.clone().filter(|&(c, _)| c < 0xFFFF).chain([(0xFFFF, 0)]));
    let (count, codes) = (basic.len(), shorts(basic.iter().map(|&(c, _)| c)));
    let search = 2 << count.ilog2();
    let narrow = [
        shorts([4, 16 + 8 * count, 0, 2 * count, search, count.ilog2() as usize]),
        shorts([2 * count - search]),
        codes.clone(),
        shorts([0]),
        codes,
        shorts(basic.iter().map(|&(c, glyph)| glyph.wrapping_sub(c))),
        vec![0; 2 * count],
    ];
    let narrow = narrow.concat();
    let header = [12 << 16, 16 + 12 * characters.len(), 0, characters.len()];
    let wide = header.into_iter().chain(all.flat_map(|(c, glyph)| [c, c, glyph])).flat_map(word);
    let directory = shorts([0, 2, 3, 1, 0, 20, 3, 10, 0, 20 + narrow.len()]);
    [directory, narrow, wide.collect()].concat()
}

fn names() -> Vec<u8> {
    let names = [NOTICE, NAME, "Regular", NAME, NAME, "Version 1.0", NAME];
    let (mut records, mut strings) = (shorts([0, names.len(), 6 + 12 * names.len()]), Vec::new());
    for (id, name) in names.into_iter().enumerate() {
        // Windows, Unicode, English.
        records.extend(shorts([3, 1, 0x409, id, 2 * name.len(), strings.len()]));
        strings.extend(name.encode_utf16().flat_map(u16::to_be_bytes));
    }
    [records, strings].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn face<'a>(tables: &'a BTreeMap<&[u8], Vec<u8>>) -> Face<'a> {
        let table = |tag: &[u8]| &tables[tag][..];
        Face::from_raw_tables(RawFaceTables {
            head: table(b"head"),
            hhea: table(b"hhea"),
            maxp: table(b"maxp"),
            cff: Some(table(b"CFF ")),
            cmap: Some(table(b"cmap")),
            hmtx: Some(table(b"hmtx")),
            math: Some(table(b"MATH")),
            ..RawFaceTables::default()
        })
        .unwrap()
    }

    #[test]
    fn what_is_asked_for_is_drawn_as_in_the_whole_font_and_so_are_its_larger_forms() {
        let mut repertoire = Repertoire::default();
        repertoire.add(&format!("{}𝔽 ∮ α 符", " ".repeat(30)));
        let font = repertoire.font();
        let (whole, part) = (unpack(MATHS_FONT), unpack(&font));
        let (whole, part) = (face(&whole), face(&part));
        let tall = whole.tables().math.unwrap().variants.unwrap().vertical_constructions;
        let mut glyphs = Vec::from_iter("x𝑥𝔽∮α𝛼[√".chars().map(|c| part.glyph_index(c).unwrap()));
        assert_eq!(Some(glyphs[2]), whole.glyph_index('𝔽'));
        let bracket = tall.get(glyphs[6]).unwrap();
        glyphs.extend(bracket.variants.into_iter().map(|variant| variant.variant_glyph));
        glyphs.extend(bracket.assembly.unwrap().parts.into_iter().map(|piece| piece.glyph_id));
        for glyph in glyphs {
            let size = |face: &Face| {
                (face.glyph_bounding_box(glyph).unwrap(), face.glyph_hor_advance(glyph))
            };
            assert_eq!(size(&part), size(&whole));
        }
        assert!(part.glyph_index('∰').is_none() && whole.glyph_index('∰').is_some());
        assert!(font.len() < 120_000, "{}", font.len());
    }
}
