//! The server behind `showwork review`. It reads for any page on this machine's own address, and
//! writes only for the page that it served.

use std::io::Read;

use include_dir::{Dir, include_dir};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use tiny_http::{Method, Request, Server};

use super::secret;
use crate::check::report::Desk;
use crate::fault::{Fault, Faults};
use crate::loopback::{HTML, Reply, TEXT, header, names_loopback, respond, response, with_headers};
use crate::render::html::MATHS_FONT;

static SCRIPTS: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/course/review/scripts");

const MAX_DECISION_BYTES: u64 = 64 << 10;
const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; font-src 'self'; \
                      style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; form-action 'none'";

#[derive(Deserialize)]
struct Decision {
    key: String,
    score: String,
    comment: String,
}

pub struct Review<'a> {
    desk: Desk<'a>,
    page: String,
    token: String,
}

impl<'a> Review<'a> {
    pub fn new(desk: Desk<'a>) -> Result<Review<'a>, Faults> {
        let token = secret::fresh()?;
        Ok(Review { page: desk.page(&token)?, desk, token })
    }

    /// One request at a time, so that no two decisions are written at once.
    pub fn serve(&self, server: &Server) {
        for mut request in server.incoming_requests() {
            let headers = [
                ("Content-Security-Policy", POLICY),
                ("X-Content-Type-Options", "nosniff"),
                ("Cross-Origin-Resource-Policy", "same-origin"),
            ];
            let reply = with_headers(self.answer(&mut request), headers);
            respond(request, reply);
        }
    }

    fn answer(&self, request: &mut Request) -> Reply {
        if !names_loopback(request) {
            return response(403, TEXT, "The review answers only to localhost.\n".into());
        }
        let path = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        match (request.method(), path) {
            (Method::Get | Method::Head, _) => self.read(path),
            _ if !self.is_from_own_page(request) => {
                let fault =
                    Fault::new("this page is not the one that showwork is serving; reload it");
                as_json(Err(fault.into())).with_status_code(403)
            }
            (Method::Post, "decisions") => as_json(self.decide(request)),
            _ => response(405, TEXT, "Only decisions can be written.\n".into()),
        }
    }

    fn read(&self, path: &str) -> Reply {
        match (path, path.strip_prefix("groups/"), SCRIPTS.get_file(path)) {
            ("", ..) => response(200, HTML, self.page.clone().into()),
            ("maths.woff", ..) => response(200, "font/woff", MATHS_FONT.into()),
            ("groups", ..) => as_json(self.desk.list()),
            (_, Some(key), _) => as_json(self.desk.details(key)),
            (.., Some(script)) => {
                response(200, "text/javascript; charset=utf-8", script.contents().into())
            }
            _ => response(404, TEXT, "There is no such page.\n".into()),
        }
    }

    /// Another site can make a browser send a request here, but cannot read the token.
    fn is_from_own_page(&self, request: &Request) -> bool {
        let is_own = |origin: &str| origin.strip_prefix("http://") == header(request, "Host");
        header(request, "X-Showwork-Token") == Some(&self.token)
            && header(request, "Origin").is_none_or(is_own)
    }

    fn decide(&self, request: &mut Request) -> Result<Json, Faults> {
        let body = request.as_reader().take(MAX_DECISION_BYTES);
        let Decision { key, score, comment } = serde_json::from_reader(body).map_err(|_| {
            Fault::new(format!(
                "this is no decision, or is over the limit of {} KiB",
                MAX_DECISION_BYTES >> 10
            ))
        })?;
        self.desk.decide(&key, &score, &comment)
    }
}

fn as_json(outcome: Result<Json, Faults>) -> Reply {
    let told = |fault: &Fault| {
        [Some(&*fault.message), fault.hint.as_deref()]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join("; ")
    };
    let (status, body) = match outcome {
        Ok(body) => (200, body),
        Err(faults) => (400, json!({ "error": faults.iter().next().map(told) })),
    };
    response(status, "application/json", body.to_string().into())
}
