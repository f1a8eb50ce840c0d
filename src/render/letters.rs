//! Templates call every polynomial P. This gives it the letter that the reader should see.

use crate::notation::tex::{group, tokens};

/// The sender's polynomial, where P is the receiver's.
pub const SENDERS: char = 'S';
/// The receiver's, where it may not be the sender's P.
pub const RECEIVERS: char = 'G';

const PICTURE: &str = "```picture\n";

#[derive(Clone, Copy)]
pub struct Letters {
    /// What the templates' P stands for here: itself, or one of the two above.
    pub subject: char,
    /// The author's letter for P, which changes places with it.
    pub own: char,
}

impl Letters {
    pub const USUAL: Letters = Letters { subject: 'P', own: 'P' };

    pub fn of(self, letter: char) -> char {
        match if letter == 'P' { self.subject } else { letter } {
            'P' => self.own,
            other if other == self.own && other.is_ascii_uppercase() => 'P',
            other => other,
        }
    }

    /// Renames in maths. A picture has none, so there `$P$` becomes the bare letter.
    pub fn apply(self, markdown: String) -> String {
        if self.changes_nothing() && !markdown.contains(PICTURE) {
            return markdown;
        }
        let mut pieces = markdown.split(PICTURE);
        let mut text = self.in_prose(pieces.next().unwrap_or_default());
        for piece in pieces {
            let (json, after) = piece.split_at(piece.find("```").unwrap_or(piece.len()));
            let bare = |json: String, letter| {
                json.replace(&format!("${letter}$"), &self.of(letter).to_string())
            };
            text.extend([
                PICTURE,
                &['P', 'R'].into_iter().fold(json.to_owned(), bare),
                &self.in_prose(after),
            ]);
        }
        text
    }

    fn changes_nothing(self) -> bool {
        (self.subject, self.own) == ('P', 'P')
    }

    fn in_prose(self, text: &str) -> String {
        if self.changes_nothing() {
            return text.to_owned();
        }
        let (mut renamed, mut done) = (String::with_capacity(text.len()), 0);
        let (mut in_maths, mut words_end) = (false, 0);
        for token in tokens(text) {
            match token.text {
                "$" if text[token.end()..].starts_with('$') => {}
                "$" => in_maths = !in_maths,
                r"\mathrm" | r"\text" | r"\begin" | r"\end" => {
                    words_end =
                        group(&text[token.end()..]).map_or(0, |(_, rest)| text.len() - rest.len());
                }
                letter if in_maths && token.start >= words_end && letter.len() == 1 => {
                    renamed += &text[done..token.start];
                    renamed.extend(letter.chars().map(|letter| self.of(letter)));
                    done = token.end();
                }
                _ => {}
            }
        }
        renamed + &text[done..]
    }
}

#[cfg(test)]
mod tests {
    use super::Letters;

    #[test]
    fn only_maths_is_renamed_and_a_taken_letter_moves_aside() {
        let letters = Letters { subject: 'P', own: 'G' };
        let text = "Put \\$ $Q = PE$ in $\\mathrm{GF}(7)$: PG\n$$\nP - G\n$$";
        assert_eq!(
            letters.apply(text.into()),
            "Put \\$ $Q = GE$ in $\\mathrm{GF}(7)$: PG\n$$\nG - P\n$$"
        );
    }
}
