//! Starting the daemon, and talking plain HTTP to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::{notation, schema};

/// Only so that a test that would hang fails.
pub const PATIENCE: Duration = Duration::from_secs(120);

pub struct Daemon {
    process: Child,
    pub address: String,
}

pub fn serve() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_scops"));
    command.arg("serve");
    command
}

impl Daemon {
    pub fn start(arguments: &[&str]) -> Self {
        let mut command = serve();
        command.args(["--listen", "127.0.0.1:0"]).args(arguments).stdout(Stdio::piped());
        let mut daemon = Self { process: command.spawn().unwrap(), address: String::new() };
        let mut line = String::new();
        BufReader::new(daemon.process.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let address = line.strip_prefix("listening on http://").and_then(|a| a.strip_suffix("/\n"));
        daemon.address = address.unwrap_or_else(|| panic!("the first line is {line:?}")).into();
        daemon
    }

    /// Sends the requests of a script as one message, and checks each response.
    ///
    /// A step is `REQUEST => RESPONSE`, and goes on over indented lines. `#` starts a comment.
    pub fn play(&self, script: &str) {
        let mut steps: Vec<String> = Vec::new();
        for line in script.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'))
        {
            match steps.last_mut().filter(|_| line.starts_with(' ')) {
                Some(step) => step.extend([" ", line.trim()]),
                None => steps.push(line.into()),
            }
        }
        let steps: Vec<_> = steps.iter().map(|step| step.split_once(" => ").unwrap()).collect();
        let requests: Vec<_> = steps.iter().map(|(text, _)| notation::request(text)).collect();
        let sound = requests.iter().zip(&steps).filter(|(_, step)| !step.1.contains("Error"));
        let sound: String = sound.map(|(request, _)| request.as_str()).collect();
        if !sound.is_empty() {
            schema::validate(&notation::message(&sound));
        }
        let responses = self.post(&notation::message(&requests.concat()));
        assert_eq!(responses.len(), steps.len(), "{responses:#?}");
        let wrong = steps.iter().zip(&responses).filter(|(step, got)| !notation::fits(step.1, got));
        let report = |((request, expected), got)| {
            format!("{request}\n  expected {expected}\n  got      {got}\n")
        };
        let wrong: String = wrong.map(|(step, got)| report((*step, got))).collect();
        assert!(wrong.is_empty(), "\n{wrong}");
    }

    /// The response to one request.
    pub fn ask(&self, request: &str) -> String {
        self.begin(request).responses().remove(0)
    }

    /// Sends one request, without waiting for its response.
    pub fn begin(&self, request: &str) -> Exchange {
        self.send("", notation::message(&notation::request(request)).as_bytes())
    }

    pub fn post(&self, message: &str) -> Vec<String> {
        self.send("", message.as_bytes()).responses()
    }

    pub fn send(&self, headers: &str, body: &[u8]) -> Exchange {
        let mut exchange = self.open("POST", headers, body.len());
        exchange.write(body);
        exchange
    }

    /// Sends only the head of a request.
    pub fn open(&self, method: &str, headers: &str, length: usize) -> Exchange {
        let stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let mut exchange = Exchange(stream);
        let head = format!("{method} / HTTP/1.0\r\nContent-Length: {length}\r\n{headers}\r\n");
        exchange.write(head.as_bytes());
        exchange
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

/// A connection with one request on it. Dropping it hangs up.
pub struct Exchange(TcpStream);

impl Exchange {
    pub fn write(&mut self, bytes: &[u8]) {
        self.0.write_all(bytes).unwrap();
    }

    /// The head, in lower case, and the body.
    pub fn finish(mut self) -> (String, Vec<u8>) {
        let mut bytes = Vec::new();
        self.0.read_to_end(&mut bytes).unwrap();
        let body = bytes.split_off(bytes.windows(4).position(|w| w == b"\r\n\r\n").unwrap() + 4);
        (String::from_utf8(bytes).unwrap().to_lowercase(), body)
    }

    /// The responses, which must come with status 200 and be valid.
    pub fn responses(self) -> Vec<String> {
        let (head, body) = self.finish();
        assert!(head.contains(" 200 ") && head.contains("content-type: text/xml"), "{head}");
        let message = String::from_utf8(body).unwrap();
        schema::validate(&message);
        notation::responses(&message)
    }
}

#[track_caller]
pub fn assert_fit(patterns: &[&str], responses: &[String]) {
    let all_fit = patterns.iter().zip(responses).all(|(p, response)| notation::fits(p, response));
    assert!(all_fit && patterns.len() == responses.len(), "{patterns:#?}\n{responses:#?}");
}
