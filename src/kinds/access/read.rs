//! From the keys of a spec to a valid [`Vault`].

use super::Vault;
use super::group::{Group, Noun};
use super::keys::{ByGroup, DELEGATIONS, GROUPS, Members, NOUNS, OPENS, SECRET};
use super::rule::{Coalition, Effect, Rule, effects};
use super::weights::{MAX_BRANCHES, MAX_SHARES, OverLimit, design};
use crate::fault::{At, Fault, Faults, counted, suggestion};
use crate::spec::Table;
use crate::task::Task;
use crate::task::inputs::FIELD;

const MAX_GROUPS: usize = 12;
const MAX_CONDITIONS: usize = 100;
const MAX_FORBIDDEN: usize = 500;
const MAX_NAME: usize = 60;

pub fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let mut vault = vault(table)?;
    read_numbers(table, &mut vault)?;
    Ok(Box::new(vault))
}

/// The rule and its scheme, without the field and the secret.
pub(super) fn vault(table: &Table) -> Result<Vault, Faults> {
    let mut faults = Faults::default();
    let mut groups = groups(table)?;
    faults.keep(describe(table, &mut groups));
    let written = table.require(&OPENS)?;
    refuse_over(written.0.len(), MAX_CONDITIONS, "conditions", &written)?;
    let conditions = faults.keep(Faults::collect(written.0.iter().map(|c| condition(c, &groups))));
    let opens = faults.or(conditions.unwrap_or_default())?;

    let sizes = Coalition(groups.iter().map(|group| group.value.size).collect());
    let conditions: Vec<Coalition> = opens.iter().map(|c| c.value.clone()).collect();
    let effects = effects(&sizes, &conditions);
    let needed = conditions.iter().zip(&effects).filter(|&(_, &effect)| effect == Effect::Needed);
    let needed: Vec<Coalition> = needed.map(|(condition, _)| condition.clone()).collect();
    if needed.is_empty() {
        return Err(match (opens.first(), effects.first()) {
            (Some(condition), Some(&Effect::Impossible { group })) => {
                too_many_members(condition, group, &groups[group])
            }
            _ => written.fault("nobody can open the vault").hint(OPENS.usage()),
        }
        .into());
    }
    let too_large =
        |what: String| written.fault(what).hint("use fewer groups, conditions or members");
    let rule = Rule::new(&sizes, needed, MAX_FORBIDDEN).ok_or_else(|| {
        too_large(format!(
            "this rule is over the limit of {MAX_FORBIDDEN} largest forbidden coalitions"
        ))
    })?;
    let design = design(&rule).map_err(|limit| {
        too_large(match limit {
            OverLimit::Shares => {
                format!("working this rule out takes numbers over the limit of 10^{}", MAX_SHARES.ilog10())
            }
            OverLimit::Branches => format!(
                "this rule has a scheme, but finding the smallest is over the limit of {MAX_BRANCHES} branches"
            ),
        })
    })?;

    Ok(Vault {
        group_places: groups.iter().map(|group| group.place.clone()).collect(),
        groups: groups.into_iter().map(|group| group.value).collect(),
        opens,
        effects,
        rule,
        design,
        field: None,
        secret: None,
    })
}

pub fn too_many_members(condition: &At<Coalition>, index: usize, group: &Group) -> Fault {
    let (asked, name) = (counted(condition.0[index], "member"), &group.name);
    condition
        .fault(format!("this condition asks for {asked} of `{name}`, which has {}", group.size))
        .hint("nobody can meet it; lower the count, or enlarge the group in `groups`")
}

fn refuse_over<T>(count: usize, limit: usize, things: &str, at: &At<T>) -> Result<(), Fault> {
    if count <= limit {
        return Ok(());
    }
    let fault = at.fault(format!("{count} {things} are over the limit of {limit}"));
    Err(fault.hint("people who are alike make one group, as in `{ guard = 20 }`"))
}

fn groups(table: &Table) -> Result<Vec<At<Group>>, Faults> {
    let written = table.require(&GROUPS)?;
    if written.0.is_empty() {
        return Err(written.fault("there are no groups").hint(GROUPS.usage()).into());
    }
    refuse_over(written.0.len(), MAX_GROUPS, "groups", &written)?;
    Faults::collect(written.0.iter().enumerate().map(|(index, (name, size))| {
        refuse_untypable(name, written.0[..index].iter().map(|(earlier, _)| earlier.as_str()))?;
        let size = size.value.0;
        let noun = Noun::guess(name, size);
        let group = Group { name: name.value.clone(), size, noun, delegation: None };
        Ok::<_, Fault>(At::new(group, &name.place))
    }))
}

/// Students type these names, in any case, as in `degree 192; country 1; chair 138`.
fn refuse_untypable<'a>(
    name: &At<String>,
    mut earlier: impl Iterator<Item = &'a str>,
) -> Result<(), Fault> {
    let folded = |name: &str| name.trim().to_lowercase().replace(['_', '-'], " ");
    let is_plain = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || " _-".contains(c));
    let flaw = if !is_plain || name.chars().count() > MAX_NAME {
        format!(
            "a group's name is a letter, then letters, digits, spaces, `_` or `-`: {MAX_NAME} at most"
        )
    } else if folded(name) == "degree" {
        "a group cannot be called `degree`".to_owned()
    } else if let Some(twin) = earlier.find(|other| folded(other) == folded(name)) {
        format!("this name is too like `{twin}`")
    } else {
        return Ok(());
    };
    Err(name
        .fault(flaw)
        .hint("students type it in their answers; `nouns` gives the write-up any other wording"))
}

fn find(name: &At<String>, groups: &[At<Group>]) -> Result<usize, Fault> {
    let names: Vec<&str> = groups.iter().map(|group| group.name.as_str()).collect();
    names.iter().position(|known| *known == name.value).ok_or_else(|| {
        name.fault(format!("there is no group `{}`", name.value)).hint(suggestion(name, &names))
    })
}

fn describe(table: &Table, groups: &mut [At<Group>]) -> Result<(), Fault> {
    for (name, delegation) in table.value(&DELEGATIONS)?.map_or(Vec::new(), |written| written.0) {
        groups[find(&name, groups)?].value.delegation = Some(delegation.value);
    }
    for (name, forms) in table.value(&NOUNS)?.map_or(Vec::new(), |written| written.0) {
        let is_short = |form: &String| (1..=MAX_NAME).contains(&form.trim().chars().count());
        groups[find(&name, groups)?].value.noun = match &forms.0[..] {
            [singular] if is_short(singular) => Noun::of(singular),
            [singular, plural] if is_short(singular) && is_short(plural) => {
                Noun { singular: singular.clone(), plural: plural.clone() }
            }
            _ => {
                let wanted = format!(
                    "expected a noun, or a singular and a plural, of 1 to {MAX_NAME} characters"
                );
                return Err(forms.fault(wanted).hint(NOUNS.usage()));
            }
        };
    }
    Ok(())
}

fn condition(written: &At<ByGroup<Members>>, groups: &[At<Group>]) -> Result<At<Coalition>, Fault> {
    let mut counts = vec![0; groups.len()];
    for (name, count) in &written.0 {
        counts[find(name, groups)?] = count.value.0;
    }
    if counts.iter().all(|&count| count == 0) {
        let fault = written.fault("this condition needs nobody, so there is no secret to keep");
        return Err(fault.hint("ask for at least one member of some group"));
    }
    Ok(At::new(Coalition(counts), &written.place))
}

fn read_numbers(table: &Table, vault: &mut Vault) -> Result<(), Fault> {
    let secret = table.get(&SECRET)?;
    let Some(field) = table.get(&FIELD)? else {
        return secret.map_or(Ok(()), |secret| {
            let hint = format!("add `field = {}`, or a larger prime", vault.room().prime);
            Err(secret.fault("a secret needs a field to be dealt in").hint(hint))
        });
    };
    let (room, p) = (vault.room(), field.size());
    if p < room.prime {
        let shares = counted(room.most, "share");
        return Err(field
            .fault(format!(
                "{shares} and the secret need {} x values, but GF({p}) has only {p}",
                room.most + 1
            ))
            .hint(format!("use `field = {}` or a larger prime", room.prime)));
    }
    vault.field = Some(field.value);
    vault.secret = secret.map(|secret| At::new(field.elem(secret.value), &secret.place));
    Ok(())
}
