//! Starting each browser engine, and sending it WebDriver's commands.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use super::server::{Process, eventually};

const CHROMIUM_FLAGS: &[&str] = &[
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
];
/// Any free port, and no calls home.
const FIREFOX_PREFERENCES: &str = r#"
user_pref("marionette.port", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("network.dns.disabled", true);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
"#;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    /// Through `chromedriver`.
    Chromium,
    /// Through `WebKitWebDriver`, on a screen of `Xvfb`.
    WebKit,
    /// Through its own protocol, Marionette, since Debian has no `geckodriver`.
    Firefox,
}

enum Line {
    Http { agent: ureq::Agent, session: String },
    Marionette(RefCell<BufReader<TcpStream>>),
}

pub struct Session {
    line: Line,
    _programs: Vec<Process>,
}

/// The program, and the first line of its output that holds `ready`.
fn start(command: &mut Command, ready: &str) -> (Process, String) {
    let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
    let mut program = Process(child.unwrap_or_else(|error| panic!("{command:?}: {error}")));
    let mut lines = BufReader::new(program.0.stdout.take().unwrap()).lines().map_while(Result::ok);
    let line = lines.find(|line| line.contains(ready)).unwrap();
    std::thread::spawn(move || lines.count());
    (program, line)
}

impl Session {
    /// `scratch` is an empty folder.
    pub fn start(engine: Engine, scratch: &Path) -> Session {
        match engine {
            Engine::Chromium => Session::chromium(),
            Engine::WebKit => Session::webkit(),
            Engine::Firefox => Session::firefox(scratch),
        }
    }

    fn chromium() -> Session {
        let (driver, started) =
            start(Command::new("chromedriver").arg("--port=0"), "started successfully");
        let port = started.trim_end_matches('.').rsplit(' ').next().unwrap();
        let user = Command::new("id").arg("-u").output();
        let is_root = user.is_ok_and(|user| user.stdout.trim_ascii() == b"0");
        let flags = CHROMIUM_FLAGS.iter().copied().chain(is_root.then_some("--no-sandbox"));
        let wanted = json!({
            "goog:chromeOptions": { "args": Vec::from_iter(flags) },
            "goog:loggingPrefs": { "browser": "ALL", "performance": "ALL" },
        });
        Session::over_http(port.parse().unwrap(), wanted, vec![driver])
    }

    fn webkit() -> Session {
        let size = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"];
        let (screen, number) = start(Command::new("Xvfb").args(size), "");
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let mut command = Command::new("WebKitWebDriver");
        command.arg(format!("--port={port}")).env("DISPLAY", format!(":{number}"));
        command.env("WEBKIT_DISABLE_COMPOSITING_MODE", "1").stderr(Stdio::null());
        let driver = Process(command.spawn().expect("WebKitWebDriver is on the path"));
        eventually("the driver listens", || TcpStream::connect(("127.0.0.1", port)).is_ok());
        Session::over_http(port, json!({}), vec![driver, screen])
    }

    fn over_http(port: u16, wanted: Value, programs: Vec<Process>) -> Session {
        let agent =
            ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().into();
        let line = Line::Http { agent, session: format!("http://127.0.0.1:{port}/session") };
        let mut started = Session { line, _programs: programs };
        let opened = started.send("", json!({ "capabilities": { "alwaysMatch": wanted } }));
        if let Line::Http { session, .. } = &mut started.line {
            *session += &format!("/{}", opened["sessionId"].as_str().unwrap());
        }
        started
    }

    fn firefox(profile: &Path) -> Session {
        std::fs::write(profile.join("user.js"), FIREFOX_PREFERENCES).unwrap();
        let program = which::which("firefox-esr").or_else(|_| which::which("firefox"));
        let mut command = Command::new(program.expect("Firefox is on the path"));
        command.args(["--headless", "--marionette", "--no-remote", "--profile"]).arg(profile);
        command.env("HOME", profile).stdout(Stdio::null()).stderr(Stdio::null());
        let firefox = Process(command.spawn().unwrap());
        let port = || {
            let text = std::fs::read_to_string(profile.join("MarionetteActivePort")).ok()?;
            text.trim().parse::<u16>().ok()
        };
        eventually("Firefox listens", || port().is_some());
        let mut stream =
            BufReader::new(TcpStream::connect(("127.0.0.1", port().unwrap())).unwrap());
        let _greeting = receive(&mut stream);
        let session = Session { line: Line::Marionette(stream.into()), _programs: vec![firefox] };
        session.send("", json!({}));
        session
    }

    /// `path` is that of a WebDriver command, below the session's own.
    #[track_caller]
    pub fn send(&self, path: &str, mut body: Value) -> Value {
        match &self.line {
            Line::Http { agent, session } => {
                let url = format!("{session}{path}");
                let mut reply = match path {
                    "/screenshot" => agent.get(url).call().unwrap(),
                    _ => agent.post(url).send_json(&body).unwrap(),
                };
                let value = reply.body_mut().read_json::<Value>().unwrap()["value"].take();
                assert!(reply.status().is_success(), "{path} {body:.300}: {value}");
                value
            }
            Line::Marionette(stream) => {
                let pieces: Vec<&str> = path.split('/').skip(1).collect();
                if let ["element", id, _] = pieces[..] {
                    body["id"] = id.into();
                }
                let name = match pieces[..] {
                    [] => "NewSession",
                    ["url"] => "Navigate",
                    ["frame"] => "SwitchToFrame",
                    ["window", "rect"] => "SetWindowRect",
                    ["execute", "sync"] => "ExecuteScript",
                    ["actions"] => "PerformActions",
                    ["screenshot"] => "TakeScreenshot",
                    ["element", _, "click"] => "ElementClick",
                    ["element", _, "clear"] => "ElementClear",
                    ["element", _, "value"] => "ElementSendKeys",
                    _ => panic!("Firefox cannot do {path}"),
                };
                let message = json!([0, 0, format!("WebDriver:{name}"), body]).to_string();
                let stream = &mut *stream.borrow_mut();
                stream
                    .get_mut()
                    .write_all(format!("{}:{message}", message.len()).as_bytes())
                    .unwrap();
                let mut reply = receive(stream);
                assert!(reply[2].is_null(), "{message:.300}: {}", reply[2]["message"]);
                reply[3].get_mut("value").map_or(Value::Null, Value::take)
            }
        }
    }
}

/// A message of Marionette is its length, a colon, and JSON.
fn receive(stream: &mut BufReader<TcpStream>) -> Value {
    let mut length = Vec::new();
    stream.read_until(b':', &mut length).unwrap();
    let length = str::from_utf8(&length).unwrap().trim_end_matches(':').parse().unwrap();
    let mut message = vec![0; length];
    stream.read_exact(&mut message).unwrap();
    serde_json::from_slice(&message).unwrap()
}

impl Drop for Session {
    fn drop(&mut self) {
        if let Line::Http { agent, session } = &self.line {
            let _ = agent.delete(session).call();
        }
    }
}
