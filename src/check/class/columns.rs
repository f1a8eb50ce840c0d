//! What each column of a class table holds.

use super::identity::{Role, best_column, column_titled, roles};
use super::names::{Slot, folded};
use super::table::Table;
use crate::fault::{Fault, Faults, listed};
use crate::notation::plain::shortened;

pub struct Columns {
    pub titles: Vec<String>,
    pub identity: usize,
    pub answers: Vec<(usize, Slot)>,
    roles: Vec<Option<Role>>,
}

impl Columns {
    /// Adds to `warnings` each column that is not used, and each answer that has no column.
    pub fn new(
        titles: Vec<String>,
        table: &Table,
        warnings: &mut Faults,
    ) -> Result<Columns, Faults> {
        let mut slots: Vec<Option<Slot>> = titles.iter().map(|title| table.slot(title)).collect();
        let mut roles = roles(&titles);
        for (title, name) in &table.layout.titles {
            let Some(slot) = table.names.find(name, None) else {
                let fault = Fault::new(format!(
                    "`--map` names `{name}`, which is not one answer of these problems"
                ));
                return Err(fault.hint(table.names.advice(name, None)).into());
            };
            slots[chosen(title, "--map", &titles, table.name)?] = Some(slot);
        }
        roles
            .iter_mut()
            .zip(&slots)
            .filter(|(_, slot)| slot.is_some())
            .for_each(|(role, _)| *role = None);
        let identity =
            identity_column(table.layout.identity.as_deref(), &titles, &roles, table.name)?;
        slots[identity] = None;

        let answers = slots.iter().zip(0..).filter_map(|(slot, index)| Some((index, (*slot)?)));
        let answers: Vec<_> = answers.filter(|&(_, slot)| table.names.may_be_asked(slot)).collect();
        if answers.is_empty() {
            let example =
                table.names.asked().next().map(|slot| table.names.label(slot)).unwrap_or_default();
            let message =
                format!("no column of {} holds an answer; it has {}", table.name, quoted(&titles));
            let hint =
                format!("title a column `{example}`, or use `--map \"ITS TITLE={example}\"`");
            return Err(Fault::new(message).hint(hint).into());
        }
        let columns = Columns { titles, identity, answers, roles };
        columns.warn(&slots, table, warnings);
        Ok(columns)
    }

    pub fn with_role(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&own| own == Some(role))
    }

    /// Whether the `id` column is Canvas's own number.
    pub fn is_from_canvas(&self) -> bool {
        self.titles
            .iter()
            .any(|title| ["submitted", "sisloginid", "sisid"].contains(&folded(title).as_str()))
    }

    fn warn(&self, slots: &[Option<Slot>], table: &Table, warnings: &mut Faults) {
        let (file, names, is_from_canvas) = (table.name, table.names, self.is_from_canvas());
        for (index, title) in self.titles.iter().enumerate() {
            let is_points = is_from_canvas && title.trim().parse::<f64>().is_ok();
            let is_used = index == self.identity || self.roles[index].is_some() || is_points;
            let column =
                format!("column {} of {file}, `{}`,", index + 1, shortened(title.trim(), 80));
            let warning = match slots[index] {
                Some(slot) if !names.may_be_asked(slot) => {
                    Fault::new(format!("{column} is not asked for, and was not marked"))
                }
                None if !is_used && !title.trim().is_empty() => {
                    let hint = format!(
                        "if it holds one, add `--map {}=NAME`; {}",
                        index + 1,
                        names.advice(title, None)
                    );
                    Fault::new(format!("{column} matches no answer")).hint(hint)
                }
                _ => continue,
            };
            warnings.push(warning.warning());
        }
        let absent = names.asked().filter(|slot| !slots.contains(&Some(*slot)));
        let absent: Vec<String> = absent.map(|slot| names.label(slot)).collect();
        if !absent.is_empty() {
            let warning = Fault::new(format!("{file} has no column for {}", quoted(&absent)));
            warnings.push(warning.hint("every student is marked `missing` there").warning());
        }
    }
}

/// The column that staff chose, or else the likeliest.
pub fn identity_column(
    wanted: Option<&str>,
    titles: &[String],
    roles: &[Option<Role>],
    file: &str,
) -> Result<usize, Fault> {
    match wanted {
        Some(wanted) => chosen(wanted, "--identity", titles, file),
        None => best_column(roles).ok_or_else(|| {
            Fault::new(format!(
                "no column of {file} says who the student is; it has {}",
                quoted(titles)
            ))
            .hint("title one `student`, `email` or `SID`, or choose one with `--identity TITLE`")
        }),
    }
}

fn chosen(wanted: &str, flag: &str, titles: &[String], file: &str) -> Result<usize, Fault> {
    column_titled(wanted, titles).ok_or_else(|| {
        Fault::new(format!("`{flag}` names `{wanted}`, which is not one column of {file}"))
            .hint(format!("give a title or a column's number; the titles are {}", quoted(titles)))
    })
}

fn quoted(titles: &[String]) -> String {
    const MOST: usize = 20;
    let titles = titles.iter().filter(|title| !title.trim().is_empty());
    let shown = titles.clone().take(MOST).map(|title| format!("`{}`", shortened(title.trim(), 40)));
    let more = titles.count().checked_sub(MOST).filter(|&more| more > 0);
    listed(shown.chain(more.map(|more| format!("{more} more"))), "and")
}
