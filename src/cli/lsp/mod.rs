//! `aut lsp`: the language server. This file speaks the protocol; it runs no script.

mod transport;

use std::collections::{BTreeMap, BTreeSet};

use lsp_types::{
    CompletionOptions, InitializeResult, OneOf, Position, PositionEncodingKind, ServerCapabilities,
    ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::{Value as Json, json};

use super::Status;
use crate::diagnostics::{Code, Problem, Result};
use crate::editor::{Analysis, completion, navigation};
use crate::host::{Disk, Host};

/// Why a request gets no result, with the protocol's numbers.
#[derive(Clone, Copy)]
enum Refusal {
    NotJson = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    NotInitialized = -32002,
}

type Reply = Result<Json, (Refusal, String)>;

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
    is_initialized: bool,
    is_shut_down: bool,
}

fn broken(error: impl std::fmt::Display) -> Problem {
    Problem::new(Code::File, format!("the connection to the editor failed: {error}"))
        .help("an editor starts `aut lsp`, and speaks the Language Server Protocol to it")
}

pub fn serve() -> Result<Status> {
    let (incoming, mut server) = (transport::incoming(), Server::default());
    loop {
        // While keys arrive faster than they are checked, only the last text is.
        let waiting = incoming.try_recv().ok();
        if waiting.is_none()
            && let Some(diagnostics) = server.next_diagnostics()
        {
            transport::send(diagnostics).map_err(broken)?;
            continue;
        }
        let Some(body) = waiting.or_else(|| incoming.recv().ok()) else { break };
        let (id, reply) = match serde_json::from_slice::<Json>(&body) {
            Err(error) => (Json::Null, Err((Refusal::NotJson, error.to_string()))),
            Ok(message) => match (message["method"].as_str(), message.get("id")) {
                (Some("exit"), None) => break,
                (Some(method), None) => {
                    server.hear(method, &message["params"]);
                    continue;
                }
                (Some(method), Some(id)) => (id.clone(), server.answer(method, &message["params"])),
                _ if message.get("result").or(message.get("error")).is_some() => continue,
                _ => (
                    message["id"].clone(),
                    Err((Refusal::InvalidRequest, "a request has a method".into())),
                ),
            },
        };
        transport::send(match reply {
            Ok(result) => json!({ "id": id, "result": result }),
            Err((code, why)) => {
                json!({ "id": id, "error": { "code": code as i32, "message": why } })
            }
        })
        .map_err(broken)?;
    }
    if !server.is_initialized {
        return Err(broken("it ended before `initialize`"));
    }
    Ok(if server.is_shut_down { Status::Done } else { Status::Failed })
}

fn introduction() -> InitializeResult {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::FULL),
        save: Some(true.into()),
        ..Default::default()
    };
    let capabilities = ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec!["\\".into()]),
            ..Default::default()
        }),
        ..Default::default()
    };
    let server = ServerInfo { name: "aut".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    InitializeResult { capabilities, server_info: Some(server) }
}

impl Document {
    fn analysis(&mut self, uri: &str) -> &mut Analysis {
        self.analysis.get_or_insert_with(|| Analysis::of(uri, &self.text, Disk.files()))
    }
}

impl Server {
    fn hear(&mut self, method: &str, params: &Json) {
        let named = &params["textDocument"];
        let Some(uri) = named["uri"].as_str() else { return };
        let last_change = params["contentChanges"].as_array().and_then(|changes| changes.last());
        match (method, last_change.unwrap_or(named)["text"].as_str()) {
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

    fn next_diagnostics(&mut self) -> Option<Json> {
        let uri = self.stale.pop_first().filter(|_| !self.is_shut_down)?;
        let params = match self.documents.get_mut(&uri) {
            Some(document) => {
                let diagnostics = document.analysis(&uri).diagnostics();
                json!({ "uri": uri, "version": document.version, "diagnostics": diagnostics })
            }
            None => json!({ "uri": uri, "diagnostics": [] }),
        };
        Some(json!({ "method": "textDocument/publishDiagnostics", "params": params }))
    }

    fn answer(&mut self, method: &str, params: &Json) -> Reply {
        let refuse = |code: Refusal, why: &str| Err((code, why.into()));
        let answer: fn(&mut Analysis, usize) -> Json = match method {
            "initialize" if !self.is_initialized => {
                self.is_initialized = true;
                return Ok(json!(introduction()));
            }
            _ if !self.is_initialized => {
                return refuse(Refusal::NotInitialized, "`initialize` comes first");
            }
            _ if self.is_shut_down => {
                return refuse(Refusal::InvalidRequest, "the server is shut down");
            }
            "shutdown" => {
                self.is_shut_down = true;
                return Ok(Json::Null);
            }
            "textDocument/hover" => |analysis, at| json!(navigation::hover(analysis, at)),
            "textDocument/definition" => |analysis, at| json!(navigation::definition(analysis, at)),
            "textDocument/completion" => |analysis, at| json!(completion::complete(analysis, at)),
            "textDocument/formatting" => |analysis, _| json!(analysis.formatting()),
            _ => return refuse(Refusal::MethodNotFound, &format!("there is no `{method}`")),
        };
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let Some(document) = self.documents.get_mut(uri) else {
            return refuse(Refusal::InvalidParams, "this document is not open");
        };
        let analysis = document.analysis(uri);
        let position = serde_json::from_value::<Position>(params["position"].clone()).ok();
        match position.and_then(|position| analysis.positions.offset(position)) {
            Some(offset) => Ok(answer(analysis, offset)),
            None if method == "textDocument/formatting" => Ok(answer(analysis, 0)),
            None => refuse(Refusal::InvalidParams, "a position has a line and a character"),
        }
    }
}
