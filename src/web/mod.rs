//! The engine of the web page: it answers the requests in `web/src/protocol.ts`.
//!
//! A request holds all that its answer depends on, so the page may replace an engine at any time.

mod canvas;
#[cfg(all(feature = "web", target_family = "wasm"))]
mod exports;
mod files;
mod session;
mod subjects;
#[cfg(test)]
mod tests;
mod trial;

use std::collections::BTreeMap;
use std::sync::Arc;

use lsp_types::Position;
use serde::Deserialize;
use serde_json::{Value as Json, json};

use self::canvas::{Gesture, Held, Point};
use self::files::Folder;
use self::session::Session;
use self::subjects::Subjects;
use crate::automata::Budget;
use crate::diagnostics::Problem;
use crate::editor::{Analysis, completion, navigation};
use crate::render::document::{Block, Document};
use crate::syntax::outline::Role;

/// A tab has less memory than a process, and may be on a phone.
const MOST_MEMORY: usize = 1 << 30;

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default)]
struct Script {
    name: String,
    text: String,
    /// The user's other scripts, for `import` and `load`.
    files: BTreeMap<String, String>,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Request {
    Analyse {
        script: Script,
    },
    Complete {
        script: Script,
        at: Position,
    },
    Hover {
        script: Script,
        at: Position,
    },
    Format {
        script: Script,
    },
    Prose {
        markdown: String,
    },
    Draw {
        script: Script,
        subject: usize,
        cursor: Option<Position>,
        #[serde(default)]
        held: Held,
    },
    Edit {
        script: Script,
        subject: usize,
        places: Vec<Point>,
        gesture: Gesture,
    },
    Run {
        script: Script,
    },
    Enter {
        script: Script,
        history: Vec<String>,
        line: String,
    },
    Try {
        script: Script,
        subject: usize,
        words: Vec<String>,
        against: String,
    },
    /// Each character of `bytes` is one byte.
    Open {
        name: String,
        bytes: String,
    },
    Export {
        script: Script,
        subject: usize,
        extension: String,
    },
}

/// It keeps only what saves work.
#[derive(Default)]
struct Engine {
    analysis: Option<(Script, Analysis)>,
    session: Option<Session>,
}

fn budget() -> Budget {
    Budget::default().with_max_memory(MOST_MEMORY).with_memory_counter(crate::host::memory::in_use)
}

/// A problem for a place where there is no room to quote the source.
fn in_brief(problem: &Problem) -> Json {
    json!({ "message": problem.message, "help": problem.help })
}

fn refusal(problem: &Problem) -> Json {
    json!({ "refusal": in_brief(problem) })
}

impl Engine {
    /// Long work hands its parts to `emit` as they are ready.
    fn answer(&mut self, request: &str, emit: &mut dyn FnMut(Json)) -> serde_json::Result<Json> {
        Ok(match serde_json::from_str(request)? {
            Request::Analyse { script } => {
                let analysis = self.analysis(script);
                json!({ "diagnostics": analysis.diagnostics(), "tokens": tokens(analysis) })
            }
            Request::Complete { script, at } => {
                let analysis = self.analysis(script);
                let offset = analysis.positions.offset(at).unwrap_or(0);
                json!(completion::complete(analysis, offset))
            }
            Request::Hover { script, at } => {
                let analysis = self.analysis(script);
                let offset = analysis.positions.offset(at).unwrap_or(0);
                json!(navigation::hover(analysis, offset))
            }
            Request::Format { script } => json!(self.analysis(script).formatting()),
            Request::Prose { markdown } => {
                json!(
                    Document::html_parts(vec![Block::Prose(markdown)], &budget())
                        .unwrap_or_default()
                )
            }
            Request::Draw { script, subject, cursor, held } => {
                let subjects = Subjects::of(&script);
                let chosen = subjects.choose(subject, cursor);
                let drawing = chosen.map(|subject| canvas::draw(&subjects, subject, &held));
                json!({ "subjects": subjects.listed(), "subject": chosen, "drawing": drawing })
            }
            Request::Edit { script, subject, places, gesture } => {
                match canvas::edit(&Subjects::of(&script), subject, &places, gesture) {
                    Ok(text) => json!({ "text": text }),
                    Err(problem) => refusal(&problem),
                }
            }
            Request::Run { script } => {
                // The old values must not count against the new run's memory.
                self.session = None;
                self.session.insert(Session::new(script)).run(emit);
                Json::Null
            }
            Request::Enter { script, history, line } => {
                let kept = self.session.take().filter(|session| session.follows(&script, &history));
                let session =
                    self.session.insert(kept.unwrap_or_else(|| Session::of_definitions(script)));
                json!(session.enter(&history, &line, emit))
            }
            Request::Try { script, subject, words, against } => {
                trial::run(script, subject, &words, &against, emit);
                Json::Null
            }
            Request::Open { name, bytes } => files::open(&name, &bytes),
            Request::Export { script, subject, extension } => {
                files::export(script, subject, &extension)
                    .unwrap_or_else(|problem| refusal(&problem))
            }
        })
    }

    fn analysis(&mut self, script: Script) -> &mut Analysis {
        self.analysis.take_if(|(known, _)| *known != script);
        let analysed = || {
            let analysis =
                Analysis::of("file:///script.aut", &script.text, Arc::new(Folder::of(&script)));
            (script, analysis)
        };
        &mut self.analysis.get_or_insert_with(analysed).1
    }
}

/// The stretches to colour, each with its class.
fn tokens(analysis: &Analysis) -> Vec<Json> {
    let token = |(range, role): &(std::ops::Range<usize>, Role)| {
        let class = match role {
            Role::Keyword => "keyword",
            Role::Word | Role::Path | Role::Regex | Role::Number => "literal",
            Role::Comment => "comment",
            Role::Symbol => "symbol",
            Role::Arrow => "arrow",
            Role::Name | Role::Other => return None,
        };
        Some(json!({ "range": analysis.positions.range(range.clone()), "class": class }))
    };
    analysis.outline.roles.iter().filter_map(token).collect()
}
