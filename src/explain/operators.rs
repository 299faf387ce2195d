//! The workings of the operators on languages. Each shows the machines or grammars that its result is made from.

use super::phrases::state_set;
use super::{Named, Table, Text, Working, context_free, regular, turing};
use crate::automata::context_free::Grammar;
use crate::automata::language::procedure::GrammarConstruction;
use crate::automata::regular::{Nfa, NfaBuilder, SetOperation};
use crate::automata::turing::{Interleaving, Stage};
use crate::automata::{Alphabet, Budget, Error, Form, Language, Names};

/// An operator whose construction can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Set(SetOperation),
    Concatenation,
    Power(usize),
    Star,
    Plus,
    Reversal,
}

impl Operation {
    /// Says how `result` was made, and gives it as it should be shown.
    pub fn describe(
        self,
        operands: &[Named],
        result: &Language,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<Language, Error> {
        use SetOperation::{Difference, Intersection, Union};
        match (self, result.form()) {
            (_, Form::Derived(_)) => {
                working.say("No construction gives this language. It is kept as the operation, and asked word by word.")
            }
            (_, Form::Turing(_)) => turing::stage(Stage::Interleave(Interleaving::Union), working, budget)?,
            (_, Form::Unrestricted(_)) => working.say("Both sides of each rule are turned round."),
            (Operation::Set(operation @ (Intersection | Difference)), form) => match form {
                Form::Finite(_) => selection(operation, operands, result, working, budget)?,
                Form::Grammar(_) | Form::Pda(_) => mixed_product(operation, operands, result, working, budget)?,
                _ => product(operation, operands, result, working, budget)?,
            },
            (Operation::Set(Union), Form::Dfa(_)) => product(Union, operands, result, working, budget)?,
            (_, Form::Finite(_)) => working.say("The words are listed, and so the operation is done word by word."),
            (Operation::Reversal, Form::Regex(_)) => working.say("Each concatenation is turned round."),
            (_, Form::Regex(_)) => working.say("Regexes have this operation themselves."),
            (_, Form::Grammar(grammar)) => self.on_grammars(operands, grammar, working, budget)?,
            (_, Form::Nfa(nfa)) => return self.on_automata(operands, nfa, working, budget),
            _ => {}
        }
        Ok(result.clone())
    }

    fn on_grammars(
        self,
        operands: &[Named],
        result: &Grammar,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<(), Error> {
        let grammars: Vec<Grammar> = operands
            .iter()
            .map(|&operand| shown_grammar(operand, working, budget))
            .collect::<Result<_, _>>()?;
        let construction = match self {
            Operation::Set(_) => GrammarConstruction::Union,
            Operation::Concatenation => GrammarConstruction::Concat,
            Operation::Power(_) => GrammarConstruction::Power,
            Operation::Star => GrammarConstruction::Star,
            Operation::Plus => GrammarConstruction::Plus,
            Operation::Reversal => GrammarConstruction::Reversal,
        };
        context_free::construction(construction, working);
        if let Operation::Power(_) | Operation::Reversal = self {
            return Ok(());
        }
        if let [first, second] = &grammars[..] {
            let names = |grammar: &Grammar| {
                Vec::from_iter(grammar.variables().map(|own| grammar.name(own).to_string()))
            };
            let clashing =
                names(second).into_iter().filter(|name| first.variable_named(name).is_some());
            let mut new = names(result);
            new.retain(|name| {
                grammars.iter().all(|grammar| grammar.variable_named(name).is_none())
            });
            let changes = clashing
                .zip(new)
                .map(|(old, new)| Text::state(old).then(" becomes ").then(Text::state(new)));
            let changes = Text::join(changes, ", ");
            if !changes.0.is_empty() {
                working.say(Text::from("In the second grammar, ").then(changes).then("."));
            }
        }
        working.say("The new rules:");
        working.table(context_free::rules_table(result, &[result.start()], budget)?);
        Ok(())
    }

    fn on_automata(
        self,
        operands: &[Named],
        result: &Nfa,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let mut parts = Vec::new();
        for &operand in operands {
            let nfa = match self {
                Operation::Set(_) => operand.language.trim_nfa(budget)?,
                _ => operand.language.nfa_as_drawn(budget)?,
            };
            show_automaton(operand, &nfa, working);
            parts.push(nfa);
        }
        let (idea, times) = match self {
            Operation::Set(_) => {
                ("Both machines stand side by side, each with its start states.", 1)
            }
            Operation::Concatenation => (
                "ε-moves lead from the accepting states of the first machine to the start of the second.",
                1,
            ),
            Operation::Power(times) => (
                "Take that many copies. ε-moves lead from the accepting states of each to the start of the next.",
                times,
            ),
            Operation::Star => (
                "A new state starts and accepts. ε-moves lead from it to the old start, and back to it from the \
                 accepting states.",
                1,
            ),
            Operation::Plus => ("ε-moves lead from the accepting states back to the start.", 1),
            Operation::Reversal => {
                working.say("Flip the arrows, and swap the start states with the accepting ones.");
                working.say(regular::ends(result));
                return Ok(result.clone().into());
            }
        };
        working.say(idea);
        let side_by_side = self.side_by_side(
            parts.iter().map(|part| &**part).cycle().take(times * parts.len()),
            result,
        );
        if side_by_side.state_count() != result.state_count() {
            return Ok(result.clone().into());
        }
        let named = result.clone().with_names(side_by_side.names().clone());
        regular::changed_moves(&side_by_side, &named, working, budget)?;
        working.say(regular::ends(&named));
        if !named.state_names().eq(result.state_names()) {
            working.say(regular::NAMED_STATES);
        }
        Ok(named.into())
    }

    /// The operands under their own names, and with the numbers that their states have in `result`.
    fn side_by_side<'a>(self, parts: impl Iterator<Item = &'a Nfa>, result: &Nfa) -> Nfa {
        let (mut nfa, mut names) = (NfaBuilder::new(result.alphabet(), 0), Vec::new());
        if self == Operation::Star {
            nfa.add_state();
            names.push("s".into());
        }
        for (number, part) in parts.enumerate() {
            nfa.embed(part);
            names.extend(part.state_names());
            let is_entered =
                self == Operation::Plus || number > 0 && !matches!(self, Operation::Set(_));
            if is_entered && part.starts().len() > 1 {
                nfa.add_state();
                names.push("link".into());
            }
        }
        result.starts().iter().for_each(|&state| nfa.start(state));
        // No copy at all is one state.
        names.extend(names.is_empty().then(|| "s".into()));
        nfa.finish().with_names(Names::given(names))
    }
}

pub(super) fn shown_grammar(
    Named { name, language }: Named,
    working: &mut Working,
    budget: &Budget,
) -> Result<Grammar, Error> {
    let grammar = language.grammar(budget)?;
    if !matches!(language.form(), Form::Grammar(_)) {
        working.say(format!("A grammar for {name}:"));
        working.display(grammar.clone());
    }
    Ok(grammar)
}

/// Shows `nfa`, unless it is the operand as that was written.
fn show_automaton(Named { name, language }: Named, nfa: &Nfa, working: &mut Working) {
    let is_machine = matches!(language.form(), Form::Dfa(_) | Form::Nfa(_));
    if is_machine && language.size() == nfa.state_count().into() {
        return;
    }
    working.say(if is_machine {
        format!("Without its useless states, {name} is:")
    } else {
        format!("An automaton for {name}:")
    });
    working.display(nfa.clone());
}

/// The automaton of all words over `alphabet` that a regular language lacks.
fn shown_complement(
    Named { name, language }: Named,
    alphabet: &Alphabet,
    working: &mut Working,
    budget: &Budget,
) -> Result<Nfa, Error> {
    let outside = language.any_dfa(budget)?.widened(alphabet).complement();
    let which = if matches!(language.form(), Form::Dfa(_)) {
        name.into()
    } else {
        format!("the minimal DFA for {name}")
    };
    working.say(format!(
        "A difference is an intersection with the complement. So complete {which}, and swap its accepting states with \
         the others:"
    ));
    working.display(outside.clone());
    Ok(outside.to_nfa(budget)?)
}

/// The words of a finite operand, each tested against the other.
fn selection(
    operation: SetOperation,
    operands: &[Named],
    result: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let listed = usize::from(operands[0].language.listed_words().is_none());
    let other = operands[1 - listed];
    working.say(format!(
        "The words of {} are listed, so each is tested in turn.",
        operands[listed].name
    ));
    let mut table = Table::new(["word", &format!("in {}", other.name), "kept"]);
    for word in operands[listed].language.listed_words().into_iter().flatten() {
        let is_kept = result.contains(word, budget)?;
        let answers = [is_kept == (operation == SetOperation::Intersection), is_kept];
        let [has, kept] = answers.map(|holds| Text::from(if holds { "yes" } else { "no" }));
        table.push(vec![word.clone().into(), has, kept], budget)?;
    }
    working.table_unless_empty(table);
    Ok(())
}

/// Two finite automata, run at once.
fn product(
    operation: SetOperation,
    operands: &[Named],
    result: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let (is_dfa, mut finals) = (matches!(result.form(), Form::Dfa(_)), Vec::new());
    for (side, &operand) in operands.iter().enumerate() {
        let nfa = if side == 1 && operation == SetOperation::Difference && !is_dfa {
            shown_complement(operand, result.alphabet(), working, budget)?.into()
        } else {
            operand
                .language
                .nfa_as_drawn(budget)
                .inspect(|nfa| show_automaton(operand, nfa, working))?
        };
        finals.push(state_set(nfa.names(), nfa.accepting_states()));
    }
    let product = result.nfa(budget)?;
    let mut idea = String::from(
        "The product runs both machines at once. It begins with the pair of their starts. From a pair, a symbol leads \
         to the pair of the states to which it leads in each machine.",
    );
    if product.has_epsilon_moves() {
        idea += " While one takes an ε-move, the other waits.";
    }
    if is_dfa
        && operands.iter().any(|own| {
            own.language.dfa(budget).is_ok_and(|dfa| !dfa.widened(result.alphabet()).is_complete())
        })
    {
        idea += " A side that has no move is written -, and a pair is left out if that settles that it rejects.";
    }
    working.say(idea);
    let joint = match operation {
        SetOperation::Union => ", or its second is in ",
        SetOperation::Difference if is_dfa => ", and its second is not in ",
        _ => ", and its second is in ",
    };
    working.say(
        Text::from("Each new pair gets a row. It accepts (*) if its first state is in ")
            .then(Text::join(finals, joint))
            .then("."),
    );
    regular::discovery_table(&product, "pair", working, budget)?;
    working.say("No new pair is left:");
    Ok(())
}

/// A grammar or a PDA, with a finite automaton.
fn mixed_product(
    operation: SetOperation,
    operands: &[Named],
    result: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let is_first = operands[0].language.is_written_context_free()
        && operands[1].language.is_plainly_regular(budget)?;
    let [own, finite] =
        if is_first { [operands[0], operands[1]] } else { [operands[1], operands[0]] };
    match (operation, own.language.form()) {
        (SetOperation::Difference, _) if is_first => {
            drop(shown_complement(finite, result.alphabet(), working, budget)?)
        }
        (_, Form::Pda(pda)) => {
            if operation == SetOperation::Difference {
                working.say(format!(
                    "A difference is an intersection with the complement, which {} has as it is \
                     deterministic.",
                    own.name
                ));
                let outside =
                    context_free::complement(&pda.widened(result.alphabet()), working, budget)?;
                outside.into_iter().for_each(|pda| working.display(pda));
            }
            show_automaton(finite, &finite.language.for_a_product(budget)?, working);
        }
        _ => show_automaton(finite, &*finite.language.for_triples(budget)?, working),
    }
    if let Form::Grammar(triples) = result.form() {
        context_free::construction(GrammarConstruction::Intersection, working);
        return Ok(context_free::first_words(triples, working, budget)?);
    }
    working.say(
        "The product runs the PDA beside that automaton. A move p, a, X -> r, Y of the PDA and a move from q to s on a \
         give the move (p,q), a, X -> (r,s), Y. The automaton waits during the PDA's ε-moves. A pair accepts if both \
         its states do, and only the pairs that can be reached are built.",
    );
    Ok(())
}
