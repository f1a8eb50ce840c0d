//! Draws the sizes of the groups, the conditions and the secret: whichever the spec leaves out.

use serde_json::{Map, Value as Json};

use super::keys::{GROUPS, OPENS, SECRET};
use super::rule::{Coalition, Effect, effects};
use super::{Vault, read};
use crate::algebra::Elem;
use crate::fault::Fault;
use crate::sampler::Sampler;
use crate::spec::Key;
use crate::task::draw::{Draw, Recipe, Usually};
use crate::task::inputs::FIELD;

pub const RECIPE: Recipe = Recipe { keys: &[&WEIGHTED, &GROUP_COUNT, &CONDITIONS], draw };

const WEIGHTED: Key<bool> = Key::new("weighted", "false", "whether one polynomial can do it");
const GROUP_COUNT: Key<usize> = Key::new("groups", "3", "how many groups to draw");
const CONDITIONS: Key<usize> = Key::new("conditions", "3", "how many conditions to draw");

const NAMES: [&str; 3] = ["manager", "teller", "guard"];
/// The largest group, when one, two or three are drawn: more groups make larger weights.
const MAX_MEMBERS: [usize; 3] = [9, 9, 4];
/// The highest threshold that is pleasant to find by hand.
const BY_HAND: u64 = 30;
const MAX_CONDITIONS: usize = 5;
/// With more groups, a few random conditions can be over the limits of the solver.
const MAX_GROUPS: usize = 6;
/// Most random rules have a needless condition or no scheme, so each candidate gets several tries.
const TRIES: usize = 30;

/// A count for each group, by name.
type Counts = Vec<(String, u64)>;

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    let (draws_groups, draws_opens) = (!draw.spec.has(&GROUPS), !draw.spec.has(&OPENS));
    let wished = draw.wishes.value(&WEIGHTED)?;
    let varies = draws_opens || draws_groups && draw.spreads(super::WEIGHTED, Usually::Asked);
    let usual = || varies.then(|| draw.outcome(super::WEIGHTED, Usually::Asked, &[true, false]));
    let wish = wished.or_else(usual);
    let written = draw.spec.clone();
    for _ in 0..if draws_groups || draws_opens { TRIES } else { 1 } {
        draw.spec = written.clone();
        if draws_groups {
            let sizes = sizes(draw)?;
            draw.set(&GROUPS, table(sizes));
        }
        if draws_opens && !conditions(draw)? {
            continue;
        }
        let vault = read::vault(&draw.spec).map_err(|faults| {
            faults.iter().next().cloned().expect("a failure has at least one fault")
        })?;
        let fits = draw.spec.value(&FIELD)?.is_none_or(|field| field.size() >= vault.room().prime);
        let is_wanted = wish.is_none_or(|wish| wish == vault.weighted().is_some());
        // When the author wrote the whole rule, reading it explains a field that is too small.
        if is_wanted && (fits || !(draws_groups || draws_opens)) {
            let threshold = vault.weighted().map_or(0, |scheme| scheme.threshold);
            draw.flaw_if(draws_groups && threshold > BY_HAND);
            draw.flaws += flaws(&vault);
            return numbers(draw, &vault);
        }
    }
    draw.reject_if(true);
    Ok(())
}

fn table(counts: Counts) -> Map<String, Json> {
    counts.into_iter().map(|(name, count)| (name, count.into())).collect()
}

/// The groups that the author's conditions name, large enough to meet them; or else some of ours.
fn sizes(draw: &mut Draw) -> Result<Counts, Fault> {
    let Some(opens) = draw.spec.value(&OPENS)? else {
        let names = &NAMES[..draw.wish(&GROUP_COUNT, 2, 1, NAMES.len())?];
        let most = MAX_MEMBERS[names.len() - 1];
        let size = |name: &&str| (name.to_string(), draw.sampler.between(2, most) as u64);
        return Ok(names.iter().map(size).collect());
    };
    let mut sizes = Counts::new();
    for (name, count) in opens.0.iter().flat_map(|condition| &condition.0) {
        match sizes.iter_mut().find(|(known, _)| *known == name.value) {
            Some((_, size)) => *size = count.0.max(*size),
            None => sizes.push((name.value.clone(), count.0)),
        }
    }
    sizes.iter_mut().for_each(|(_, size)| *size += draw.sampler.below(4));
    Ok(sizes)
}

/// Sets `opens`, and says whether each condition and each group has a part to play.
fn conditions(draw: &mut Draw) -> Result<bool, Fault> {
    let groups = draw.spec.require(&GROUPS)?;
    if !(1..=MAX_GROUPS).contains(&groups.0.len()) {
        let fault = groups.fault(format!("conditions are drawn for 1 to {MAX_GROUPS} groups"));
        return Err(fault.hint("write `opens` out"));
    }
    let sizes = Coalition(groups.0.iter().map(|(_, size)| size.0).collect());
    let usual = if sizes.0.len() == 1 { 1 } else { draw.sampler.between(2, 3) };
    let count = draw.wish(&CONDITIONS, usual, 1, MAX_CONDITIONS)?;
    let mut members = |&size: &u64| {
        // Rules with a scheme are mostly those with counts near nobody or everybody.
        let any = draw.sampler.below(size + 1);
        let counts = [0, 0, 1, size, size.saturating_sub(1), any, any];
        size.min(*draw.sampler.pick(&counts))
    };
    let mut conditions: Vec<Coalition> =
        (0..count).map(|_| Coalition(sizes.0.iter().map(&mut members).collect())).collect();
    if count > 2 {
        stagger(draw.sampler, &sizes, &mut conditions);
    }
    conditions.sort_by(|a, b| b.cmp(a));
    let named = |condition: &Coalition| {
        table(condition.members().map(|(g, count)| (groups.0[g].0.value.clone(), count)).collect())
    };
    draw.set(&OPENS, conditions.iter().map(named).collect::<Vec<_>>());
    Ok(sizes.members().all(|(group, _)| conditions.iter().any(|condition| condition.0[group] > 0))
        && conditions.iter().all(|condition| condition.members().next().is_some())
        && effects(&sizes, &conditions).iter().all(|&effect| effect == Effect::Needed))
}

/// Makes the first group's count fall as the second's rises, so that no condition includes another.
fn stagger(sampler: &mut Sampler, sizes: &Coalition, conditions: &mut [Coalition]) {
    let count = conditions.len();
    if sizes.0.len() < 2 || sizes.0[..2].iter().any(|&size| size + 1 < count as u64) {
        return;
    }
    for group in 0..2 {
        let mut counts = sampler.distinct(count, sizes.0[group] as usize + 1);
        counts.sort_by(|a, b| if group == 0 { b.cmp(a) } else { a.cmp(b) });
        for (condition, members) in conditions.iter_mut().zip(counts) {
            condition.0[group] = members as u64;
        }
    }
}

/// Someone can open the vault alone, or every group gets the same number of shares.
fn flaws(vault: &Vault) -> usize {
    let alone = vault.rule.allowed.iter().any(|condition| condition.0.iter().sum::<u64>() == 1);
    let is_plain = vault.weighted().is_some_and(|scheme| {
        scheme.weights.len() > 1 && scheme.weights.iter().all(|&weight| weight == 1)
    });
    usize::from(alone) + usize::from(is_plain)
}

/// A spec with either of `field` and `secret` gets the other.
fn numbers(draw: &mut Draw, vault: &Vault) -> Result<(), Fault> {
    if draw.spec.has(&FIELD) || draw.spec.has(&SECRET) {
        draw.grave_flaw_if(!vault.can_deal());
        let field = draw.field(vault.room().prime as usize)?;
        if !draw.spec.has(&SECRET) {
            let secret = draw.sampler.other_than(field, Elem::ZERO);
            draw.set(&SECRET, secret);
        }
    }
    Ok(())
}
