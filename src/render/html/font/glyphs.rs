//! Which glyphs a browser may reach for when it sets some characters as maths.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use ttf_parser::gsub::{SingleSubstitution, SubstitutionSubtable};
use ttf_parser::{Face, GlyphId, Tag};

/// ASCII, and what a browser puts in by itself: italics, radicals and accents that stretch.
const ALWAYS: [RangeInclusive<char>; 10] = [
    ' '..='~',
    '\u{a0}'..='\u{a0}',
    '\u{300}'..='\u{305}',
    '\u{30c}'..='\u{30c}',
    '\u{332}'..='\u{332}',
    'ℎ'..='ℎ',
    '−'..='−',
    '√'..='√',
    '𝐴'..='𝑧',
    '𝚤'..='𝚥',
];
/// The forms for scripts, and letters without their dots.
const FEATURES: [&[u8; 4]; 2] = [b"ssty", b"dtls"];

pub fn of_characters(face: &Face, wanted: &BTreeSet<char>) -> BTreeMap<char, GlyphId> {
    let italics = wanted.iter().filter_map(|&c| greek_italic(c));
    let all = ALWAYS.into_iter().flatten().chain(wanted.iter().copied()).chain(italics);
    all.filter_map(|c| Some((c, face.glyph_index(c)?))).collect()
}

fn greek_italic(c: char) -> Option<char> {
    let from = |first: char, italic: char| char::from_u32(c as u32 - first as u32 + italic as u32);
    match c {
        'Α'..='Ω' => from('Α', '𝛢'),
        'α'..='ω' => from('α', '𝛼'),
        _ => "ϴ∇∂ϵϑϰϕϱϖ".chars().zip("𝛳𝛻𝜕𝜖𝜗𝜘𝜙𝜚𝜛".chars()).find(|own| own.0 == c).map(|own| own.1),
    }
}

pub fn with_variants(face: &Face, glyphs: impl Iterator<Item = GlyphId>) -> BTreeSet<GlyphId> {
    let substitutions = substitutions(face);
    let (mut kept, mut pending) = (BTreeSet::new(), Vec::from_iter(glyphs.chain([GlyphId(0)])));
    while let Some(glyph) = pending.pop() {
        if kept.insert(glyph) {
            pending.extend(larger(face, glyph));
            pending.extend(substitutions.iter().filter_map(|one| replace(one, glyph)).flatten());
        }
    }
    kept
}

/// Its larger sizes, and the pieces that the largest are built from.
fn larger(face: &Face, glyph: GlyphId) -> Vec<GlyphId> {
    let variants = face.tables().math.and_then(|math| math.variants);
    let ways = variants.iter().flat_map(|all| {
        [all.vertical_constructions, all.horizontal_constructions].map(|way| way.get(glyph))
    });
    let mut glyphs = Vec::new();
    for way in ways.flatten() {
        glyphs.extend(way.variants.into_iter().map(|size| size.variant_glyph));
        glyphs.extend(way.assembly.iter().flat_map(|all| all.parts).map(|part| part.glyph_id));
    }
    glyphs
}

fn substitutions<'a>(face: &Face<'a>) -> Vec<SubstitutionSubtable<'a>> {
    let Some(table) = face.tables().gsub else { return Vec::new() };
    let features = FEATURES.iter().filter_map(|tag| table.features.find(Tag::from_bytes(tag)));
    let indices = features.flat_map(|feature| feature.lookup_indices);
    let lookups = indices.filter_map(|index| table.lookups.get(index));
    lookups.flat_map(|lookup| lookup.subtables.into_iter()).collect()
}

fn replace(substitution: &SubstitutionSubtable, glyph: GlyphId) -> Option<Vec<GlyphId>> {
    let index = substitution.coverage().get(glyph)?;
    match substitution {
        SubstitutionSubtable::Single(SingleSubstitution::Format1 { delta, .. }) => {
            Some(vec![GlyphId(glyph.0.wrapping_add_signed(*delta))])
        }
        SubstitutionSubtable::Single(SingleSubstitution::Format2 { substitutes, .. }) => {
            Some(vec![substitutes.get(index)?])
        }
        SubstitutionSubtable::Alternate(table) => {
            Some(table.alternate_sets.get(index)?.alternates.into_iter().collect())
        }
        _ => None,
    }
}
