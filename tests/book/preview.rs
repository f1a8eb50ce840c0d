//! `showwork serve`

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::fixture::{LINE, course, serve};
use crate::support::server::eventually;

/// The whole reply. The request goes as written, since a client would tidy its path.
fn request(url: &str, line: &str, host: &str) -> String {
    let mut stream =
        TcpStream::connect(url.trim_start_matches("http://").trim_end_matches('/')).unwrap();
    write!(stream, "{line} HTTP/1.0\r\nHost: {host}\r\n\r\n").unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    reply
}

fn get(url: &str, path: &str) -> String {
    request(url, &format!("GET {path}"), "localhost")
}

#[test]
fn only_the_site_is_served_and_only_on_loopback() {
    let folder = course(&[]);
    let (_server, url) = serve(&folder);
    assert!(url.starts_with("http://127.0.0.1:"));
    assert!(get(&url, "/").contains("Hello."), "an early request waits for the first build");
    assert!(get(&url, "/assets/book.css?v=1").contains("text/css"));
    let spec = folder.path("problems/line.toml").display().to_string();
    for path in
        ["/book.toml", "/../problems/line.toml", "/%2e%2e/problems/line.toml", "/assets/", &spec]
    {
        assert!(get(&url, path).starts_with("HTTP/1.0 404"), "{path}");
    }
    assert!(request(&url, "GET /", "elsewhere.example").starts_with("HTTP/1.0 403"));
    assert!(request(&url, "DELETE /", "localhost").starts_with("HTTP/1.0 405"));
    assert!(!folder.path("site").exists());
}

#[test]
fn it_survives_a_failed_first_build_and_follows_specs_outside_the_book() {
    let folder = course(&[("problems/line.toml", "field = 6\nn = 1\nk = 0\nreceived = [1]")]);
    let (_server, url) = serve(&folder);
    eventually("the fault is told", || get(&url, "/.showwork/status").contains("not prime"));
    for title in ["Mended", "Saved again"] {
        folder.write("problems/line.toml", LINE.replace("A line", title));
        eventually("the page is rebuilt", || get(&url, "/week.html").contains(title));
    }
    folder.write("problems/line.toml", "nonsense");
    eventually("the fault is told", || get(&url, "/.showwork/status").contains("not valid TOML"));
    assert!(get(&url, "/week.html").contains("Saved again"));
}

#[test]
fn a_spec_added_to_a_folder_joins_the_book() {
    let folder = course(&[("book/book.toml", "chapters = ['../problems']")]);
    let (_server, url) = serve(&folder);
    eventually("the contents are served", || get(&url, "/").contains("Week 5"));
    for name in ["first", "second"] {
        folder.write(&format!("problems/more/{name}.toml"), LINE);
        eventually("it is listed", || get(&url, "/").contains(&format!("more.html#{name}")));
    }
}

#[test]
fn a_port_in_use_is_a_plain_error() {
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    assert!(
        course(&[])
            .run(&["serve", "--port", &port])
            .refused()
            .contains("choose another with `--port`")
    );
}
