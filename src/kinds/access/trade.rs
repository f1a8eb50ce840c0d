//! Why one polynomial cannot do it: allowed coalitions whose members regroup into as many forbidden
//! ones. The same people hold the same shares, yet at least t for each coalition on one side and
//! fewer than t on the other.

use serde::Serialize;

use super::rule::{Coalition, Rule};

#[derive(Clone, Debug, Serialize)]
pub struct Trade {
    /// The number of coalitions on each side.
    pub size: u64,
    pub allowed: Vec<Copies>,
    pub forbidden: Vec<Copies>,
    /// The members of each side, added up.
    pub together: Coalition,
}

#[derive(Clone, Debug, Serialize)]
pub struct Copies {
    pub coalition: Coalition,
    pub copies: u64,
}

/// A multiple of one coalition's inequality. They are numbered from 0, the allowed coalitions' first.
#[derive(Clone, Debug, Serialize)]
pub struct Term {
    pub inequality: usize,
    pub multiple: u64,
}

/// The coalitions of a trade, person by person. Everyone is in as many on one side as on the other.
#[derive(Serialize)]
pub struct People {
    allowed: Vec<Vec<Members>>,
    forbidden: Vec<Vec<Members>>,
}

/// Some members of a group, who are numbered from 1.
#[derive(Serialize)]
struct Members {
    group: usize,
    /// The first and last of each run.
    runs: Vec<[u64; 2]>,
    count: u64,
}

/// A trade among more coalitions than this is told by counting.
const MAX_NAMED: u64 = 8;

impl Trade {
    /// Each side takes the members of a group in turn, and starts again when they run out.
    pub fn people(&self, rule: &Rule) -> Option<People> {
        let seat = |side: &[Copies]| {
            let mut next = vec![0; rule.everyone.0.len()];
            let coalitions = side.iter().flat_map(|row| (0..row.copies).map(|_| &row.coalition));
            let mut take = |(group, count): (usize, u64)| {
                let (size, start) = (rule.everyone.0[group], next[group]);
                next[group] = (start + count) % size;
                let runs = match start + count {
                    _ if count == size => vec![[1, size]],
                    end if end > size => vec![[1, end - size], [start + 1, size]],
                    end => vec![[start + 1, end]],
                };
                Members { group, runs, count }
            };
            coalitions.map(|coalition| coalition.members().map(&mut take).collect()).collect()
        };
        (self.size <= MAX_NAMED)
            .then(|| People { allowed: seat(&self.allowed), forbidden: seat(&self.forbidden) })
    }

    /// A trade between two coalitions, the easiest to follow. Most rules that have a trade have one.
    pub fn of_two(rule: &Rule) -> Option<Trade> {
        let allowed = &rule.allowed;
        let mut pairs = allowed
            .iter()
            .enumerate()
            .flat_map(|(i, first)| allowed[i..].iter().map(move |second| [first, second]));
        pairs.find_map(|[first, second]| {
            let (one, rest) = rule.forbidden.iter().find_map(|one| {
                let left = |g: usize| (first.0[g] + second.0[g]).saturating_sub(one.0[g]);
                let rest = Coalition((0..one.0.len()).map(left).collect());
                (rule.everyone.includes(&rest) && !rule.allows(&rest)).then_some((one, rest))
            })?;
            let once = |coalition: &Coalition| Copies { coalition: coalition.clone(), copies: 1 };
            Trade::balanced(vec![once(first), once(second)], vec![once(one), once(&rest)])
        })
    }

    /// From multiples of the coalitions' inequalities that add up to a contradiction.
    pub fn from_sum(rule: &Rule, terms: &[Term]) -> Option<Trade> {
        let (mut allowed, mut forbidden) = (Vec::new(), Vec::new());
        for &Term { inequality, multiple: copies } in terms {
            match inequality.checked_sub(rule.allowed.len()) {
                None => {
                    allowed.push(Copies { coalition: rule.allowed[inequality].clone(), copies })
                }
                Some(i) => forbidden.push(Copies { coalition: rule.forbidden[i].clone(), copies }),
            }
        }
        // The sum may have leant on t ≥ 0, and then has allowed coalitions to spare.
        let mut wanted: u64 = forbidden.iter().map(|row| row.copies).sum();
        for row in &mut allowed {
            row.copies = row.copies.min(wanted);
            wanted -= row.copies;
        }
        Trade::balanced(allowed, forbidden)
    }

    /// Sends away the members that only the forbidden side has; what is left is still forbidden.
    /// `None` when the numbers are too large to count.
    fn balanced(allowed: Vec<Copies>, mut forbidden: Vec<Copies>) -> Option<Trade> {
        let members = |side: &[Copies], group: usize| {
            let counts =
                side.iter().map(|row| u128::from(row.copies) * u128::from(row.coalition.0[group]));
            u64::try_from(counts.sum::<u128>()).ok()
        };
        let mut together = Vec::new();
        for group in 0..allowed[0].coalition.0.len() {
            together.push(members(&allowed, group)?);
            let surplus = members(&forbidden, group)? - together[group];
            dismiss(&mut forbidden, group, surplus);
        }
        let size = allowed.iter().map(|row| row.copies).sum();
        let (allowed, forbidden) = (gathered(allowed), gathered(forbidden));
        Some(Trade { size, allowed, forbidden, together: Coalition(together) })
    }
}

fn dismiss(side: &mut Vec<Copies>, group: usize, mut surplus: u64) {
    for row in side.iter_mut() {
        let each = row.coalition.0[group].min(surplus / row.copies);
        row.coalition.0[group] -= each;
        surplus -= each * row.copies;
    }
    // What remains is less than one member for each copy of any coalition that has one.
    if let Some(row) = side.iter_mut().find(|row| surplus > 0 && row.coalition.0[group] > 0) {
        let mut smaller = Copies { coalition: row.coalition.clone(), copies: surplus };
        smaller.coalition.0[group] -= 1;
        row.copies -= surplus;
        side.push(smaller);
    }
}

/// One row for each coalition that is used.
fn gathered(side: Vec<Copies>) -> Vec<Copies> {
    let mut rows: Vec<Copies> = Vec::new();
    for row in side.into_iter().filter(|row| row.copies > 0) {
        match rows.iter_mut().find(|kept| kept.coalition == row.coalition) {
            Some(kept) => kept.copies += row.copies,
            None => rows.push(row),
        }
    }
    rows
}
