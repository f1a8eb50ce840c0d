//! A web server that only this machine can reach.

use std::io::{self, Cursor, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener};

use tiny_http::{Header, Method, Request, Response, Server};

use crate::fault::Fault;

pub const HTML: &str = "text/html; charset=utf-8";
pub const TEXT: &str = "text/plain; charset=utf-8";
const USUAL_PORTS: std::ops::RangeInclusive<u16> = 3000..=3020;

pub type Reply = Response<Cursor<Vec<u8>>>;

/// On `port`, or else the first usual one that is free. Requests wait until they are asked for.
pub fn listen(port: Option<u16>) -> Result<(Server, SocketAddr), Fault> {
    let ports = port.map_or(USUAL_PORTS, |port| port..=port);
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

pub fn header<'a>(request: &'a Request, name: &'static str) -> Option<&'a str> {
    request.headers().iter().find(|header| header.field.equiv(name)).map(|own| own.value.as_str())
}

/// Another site could point its own name at this machine, and read what is served.
pub fn names_loopback(request: &Request) -> bool {
    header(request, "Host").is_none_or(|host| {
        let name = host.split(':').next().unwrap_or_default();
        name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost")
    })
}

pub fn response(status: u16, media_type: &str, body: Vec<u8>) -> Reply {
    let reply = Response::from_data(body).with_status_code(status);
    with_headers(reply, [("Content-Type", media_type), ("Cache-Control", "no-store")])
}

pub fn with_headers<const N: usize>(reply: Reply, headers: [(&str, &str); N]) -> Reply {
    let headers = headers.into_iter().flat_map(|(name, value)| Header::from_bytes(name, value));
    headers.fold(reply, Response::with_header)
}

/// A browser that reads slowly, or has gone, holds up no other.
pub fn respond(request: Request, reply: Reply) {
    std::thread::spawn(move || send_and_hang_up(request, reply));
}

/// `tiny_http` can queue a new connection until an idle one closes, which stalls a page that asks
/// for several files at once. It also drops a `Connection` header that is set the usual way.
fn send_and_hang_up(request: Request, reply: Reply) -> io::Result<()> {
    let (mut bytes, is_head) = (Vec::new(), *request.method() == Method::Head);
    reply.raw_print(
        &mut bytes,
        request.http_version().clone(),
        request.headers(),
        is_head,
        None,
    )?;
    let after_status = memchr::memchr(b'\n', &bytes).map_or(0, |end| end + 1);
    bytes.splice(after_status..after_status, *b"Connection: close\r\n");
    let mut socket = request.into_writer();
    socket.write_all(&bytes)?;
    socket.flush()
}
