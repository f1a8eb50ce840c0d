//! `5!` may be pleased with itself, or may be 120.

/// The text with each such number as its factorial, if it has any. A large one is only pleased.
pub fn as_factorials(text: &str) -> Option<String> {
    let factorial = |n: u128| (1..=n).try_fold(1u128, u128::checked_mul);
    let (mut respelt, mut done) = (String::new(), 0);
    for (at, _) in text.match_indices('!').filter(|&(at, _)| !text[at..].starts_with("!=")) {
        let before = text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        if let Some(product) = text[before.len()..at].parse().ok().and_then(factorial) {
            respelt += &format!("{}{product}", &text[done..before.len()]);
            done = at + 1;
        }
    }
    (done > 0).then(|| respelt + &text[done..])
}
