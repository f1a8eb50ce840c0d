//! Headless Chromium, driven through the `chromedriver` on the path.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use super::server::{Process, eventually};

const FLAGS: &[&str] = &[
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
];
/// The key under which WebDriver names an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";

pub const ENTER: &str = "\u{e007}";
pub const LEFT: &str = "\u{e012}";
pub const RIGHT: &str = "\u{e014}";

pub struct Browser {
    agent: ureq::Agent,
    session: String,
    _driver: Process,
}

impl Browser {
    pub fn start() -> Browser {
        let mut command = Command::new("chromedriver");
        command.arg("--port=0").stdout(Stdio::piped()).stderr(Stdio::null());
        let mut driver = Process(command.spawn().expect("chromedriver is on the path"));
        let mut lines =
            BufReader::new(driver.0.stdout.take().unwrap()).lines().map_while(Result::ok);
        let started = lines.find(|line| line.contains("started successfully")).unwrap();
        std::thread::spawn(move || lines.count());
        let port = started.trim_end_matches('.').rsplit(' ').next().unwrap();

        let user = Command::new("id").arg("-u").output();
        let is_root = user.is_ok_and(|user| user.stdout.trim_ascii() == b"0");
        let flags: Vec<&str> =
            FLAGS.iter().copied().chain(is_root.then_some("--no-sandbox")).collect();
        let agent =
            ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build().into();
        let session = format!("http://127.0.0.1:{port}/session");
        let mut browser = Browser { agent, session, _driver: driver };
        let wanted = json!({
            "goog:chromeOptions": { "args": flags },
            "goog:loggingPrefs": { "browser": "ALL", "performance": "ALL" },
        });
        let opened = browser.post("", json!({ "capabilities": { "alwaysMatch": wanted } }));
        browser.session += &format!("/{}", opened["sessionId"].as_str().unwrap());
        browser.resize(1280);
        browser
    }

    #[track_caller]
    fn post(&self, path: &str, body: Value) -> Value {
        let mut reply =
            self.agent.post(format!("{}{path}", self.session)).send_json(&body).unwrap();
        let value = reply.body_mut().read_json::<Value>().unwrap()["value"].take();
        assert!(reply.status().is_success(), "{path} {body}: {}", value["message"]);
        value
    }

    /// A command of the DevTools protocol.
    pub fn emulate(&self, command: &str, parameters: Value) {
        self.post(
            "/goog/cdp/execute",
            json!({ "cmd": format!("Emulation.{command}"), "params": parameters }),
        );
    }

    pub fn resize(&self, width: u32) {
        let screen =
            json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
        self.emulate("setDeviceMetricsOverride", screen);
    }

    pub fn open(&self, url: &str) {
        self.post("/url", json!({ "url": url }));
    }

    /// The value of a JavaScript expression, in which `all(selector)` is an array of elements.
    #[track_caller]
    pub fn eval(&self, expression: &str) -> Value {
        let script =
            format!("const all = (s) => [...document.querySelectorAll(s)]; return {expression}");
        self.post("/execute/sync", json!({ "script": script, "args": [] }))
    }

    #[track_caller]
    pub fn wait_for(&self, expression: &str) {
        eventually(expression, || self.eval(expression) == true);
    }

    /// The text that can be seen in each visible element that matches.
    pub fn seen(&self, selector: &str) -> Vec<String> {
        let visible = format!("all({selector:?}).filter((e) => e.checkVisibility())");
        let texts =
            self.eval(&format!(r"{visible}.map((e) => e.innerText.replace(/\s+/g, ' ').trim())"));
        serde_json::from_value(texts).unwrap()
    }

    #[track_caller]
    fn act(&self, selector: &str, action: &str, body: Value) {
        // In the middle of the window, it is clear of the bar at the top.
        let found = self.eval(&format!(
            "all({selector:?}).slice(0, 1).map((e) => (e.scrollIntoView({{ block: 'center' }}), e))"
        ));
        let element = found[0][ELEMENT].as_str().unwrap_or_else(|| panic!("no {selector}"));
        self.post(&format!("/element/{element}/{action}"), body);
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.act(selector, "click", json!({}));
    }

    #[track_caller]
    pub fn fill(&self, selector: &str, text: &str) {
        self.act(selector, "clear", json!({}));
        self.act(selector, "value", json!({ "text": text }));
    }

    /// Types to whatever has the focus.
    pub fn press(&self, keys: &str) {
        let stroke =
            |key: char| ["keyDown", "keyUp"].map(|kind| json!({ "type": kind, "value": key }));
        let strokes: Vec<Value> = keys.chars().flat_map(stroke).collect();
        self.post(
            "/actions",
            json!({ "actions": [{ "type": "key", "id": "keys", "actions": strokes }] }),
        );
    }

    fn log(&self, kind: &str) -> Vec<String> {
        let entries = self.post("/se/log", json!({ "type": kind }));
        entries
            .as_array()
            .unwrap()
            .iter()
            .map(|entry| entry["message"].as_str().unwrap().into())
            .collect()
    }

    /// Nothing was said on the console, and every request was for something below `root`.
    #[track_caller]
    pub fn assert_quiet(&self, root: &str) {
        assert_eq!(self.log("browser"), [""; 0]);
        let events = self.log("performance").into_iter().map(|text| text.parse::<Value>().unwrap());
        let requests =
            events.filter(|event| event["message"]["method"] == "Network.requestWillBeSent");
        let urls: Vec<String> = requests
            .map(|event| event["message"]["params"]["request"]["url"].as_str().unwrap().to_owned())
            .filter(|url| !url.starts_with("data:") && !url.starts_with("chrome"))
            .collect();
        assert!(!urls.is_empty() && urls.iter().all(|url| url.starts_with(root)), "{urls:?}");
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.agent.delete(&self.session).call();
    }
}
