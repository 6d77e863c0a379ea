//! JSON-RPC over standard input and output.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub(super) enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    NotInitialized = -32002,
    Cancelled = -32800,
}

pub(super) type Answer = Result<Value, (Code, String)>;

pub(super) enum Incoming {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Note {
        method: String,
        params: Value,
    },
    /// A body that is no message, with as much of an id as it has.
    Malformed {
        id: Value,
        code: Code,
        why: String,
    },
}

/// The editor's messages. A thread reads ahead, so the server can see what is already waiting.
pub(super) struct Inbox {
    arriving: Receiver<io::Result<Incoming>>,
    waiting: VecDeque<io::Result<Incoming>>,
}

impl Inbox {
    pub(super) fn open() -> io::Result<Self> {
        let (sender, arriving) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let mut stdin = io::stdin().lock();
            while let Some(body) = read_body(&mut stdin).transpose() {
                let is_last = body.is_err();
                let Some(message) = body.map(|body| parse(&body)).transpose() else { continue };
                if sender.send(message).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(Inbox { arriving, waiting: VecDeque::new() })
    }

    pub(super) fn waiting(&mut self) -> impl Iterator<Item = &Incoming> {
        self.waiting.extend(self.arriving.try_iter());
        self.waiting.iter().flatten()
    }

    /// Waits for a message. `None` if the editor has left.
    pub(super) fn next(&mut self) -> io::Result<Option<Incoming>> {
        self.waiting.pop_front().or_else(|| self.arriving.recv().ok()).transpose()
    }
}

/// Without its length, there is no telling where the next message starts, so that is an error.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    const LONGEST_HEADER: u64 = 4096;
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = String::new();
        if input.take(LONGEST_HEADER).read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.trim().split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse().ok();
            }
            Some(_) => {}
            None if !line.trim().is_empty() => {
                return Err(io::Error::other(format!("{:?} is no header", line.trim())));
            }
            None if has_header => break,
            None => continue,
        }
        has_header = true;
    }
    let length = length.ok_or_else(|| io::Error::other("a message has no Content-Length"))?;
    let mut body = Vec::new();
    let is_whole = input.take(length).read_to_end(&mut body)? as u64 == length;
    Ok(is_whole.then_some(body))
}

/// `None` for a response: the server asks nothing.
fn parse(body: &[u8]) -> Option<Incoming> {
    let value = serde_json::from_slice(body).or_else(|_| serde_json::from_str(&as_unicode(body)));
    let mut fields = match value {
        Ok(Value::Object(fields)) => fields,
        Ok(_) => Default::default(),
        Err(error) => {
            let (code, why) = (Code::ParseError, error.to_string());
            return Some(Incoming::Malformed { id: Value::Null, code, why });
        }
    };
    let params = fields.remove("params").unwrap_or_default();
    Some(match (fields.remove("method"), fields.remove("id")) {
        (Some(Value::String(method)), None) => Incoming::Note { method, params },
        (
            Some(Value::String(method)),
            Some(id @ (Value::Number(_) | Value::String(_) | Value::Null)),
        ) => Incoming::Request { id, method, params },
        (None, _) if fields.contains_key("result") || fields.contains_key("error") => return None,
        (_, id) => Incoming::Malformed {
            id: id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default(),
            code: Code::InvalidRequest,
            why: "a message is an object with a `method`, and a number or a string as its `id`"
                .into(),
        },
    })
}

/// `body` with U+FFFD for stray bytes and for escapes of half a surrogate pair. An editor's buffer
/// can hold both, and to drop such an edit would leave our text behind its.
fn as_unicode(body: &[u8]) -> String {
    let text = String::from_utf8_lossy(body);
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), &*text);
    while let Some(at) = rest.find('\\') {
        let (before, escape) = rest.split_at(at);
        let (kept, length) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..0xdc00), Some(0xdc00..0xe000)) => (&escape[..12], 12),
            (Some(0xd800..0xe000), _) => ("\u{fffd}", 6),
            _ if escape.starts_with("\\\\") => ("\\\\", 2),
            _ => ("\\", 1),
        };
        mended.extend([before, kept]);
        rest = &escape[length..];
    }
    mended + rest
}

pub(super) fn answer(id: Value, answer: Answer) -> io::Result<()> {
    send(&match answer {
        Ok(result) => json!({ "jsonrpc": "2.0", "id": id, "result": result }),
        Err((code, why)) => {
            json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": why } })
        }
    })
}

pub(super) fn tell(method: &str, params: Value) -> io::Result<()> {
    send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

fn send(message: &Value) -> io::Result<()> {
    let (body, mut stdout) = (message.to_string(), io::stdout().lock());
    write!(stdout, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    stdout.flush()
}
