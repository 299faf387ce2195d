//! Finds wrong answers that differ only in the names of their states or variables. Right answers are
//! often alike by necessity, so they are left out.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Marks, Sheet};
use crate::automata::context_free::Part;
use crate::automata::language::compare::modest;
use crate::automata::language::machines::skeleton;
use crate::automata::regular::{Nfa, NfaBuilder};
use crate::automata::turing::Unrestricted;
use crate::automata::{Budget, Error, Form, Model, StateId};

/// Students who share a wrong answer.
pub struct Alike {
    pub exercise: String,
    pub students: Vec<String>,
}

/// A graph of the variables and rules, which is isomorphic to another exactly when the grammars differ
/// only in the names of their variables and the order of their rules.
fn graph_of_rules(grammar: &Unrestricted) -> Nfa {
    let (variables, mut edges) = (grammar.variables().count(), Vec::new());
    for (own, rule) in (variables..).map(StateId::new).zip(grammar.rules()) {
        for (side, parts) in [("left", &rule.left), ("right", &rule.right)] {
            edges.extend(parts.iter().enumerate().map(|(at, part)| match part {
                Part::Variable(variable) => {
                    (own, format!("{side} {at}"), StateId::new(variable.index()))
                }
                Part::Terminal(symbol) => (own, format!("{side} {at} {symbol}"), own),
            }));
        }
    }
    let start = [StateId::new(grammar.start().index())];
    NfaBuilder::labelled(
        variables + grammar.rules().len(),
        start,
        std::iter::empty(),
        edges.into_iter(),
    )
}

fn are_alike(one: &Model, other: &Model, budget: &Budget) -> Result<bool, Error> {
    let (one, other) = match (one, other) {
        (Model::Transducer(one), Model::Transducer(other)) => {
            return Ok(one.skeleton().is_isomorphic(&other.skeleton(), budget)?);
        }
        (Model::Language(one), Model::Language(other)) if one.size() == other.size() => {
            (one, other)
        }
        _ => return Ok(false),
    };
    Ok(match (one.form(), other.form()) {
        (Form::Regex(one), Form::Regex(other)) => {
            one.ids().map(|id| one.node(id)).eq(other.ids().map(|id| other.node(id)))
        }
        (Form::Grammar(one), Form::Grammar(other)) => {
            graph_of_rules(&one.into()).is_isomorphic(&graph_of_rules(&other.into()), budget)?
        }
        (Form::Unrestricted(one), Form::Unrestricted(other)) => {
            graph_of_rules(one).is_isomorphic(&graph_of_rules(other), budget)?
        }
        _ if one.is_machine() && other.is_machine() => {
            skeleton(one, budget)?.is_isomorphic(&*skeleton(other, budget)?, budget)?
        }
        _ => false,
    })
}

/// The groups of two or more, exercise by exercise.
pub fn alike(sheet: &Sheet, class: &[Marks], budget: &Budget) -> Vec<Alike> {
    let (budget, mut found) = (&modest(budget), Vec::new());
    for (number, task) in sheet.tasks.iter().enumerate() {
        // Only answers that fail on the same words need to be compared.
        let mut by_failure: IndexMap<_, Vec<(&Model, Vec<String>)>, FxBuildHasher> =
            IndexMap::default();
        for (name, mark) in class.iter().map(|marks| (&marks.name, &marks.exercises[number])) {
            let Some(answer) = &mark.answer else { continue };
            let groups = by_failure
                .entry([&mark.wrongly_accepted, &mark.wrongly_rejected, &mark.wrong_on])
                .or_default();
            match groups
                .iter_mut()
                .find(|(first, _)| are_alike(first, answer, budget).unwrap_or(false))
            {
                Some((_, students)) => students.push(name.clone()),
                None => groups.push((answer, vec![name.clone()])),
            }
        }
        let groups = by_failure.into_values().flatten().filter(|(_, students)| students.len() > 1);
        found.extend(groups.map(|(_, students)| Alike { exercise: task.name().into(), students }));
    }
    found
}
