//! The server behind `showwork review`.

use serde_json::{Value, json};

use crate::fixture::{ESSAY, WORD, course, marks, scores};
use crate::support::Folder;
use crate::support::server::{self, Process};

pub fn class() -> Folder {
    let table = "student,E,P,message,why,working\n\
        ann,x - 1,see @ photo,,<img src=x onerror=alert(1)>,E(x) is monic\nbob,x + 1,see @ photo,,,\ncy,x - 1,?@?,,,\n";
    course(&[("quiz.toml", &format!("{WORD}{ESSAY}")), ("a.csv", table)])
}

/// Returns its URL.
pub fn serve(folder: &Folder) -> (Process, String) {
    server::start(folder.command(&["review", "quiz.toml", "a.csv", "--decisions", "d.csv"]))
}

struct Client {
    agent: ureq::Agent,
    url: String,
}

impl Client {
    fn new(url: &str) -> Client {
        let agent = ureq::Agent::config_builder().http_status_as_error(false).proxy(None).build();
        Client { agent: agent.into(), url: url.to_owned() }
    }

    fn get(&self, path: &str) -> String {
        self.agent
            .get(format!("{}{path}", self.url))
            .call()
            .unwrap()
            .body_mut()
            .read_to_string()
            .unwrap()
    }

    fn token(&self) -> String {
        self.get("").split("name=\"token\" content=\"").nth(1).unwrap()[..32].to_owned()
    }

    fn waiting(&self) -> Vec<Value> {
        let groups: Vec<Value> = serde_json::from_str(&self.get("groups")).unwrap();
        groups.into_iter().filter(|group| group["waits"] == true).collect()
    }

    fn decide(&self, group: &Value, score: &str, headers: &[(&str, &str)]) -> u16 {
        let request = self.agent.post(format!("{}decisions", self.url));
        let request =
            headers.iter().fold(request, |request, (name, value)| request.header(*name, *value));
        let body = json!({ "key": group["key"], "score": score, "comment": "=Seen" });
        request.send_json(body).unwrap().status().as_u16()
    }
}

#[test]
fn only_its_own_page_may_write() {
    let folder = class();
    let (_server, url) = serve(&folder);
    let client = Client::new(&url);
    let (token, group) = (client.token(), client.waiting().remove(0));
    let own = ("X-Showwork-Token", token.as_str());
    for headers in [
        &[][..],
        &[("X-Showwork-Token", "guess")],
        &[own, ("Origin", "http://other.example")],
        &[own, ("Host", "other.example")],
    ] {
        assert_eq!(client.decide(&group, "1", headers), 403, "{headers:?}");
    }
    assert_eq!(client.decide(&group, "2", &[own]), 400);
    assert!(!folder.path("d.csv").exists());
    assert_eq!(client.decide(&group, "1", &[own, ("Origin", url.trim_end_matches('/'))]), 200);
    let report = marks(&folder, "a.csv", &["--decisions", "d.csv"]);
    assert_eq!(scores(&report), ["ann 2", "bob 1", "cy 1"]);
    assert!(folder.read("d.csv").contains("'=Seen") && report.to_string().contains("\"=Seen\""));
}

#[test]
fn what_else_the_file_holds_is_kept_even_if_added_meanwhile() {
    let folder = class();
    let (_server, url) = serve(&folder);
    let client = Client::new(&url);
    folder.write("d.csv", "student;name;score;marker\nbob;E;0,5;Kim\n");
    assert_eq!(
        client.decide(&client.waiting()[1], "1", &[("X-Showwork-Token", &client.token())]),
        200
    );
    assert!(folder.read("d.csv").contains("\nbob;E;0,5;Kim"));
    assert_eq!(
        scores(&marks(&folder, "a.csv", &["--decisions", "d.csv"])),
        ["ann 1", "bob 0.5", "cy 2"]
    );
    assert_eq!(client.waiting()[1]["score"], 1);
}

#[test]
fn a_file_that_is_not_for_decisions_is_refused() {
    let folder = class();
    for (file, cause) in [("a.csv", "not a table of decisions"), ("d.xlsx", "would not be a real")]
    {
        let message = folder.run(&["review", "quiz.toml", "a.csv", "--decisions", file]).refused();
        assert!(message.contains(cause), "{message}");
    }
}

/// The server would otherwise keep a new connection waiting until an idle one closed.
#[test]
fn no_connection_is_left_idle() {
    let folder = class();
    let (_server, url) = serve(&folder);
    let reply = Client::new(&url).agent.get(format!("{url}main.js")).call().unwrap();
    assert_eq!(reply.headers()["Connection"], "close");
    assert!(reply.into_body().read_to_string().unwrap().contains("fetchGroups"));
}
