//! What students get beforehand: the questions, and a file in which to check their answers.

use std::sync::Arc;

use super::sheet::{Sheet, Task};
use crate::automata::{Budget, Error, Selection, Word, sequences};
use crate::diagnostics::{Result, plural, wrapped};
use crate::eval::Value;
use crate::explain::{Step, Table, Text, Working};
use crate::render::document::{Block, Document};
use crate::render::{Extent, LINE_WIDTH, alphabet_source, language_source, word_source};
use crate::syntax::ast::AnswerKind;

/// Of each verdict, this many of the first words are shown, and as many later ones.
const EXAMPLES: usize = 4;
/// They are chosen among this many.
const CONSIDERED: usize = 500;
const LONGEST_EXAMPLE: usize = 64;

const INSTRUCTIONS: &str = "Write your answers into the file starter.aut. The command `aut test starter.aut` \
    tries them on any examples below. An answer that agrees with the examples may still be wrong, but one that \
    has the given fingerprint has the right words. Further requirements are not checked.";

pub struct Handout {
    /// Each name with its content.
    pub files: [(&'static str, String); 3],
    /// If pdflatex cannot set all of it.
    pub warning: Option<String>,
    /// What it gives away, for the teacher.
    pub disclosure: String,
}

/// What a student can hold an answer against.
#[derive(Default)]
struct Checks {
    members: Vec<Word>,
    others: Vec<Word>,
    /// Inputs of a transducer, with their outputs.
    outputs: Vec<(Word, Word)>,
    fingerprint: Option<String>,
}

fn spread<T: Clone>(all: &[T]) -> Vec<T> {
    let (first, later) = all.split_at(all.len().min(EXAMPLES));
    let step = later.len().div_ceil(EXAMPLES).max(1);
    first.iter().chain(later.iter().skip(step / 2).step_by(step)).cloned().collect()
}

impl Checks {
    fn of(task: &Task, budget: &Budget) -> Result<Checks, Error> {
        use AnswerKind::{Dfa, Nfa, Regex, TwoWay};
        let mut checks = Checks::default();
        if let Some(Value::Transducer(machine)) =
            task.exercise.solution.as_ref().map(|own| &own.value)
        {
            let alphabet = machine.dfa().alphabet();
            for input in spread(&sequences(alphabet.symbols(), 8, CONSIDERED)[1..]) {
                let input = Word::over(alphabet, input);
                checks.outputs.push((input.clone(), machine.run(&input, usize::MAX, budget)?.2));
            }
        }
        let Some(reference) = &task.reference else { return Ok(checks) };
        let (language, is_regular) = (reference.language(), reference.is_regular(budget)?);
        if is_regular {
            let selection = Selection { shortest: 0, longest: LONGEST_EXAMPLE, most: CONSIDERED };
            checks.members = spread(&language.words(selection, budget)?);
            checks.others = spread(&language.complement(budget)?.words(selection, budget)?);
        } else {
            let members = Vec::from_iter(reference.words_by_length().iter().flatten().cloned());
            let words = sequences(language.alphabet().symbols(), reference.upto(), CONSIDERED);
            let words = words.into_iter().map(|symbols| Word::over(language.alphabet(), symbols));
            checks.others =
                spread(&Vec::from_iter(words.filter(|word| members.binary_search(word).is_err())));
            checks.members = spread(&members[..members.len().min(CONSIDERED)]);
        }
        if is_regular && matches!(task.exercise.kind, Dfa | Nfa | Regex | TwoWay) {
            checks.fingerprint = Some(language.fingerprint(task.name(), budget)?);
        }
        Ok(checks)
    }

    fn table(&self) -> Table {
        let row = |head: &str, words: &[Word]| {
            (!words.is_empty())
                .then(|| vec![head.into(), Text::join(words.iter().cloned().map(Text::from), ", ")])
        };
        let mut table = if self.outputs.is_empty() {
            Table::without_header()
        } else {
            Table::new(["input", "output"])
        };
        table.rows.extend(
            row("In the language", &self.members).into_iter().chain(row("Not in it", &self.others)),
        );
        table.rows.extend(
            self.fingerprint.iter().map(|own| vec!["Fingerprint".into(), own.as_str().into()]),
        );
        table.rows.extend(
            self.outputs
                .iter()
                .map(|(input, output)| vec![input.clone().into(), output.clone().into()]),
        );
        table
    }

    fn assertions(&self, name: &str) -> Vec<String> {
        let quoted = |word: &Word| word_source(word, Extent::Exact);
        let members = self.members.iter().map(|word| format!("{} in {name}", quoted(word)));
        let others = self.others.iter().map(|word| format!("{} not in {name}", quoted(word)));
        let outputs = self.outputs.iter().map(|(input, output)| {
            format!("run({name}, {}).output == {}", quoted(input), quoted(output))
        });
        let fingerprint = self.fingerprint.iter().map(|own| {
            let message = "the examples are right, but some other word is not";
            format!("fingerprint({name}, \"{name}\") == \"{own}\",\n    \"{message}\"")
        });
        members
            .chain(others)
            .chain(outputs)
            .chain(fingerprint)
            .map(|condition| format!("  assert {condition}\n"))
            .collect()
    }
}

/// The condition of a requirement may hold the answer, so only its message is handed out.
fn remarks(task: &Task, budget: &Budget) -> Vec<String> {
    let requirements = task.exercise.requirements.iter().map(|own| {
        let text = if own.has_message { &own.text } else { "a further condition." };
        format!("For {}: {text}", plural(own.points, "point"))
    });
    task.method(budget).into_iter().chain(requirements).collect()
}

/// The declaration of an answer that has nothing in it yet.
fn blank(task: &Task, budget: &Budget) -> Result<String> {
    use AnswerKind::*;
    let (name, kind) = (task.name(), task.exercise.kind);
    let over = task
        .alphabet()
        .map(|own| format!(" over {}", alphabet_source(own, Extent::Whole)))
        .unwrap_or_default();
    let machine =
        |keyword, more| format!("{keyword} {name}{over} {{\n  states q0\n  start q0\n{more}}}");
    Ok(match kind {
        _ if let Some(value) = task.working.as_ref().and_then(|working| working.blank()) => {
            format!("let {name} = {}", value.source(Extent::Whole, budget)?)
        }
        Regex => format!("regex {name}{over} = /∅/"),
        Grammar => format!("grammar {name}{over} {{\n  S -> ∅\n}}"),
        Unrestricted => format!("unrestricted grammar {name}{over} {{\n  S -> ∅\n}}"),
        Subsets => machine("dfa", ""),
        Moore => machine("moore", "  output q0: ε\n"),
        Dfa | Nfa | TwoWay | Pda | Lba | Tm | Mealy => machine(kind.name(), ""),
        _ => format!("let {name} = none"),
    })
}

/// Prose is wrapped, and a text of several lines keeps them.
fn comment(text: &str) -> String {
    let text = text.replace(|own: char| own.is_control() && own != '\n', " ");
    let lines = if text.contains('\n') {
        text.lines().map(String::from).collect()
    } else {
        wrapped(&text, LINE_WIDTH)
    };
    lines.iter().map(|line| format!("{}\n", format!("// {line}").trim_end())).collect()
}

impl Handout {
    /// The handout for all, or for the `student` whose variant `sheet` is.
    pub fn new(sheet: &Sheet, student: Option<&str>, budget: &Budget) -> Result<Handout> {
        let stem = sheet.title.strip_suffix(".aut").unwrap_or(&sheet.title);
        let title = student.map_or(stem.into(), |student| format!("{stem}, for {student}"));
        let checks = sheet
            .tasks
            .iter()
            .map(|task| Checks::of(task, budget))
            .collect::<Result<Vec<_>, _>>()?;
        let heading = |number: usize, task: &Task| {
            format!(
                "{}. {}: {}, {}",
                number + 1,
                task.name(),
                task.exercise.kind.name(),
                task.points().counted()
            )
        };
        let given =
            |task: &Task| task.working.as_ref().and_then(|working| working.given()).cloned();
        let document = || {
            let titled = |title: String| Block::Working(Arc::new(Working::new(title)));
            let prose = |text: &str| match text.contains('\n') {
                true => Block::Output(text.into()),
                false => Block::Step(Step::Prose(text.into())),
            };
            let mut blocks = vec![titled(title.clone()), prose(INSTRUCTIONS)];
            for (number, (task, checks)) in sheet.tasks.iter().zip(&checks).enumerate() {
                blocks.push(titled(heading(number, task)));
                blocks.extend(task.exercise.questions.iter().map(|question| prose(question)));
                blocks.extend(given(task).map(|given| Block::Step(Step::Display(given.into()))));
                blocks.extend(remarks(task, budget).iter().map(|remark| prose(remark)));
                blocks.extend(
                    Some(checks.table())
                        .filter(|table| !table.rows.is_empty())
                        .map(|table| Block::Step(Step::Table(table))),
                );
            }
            Document { title: title.clone(), blocks }
        };
        let mut starter = comment(&title) + &comment(INSTRUCTIONS);
        for (number, (task, checks)) in sheet.tasks.iter().zip(&checks).enumerate() {
            let given = given(task)
                .map(|given| language_source(&given, Extent::Whole, budget))
                .transpose()?;
            let texts =
                [heading(number, task)].into_iter().chain(task.exercise.questions.iter().cloned());
            let comments: String = texts
                .chain(given)
                .chain(remarks(task, budget))
                .map(|text| comment(&text))
                .collect();
            starter += &format!("\n{comments}{}\n", blank(task, budget)?);
            let assertions = checks.assertions(task.name());
            if !assertions.is_empty() {
                starter += &format!("\ntest \"{}\" {{\n{}}}\n", task.name(), assertions.concat());
            }
        }
        let (html, (latex, warning)) = (document().html(budget)?, document().latex(budget)?);
        let files = [
            ("handout.html", html + "\n"),
            ("handout.tex", latex + "\n"),
            ("starter.aut", starter),
        ];
        let fingerprints = checks.iter().filter(|checks| checks.fingerprint.is_some()).count();
        let mut disclosure = String::from("It holds no solution.");
        if checks.iter().any(|checks| !checks.table().rows.is_empty()) {
            disclosure += &format!(
                " Its examples reveal up to {0} words of each language and {0} outside it, which is all of a \
                 language that small.",
                2 * EXAMPLES
            );
        }
        if fingerprints > 0 {
            disclosure += &format!(
                " It has {}. With one, a student can test any number of guesses, and a program can find a DFA of up \
                 to about six states over two symbols by trying them all.",
                plural(fingerprints, "fingerprint")
            );
        }
        Ok(Handout { files, warning, disclosure })
    }
}
