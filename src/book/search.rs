//! The search index. It is a script, because a page opened from `file://` cannot fetch data.

use serde_json::json;

use super::body::Body;
use super::site::File;

pub fn index(bodies: &[Body]) -> File {
    let records = bodies.iter().flat_map(|body| {
        body.sections.iter().filter(|section| !section.is_repeat).map(move |section| {
            let url = format!("{}#{}", body.file, section.anchor);
            let record = json!({
                "url": url.trim_end_matches('#'),
                "page": body.title.text,
                "title": section.title.text,
                "tags": section.tags.join(" "),
                "kinds": section.kinds,
                "text": section.text.trim(),
                "solution": section.solution,
            });
            record.to_string()
        })
    });
    let script =
        format!("window.searchIndex = [\n{}\n];\n", records.collect::<Vec<_>>().join(",\n"));
    ("assets/search-index.js".to_owned(), script.into_bytes().into())
}
