//! Whether a word belongs to a language, shown in the way that suits its formalism.

use super::{Named, Table, Text, Working, context_free, regular, set_builder, turing};
use crate::automata::language::machines;
use crate::automata::{Budget, Error, Form, Language, Word};

/// A Turing machine takes at most `steps` moves.
pub fn membership(
    named: Named,
    word: &Word,
    steps: Option<u64>,
    budget: &Budget,
) -> Result<Working, Error> {
    let Named { name, language } = named;
    let word = &*language.alphabet().read(word)?;
    let mut whole = Working::new(match language.form() {
        Form::Grammar(_) | Form::Unrestricted(_) => format!("Deriving {word} in {name}"),
        Form::Defined(_) => format!("Matching {word} against {name}"),
        _ => format!("Running {name} on {word}"),
    });
    let working = &mut whole;
    match language.form() {
        Form::Grammar(grammar) => context_free::membership(grammar, word, working, budget)?,
        Form::Pda(machine) => drop(context_free::run(machine, word, working, budget)?),
        Form::Turing(_) | Form::Device(_) => turing::run(language, word, steps, working, budget)?,
        Form::Unrestricted(grammar) => turing::derivation(grammar, word, working, budget)?,
        Form::Defined(defined) => set_builder::matching(defined, word, working, budget)?,
        Form::Derived(derived) => operands(language, &derived.operands, word, working, budget)?,
        Form::TwoWay(machine) => regular::two_way_run(machine, word, working, budget)?,
        Form::Finite(_) | Form::Regex(_) | Form::Dfa(_) | Form::Nfa(_) | Form::Pending(_) => {
            regular::membership(
                &*regular::shown_nfa(named, working, budget)?,
                word,
                working,
                budget,
            )?
        }
    }
    Ok(whole)
}

/// What each operand of a language that is kept as an operation says of the word.
fn operands(
    language: &Language,
    operands: &[Language],
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    working.say(
        "This language is kept as an operation on others, which are asked about the word or its \
         parts. About the whole word they say:",
    );
    let mut table = Table::new(["operand", "kind", "has it"]);
    for (operand, number) in operands.iter().zip(1usize..) {
        let has = match operand.contains(word, budget) {
            Ok(true) => "yes",
            Ok(false) => "no",
            Err(Error::Unsettled { .. }) => "unknown",
            Err(error) => return Err(error),
        };
        table.push(vec![number.to_string().into(), operand.kind().into(), has.into()], budget)?;
    }
    working.table(table);
    let verdict = if language.contains(word, budget)? { " is accepted." } else { " is rejected." };
    working.say(Text::from(word.clone()).then(verdict));
    Ok(())
}

/// How far a word that a grammar or PDA rejects could be the start of a member, or how a Turing
/// machine's run on it ends, in a sentence.
pub fn why_rejected(
    language: &Language,
    word: &Word,
    budget: &Budget,
) -> Result<Option<Text>, Error> {
    let word = language.alphabet().read(word)?;
    if let Some(machine) = language.as_turing().filter(|machine| machine.takes(word.symbols())) {
        let machine = machine.for_run(word.symbols(), budget)?;
        return Ok(Some(turing::ending(&machine, &machine.run(word.symbols(), None, budget)?)));
    }
    if !language.is_written_context_free() {
        return Ok(None);
    }
    let rejection = language.recognizer(budget)?.rejection(word.symbols(), budget)?;
    Ok(rejection.map(|rejection| context_free::rejection_reason(&rejection, &word)))
}

/// Whether a machine ever has a choice.
pub fn determinism(
    language: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    if let Form::Pda(pda) = language.form() {
        context_free::determinism(pda, working);
        return Ok(());
    }
    working.say(match machines::first_choice(language, budget)? {
        Some(choice) => format!("It has a choice: {choice}."),
        None => "There is one start state, and no state has a choice.".into(),
    });
    Ok(())
}
