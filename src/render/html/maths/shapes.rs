//! Rows of working differ mostly in their numbers, so math-core converts each shape only once.

use std::cell::RefCell;
use std::sync::LazyLock;

use ahash::AHashMap;
use math_core::{LatexError, LatexToMathML, MathDisplay};

use super::call::split;
use crate::notation::tex::environment;

/// Stands for each number. It is long, so that a command that takes one digit tears it.
const STAND_IN: &str = "7070707";
const SET_STAND_IN: &str = "<mn>7070707</mn>";
const MAX_SHAPES: usize = 4096;
const MAX_SHAPE_BYTES: usize = 1000;

static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(LatexToMathML::default);

thread_local! {
    /// The MathML around the numbers of each display, if it set them all as they were.
    static SHAPES: RefCell<AHashMap<String, Option<Vec<String>>>> = RefCell::default();
}

pub fn mathml(tex: &str, setting: MathDisplay) -> Result<String, Box<LatexError>> {
    let known = (setting == MathDisplay::Block).then(|| by_rows(tex).or_else(|| by_shape(tex)));
    known.flatten().map_or_else(|| converted(tex, setting), Ok)
}

fn converted(tex: &str, setting: MathDisplay) -> Result<String, Box<LatexError>> {
    Ok(CONVERTER.convert_with_local_state(tex, setting)?.mathml)
}

/// The rows of `aligned` are set without regard to each other.
fn by_rows(tex: &str) -> Option<String> {
    let ("aligned", body, "") = environment(tex)? else { return None };
    let (mut mathml, end) = (String::with_capacity(12 * tex.len()), "</mtable></math>");
    for row in split(body, |token| token == r"\\") {
        let alone = by_shape(&[r"\begin{aligned}", row, r"\end{aligned}"].concat())?;
        let start = if mathml.is_empty() {
            0
        } else {
            memchr::memchr_iter(b'<', alone.as_bytes())
                .find(|&at| alone[at..].starts_with("<mtr>"))?
        };
        mathml += alone.strip_suffix(end)?.get(start..)?;
    }
    Some(mathml + end)
}

/// A root is left out, since MathML puts its index last.
fn by_shape(tex: &str) -> Option<String> {
    if tex.len() > MAX_SHAPE_BYTES || tex.contains(STAND_IN) || tex.contains(r"\sqrt") {
        return None;
    }
    let (shape, numbers) = without_numbers(tex);
    SHAPES.with_borrow_mut(|shapes| {
        if shapes.len() == MAX_SHAPES {
            shapes.clear();
        }
        let pieces = shapes.entry(shape).or_insert_with_key(|shape| {
            let mathml = converted(shape, MathDisplay::Block).ok()?;
            let pieces: Vec<String> = mathml.split(SET_STAND_IN).map(str::to_owned).collect();
            (pieces.len() == numbers.len() + 1).then_some(pieces)
        });
        let (first, later) = pieces.as_ref()?.split_first()?;
        let mut mathml = String::with_capacity(16 * tex.len()) + first;
        for (number, piece) in numbers.iter().zip(later) {
            mathml.extend(["<mn>", number, "</mn>", piece]);
        }
        Some(mathml)
    })
}

/// Those that open a term outside every argument, where MathML keeps them in order.
fn without_numbers(tex: &str) -> (String, Vec<&str>) {
    let (mut shape, mut numbers) = (String::with_capacity(3 * tex.len()), Vec::new());
    let (bytes, mut depth, mut done) = (tex.as_bytes(), 0, 0);
    for (at, pair) in bytes.windows(2).enumerate() {
        match *pair {
            [b'{', _] => depth += 1,
            [b'}', _] => depth -= 1,
            [b' ' | b'(' | b'+' | b'-', b'0'..=b'9'] if depth == 0 => {
                shape.extend([&tex[done..=at], STAND_IN]);
                done =
                    at + 1 + bytes[at + 1..].iter().take_while(|own| own.is_ascii_digit()).count();
                numbers.push(&tex[at + 1..done]);
            }
            _ => {}
        }
    }
    (shape + &tex[done..], numbers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shape_gives_what_math_core_would() {
        for tex in [
            r"\begin{aligned} R_2 - 8R_1 & = (0, -4 \mid -36) \\ & \equiv 17 \\ x \end{aligned}",
            r"\begin{aligned} R_2 - 10R_1 & = (3, -14 \mid -6) \\ & \equiv 0 \\ x \end{aligned}",
            r"\begin{aligned} a & = 1 \\ \\ b & = 2 \\ \end{aligned}",
            r"\left[\begin{array}{r|r} \mathbf{1} & 10 \\ 0 & 4 \end{array}\right]",
            r"x^ 23 + \frac 12 + 1.5 + 3 4",
            r"\sqrt[ 3]{x} + \sqrt[ 3]{ 2} + \sqrt[ 5]x + 7070707",
            r"\text{at 12} + \bf 12 + \mkern 8mu 1",
            r"x^{ 1}_{ 2} + 3 \over 4",
        ] {
            let direct = converted(tex, MathDisplay::Block).ok();
            assert_eq!(mathml(tex, MathDisplay::Block).ok(), direct, "{tex}");
        }
        assert!(by_rows(r"\begin{aligned} a & = 1 \\ b & = 2 \end{aligned}").is_some());
    }
}
