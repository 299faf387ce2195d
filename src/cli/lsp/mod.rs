//! `aut lsp`: the language server. This file speaks the protocol; it runs no script.

mod analysis;
mod completion;
mod navigation;
mod positions;
mod uri;

use std::collections::{BTreeMap, BTreeSet};

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value as Json, json};

use self::analysis::Analysis;
use super::Status;
use crate::diagnostics::{Code, Problem, Result};

/// The protocol's number for sending the whole text at each change.
const FULL_SYNC: u8 = 1;

struct Document {
    text: String,
    version: Json,
    analysis: Option<Analysis>,
}

#[derive(Default)]
struct Server {
    documents: BTreeMap<String, Document>,
    /// Those whose diagnostics the editor has not been sent.
    stale: BTreeSet<String>,
    is_shut_down: bool,
}

fn broken(error: impl std::fmt::Display) -> Problem {
    Problem::new(Code::File, format!("the connection to the editor failed: {error}"))
        .help("an editor starts `aut lsp`, and speaks the Language Server Protocol to it")
}

pub fn serve() -> Result<Status> {
    let (connection, threads) = Connection::stdio();
    let status = converse(&connection)?;
    drop(connection);
    threads.join().map_err(broken)?;
    Ok(status)
}

fn converse(connection: &Connection) -> Result<Status> {
    let (id, _) = connection.initialize_start().map_err(broken)?;
    let introduction = json!({
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": FULL_SYNC, "save": true },
            "hoverProvider": true,
            "definitionProvider": true,
            "documentFormattingProvider": true,
            "completionProvider": { "triggerCharacters": ["\\"] },
        },
        "serverInfo": { "name": "aut", "version": env!("CARGO_PKG_VERSION") },
    });
    let send = |message: Message| connection.sender.send(message).map_err(broken);
    send(Response::new_ok(id, introduction).into())?;
    let mut server = Server::default();
    loop {
        // While keys arrive faster than they are checked, only the last text is.
        let waiting = connection.receiver.try_recv().ok();
        if waiting.is_none()
            && let Some(diagnostics) = server.next_diagnostics()
        {
            send(diagnostics.into())?;
            continue;
        }
        match waiting.or_else(|| connection.receiver.recv().ok()) {
            Some(Message::Request(request)) => send(server.answer(request).into())?,
            Some(Message::Notification(told)) if told.method != "exit" => server.hear(told),
            Some(Message::Response(_)) => {}
            _ => break,
        }
    }
    Ok(if server.is_shut_down { Status::Done } else { Status::Failed })
}

impl Document {
    fn analysis(&mut self, uri: &str) -> &mut Analysis {
        self.analysis.get_or_insert_with(|| Analysis::of(uri, &self.text))
    }
}

impl Server {
    fn hear(&mut self, Notification { method, params }: Notification) {
        let named = &params["textDocument"];
        let Some(uri) = named["uri"].as_str() else { return };
        let last_change = params["contentChanges"].as_array().and_then(|changes| changes.last());
        match (method.as_str(), last_change.unwrap_or(named)["text"].as_str()) {
            ("textDocument/didOpen" | "textDocument/didChange", Some(text)) => {
                let (text, version) = (text.into(), named["version"].clone());
                self.documents.insert(uri.into(), Document { text, version, analysis: None });
            }
            ("textDocument/didClose", _) => drop(self.documents.remove(uri)),
            // Imports are read from the disk, so any document may now mean something else.
            ("textDocument/didSave", _) => {
                self.documents.values_mut().for_each(|document| document.analysis = None);
                self.stale.extend(self.documents.keys().cloned());
            }
            _ => return,
        }
        self.stale.insert(uri.into());
    }

    fn next_diagnostics(&mut self) -> Option<Notification> {
        let uri = self.stale.pop_first().filter(|_| !self.is_shut_down)?;
        let params = match self.documents.get_mut(&uri) {
            Some(document) => {
                let diagnostics = document.analysis(&uri).diagnostics();
                json!({ "uri": uri, "version": document.version, "diagnostics": diagnostics })
            }
            None => json!({ "uri": uri, "diagnostics": [] }),
        };
        Some(Notification::new("textDocument/publishDiagnostics".into(), params))
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse =
            |code: ErrorCode, why: &str| Response::new_err(id.clone(), code as i32, why.into());
        let answer: fn(&mut Analysis, usize) -> Option<Json> = match method.as_str() {
            _ if self.is_shut_down => {
                return refuse(ErrorCode::InvalidRequest, "the server is shut down");
            }
            "shutdown" => {
                self.is_shut_down = true;
                return Response::new_ok(id, Json::Null);
            }
            "textDocument/hover" => navigation::hover,
            "textDocument/definition" => navigation::definition,
            "textDocument/completion" => completion::complete,
            "textDocument/formatting" => |analysis, _| analysis.formatting(),
            _ => return refuse(ErrorCode::MethodNotFound, &format!("there is no `{method}`")),
        };
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let Some(document) = self.documents.get_mut(uri) else {
            return refuse(ErrorCode::InvalidParams, "this document is not open");
        };
        let analysis = document.analysis(uri);
        match analysis.positions.offset(&params["position"]) {
            Some(offset) => Response::new_ok(id, answer(analysis, offset)),
            None if method == "textDocument/formatting" => {
                Response::new_ok(id, answer(analysis, 0))
            }
            None => refuse(ErrorCode::InvalidParams, "a position has a line and a character"),
        }
    }
}
