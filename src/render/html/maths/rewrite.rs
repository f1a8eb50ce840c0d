//! Says, in the TeX that math-core knows, what it does not know.

use std::borrow::Cow;

use super::call::{Call, outermost};
use super::polish::{MARK, Mark};
use super::{BadTex, Tex};
use crate::notation::tex::{Token, environment, skeleton, tokens};

/// A command, its number of arguments, and what it is written as. `[..]` after it is dropped.
const SYNONYMS: &[(&str, usize, &str)] = &[
    (r"\allowbreak", 0, ""),
    (r"\cancelto", 2, r"{\cancel{#2}}^{#1}"),
    (r"\displaybreak", 0, ""),
    (r"\dotsb", 0, r"\cdots"),
    (r"\dotsc", 0, r"\ldots"),
    (r"\dotsi", 0, r"\cdots"),
    (r"\dotsm", 0, r"\cdots"),
    (r"\dotso", 0, r"\ldots"),
    (r"\ensuremath", 1, "{#1}"),
    (r"\footnotesize", 0, ""),
    (r"\hfill", 0, r"\qquad"),
    (r"\label", 1, ""),
    (r"\Large", 0, ""),
    (r"\large", 0, ""),
    (r"\LaTeX", 0, r"\text{LaTeX}"),
    (r"\lcm", 0, r"\operatorname{lcm}"),
    (r"\mathbbm", 1, r"\mathbb{#1}"),
    (r"\mathds", 1, r"\mathbb{#1}"),
    (r"\nicefrac", 2, r"{{}^{#1}\!/_{\!#2}}"),
    (r"\nobreak", 0, ""),
    (r"\normalsize", 0, ""),
    (r"\pmb", 1, r"\boldsymbol{#1}"),
    (r"\pod", 1, r"\;(#1)"),
    (r"\qed", 0, r"\quad\square"),
    (r"\qedhere", 0, r"\quad\square"),
    (r"\rule", 2, r"\underline{\hspace{#1}}"),
    (r"\scriptsize", 0, ""),
    (r"\sfrac", 2, r"{{}^{#1}\!/_{\!#2}}"),
    (r"\small", 0, ""),
    (r"\smash", 1, "{#1}"),
    (r"\substack", 1, r"\begin{subarray}{c}#1\end{subarray}"),
    (r"\textcolor", 2, r"{\color{#1}#2}"),
    (r"\vspace", 1, ""),
    (r"\widetilde", 1, r"\tilde{#1}"),
];

/// A command of one argument, the class that the style sheet draws it by, and what goes inside.
const STYLED: &[(&str, &str, &str)] = &[
    (r"\boxed", "boxed", r"\displaystyle #1"),
    (r"\fbox", "boxed", r"\text{#1}"),
    (r"\llap", "lap-left", r"\text{#1}"),
    (r"\mathclap", "lap", "#1"),
    (r"\mathllap", "lap-left", "#1"),
    (r"\mathrlap", "lap-right", "#1"),
    (r"\overline", "overline", "#1"),
    (r"\rlap", "lap-right", r"\text{#1}"),
    (r"\sout", "struck", "#1"),
    (r"\underline", "underline", "#1"),
];

const SIGNS: &[&str] =
    &["+", "-", "=", "<", ">", r"\cdot", r"\times", r"\equiv", r"\le", r"\leq", r"\ge", r"\geq"];

/// The commands that fill generated working. They take no argument, and math-core knows them.
pub fn is_bare(command: &str) -> bool {
    matches!(command, r"\\" | r"\equiv" | r"\cdot" | r"\mid" | r"\gets" | r"\hline" | r"\qquad")
}

pub struct Rewriter {
    pub is_inline: bool,
    pub marks: Vec<Mark>,
}

impl Rewriter {
    pub fn formula(&mut self, tex: &str) -> Tex<String> {
        let (tex, tag) = take_tag(tex)?;
        self.maths(&(tex + tag.as_deref().unwrap_or_default()))
    }

    /// TeX that gives `mark` to the group or cell that it stands in.
    pub(super) fn mark(&mut self, mark: Mark) -> String {
        self.marks.push(mark);
        [r"\text{", MARK, &(self.marks.len() - 1).to_string(), "}"].concat()
    }

    fn maths(&mut self, tex: &str) -> Tex<String> {
        let mut done = String::with_capacity(tex.len() + tex.len() / 4);
        self.add_maths(tex, &mut done).map(|()| done)
    }

    pub(super) fn add_maths(&mut self, mut tex: &str, done: &mut String) -> Tex<()> {
        let is_special = |token: &Token| token.text.starts_with('\\') && !is_bare(token.text);
        while let Some(Token { text: name, start, .. }) = skeleton(tex).find(is_special) {
            *done += &tex[..start];
            let mut call = Call { name, rest: &tex[start + name.len()..] };
            if name == r"\begin"
                && let Some((name, body, after)) = environment(&tex[start..])
            {
                *done += &self.table(name, body)?;
                call.rest = after;
            } else {
                match self.command(&mut call)? {
                    // The spaces keep it apart from a command before and a letter after.
                    Some(rewritten) => done.extend([" ", &rewritten, " "]),
                    None => *done += name,
                }
            }
            tex = call.rest;
        }
        *done += tex;
        Ok(())
    }

    /// `None` for a command that math-core can have as it is.
    fn command(&mut self, call: &mut Call) -> Tex<Option<String>> {
        let name = call.name;
        Ok(Some(match name {
            r"\text" | r"\mbox" | r"\hbox" | r"\textnormal" | r"\textup" | r"\textrm" => {
                self.text(r"\text", call.argument()?)?
            }
            r"\textbf" | r"\textit" | r"\texttt" | r"\textsf" | r"\emph" => {
                self.text(name, call.argument()?)?
            }
            r"\color" => colour(call.option(), call.argument()?),
            r"\textcolor" if call.rest.trim_start().starts_with('[') => {
                let colour = colour(call.option(), call.argument()?);
                format!("{{{colour}{}}}", self.maths(call.argument()?)?)
            }
            r"\colorbox" => {
                let (_model, _colour) = (call.option(), call.argument()?);
                self.styled("highlighted", &format!(r"\text{{{}}}", call.argument()?))?
            }
            r"\pmod" if self.is_inline => {
                self.maths(&call.fill(1, r"\mkern8mu(\mathrm{mod}\mkern6mu #1)")?)?
            }
            // As in amsmath, dots between signs stand level with them.
            r"\dots" if tokens(call.rest).next().is_some_and(|next| SIGNS.contains(&next.text)) => {
                r"\cdots".to_owned()
            }
            r"\hspace" => {
                call.star();
                name.to_owned()
            }
            r"\eqref" | r"\ref" => {
                let hint = r"label the equation with `\tag{1}`, and refer to it as (1)";
                return Err(BadTex::new(name, "equations have no numbers of their own", hint));
            }
            _ => {
                if let Some(&(_, arity, pattern)) = SYNONYMS.iter().find(|row| row.0 == name) {
                    self.maths(&call.fill(arity, pattern)?)?
                } else if let Some(&(_, class, pattern)) = STYLED.iter().find(|row| row.0 == name) {
                    self.styled(class, &call.fill(1, pattern)?)?
                } else {
                    return Ok(None);
                }
            }
        }))
    }

    fn styled(&mut self, class: &'static str, inside: &str) -> Tex<String> {
        Ok(format!("{{{{{}}}{}}}", self.maths(inside)?, self.mark(Mark::Class(class))))
    }

    /// math-core's text can hold no maths and no colour, so the text is cut round them.
    fn text(&mut self, font: &str, mut text: &str) -> Tex<String> {
        let plain = |text: &str| match text {
            "" => String::new(),
            // A space after a control symbol would be dropped.
            _ => format!("{font}{{{}}}", text.replace(r"\% ", r"\%~").replace(r"\& ", r"\&~")),
        };
        let cuts = ["$", r"\(", r"\textcolor", r"\underline", r"\textbf", r"\textit", r"\emph"];
        let mut done = String::new();
        while let Some(cut) = tokens(text).find(|t| t.braces == 0 && cuts.contains(&t.text)) {
            done += &plain(&text[..cut.start]);
            let mut call = Call { name: cut.text, rest: &text[cut.end()..] };
            let maths = match cut.text {
                "$" => format!("{{{}}}", call.until("$")?),
                r"\(" => format!("{{{}}}", call.until(r"\)")?),
                r"\textcolor" => call.fill(2, &format!(r"\textcolor{{#1}}{{{font}{{#2}}}}"))?,
                r"\underline" => call.fill(1, &format!(r"\underline{{{font}{{#1}}}}"))?,
                other => call.fill(1, &format!("{other}{{#1}}"))?,
            };
            done += &self.maths(&maths)?;
            text = call.rest;
        }
        Ok(format!("{{{done}{}}}", plain(text)))
    }
}

/// Of xcolor's mixtures, such as `red!60!black`, the first colour is kept.
fn colour(model: Option<&str>, name: &str) -> String {
    let name = name.split('!').next().unwrap_or_default().trim();
    match (model, name.trim_start_matches('\\').strip_prefix('#')) {
        (Some(model), _) => format!(r"\color[{model}]{{{name}}}"),
        (None, Some(hex)) => format!(r"\color[HTML]{{{hex}}}"),
        (None, None) => format!(r"\color{{{name}}}"),
    }
}

/// A row without its `\tag`, and the TeX that shows the tag.
pub fn take_tag(row: &str) -> Tex<(Cow<'_, str>, Option<String>)> {
    let found = row.contains(r"\tag").then(|| outermost(row).find(|(name, _)| *name == r"\tag"));
    let Some((name, tag)) = found.flatten() else { return Ok((row.into(), None)) };
    let mut call = Call { name, rest: &row[tag.end..] };
    let pattern = if call.star() { r"\qquad\text{#1}" } else { r"\qquad\text{(#1)}" };
    let shown = call.fill(1, pattern)?;
    Ok(([&row[..tag.start], call.rest].join(" ").into(), Some(shown)))
}
