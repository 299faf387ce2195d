//! A sheet's exercises, checked and made ready for marking.

use super::marks::Points;
use super::working::Working;
use crate::automata::language::compare::modest;
use crate::automata::language::convert;
use crate::automata::language::proof::classes;
use crate::automata::{Alphabet, Budget, Language, Reference, Silent};
use crate::diagnostics::{At, Code, Problem, Result};
use crate::eval::{DEFAULT_STEPS, Exercise, Solution, Value};
use crate::render::{Extent, alphabet_source};
use crate::syntax::ast::AnswerKind;

pub struct Sheet {
    pub title: String,
    pub tasks: Vec<Task>,
    /// It was made for some of the students, whose feedback then repeats their questions.
    pub is_variant: bool,
}

pub struct Task {
    pub exercise: Exercise,
    /// The solution, if it is a language that answers are compared with.
    pub(super) reference: Option<Reference>,
    /// How the answer is marked, if that is cell by cell.
    pub(super) working: Option<Working>,
}

/// Whether a value of the kind `own` may stand as an answer of this kind.
pub(super) fn is_of_kind(own: &str, kind: AnswerKind) -> bool {
    let others: &[&str] = match kind {
        AnswerKind::Any => return true,
        AnswerKind::Nfa | AnswerKind::Subsets => &["dfa"],
        AnswerKind::Marking => &["list"],
        AnswerKind::Table => &["list", "tuple", "record", "set", "alphabet"],
        AnswerKind::Derivation => &["list", "word"],
        AnswerKind::FoolingSet => {
            &["list", "set", "alphabet", "regex", "dfa", "nfa", "grammar", "word"]
        }
        AnswerKind::Pumping => &["word"],
        AnswerKind::Unrestricted => &["grammar", "unrestricted grammar"],
        _ => &[],
    };
    own == kind.name() || others.contains(&own)
}

impl Sheet {
    /// All that is wrong with the exercises is one error. Doubts are added to `warnings`.
    pub fn new(
        title: String,
        exercises: Vec<Exercise>,
        warnings: &mut Vec<Problem>,
        budget: &Budget,
    ) -> Result<Sheet> {
        if exercises.is_empty() {
            let help = "the sheet comes first, and holds declarations such as `exercise one: dfa { solution /a*/ }`";
            return Err(Problem::new(Code::File, format!("{title} has no exercise")).help(help));
        }
        let (mut tasks, mut problems) = (Vec::<Task>::new(), Vec::new());
        for exercise in exercises {
            let name = &exercise.name;
            if let Some(first) = tasks
                .iter()
                .map(|task| &task.exercise.name)
                .find(|other| other.text.to_lowercase() == name.text.to_lowercase())
            {
                let problem =
                    Problem::new(Code::Name, format!("two exercises are called `{}`", name.text))
                        .at(name.span)
                        .also(first.span, "the first");
                problems.push(
                    problem.help("rename one; the names of files are matched in any letter case"),
                );
            }
            match exercise.solution.as_ref().map_or(Ok((None, None)), |solution| {
                prepared(solution, exercise.kind, warnings, budget).at(solution.span)
            }) {
                Ok((reference, working)) => tasks.push(Task { exercise, reference, working }),
                Err(problem) => problems.push(problem),
            }
        }
        Problem::of_all(problems).map(|()| Sheet { title, tasks, is_variant: false })
    }

    /// Whether both have exercises of the same names and points, so that their marks fit one table.
    pub fn has_columns_of(&self, other: &Sheet) -> bool {
        let columns = |sheet: &'_ Sheet| {
            Vec::from_iter(sheet.tasks.iter().map(|task| (task.name().to_string(), task.points())))
        };
        columns(self) == columns(other)
    }

    pub fn points(&self) -> Points {
        self.tasks.iter().map(Task::points).sum()
    }

    /// Tries each requirement on an answer of its kind, and gives those that end in an error.
    pub fn faulty_requirements(&self, budget: &Budget) -> Vec<Problem> {
        let faults = |task: &Task| {
            let (exercise, answer) = (&task.exercise, task.model_answer(budget));
            let errors = (0..exercise.requirements.len())
                .filter_map(|number| exercise.check(number, answer.as_ref()?, budget).err());
            let mistakes = errors.filter(|problem| {
                matches!(problem.code, Code::Type | Code::Arguments | Code::Name)
            });
            mistakes
                .map(|problem| {
                    problem.note(format!("this was tried on an answer to `{}`", exercise.name.text))
                })
                .collect::<Vec<_>>()
        };
        self.tasks.iter().flat_map(faults).collect()
    }
}

/// What answers are compared with, if that needs preparing.
fn prepared(
    solution: &Solution,
    kind: AnswerKind,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<(Option<Reference>, Option<Working>)> {
    if let Some(working) = Working::of(solution, kind, budget)? {
        return Ok((None, Some(working)));
    }
    let reference = reference(solution, kind, warnings, budget)?;
    if solution.is_partial && reference.is_none() && !matches!(solution.value, Value::Transducer(_))
    {
        let warning = Problem::warning(
            Code::Value,
            "`partial` has no effect, since this answer has no parts",
        );
        warnings.push(
            warning.at(solution.span).help("give points for parts of it with `require` lines"),
        );
    }
    Ok((reference, None))
}

/// Fails if it is proved that no answer of this kind has the words of `language`.
fn check_class(
    language: &Language,
    kind: AnswerKind,
    wants_regular: bool,
    budget: &Budget,
) -> Result<()> {
    let wants_context_free = matches!(kind, AnswerKind::Grammar | AnswerKind::Pda)
        && !language.is_written_context_free();
    let budget = &modest(budget);
    let class = if wants_regular
        && classes::regularity(language, budget).is_ok_and(|proof| !proof.holds())
    {
        "regular"
    } else if wants_context_free
        && classes::context_freeness(language, budget).is_ok_and(|proof| !proof.holds())
    {
        "context-free"
    } else {
        return Ok(());
    };
    Err(Problem::new(
        Code::Value,
        format!("no {} can be right, since this language is not {class}", kind.name()),
    )
    .help(format!("`explain is_{}(…)` gives the proof", class.replace('-', "_"))))
}

fn reference(
    solution: &Solution,
    kind: AnswerKind,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Option<Reference>> {
    use AnswerKind::{Any, Dfa, Lba, Mealy, Moore, Nfa, Regex, Tm, TwoWay, Word};
    let language = match (kind, &solution.value) {
        (Mealy | Moore | Any, Value::Transducer(_)) => return Ok(None),
        (Mealy | Moore, other) => return Err(other.is_not("a mealy or a moore machine")),
        (Word, value) => return value.as_language().map(|_| None),
        (Any, value) if !matches!(value, Value::Language(_)) => return Ok(None),
        (_, value) => value.as_language()?,
    };
    let wants_regular = matches!(kind, Dfa | Nfa | Regex | TwoWay);
    check_class(&language, kind, wants_regular, budget)?;
    let reference = Reference::new(language.clone(), solution.upto, wants_regular, budget)
        .map_err(|error| {
            Problem::from(error)
                .note("this arose in listing the solution's words; a lower `upto` needs fewer")
        })?;
    if matches!(kind, Tm | Lba) && !reference.suits_machines() {
        return Err(Problem::new(
            Code::Value,
            format!("a machine cannot be run on all words up to length {}", reference.upto()),
        )
        .help("give a lower bound, as in `solution L upto 8`"));
    }
    let mut warn = |message: String, help: &str| {
        warnings.push(Problem::warning(Code::Value, message).at(solution.span).help(help))
    };
    if reference.seems_empty() {
        warn(
            format!("this solution has no word up to length {}", reference.upto()),
            "check it, or raise the bound with `upto`",
        );
    }
    if language.as_turing().is_some() && reference.seems_universal() {
        warn(
            "this machine accepts every word, and what it writes is not compared".into(),
            "to mark outputs, write `require computes(answer, f)`, or compare `run(answer, w).output`",
        );
    }
    if language.as_turing().is_some() && !language.alphabet().is_declared() {
        let symbols = alphabet_source(language.alphabet(), Extent::Abridged);
        warn(
            format!("answers will be compared with this machine on words over {symbols}"),
            "declare it with `over`, to keep its work symbols out",
        );
    }
    Ok(Some(reference))
}

impl Task {
    pub fn name(&self) -> &str {
        &self.exercise.name.text
    }

    /// The kind that is asked for. For `any`, it is that of the working if there is one.
    pub(super) fn kind(&self) -> AnswerKind {
        match self.working {
            Some(Working::Derivation(_)) => AnswerKind::Derivation,
            _ => self.exercise.kind,
        }
    }

    pub fn points(&self) -> Points {
        let requirements = self.exercise.requirements.iter().map(|requirement| requirement.points);
        self.exercise
            .solution
            .iter()
            .map(|solution| solution.points)
            .chain(requirements)
            .map(Points::whole)
            .sum()
    }

    /// The symbols that an answer is given as input.
    pub(super) fn alphabet(&self) -> Option<&Alphabet> {
        match &self.exercise.solution.as_ref()?.value {
            Value::Language(language) => Some(language.alphabet()),
            Value::Transducer(machine) => Some(machine.dfa().alphabet()),
            _ => None,
        }
    }

    pub(super) fn steps(&self) -> u64 {
        self.exercise.solution.as_ref().and_then(|solution| solution.steps).unwrap_or(DEFAULT_STEPS)
            as u64
    }

    /// How answers are compared with the solution, in a sentence.
    pub fn method(&self, budget: &Budget) -> Option<String> {
        use AnswerKind::{Dfa, Lba, Nfa, Regex, Tm, TwoWay};
        if let Some(working) = &self.working {
            return Some(working.method());
        }
        let Some(reference) = &self.reference else {
            return self.exercise.solution.as_ref().map(|_| "Checked exactly.".into());
        };
        let bound = format!("up to length {}, and on a sample of longer ones", reference.upto());
        Some(match self.exercise.kind {
            Dfa | Nfa | Regex | TwoWay
                if reference.is_regular(budget).is_ok_and(|is_regular| is_regular) =>
            {
                "Checked exactly.".into()
            }
            Tm | Lba => format!(
                "Checked on all words over {} {bound}, with {} steps for each.",
                alphabet_source(self.alphabet()?, Extent::Abridged),
                self.steps()
            ),
            _ => format!("Checked on all words {bound}."),
        })
    }

    /// Something of the kind that is asked for: the solution if it can be made one, or else anything.
    fn model_answer(&self, budget: &Budget) -> Option<Value> {
        let (solution, off) =
            (self.exercise.solution.as_ref().map(|solution| &solution.value), &mut Silent);
        if self.working.is_some() && self.exercise.kind != AnswerKind::Any {
            return solution.filter(|value| is_of_kind(value.kind(), self.exercise.kind)).cloned();
        }
        if let Some(own) = solution.filter(|value| is_of_kind(value.kind(), self.exercise.kind)) {
            return Some(own.clone());
        }
        let symbols = solution
            .and_then(|value| value.as_language().ok())
            .map_or(Alphabet::new(['0', '1'].map(Into::into)), |language| {
                language.alphabet().clone()
            });
        let any = Language::of_symbols(&symbols).star(budget).ok()?;
        Some(Value::Language(match self.exercise.kind {
            AnswerKind::Word => return Some("".into()),
            AnswerKind::Regex => any,
            AnswerKind::Dfa | AnswerKind::Nfa => any.minimize(budget).ok()?,
            AnswerKind::Grammar | AnswerKind::Unrestricted => any.grammar(budget).ok()?.into(),
            AnswerKind::Pda => convert::to_pda(&any, None, None, off, budget).ok()?.into(),
            AnswerKind::Tm => convert::to_tm(&any, off, budget).ok()?.into(),
            _ => return None,
        }))
    }
}
