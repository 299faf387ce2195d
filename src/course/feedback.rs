//! What a student is told. It shows their own answer at work, and never the solution.

use super::marks::{Clue, Match};
use super::sheet::Task;
use crate::automata::language::machines;
use crate::automata::regular::{Divergence, Transducer};
use crate::automata::{Basis, Budget, Findings, Form, Language, Outcome, Word};
use crate::diagnostics::{Problem, listed};
use crate::eval::Value;
use crate::explain::{Named, Working};
use crate::render::{Extent, word_source};
use crate::syntax::ast::AnswerKind;
use crate::{explain, render};

/// Of a longer run, this many lines from each end are shown.
const LINES_AT_EACH_END: usize = 14;
const WIDEST_LINE: usize = 200;

fn shown(word: &Word) -> String {
    word_source(word, Extent::Abridged)
}

pub fn missing(task: &Task, near_miss: Option<&str>) -> String {
    let (name, kind) = (task.name(), task.exercise.kind);
    let example = match kind {
        AnswerKind::Word => format!("`let {name} = \"…\"`"),
        AnswerKind::Subsets => format!("`dfa {name} {{ … }}`"),
        _ if kind.may_be_working() => format!("`let {name} = …`"),
        AnswerKind::Regex => format!("`regex {name} = /…/`"),
        AnswerKind::Unrestricted => format!("`unrestricted grammar {name} {{ … }}`"),
        _ => format!("`{} {name} {{ … }}`", kind.name()),
    };
    let file = if kind.may_be_working()
        || matches!(kind, AnswerKind::Word | AnswerKind::TwoWay | AnswerKind::Lba)
    {
        String::new()
    } else {
        format!(", or hand in {name}.jff")
    };
    format!(
        "No answer. Declare {example}{file}.{}",
        near_miss.map(|found| format!(" Is `{found}` meant to be it?")).unwrap_or_default()
    )
}

/// Says where the answer was found, unless that goes without saying.
pub fn on_match(matched: &Match, rivals: &[String]) -> Option<String> {
    let why = match matched.clue {
        Clue::Name => "by its name",
        Clue::Number => "by its number",
        Clue::Kind => "as the only answer of its kind",
        Clue::Only => "as the only answer",
    };
    let mut sentences = format!("This is the mark for {}, which was matched {why}.", matched.place);
    if matched.is_last_of_several {
        sentences += " It is the last version that was handed in.";
    }
    if !rivals.is_empty() {
        sentences += &format!(" Only one answer counts, so {} did not.", listed(rivals, "and"));
    }
    (!matched.is_plain || matched.is_last_of_several || !rivals.is_empty()).then_some(sentences)
}

pub fn wrong_kind(answer: &Value, wanted: AnswerKind, budget: &Budget) -> String {
    let choice = answer
        .as_language()
        .ok()
        .filter(|_| wanted == AnswerKind::Dfa && answer.kind() == "nfa")
        .and_then(|nfa| machines::first_choice(&nfa, budget).ok());
    let remark = match choice {
        Some(Some(choice)) => format!(" It is not deterministic: {choice}."),
        Some(None) => " It is deterministic, so declare it as a `dfa`.".into(),
        None => String::new(),
    };
    format!(
        "This is {}, and the exercise asks for the kind `{}`.{remark}",
        answer.a_kind(),
        wanted.name()
    )
}

/// The end of a sentence that starts "the check was".
pub fn how_it_stopped(problem: &Problem) -> String {
    let ending = problem.ending.clone().unwrap_or_else(|| format!(", since {}", problem.message));
    format!("stopped{ending}")
}

/// A working without its title, indented and kept short.
fn excerpt(working: Option<Working>, budget: &Budget) -> Option<String> {
    let text = render::working(&working?, Extent::Abridged, budget).ok()?;
    let line = |line: &str| {
        format!("    {}", crate::diagnostics::shortened(line, WIDEST_LINE)).trim_end().to_string()
    };
    let mut lines: Vec<String> =
        text.lines().skip(2).skip_while(|line| line.is_empty()).map(line).collect();
    if lines.len() > 2 * LINES_AT_EACH_END + 1 {
        lines.splice(LINES_AT_EACH_END..lines.len() - LINES_AT_EACH_END, ["    …".into()]);
    }
    Some(lines.join("\n"))
}

pub fn on_language(
    answer: &Language,
    findings: &Findings,
    steps: u64,
    budget: &Budget,
) -> Vec<String> {
    // A regex has no run of its own, and that of its NFA would only confuse.
    let run = |word: &Word| {
        let has_run = !matches!(answer.form(), Form::Regex(_) | Form::Finite(_));
        excerpt(
            has_run
                .then(|| {
                    explain::membership(
                        Named { name: "your answer", language: answer },
                        word,
                        Some(steps),
                        budget,
                    )
                    .ok()
                })
                .flatten(),
            budget,
        )
    };
    let (has, lacks) = match answer.form() {
        Form::Regex(_) => ("matches", "does not match"),
        Form::Grammar(_) | Form::Unrestricted(_) => ("derives", "does not derive"),
        _ => ("accepts", "does not accept"),
    };
    let remarks = [
        (
            &findings.wrongly_accepted,
            format!("Your answer {has} {{}}, which is not in the language."),
        ),
        (
            &findings.wrongly_rejected,
            format!("Your answer {lacks} {{}}, which is in the language."),
        ),
        (
            &findings.undecided,
            format!(
                "Undecided: the run on {{}} had not ended after {steps} steps. That is no rejection, \
                 but it earns no points."
            ),
        ),
    ];
    let told = |(word, sentence): &(&Option<Word>, String)| {
        word.iter()
            .flat_map(|word| [Some(sentence.replace("{}", &shown(word))), run(word)])
            .flatten()
            .collect::<Vec<_>>()
    };
    let feedback: Vec<String> = remarks.iter().flat_map(told).collect();
    match findings.basis {
        _ if !feedback.is_empty() => feedback,
        Basis::Proved => vec!["Right: it is proved to have the same words as the solution.".into()],
        Basis::Checked { upto, sampled } => {
            let end = findings.outgrown.iter().map(|word| {
                format!(" The runs grow with the word, and the check ended where that on {} needed more than \
                 {steps} steps.", shown(word))
            });
            vec![format!(
                "Right on all words up to length {upto}, and on {sampled} longer ones. That is \
                 checked, and not proved.{}",
                end.collect::<String>()
            )]
        }
    }
}

pub fn on_transducer(
    answer: &Transducer,
    Divergence { input, results }: &Divergence,
    budget: &Budget,
) -> Vec<String> {
    let [found, expected] = results.each_ref().map(|(outcome, output)| {
        format!(
            "{}{}",
            shown(output),
            if *outcome == Outcome::Accept { "" } else { " and is stuck" }
        )
    });
    let mut working = Working::new("");
    let run = explain::regular::transducer_run(answer, input, &mut working, budget)
        .ok()
        .map(|()| working);
    [format!(
        "On {} your answer writes {found}, where a right one writes {expected}.",
        shown(input)
    )]
    .into_iter()
    .chain(excerpt(run, budget))
    .collect()
}
