//! `aut accepts`

use std::io::{IsTerminal, stdin};
use std::path::Path;

use super::{Status, read_standard_input};
use crate::diagnostics::{Code, Problem, Result};
use crate::editor::word_for;
use crate::eval::{Interpreter, Value, beyond_classes};

/// Verdicts on plain lines are printed about so many bytes at a time.
const BATCH: usize = 1 << 16;

/// `value` is what the file at `path` holds.
pub fn accepts(
    value: Value,
    path: &Path,
    words: &[String],
    interpreter: &mut Interpreter,
) -> Result<Status> {
    let transducer = if let Value::Transducer(machine) = &value { Some(machine) } else { None };
    let language = transducer
        .map_or_else(|| value.as_language(), |machine| Ok(machine.dfa().clone().into()))
        .map_err(|_| {
            Problem::new(
                Code::Type,
                format!("{} ends with {}, not with a machine", path.display(), value.a_kind()),
            )
            .help("end the script with the machine's name")
        })?;
    let mut status = Status::Done;
    let mut answer = |text: &str, interpreter: &mut Interpreter| {
        let word = word_for(text, &language);
        if let Some(warning) = beyond_classes(&value, &word.clone().into()) {
            interpreter.warn(warning);
        }
        let verdict = match language.contains(&word, &interpreter.budget).map_err(Problem::from) {
            Ok(true) => "accept",
            Ok(false) => "reject",
            Err(problem) => {
                interpreter.report(&problem);
                status = status.max(Status::of(&problem));
                if problem.code.is_inconclusive() { "unknown" } else { "error" }
            }
        };
        let run =
            transducer.and_then(|machine| machine.run(&word, usize::MAX, &interpreter.budget).ok());
        interpreter.print(&format!(
            "{verdict}\t{word}{}",
            run.map(|(.., output)| format!("\t{output}")).unwrap_or_default()
        ))
    };
    if !words.is_empty() {
        words.iter().try_for_each(|word| answer(word, interpreter))?;
    } else if stdin().is_terminal() {
        stdin().lines().map_while(Result::ok).try_for_each(|line| answer(&line, interpreter))?;
    } else {
        let decoded = read_standard_input()?;
        interpreter.warn_of_guess("standard input", &decoded);
        let (mut rest, mut verdicts) = (&decoded.text[..], String::new());
        let alphabet = language.alphabet();
        let is_plain = transducer.is_none()
            && !alphabet.has_long_symbols()
            && language.is_automaton_or_regex();
        let dfa =
            is_plain.then(|| language.matcher(rest.len(), &interpreter.budget).ok()?).flatten();
        let scanner = dfa.and_then(|dfa| {
            dfa.text_scanner(|symbol| alphabet.first_left_out(&[symbol]).is_some())
        });
        while !rest.is_empty() {
            let scanned = scanner
                .as_ref()
                .and_then(|own| own.line(rest))
                .filter(|(line, _)| !line.is_empty());
            let line =
                scanned.map_or_else(|| rest.lines().next().unwrap_or(rest), |(line, _)| line);
            rest = rest.get(line.len() + 1..).unwrap_or("");
            if let Some((_, accepts)) = scanned {
                verdicts.push_str(if accepts { "\naccept\t" } else { "\nreject\t" });
                verdicts.push_str(line);
            }
            if !verdicts.is_empty()
                && (scanned.is_none() || rest.is_empty() || verdicts.len() > BATCH)
            {
                interpreter.print(&verdicts[1..])?;
                verdicts.clear();
            }
            if scanned.is_none() {
                answer(line, interpreter)?;
            }
        }
    }
    Ok(status)
}
