//! `counting` with every combination of its keys, by looking at every polynomial.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::arithmetic::{Field, Fraction, Poly};
use crate::cases::{Batch, Case, Sort, TINY_EXTENSIONS};
use crate::json::Json;
use crate::readback::{Letters, amount, tex_value};
use crate::support::solve;

/// Each with the highest degree to try. In the first two that passes the number of elements.
const FIELDS: [(Field, usize); 4] =
    [(Field::Prime(2), 3), (Field::Prime(3), 4), (TINY_EXTENSIONS[0], 2), (Field::Prime(5), 2)];

/// One choice of numbers for the keys.
struct Setting {
    gf: Field,
    sort: Sort,
    degree: usize,
    known: usize,
    /// How many polynomials there are, for each list of values that can be the known ones.
    counts: BTreeSet<usize>,
}

/// Its roots, as often as each divides it, if it is a product of linear factors and a constant.
fn splitting(gf: Field, poly: &[i128]) -> Option<Vec<i128>> {
    let mut roots = Vec::new();
    for root in (0..gf.size()).filter(|_| !poly.is_empty()) {
        while gf.remainder(poly, &gf.vanishing_at(&[&roots[..], &[root]].concat())).is_empty() {
            roots.push(root);
        }
    }
    (roots.len() + 1 == poly.len()).then_some(roots)
}

fn settings() -> Vec<Setting> {
    let mut all = Vec::new();
    for (gf, degree) in FIELDS.into_iter().flat_map(|(gf, most)| (0..=most).map(move |d| (gf, d))) {
        let xs = Vec::from_iter(0..gf.size());
        let described = |poly: Poly| (splitting(gf, &poly), gf.word(&poly, &xs), poly);
        let polys: Vec<_> = gf.polys(degree + 1).map(described).collect();
        for sort in Sort::all() {
            let is_of_sort = |(roots, _, poly): &&(Option<Vec<i128>>, _, Poly)| {
                let is_distinct = |roots: &Vec<i128>| gf.in_order(roots) == *roots;
                (!sort.exact || poly.len() == degree + 1)
                    && (!sort.monic || poly.last() == Some(&1))
                    && sort.roots.is_none_or(|how| {
                        roots.as_ref().is_some_and(|own| how == "repeated" || is_distinct(own))
                    })
            };
            let words: Vec<&Vec<i128>> =
                polys.iter().filter(is_of_sort).map(|own| &own.1).collect();
            for known in 0..=(degree + 2).min(xs.len() + 1) {
                let mut counts =
                    vec![0; if known <= xs.len() { xs.len().pow(known as u32) } else { 0 }];
                for word in words.iter().filter(|word| known <= word.len()) {
                    counts[word[..known].iter().fold(0, |index, y| index * gf.size() + y)
                        as usize] += 1;
                }
                all.push(Setting { gf, sort, degree, known, counts: counts.into_iter().collect() });
            }
        }
    }
    all
}

impl Setting {
    fn case(&self) -> Case {
        let name = self.gf.extension().map(|own| json!(format!("GF({}^{})", own.p, own.m)));
        self.sort.case(name.unwrap_or(json!(self.gf.size())), json!(self.degree), json!(self.known))
    }

    /// Whether the count is the same for all known values, in every field and at every degree.
    fn has_formula(&self) -> bool {
        let is_plain = self.sort.roots.is_none() && (self.sort.exact || !self.sort.monic);
        let most = (self.degree + usize::from(!self.sort.exact)).min(self.gf.size() as usize);
        self.known == 0 || is_plain && self.known <= most
    }

    fn letters(&self) -> Letters {
        let values = [("p", self.gf.size() as usize), ("d", self.degree), ("j", self.known)];
        values.map(|(letter, own)| (letter.to_owned(), Fraction::from_integer(own.into()))).into()
    }

    fn agrees_with(&self, answers: &Value) {
        let [count, share] =
            ["count", "probability"].map(|name| amount(&answers[name], &self.letters()));
        let total = self.gf.size().pow(self.degree as u32 + 1);
        let found: Vec<_> =
            self.counts.iter().map(|&own| Fraction::from_integer(own.into())).collect();
        assert_eq!(found, std::slice::from_ref(&count), "at {:?}", self.letters());
        assert_eq!(share * Fraction::from_integer(total.into()), count);
    }
}

#[test]
fn in_numbers() {
    let settings: Vec<Setting> = settings().into_iter().filter(Setting::has_formula).collect();
    assert!(settings.len() > 250);
    let batch = Batch::new(settings.iter().map(Setting::case).collect());
    for ((setting, case), problem) in
        settings.iter().zip(&batch.cases).zip(batch.json(&["--detail", "answers"]))
    {
        case.blame(|| setting.agrees_with(&problem["answers"]));
    }
}

/// Each formula must be right wherever the conditions that it states hold.
#[test]
fn in_letters() {
    let choices = |bits: usize| {
        let keys = [("p", 3), ("d", 2), ("j", bits >> 3)].into_iter().enumerate();
        keys.map(
            move |(i, (letter, number))| {
                if bits >> i & 1 == 1 { json!(letter) } else { json!(number) }
            },
        )
    };
    let mut specs = Vec::new();
    for (sort, bits) in
        Sort::all().into_iter().flat_map(|sort| (1..12).map(move |bits| (sort, bits)))
    {
        let keys: Vec<Value> = choices(bits).collect();
        let is_plain = sort.roots.is_none() && (sort.exact || !sort.monic);
        let is_endless_sum = sort.roots == Some("distinct") && !sort.exact && keys[1] == "d";
        if (is_plain || keys[2] == 0) && !is_endless_sum {
            specs.push((sort, sort.case(keys[0].clone(), keys[1].clone(), keys[2].clone())));
        }
    }
    let (batch, settings) =
        (Batch::new(specs.iter().map(|spec| spec.1.clone()).collect()), settings());
    let mut checked = 0;
    for ((sort, case), problem) in specs.iter().zip(batch.json(&["--detail", "answers"])) {
        for setting in settings.iter().filter(|setting| setting.sort == *sort) {
            let letters = setting.letters();
            let is_met = |condition: &str| {
                let sides = condition.split_once(r" \le ");
                let (less, more) =
                    sides.or(condition.split_once(r" \ge ").map(|(a, b)| (b, a))).unwrap();
                tex_value(less, &letters) <= tex_value(more, &letters)
            };
            let mut keys = [("field", "p"), ("degree", "d"), ("known", "j")].into_iter();
            if keys.all(|(key, letter)| {
                case.facts[key] == letter || letters[letter].to_integer() == case.facts[key].big()
            }) && problem["given"]["tex"]["conditions"].texts().into_iter().all(is_met)
            {
                case.blame(|| setting.agrees_with(&problem["answers"]));
                checked += 1;
            }
        }
    }
    assert!(checked > 500, "{checked}");
}

#[test]
fn a_count_with_no_formula_is_refused() {
    let mut settings = settings();
    settings.retain(|own| !own.has_formula());
    for sort in Sort::all() {
        let of_sort = || settings.iter().filter(|own| own.sort == sort);
        assert!(of_sort().any(|own| own.counts.len() > 1), "{sort:?} has one count everywhere");
    }
    assert!(settings.len() > 300);
    for setting in settings.iter().filter(|own| own.gf == Field::Prime(3) && own.degree == 1) {
        let why = match setting.counts.len() {
            0 => "does not have that many x values",
            _ => "it can depend on the values",
        };
        let (case, message) = (setting.case(), solve(&setting.case().toml(), &[]).refused());
        case.blame(|| assert!(message.contains(why), "{message}"));
    }
    for monic in [false, true] {
        let sort = Sort { exact: false, monic, roots: Some("distinct") };
        let spec = sort.case(json!(5), json!("d"), json!(0)).toml();
        assert!(solve(&spec, &[]).refused().contains("has no closed form"));
    }
}
