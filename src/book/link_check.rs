//! Follows every link of the finished pages, whether an author or a template wrote it.

use std::collections::{HashMap, HashSet};

use percent_encoding::percent_decode_str;
use rayon::prelude::*;

use super::links::WrittenLink;
use super::site::Site;
use super::stored::Stored;
use crate::fault::{Fault, Faults, closest};

struct Scan {
    ids: HashSet<String>,
    urls: Vec<String>,
}

pub fn check(site: &Site, written: &[WrittenLink]) -> Result<(), Faults> {
    let pages: Vec<(&str, &Stored)> = site.pages().collect();
    let scan = |html: &str| Scan {
        ids: values(html, " id=\"").collect(),
        urls: values(html, " href=\"").chain(values(html, " src=\"")).collect(),
    };
    let scans =
        pages.par_iter().map(|&(file, page)| (file, scan(&page.text().unwrap_or_default())));
    let scans: HashMap<&str, Scan> = scans.collect();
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
            let known = scan.ids.iter().map(String::as_str).collect();
            let hint =
                hint(anchor, known, "an anchor is a heading in lower case, with `-` for spaces");
            Err(Fault::new(format!("broken link: {file} has no anchor `{anchor}`")).hint(hint))
        }
    }
}

/// The values of an attribute. Text that only looks like one has a `>` nearer before it than a `<`.
fn values(html: &str, opener: &'static str) -> impl Iterator<Item = String> {
    memchr::memmem::find_iter(html.as_bytes(), opener).filter_map(move |at| {
        let bracket = memchr::memrchr2(b'<', b'>', &html.as_bytes()[..at])?;
        let value = html[at + opener.len()..].split('"').next()?;
        html[bracket..].starts_with('<').then(|| value.to_owned())
    })
}

fn is_absolute(url: &str) -> bool {
    url.starts_with("//")
        || url.split(['/', '#', '?']).next().is_some_and(|head| head.contains(':'))
}
