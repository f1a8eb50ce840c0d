//! Checking a student's steps: each line is held against the problem, not against our route.
//!
//! A line is true, false, or says nothing that can be checked. Only what is surely false is a slip.

mod chain;
mod elements;
mod explain;
mod form;
mod knowledge;
mod matrix;
mod row_flaw;
mod row_operation;
mod side;
mod span;
mod statement;
mod step;
mod table;
mod tableau;
mod trail;

use std::ops::Range;

use self::knowledge::Knowledge;
use self::matrix::Matrix;
use self::tableau::Tableau;
pub use self::trail::Trail;
use crate::algebra::{Elem, rational};
use crate::answer::Remark;
use crate::notation::read::text::elements::respelt;
use crate::notation::read::text::markup::{self, Dash};
use crate::notation::read::text::token::{Kind, Tokens};
use crate::notation::read::text::{Dialect, Expecting, Passage};
use crate::task::marking::Setting;

/// The most working that is read, in bytes. Lines past it are skipped.
const MAX_LENGTH: usize = 200_000;

pub struct Findings {
    pub checked: usize,
    pub skipped: usize,
    /// The first false line, as it was typed.
    pub slip: Option<(String, Remark)>,
    pub trail: Trail,
}

/// What was made of a claim, and where in the text it stands.
enum Verdict {
    True(Range<usize>),
    False(Range<usize>, Remark),
}

struct Checker<'a> {
    passage: &'a Passage<'a>,
    setting: &'a Setting,
    /// Numbers of the answers, which feedback must not give away.
    secrets: &'a [u64],
    knowledge: Knowledge,
    matrix: Matrix,
    tableau: Tableau,
    /// The x values that head the columns of a table.
    columns: Vec<Option<Elem>>,
    /// Whether the student is following up a guess that is false.
    is_supposing: bool,
    verdicts: Vec<Verdict>,
    trail: Trail,
}

/// `polynomial` is the letter that the problem uses for P.
pub fn check(typed: &str, setting: &Setting, polynomial: char, secrets: &[u64]) -> Findings {
    let check = |text: &str| {
        let findings = rational::within_limits(|| as_written(text, setting, polynomial, secrets));
        findings.unwrap_or_else(|| Findings {
            checked: 0,
            skipped: count_lines(text),
            slip: None,
            trail: Trail::default(),
        })
    };
    let findings = check(typed);
    let field = setting.field.filter(|field| field.is_finite());
    let Some(text) = field.and_then(|field| respelt(typed, field)) else { return findings };
    // Hexadecimal is often typed without its 0x. The reading that holds for longer is the one meant.
    let mut other = check(&text);
    let number = |text: &str, line: &str| text.lines().position(|own| own.contains(line));
    let (line, later) = match (&findings.slip, &mut other.slip) {
        (Some(_), None) => return other,
        (Some((first, _)), Some((line, _))) => {
            let later = number(&text, line).filter(|&later| Some(later) > number(typed, first));
            (line, later)
        }
        (None, Some((line, _))) if findings.checked == 0 => {
            let at = number(&text, line);
            (line, at)
        }
        (None, None) if other.checked > findings.checked => return other,
        (None, _) => return findings,
    };
    match later.and_then(|later| typed.lines().nth(later)) {
        Some(as_typed) => *line = as_typed.trim().to_owned(),
        None => return findings,
    }
    other
}

fn count_lines(text: &str) -> usize {
    text.lines().filter(|line| !line.trim().is_empty()).count()
}

fn as_written(typed: &str, setting: &Setting, polynomial: char, secrets: &[u64]) -> Findings {
    let cut = typed.floor_char_boundary(MAX_LENGTH);
    let cut = if cut < typed.len() { typed[..cut].rfind('\n').unwrap_or(0) } else { cut };
    let (text, _) = markup::clean(&typed[..cut], Dash::Minus);
    let variables = setting.linear.as_ref().map_or(&[][..], |linear| &linear.namings[0]);
    let expecting =
        Expecting { field: setting.field, unknowns: !variables.is_empty(), ..Expecting::default() };
    let dialect = Dialect { by_lines: true, variables, expecting, ..Dialect::default() };
    let passage = &Passage::new(&text, &dialect);
    let mut checker = Checker {
        passage,
        setting,
        secrets,
        knowledge: Knowledge::new(setting, polynomial, text.len()),
        matrix: Matrix::new(setting),
        tableau: Tableau::default(),
        columns: Vec::new(),
        is_supposing: false,
        verdicts: Vec::new(),
        trail: Trail::default(),
    };
    let (mut start, mut statement) = (0, 0);
    for line in passage.tokens.split(|token| token.kind == Kind::Break) {
        let end = start + line.len();
        let count =
            passage.statements[statement..].iter().take_while(|own| own.tokens.start < end).count();
        checker.line(line, statement..statement + count);
        (start, statement) = (end + 1, statement + count);
    }
    checker.end_tableau();
    let mut findings = checker.findings(typed, &text);
    findings.skipped += count_lines(&typed[cut..]);
    findings
}

impl Checker<'_> {
    fn line(&mut self, line: Tokens, statements: Range<usize>) {
        let is_layout = |kind| {
            matches!(
                kind,
                Kind::Pause
                    | Kind::Stop
                    | Kind::Open(_)
                    | Kind::Close(_)
                    | Kind::Minus
                    | Kind::Underscore
                    | Kind::Bar
                    | Kind::Colon
            )
        };
        if line.iter().all(|token| is_layout(token.kind))
            || self.table_row(line)
            || self.bare_rows(line)
        {
            return;
        }
        self.matrix.end_block();
        if !self.tableau_line(line) {
            statements.for_each(|statement| self.statement(statement));
        }
        self.end_supposition(line);
    }

    /// Only the first slip is explained, so later ones need not be.
    fn has_no_slip(&self) -> bool {
        self.verdicts.iter().all(|verdict| matches!(verdict, Verdict::True(_)))
    }

    fn findings(self, typed: &str, text: &str) -> Findings {
        let starts: Vec<usize> =
            [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let line_of = |at: usize| starts.partition_point(|&start| start <= at) - 1;
        // `None` for a line with nothing on it but layout.
        let mut is_checked = vec![None; starts.len()];
        let says_something =
            |kind| matches!(kind, Kind::Number | Kind::Word | Kind::Prose(_) | Kind::Other);
        for token in self.passage.tokens.iter().filter(|token| says_something(token.kind)) {
            is_checked[line_of(token.span.start)] = Some(false);
        }
        let mut slip: Option<(usize, Remark)> = None;
        for verdict in self.verdicts {
            let (Verdict::True(span) | Verdict::False(span, _)) = &verdict;
            let (first, last) =
                (line_of(span.start), line_of(span.end.saturating_sub(1).max(span.start)));
            is_checked[first..=last].iter_mut().flatten().for_each(|line| *line = true);
            if let Verdict::False(_, remark) = verdict
                && slip.as_ref().is_none_or(|(earlier, _)| first < *earlier)
            {
                slip = Some((first, remark));
            }
        }
        let as_typed = |line: usize| {
            let range = starts[line]..starts.get(line + 1).map_or(text.len(), |next| next - 1);
            let is_whole = |at: usize| typed.as_bytes().get(at).is_none_or(|&byte| byte == b'\n');
            if is_whole(range.end) && range.start.checked_sub(1).is_none_or(is_whole) {
                return typed[range].trim().to_owned();
            }
            // One of a form's paragraphs, without the tags round it.
            let clean = &text[range.clone()];
            let start = range.end - clean.trim_start().len();
            let end = typed.ceil_char_boundary(range.start + clean.trim_end().len());
            typed[typed.floor_char_boundary(start).min(end)..end].to_owned()
        };
        let count = |wanted| is_checked.iter().filter(|&&line| line == Some(wanted)).count();
        Findings {
            checked: count(true),
            skipped: count(false),
            slip: slip.map(|(line, remark)| (as_typed(line), remark)),
            trail: self.trail,
        }
    }
}
