//! Judging a scheme by whom it lets in.

use super::group::described;
use super::read::too_many_members;
use super::rule::{Coalition, Effect};
use super::weights::MAX_SHARES;
use super::{SCHEME, Vault, WEIGHTED};
use crate::answer::{Answers, Name, Noun, Remark, Scheme, Shape, Subject, Value, remark};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::marking::{Judgement, Marking, Setting, subjects};

/// A guess matches a number this large about 3% of the time, or less.
const SELDOM_GUESSED: u64 = 33;

impl Marking for Vault {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            SCHEME => Subject::new(&[], &[Noun::Scheme]).loosely(&[Noun::Polynomial]),
            WEIGHTED => {
                Subject::yes_or_no(&["possible", "exist", "suffice", "enough"], &["impossible"])
            }
            _ => subjects::shared(name),
        };
        Topic::new(shape, subject)
    }

    fn setting(&self, _: &Answers) -> Setting {
        self.field.map(Setting::over).unwrap_or_default()
    }

    /// One wrong number: off by one, as when the threshold is taken for the degree, or else beside
    /// a right one too large to have been guessed.
    fn is_own_slip(&self, _: Name, value: &Value, key: &Answers, _: &Answers, _: &Answers) -> bool {
        let (Value::Scheme(own), Some(Value::Scheme(right))) = (value, key.get(SCHEME)) else {
            return false;
        };
        let shares = self.weights(own).into_iter().zip(self.weights(right));
        let (same, wrong): (Vec<_>, Vec<_>) =
            shares.chain([(own.degree, right.degree)]).partition(|(a, b)| a == b);
        let is_telling = same.iter().any(|&(number, _)| number >= SELDOM_GUESSED);
        matches!(wrong[..], [(a, b)] if a.abs_diff(b) == 1 || is_telling)
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> Judgement {
        match value {
            Value::Scheme(scheme) => {
                self.flaw(scheme).map_or(Judgement::Right, |flaw| Judgement::Wrong(Some(flaw)))
            }
            // A larger scheme is as right as the smallest, and needs a larger field.
            _ if self
                .scheme_with_field(name, value, own)
                .is_some_and(|s| self.flaw(s).is_none()) =>
            {
                Judgement::Right
            }
            _ => Judgement::by_key(name, value, key),
        }
    }

    fn follows(&self, name: Name, value: &Value, _key: &Answers, own: &Answers) -> bool {
        let hands_out_any = |scheme: &Scheme| scheme.shares.iter().any(|&(_, shares)| shares > 0);
        self.scheme_with_field(name, value, own).is_some_and(hands_out_any)
    }

    fn has_one_answer(&self, name: Name, _key: &Answers) -> bool {
        name != SCHEME
    }

    fn review(&self, _key: &Answers, _expected: &Answers) -> Vec<Fault> {
        let conditions = self.opens.iter().zip(&self.effects).filter_map(|(condition, effect)| {
            Some(match *effect {
                Effect::Needed => return None,
                Effect::Impossible { group } => {
                    too_many_members(condition, group, &self.groups[group])
                }
                Effect::Redundant { condition: other } => {
                    let enough = described(&self.groups, &self.opens[other]);
                    condition
                        .fault(format!(
                            "this condition adds nothing: {enough} can open the vault already"
                        ))
                        .hint("remove it, unless students are meant to notice")
                }
            })
        });
        let idle = (0..self.groups.len()).filter(|&group| self.rule.everyone.0[group] == 0);
        let idle = idle.map(|group| {
            self.group_places[group]
                .fault(format!(
                    "the group `{}` never helps to open the vault",
                    self.groups[group].name
                ))
                .hint("name it in a condition, or remove it")
        });
        let secret = self.secret.as_ref().filter(|_| !self.can_deal()).map(|secret| {
            secret
                .fault("this scheme has too many shares to deal by hand, so the secret is not used")
                .hint("remove `secret`, or make the groups smaller")
        });
        let alone = self.rule.forbidden.iter().all(|largest| largest.members().next().is_none());
        let trivial = alone.then(|| {
            self.opens[0]
                .fault("anyone who matters can open the vault alone, so there is nothing to share")
                .hint("ask for at least two members in some condition")
        });
        conditions.chain(idle).chain(secret).chain(trivial).map(Fault::warning).collect()
    }
}

impl Vault {
    /// A group that the scheme leaves out holds nothing.
    fn weights(&self, scheme: &Scheme) -> Vec<u64> {
        let shares = |name: &str| scheme.shares.iter().find(|(own, _)| own == name);
        self.groups.iter().map(|group| shares(&group.name).map_or(0, |&(_, count)| count)).collect()
    }

    /// One coalition that the scheme treats wrongly, in words.
    fn flaw(&self, scheme: &Scheme) -> Option<Remark> {
        let (weights, threshold) = (self.weights(scheme), u128::from(scheme.degree) + 1);
        let (degree, who) = (scheme.degree, |coalition| described(&self.groups, coalition));
        if let Some(allowed) = self.rule.allowed.iter().find(|c| c.holds(&weights) < threshold) {
            return Some(remark!(
                "evidence.locked-out",
                who = who(allowed),
                held = allowed.holds(&weights),
                degree,
                threshold
            ));
        }
        let mut forbidden = self.rule.forbidden.iter().map(|c| self.with_bystanders(c, &weights));
        let forbidden = forbidden.find(|coalition| coalition.holds(&weights) >= threshold)?;
        Some(remark!(
            "evidence.let-in",
            who = who(&forbidden),
            held = forbidden.holds(&weights),
            degree,
            threshold
        ))
    }

    /// Adds everyone who does not matter to the rule but was given shares.
    fn with_bystanders(&self, coalition: &Coalition, weights: &[u64]) -> Coalition {
        let count = |g: usize| match self.rule.everyone.0[g] == 0 && weights[g] > 0 {
            true => self.groups[g].size,
            false => coalition.0[g],
        };
        Coalition((0..self.groups.len()).map(count).collect())
    }

    /// The student's own scheme, if `value` is the smallest field for it.
    fn scheme_with_field<'a>(
        &self,
        name: Name,
        value: &Value,
        own: &'a Answers,
    ) -> Option<&'a Scheme> {
        let Some(Value::Scheme(scheme)) = own.get(SCHEME).filter(|_| name == Name::SMALLEST_FIELD)
        else {
            return None;
        };
        let everyone = Coalition(self.groups.iter().map(|group| group.size).collect());
        let total = u64::try_from(everyone.holds(&self.weights(scheme))).ok();
        let prime = self.room_for(total.filter(|&total| total <= MAX_SHARES)?).prime;
        (*value == Value::Integer(prime.into())).then_some(scheme)
    }
}
