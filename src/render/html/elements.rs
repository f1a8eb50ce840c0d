//! Fields and their elements, for the parts of a page that its scripts read and rewrite.

use crate::algebra::Field;

/// What `fieldOf` in `field.js` takes. `None` for GF(p), which its modulus describes.
pub fn field_for_scripts(field: Field) -> Option<String> {
    let Some(own) = field.extension() else {
        return (!field.is_finite()).then(|| "rationals".to_owned());
    };
    let notation = own.style.name();
    let polynomial = own.polynomial.coefficients().iter().map(|c| c.value().to_string());
    let (p, polynomial) = (own.p.to_string(), Vec::from_iter(polynomial));
    Some(serde_json::json!({ "p": p, "polynomial": polynomial, "notation": notation }).to_string())
}

/// An element in TeX or as it is typed, as a script would write it: `α² + 1`, `−5/2`, `0x2A`.
/// Its spaces do not break, so that plain ones can part the entries of a row.
pub fn element_as_text(written: &str) -> String {
    let plain = written.replace(r"\alpha", "α").replace("}{", "/").replace(r"\frac", "");
    let (mut text, mut is_raised) = (String::new(), false);
    for c in plain.replace(r"\mathtt", "").chars().filter(|c| !matches!(c, '{' | '}')) {
        is_raised = c == '^' || is_raised && c.is_ascii_digit();
        text.extend(match c {
            '^' => None,
            _ if is_raised => {
                c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
            }
            ' ' => Some('\u{a0}'),
            '-' => Some('−'),
            _ => Some(c),
        });
    }
    text
}
