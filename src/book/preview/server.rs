//! Answers from the site in memory. No request can name a file on the disk.

use std::sync::{Arc, PoisonError, RwLock};
use std::thread;

use percent_encoding::percent_decode_str;
use serde_json::json;
use tiny_http::{Method, Request, Server};

use crate::book::plan::HOME;
use crate::book::site::{Site, is_page};
use crate::loopback::{HTML, Reply, TEXT, names_loopback, respond, response};
use crate::render::html::image_type;

/// Where an open page asks whether to reload, or to show an error.
const STATUS: &str = ".showwork/status";
const RELOAD_SCRIPT: &str = include_str!("reload.js");
const MISSING_PAGE: &str = "<!doctype html><html lang=\"en\"><title>No page yet</title>\
    <link rel=\"icon\" href=\"data:,\"><p>There is no such page yet. <a href=\"/\">Home</a></p>";

#[derive(Default)]
pub struct Shown {
    /// The last that was good.
    pub site: Site,
    /// Changes with the site.
    pub version: u128,
    /// Why the latest build failed.
    pub error: Option<String>,
}

pub fn start(server: Server, shown: Arc<RwLock<Shown>>) {
    thread::spawn(move || {
        for request in server.incoming_requests() {
            let response = answer(&request, &shown.read().unwrap_or_else(PoisonError::into_inner));
            respond(request, response);
        }
    });
}

fn answer(request: &Request, shown: &Shown) -> Reply {
    if !names_loopback(request) {
        return response(403, TEXT, "The preview answers only to localhost.\n".into());
    }
    if !matches!(request.method(), Method::Get | Method::Head) {
        return response(405, TEXT, "The preview can only be read.\n".into());
    }
    let path = request.url().split('?').next().unwrap_or_default();
    let path = percent_decode_str(path.trim_start_matches('/')).decode_utf8_lossy();
    let path = if path.is_empty() { HOME } else { &path };
    let version = shown.version.to_string();
    let live = |page: &[u8]| {
        [page, format!("<script data-version=\"{version}\">{RELOAD_SCRIPT}</script>").as_bytes()]
            .concat()
    };
    match shown.site.get(path) {
        _ if path == STATUS => {
            let status = json!({ "version": version, "error": shown.error });
            response(200, "application/json", status.to_string().into())
        }
        Some(page) if is_page(path) => response(200, HTML, live(&page.bytes())),
        Some(file) => response(200, media_type(path), file.bytes().into_owned()),
        None => response(404, HTML, live(MISSING_PAGE.as_bytes())),
    }
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default() {
        "html" => HTML,
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "md" | "tex" | "txt" => TEXT,
        "woff" => "font/woff",
        "pdf" => "application/pdf",
        other => image_type(other).unwrap_or("application/octet-stream"),
    }
}
