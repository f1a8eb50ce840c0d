//! Answers from the site in memory. No request can name a file on the disk.

use std::io::Cursor;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::{Arc, PoisonError, RwLock};
use std::thread;

use percent_encoding::percent_decode_str;
use serde_json::json;
use tiny_http::{Header, Method, Request, Response, Server};

use crate::book::plan::HOME;
use crate::book::site::{Site, is_page};
use crate::fault::Fault;
use crate::render::html::image_type;

/// Where an open page asks whether to reload, or to show an error.
const STATUS: &str = ".showwork/status";
const RELOAD_SCRIPT: &str = include_str!("reload.js");
const HTML: &str = "text/html; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";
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

/// Requests wait until [`start`] is called.
pub fn listen(ports: impl Iterator<Item = u16>) -> Result<(Server, SocketAddr), Fault> {
    let addresses: Vec<SocketAddr> = ports.map(|port| (Ipv4Addr::LOCALHOST, port).into()).collect();
    let failed = |error: &dyn std::error::Error| {
        Fault::new(format!("cannot listen on {}: {error}", addresses[0]))
            .hint("choose another with `--port`; `--port 0` takes any that is free")
    };
    let listener = TcpListener::bind(&addresses[..]).map_err(|error| failed(&error))?;
    let address = listener.local_addr().map_err(|error| failed(&error))?;
    let server = Server::from_listener(listener, None).map_err(|error| failed(&*error))?;
    Ok((server, address))
}

pub fn start(server: Server, shown: Arc<RwLock<Shown>>) {
    thread::spawn(move || {
        for request in server.incoming_requests() {
            let response = answer(&request, &shown.read().unwrap_or_else(PoisonError::into_inner));
            // A browser that reads slowly, or has gone, holds up no other.
            thread::spawn(move || request.respond(response));
        }
    });
}

fn answer(request: &Request, shown: &Shown) -> Response<Cursor<Vec<u8>>> {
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
        Some(page) if is_page(path) => response(200, HTML, live(page)),
        Some(file) => response(200, media_type(path), file.to_vec()),
        None => response(404, HTML, live(MISSING_PAGE.as_bytes())),
    }
}

/// Another site could point its own name at this machine, and read an unpublished book.
fn names_loopback(request: &Request) -> bool {
    let host = request.headers().iter().find(|header| header.field.equiv("Host"));
    host.is_none_or(|host| {
        let name = host.value.as_str().split(':').next().unwrap_or_default();
        name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")
    })
}

fn response(status: u16, media_type: &str, body: Vec<u8>) -> Response<Cursor<Vec<u8>>> {
    let headers = [("Content-Type", media_type), ("Cache-Control", "no-store")];
    let headers = headers.into_iter().flat_map(|(name, value)| Header::from_bytes(name, value));
    headers.fold(Response::from_data(body).with_status_code(status), Response::with_header)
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
