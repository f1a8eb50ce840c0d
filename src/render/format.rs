//! The formats and styles, and which go together.

use std::fmt;
use std::path::Path;

use clap::ValueEnum;

use crate::fault::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Markdown with TeX maths
    #[value(alias = "markdown")]
    Md,
    /// LaTeX source
    #[value(alias = "tex")]
    Latex,
    /// One self-contained web page
    Html,
    /// Typeset by the TeX engine on this computer
    Pdf,
    /// The answers and every step, for other programs
    Json,
    /// The blank sheet that a student fills in
    Sheet,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Format::Md => "md",
            Format::Latex => "tex",
            Format::Html => "html",
            Format::Pdf => "pdf",
            Format::Json => "json",
            Format::Sheet => "txt",
        }
    }

    /// `.txt` names no format, since it could be any.
    fn of_file(file: &Path) -> Option<Format> {
        let extension = file.extension()?.to_str()?.to_lowercase();
        Format::from_str(if extension == "htm" { "html" } else { &extension }, true).ok()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Style {
    /// A whole document
    #[default]
    Article,
    /// LaTeX with no preamble, for \input
    Fragment,
    /// A fragment for the header.sty of CS 70
    Cs70,
    /// A whole document in LaTeX's exam class
    Exam,
    /// Markdown whose maths and pictures show on GitHub
    Github,
    /// Markdown with its pictures as files, for readers that drop embedded ones
    Commonmark,
}

/// The room for a line of maths in Markdown and HTML, in ems.
pub const SCREEN_WIDTH: f64 = 38.0;
/// What a part (i) has less, in ems.
pub const INNER_INDENT: f64 = 2.0;

impl Style {
    /// The room for a line of maths, in ems: the narrowest line that the style can meet, less the
    /// indents of its lists. A fragment may find itself in LaTeX's default article at 12 points.
    pub fn width(self) -> f64 {
        match self {
            Style::Article => 40.0,
            Style::Github | Style::Commonmark => SCREEN_WIDTH,
            Style::Exam => 36.0,
            Style::Fragment => 30.0,
            Style::Cs70 => 29.0,
        }
    }

    fn formats(self) -> &'static [Format] {
        use Format::*;
        match self {
            Style::Article => &[Latex, Pdf, Md, Html, Json, Sheet],
            Style::Exam => &[Latex, Pdf],
            Style::Fragment | Style::Cs70 => &[Latex],
            Style::Github | Style::Commonmark => &[Md],
        }
    }
}

/// A format, and a style that it has.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    format: Format,
    style: Style,
}

impl Target {
    /// A format that is not named comes from the file's extension, else from the style, else is
    /// Markdown.
    pub fn choose(
        format: Option<Format>,
        style: Option<Style>,
        file: Option<&Path>,
    ) -> Result<Target, Fault> {
        let format = format.or_else(|| file.and_then(Format::of_file));
        let format = format.or(style.map(|style| style.formats()[0])).unwrap_or(Format::Md);
        let style = style.unwrap_or_default();
        if style.formats().contains(&format) {
            return Ok(Target { format, style });
        }
        let hint = match (format, style) {
            (Format::Pdf, Style::Fragment | Style::Cs70) => {
                "a fragment has no preamble: write it with `--format latex` and `\\input` it, \
                 or use `--style article` or `--style exam`"
                    .to_owned()
            }
            _ => format!("use `--format {}`, or leave `--style` out", style.formats()[0]),
        };
        Err(Fault::new(format!("the style `{style}` cannot be written as `{format}`")).hint(hint))
    }

    pub fn format(self) -> Format {
        self.format
    }

    pub fn width(self) -> f64 {
        if matches!(self.format, Format::Latex | Format::Pdf) {
            self.style.width()
        } else {
            SCREEN_WIDTH
        }
    }

    pub fn style(self) -> Style {
        self.style
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(self, f)
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_name(self, f)
    }
}

/// The name that the command line knows a value by.
fn write_name(value: &impl ValueEnum, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    value.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
}
