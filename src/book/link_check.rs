//! Follows every link of the finished pages, whether an author or a template wrote it.

use std::collections::{HashMap, HashSet};

use percent_encoding::percent_decode_str;
use rayon::prelude::*;

use super::links::WrittenLink;
use super::site::Site;
use crate::fault::{Fault, Faults, closest};

struct Scan<'a> {
    ids: HashSet<&'a str>,
    urls: Vec<&'a str>,
}

pub fn check(site: &Site, written: &[WrittenLink]) -> Result<(), Faults> {
    let pages: Vec<(&str, &str)> = site.pages().collect();
    let scan = |html| Scan {
        ids: values(html, " id=\"").collect(),
        urls: values(html, " href=\"").chain(values(html, " src=\"")).collect(),
    };
    let scans: HashMap<&str, Scan> =
        pages.par_iter().map(|&(file, html)| (file, scan(html))).collect();
    let mut faults = Faults::default();
    for (page, _) in pages {
        for url in scans[page].urls.iter().filter(|url| !is_absolute(url)) {
            let url = percent_decode_str(url).decode_utf8_lossy();
            if let Err(mut fault) = follow(&url, page, site, &scans) {
                let source = written.iter().find(|link| link.page == page && link.url == url);
                fault.place = source.and_then(|link| link.place.clone());
                if fault.place.is_none() {
                    fault.message += &format!(", in {page}");
                }
                faults.push(fault);
            }
        }
    }
    faults.or(())
}

fn follow(url: &str, page: &str, site: &Site, scans: &HashMap<&str, Scan>) -> Result<(), Fault> {
    let (file, anchor) = url.split_once('#').unwrap_or((url, ""));
    let file = file.split('?').next().unwrap_or_default().trim_start_matches("./");
    let file = if file.is_empty() { page } else { file };
    let hint = |typed: &str, mut known: Vec<&str>, otherwise: &str| {
        known.sort_unstable();
        closest(typed, &known)
            .map_or(otherwise.to_owned(), |near| format!("did you mean `{near}`?"))
    };
    if site.get(file).is_none() {
        let known = site.files().map(|(path, _)| path).collect();
        let hint = hint(file, known, "link to the page's or the set's own file");
        return Err(Fault::new(format!("broken link: the site has no {file}")).hint(hint));
    }
    match scans.get(file).filter(|scan| !anchor.is_empty() && !scan.ids.contains(anchor)) {
        None => Ok(()),
        Some(scan) => {
            let known = scan.ids.iter().copied().collect();
            let hint =
                hint(anchor, known, "an anchor is a heading in lower case, with `-` for spaces");
            Err(Fault::new(format!("broken link: {file} has no anchor `{anchor}`")).hint(hint))
        }
    }
}

/// The values of an attribute. Text that only looks like one has a `>` nearer before it than a `<`.
fn values<'a>(html: &'a str, opener: &'static str) -> impl Iterator<Item = &'a str> {
    html.match_indices(opener).filter_map(move |(at, _)| {
        let bracket = html[..at].bytes().rfind(|byte| matches!(byte, b'<' | b'>'));
        html[at + opener.len()..].split('"').next().filter(|_| bracket == Some(b'<'))
    })
}

fn is_absolute(url: &str) -> bool {
    url.starts_with("//")
        || url.split(['/', '#', '?']).next().is_some_and(|head| head.contains(':'))
}
