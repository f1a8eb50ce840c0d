//! A browser, as a test uses one.

use std::cell::Cell;

use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde_json::{Value, json};

use super::Folder;
pub use super::engines::Engine;
use super::engines::Session;
use super::server::eventually;

/// Only Chromium can pretend to be narrower than this, so the others show the page in a frame.
const NARROWEST_WINDOW: u32 = 600;
/// The key under which WebDriver names an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";

pub const ENTER: &str = "\u{e007}";
pub const LEFT: &str = "\u{e012}";
pub const RIGHT: &str = "\u{e014}";

pub struct Browser {
    session: Session,
    engine: Engine,
    width: Cell<u32>,
    scratch: Folder,
}

impl Browser {
    pub fn start() -> Browser {
        Browser::of(Engine::Chromium)
    }

    pub fn of(engine: Engine) -> Browser {
        let scratch = Folder::new();
        let session = Session::start(engine, &scratch.path(""));
        let browser = Browser { session, engine, width: Cell::default(), scratch };
        browser.resize(1280);
        browser
    }

    #[track_caller]
    fn post(&self, path: &str, body: Value) -> Value {
        self.session.send(path, body)
    }

    /// A command of the DevTools protocol, which only Chromium has.
    pub fn emulate(&self, command: &str, parameters: Value) {
        self.post(
            "/goog/cdp/execute",
            json!({ "cmd": format!("Emulation.{command}"), "params": parameters }),
        );
    }

    /// Except in Chromium, it is sure to hold only from the next page.
    pub fn resize(&self, width: u32) {
        self.width.set(width);
        if self.engine == Engine::Chromium {
            let screen =
                json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
            self.emulate("setDeviceMetricsOverride", screen);
        } else {
            self.post(
                "/window/rect",
                json!({ "width": width.max(NARROWEST_WINDOW), "height": 950 }),
            );
        }
    }

    pub fn open(&self, url: &str) {
        let width = self.width.get();
        if self.engine == Engine::Chromium || width >= NARROWEST_WINDOW {
            self.post("/url", json!({ "url": url }));
            return;
        }
        let frame = format!("<iframe src='{url}' width={width} height=780></iframe>");
        let name = format!("frame-{}.html", self.scratch.path("").read_dir().unwrap().count());
        self.scratch.write(&name, frame);
        let outer = format!("file://{}", self.scratch.path(&name).display());
        self.post("/url", json!({ "url": outer }));
        self.post("/frame", json!({ "id": 0 }));
    }

    /// With `SCREENSHOTS` set to a folder, leaves a picture of the window there.
    pub fn photograph(&self, name: &str) {
        if let Some(folder) = std::env::var_os("SCREENSHOTS") {
            let png = self.post("/screenshot", json!({ "full": false }));
            let file = format!("{name}-{:?}-{}.png", self.engine, self.width.get());
            let png = BASE64_STANDARD.decode(png.as_str().unwrap()).unwrap();
            std::fs::write(std::path::Path::new(&folder).join(file), png).unwrap();
        }
    }

    /// Runs statements, and gives what they return.
    #[track_caller]
    pub fn run(&self, script: &str) -> Value {
        let script = format!("const all = (s) => [...document.querySelectorAll(s)]; {script}");
        self.post("/execute/sync", json!({ "script": script, "args": [] }))
    }

    /// The value of a JavaScript expression, in which `all(selector)` is an array of elements.
    #[track_caller]
    pub fn eval(&self, expression: &str) -> Value {
        self.run(&format!("return {expression}"))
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
