//! Decides which answer is meant for which exercise. It sees names and kinds, and never how good an
//! answer is.

use std::cmp::Reverse;

use super::names::{Label, Number};
use super::{Candidate, File, Submission};
use crate::course::marks::Clue;
use crate::course::sheet::{Task, is_of_kind};
use crate::syntax::ast::AnswerKind;

/// The candidate that is marked for an exercise.
pub struct Choice {
    pub candidate: usize,
    pub clue: Clue,
    /// No name says so plainly, and it would fit another exercise too.
    pub is_guess: bool,
    /// Others that claim the exercise as plainly, and are not just earlier copies.
    pub rivals: Vec<usize>,
}

/// What the names of a candidate say.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    Name(usize),
    Number(usize, bool),
    Nothing,
}

struct Matcher<'a> {
    tasks: &'a [Task],
    labels: Vec<Label>,
    numbers: Vec<Number>,
    submission: &'a Submission,
    claims: Vec<Claim>,
    choices: Vec<Option<Choice>>,
    /// Those that were chosen, or lost to another.
    is_spent: Vec<bool>,
}

/// The exercises' own numbers if their names are such as `q3`, and otherwise their places on the sheet.
fn numbers(labels: &[Label]) -> Vec<Number> {
    let own = labels.iter().map(|label| label.number().filter(|number| number.is_certain));
    let are_distinct = |own: &Vec<Number>| (0..own.len()).all(|at| !own[..at].contains(&own[at]));
    let places = || {
        (1..)
            .take(labels.len())
            .map(|value| Number { value, part: None, is_certain: true })
            .collect()
    };
    own.collect::<Option<Vec<_>>>().filter(are_distinct).unwrap_or_else(places)
}

/// For each exercise, what is marked.
pub fn choose(submission: &Submission, tasks: &[Task]) -> Vec<Option<Choice>> {
    let labels = Vec::from_iter(tasks.iter().map(|task| Label::of(task.name())));
    let mut matcher = Matcher {
        tasks,
        numbers: numbers(&labels),
        labels,
        submission,
        claims: Vec::new(),
        choices: tasks.iter().map(|_| None).collect(),
        is_spent: vec![false; submission.candidates.len()],
    };
    matcher.claims =
        submission.candidates.iter().map(|candidate| matcher.claim(candidate)).collect();
    // A scan or an untouched line of the starter file must not hide an answer.
    matcher.by_claims(false);
    while matcher.by_kind(true) || matcher.by_kind(false) {}
    matcher.by_claims(true);
    if let ([None], [only]) = (&matcher.choices[..], &submission.candidates[..])
        && (!only.is_void || only.declaration.is_some() || matcher.file(only).has_known_extension())
    {
        matcher.settle(0, vec![0], Clue::Only);
    }
    matcher.choices
}

impl Matcher<'_> {
    fn file(&self, candidate: &Candidate) -> &File {
        &self.submission.files[candidate.file]
    }

    /// The exercise whose name stands in `label`. Of `q1` and `q1b` the longer is meant.
    fn named(&self, label: &Label) -> Option<usize> {
        let mentioned = Vec::from_iter(
            (0..self.labels.len()).filter(|&task| label.mentions(&self.labels[task])),
        );
        let longest = mentioned.iter().copied().max_by_key(|&task| self.labels[task].len())?;
        let is_within = |&task: &usize| self.labels[longest].mentions(&self.labels[task]);
        mentioned.iter().all(is_within).then_some(longest)
    }

    fn numbered(&self, number: Number) -> Option<Claim> {
        let with_part = |part| {
            self.numbers.iter().position(|own| (own.value, own.part) == (number.value, part))
        };
        Some(Claim::Number(with_part(number.part).or_else(|| with_part(None))?, number.is_certain))
    }

    fn claim(&self, candidate: &Candidate) -> Claim {
        let (file, declared) = (self.file(candidate), candidate.declaration.as_deref());
        let own = Label::of(declared.unwrap_or_default());
        let (own_number, innermost_first) = (own.number(), file.parts.iter().rev());
        let exact = self.tasks.iter().position(|task| Some(task.name()) == declared);
        let of_file =
            || innermost_first.clone().find_map(|part| self.named(&Label::of(&part.stem)));
        let by_name = exact.or_else(|| self.named(&own)).or_else(of_file).map(Claim::Name);

        let is_alone =
            self.submission.candidates.iter().filter(|other| other.file == candidate.file).count()
                == 1;
        let has_original =
            self.submission.files.iter().any(|other| file.is_copy_of(other) && other.is_original());
        let after_dash =
            file.parts.last().and_then(|part| part.after_dash).filter(|_| !has_original);
        let of_file = innermost_first.clone().enumerate().find_map(|(depth, part)| {
            // A folder's number is the exercise's only if it says so.
            part.label.number().filter(|number| number.is_certain || (depth == 0 && is_alone))
        });
        let dashed = after_dash.filter(|_| is_alone).map(|value| Number {
            value,
            part: None,
            is_certain: false,
        });
        let number = own_number.filter(|own| own.is_certain).or(of_file).or(own_number).or(dashed);
        by_name.or_else(|| self.numbered(number?)).unwrap_or(Claim::Nothing)
    }

    /// `is_strict` asks for just the kind that the exercise names. Otherwise any finite automaton will do for another.
    fn fits(&self, candidate: &Candidate, task: &Task, is_strict: bool) -> bool {
        let (Some(kind), wanted) = (candidate.kind, task.exercise.kind) else { return false };
        // A line of prose is a regex too, but over other symbols.
        let symbols = candidate.bare_symbols.as_ref();
        if symbols.is_some_and(|own| task.alphabet().is_none_or(|input| !input.includes(own))) {
            return false;
        }
        let own_names = self.file(candidate).parts.last().map(|part| &part.label);
        let is_called_nfa =
            kind == "dfa" && own_names.is_some_and(|label| label.mentions(&Label::of("nfa")));
        match is_strict {
            true => wanted.name() == if is_called_nfa { "nfa" } else { kind },
            false => is_of_kind(kind, wanted) || (kind, wanted) == ("nfa", AnswerKind::Dfa),
        }
    }

    fn unspent(&self) -> impl Iterator<Item = (usize, &Candidate)> {
        self.submission.candidates.iter().enumerate().filter(|&(index, _)| !self.is_spent[index])
    }

    /// Those of `among` that no later copy replaces.
    fn latest(&self, among: &[usize]) -> Vec<usize> {
        let file = |index: usize| self.file(&self.submission.candidates[index]);
        let is_replaced = |own: usize| among.iter().any(|&other| file(other).replaces(file(own)));
        among.iter().copied().filter(|&own| !is_replaced(own)).collect()
    }

    fn by_claims(&mut self, takes_void: bool) {
        for number in 0..self.tasks.len() {
            let claimants = |clue| {
                let is_claimant =
                    |&(index, candidate): &(usize, &Candidate)| match self.claims[index] {
                        _ if candidate.is_void && !takes_void => false,
                        Claim::Name(task) => clue == Clue::Name && task == number,
                        Claim::Number(task, is_certain) => {
                            clue == Clue::Number
                                && task == number
                                && (is_certain || self.fits(candidate, &self.tasks[task], false))
                        }
                        Claim::Nothing => false,
                    };
                Some((
                    clue,
                    Vec::from_iter(self.unspent().filter(is_claimant).map(|(index, _)| index)),
                ))
                .filter(|(_, all)| !all.is_empty())
            };
            if let Some((clue, among)) = claimants(Clue::Name)
                .or_else(|| claimants(Clue::Number))
                .filter(|_| self.choices[number].is_none())
            {
                self.settle(number, among, clue);
            }
        }
    }

    /// Matches one answer that fits only one open exercise, which no other fits. False if there is none.
    fn by_kind(&mut self, is_strict: bool) -> bool {
        let is_claimed =
            |index: usize| matches!(self.claims[index], Claim::Name(_) | Claim::Number(_, true));
        let open =
            Vec::from_iter((0..self.tasks.len()).filter(|&task| self.choices[task].is_none()));
        let found = open.iter().find_map(|&task| {
            let fits = |candidate, task: usize| self.fits(candidate, &self.tasks[task], is_strict);
            let free = self
                .unspent()
                .filter(|&(index, own)| !own.is_void && !own.is_helper && !is_claimed(index));
            let among =
                Vec::from_iter(free.filter(|&(_, own)| fits(own, task)).map(|(index, _)| index));
            let [only] = self.latest(&among)[..] else { return None };
            let is_sure = open
                .iter()
                .all(|&other| other == task || !fits(&self.submission.candidates[only], other));
            is_sure.then_some((task, among))
        });
        found.map(|(task, among)| self.settle(task, among, Clue::Kind)).is_some()
    }

    /// Takes the last upload; then a file named after the exercise, a declaration of its very name, the
    /// first file, and within that the last declaration of a fitting kind.
    fn settle(&mut self, number: usize, among: Vec<usize>, clue: Clue) {
        let (task, candidates) = (&self.tasks[number], &self.submission.candidates);
        let mut ranked = self.latest(&among);
        let is_exact = |index: usize| candidates[index].declaration.as_deref() == Some(task.name());
        ranked.sort_by_key(|&index| {
            let (candidate, file) = (&candidates[index], self.file(&candidates[index]));
            let is_own_file =
                file.parts.last().is_some_and(|part| part.label == self.labels[number])
                    && (is_exact(index) || candidate.declaration.is_none());
            let misfits = candidate.is_helper || !self.fits(candidate, task, false);
            (
                Reverse(file.upload),
                !is_own_file,
                !is_exact(index),
                candidate.file,
                misfits,
                Reverse(index),
            )
        });
        let chosen = ranked.remove(0);
        // The other declarations in a file that is named after an exercise may well answer others.
        let is_neighbour =
            |index: usize| index != chosen && candidates[index].file == candidates[chosen].file;
        ranked.retain(|&index| {
            let other = &candidates[index];
            !is_neighbour(index)
                || !(is_exact(chosen) || other.is_helper || !self.fits(other, task, false))
        });
        let is_certain = matches!(self.claims[chosen], Claim::Name(_) | Claim::Number(_, true));
        let fitting = self.tasks.iter().filter(|task| self.fits(&candidates[chosen], task, false));
        let is_guess = !is_certain && fitting.count() > 1;
        for index in among {
            self.is_spent[index] = !is_neighbour(index) || ranked.contains(&index);
            self.claims[index] = Claim::Nothing;
        }
        self.choices[number] = Some(Choice { candidate: chosen, clue, is_guess, rivals: ranked });
    }
}
