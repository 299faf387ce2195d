//! The stack's side of a `pda`: which symbols its pops and pushes spell.

use rustc_hash::FxHashSet;

use crate::automata::context_free::{Move, Pda, PdaBuilder};
use crate::automata::regular::Nfa;
use crate::automata::{Alphabet, Letter, StateId, Symbol, Word};
use crate::diagnostics::{Code, Problem, did_you_mean};
use crate::syntax::ast::{Action, MachineBody, StackSymbol};

/// `shape` has the states, and `moves` are in the order written.
pub fn pda(
    body: &MachineBody,
    shape: &Nfa,
    moves: &[(StateId, Option<Letter>, StateId, &Action)],
    warnings: &mut Vec<Problem>,
) -> Pda {
    let effects = || {
        body.moves.iter().filter_map(|line| {
            if let Action::Stack { pop, push } = &line.action { Some((pop, push)) } else { None }
        })
    };
    let popped_alone = effects().filter(|(pop, _)| pop.len() == 1).flat_map(|(pop, _)| pop);
    let known =
        Alphabet::inferred(body.stack.iter().chain(popped_alone).map(|written| written.symbol));
    let spelt = |written: &[StackSymbol]| -> Vec<Symbol> {
        written.iter().flat_map(|each| symbols_of(each, &known)).collect()
    };

    let mut builder = PdaBuilder::new(shape.alphabet(), shape.state_count());
    shape.accepting_states().for_each(|state| builder.accept(state));
    for &(from, label, to, action) in moves {
        if let Action::Stack { pop, push } = action {
            builder.add_move(Move {
                from,
                read: label.map(|letter| shape.alphabet().symbol(letter)),
                pop: spelt(pop),
                to,
                push: spelt(push),
            });
        }
    }

    let present: FxHashSet<Symbol> =
        effects().flat_map(|(_, push)| spelt(push)).chain(spelt(&body.stack)).collect();
    let mut mentioned = FxHashSet::default();
    for written in effects().flat_map(|(pop, _)| pop) {
        for symbol in symbols_of(written, &known)
            .into_iter()
            .filter(|symbol| !present.contains(symbol) && mentioned.insert(*symbol))
        {
            let advice = if body.stack.is_empty() {
                format!("the stack starts empty; to start it with this, add `stack {symbol}`")
            } else {
                "this move can never be taken".into()
            };
            let help = did_you_mean(&symbol.to_string(), present.iter().map(Symbol::to_string))
                .unwrap_or(advice);
            warnings.push(
                Problem::warning(
                    Code::Machine,
                    format!("`{symbol}` is popped, but never on the stack"),
                )
                .at(written.span)
                .help(help),
            );
        }
    }
    for written in effects()
        .flat_map(|(_, push)| push)
        .filter(|written| !written.quoted && !known.contains(written.symbol))
    {
        if let Err(ambiguity) = known.read(&written.symbol.to_string().as_str().into()) {
            warnings.push(
                Problem::warning(Code::Machine, format!("{ambiguity}, so it is one symbol"))
                    .at(written.span)
                    .help("put spaces between the symbols"),
            );
        }
    }
    builder
        .finish(shape.starts()[0], spelt(&body.stack), body.acceptance)
        .with_names(shape.names().clone())
}

/// `AZ` is `A Z` if it splits in one way into `known` symbols, and is not one itself.
fn symbols_of(written: &StackSymbol, known: &Alphabet) -> Vec<Symbol> {
    let text = Word::from(written.symbol.to_string().as_str());
    let split = known
        .read(&text)
        .ok()
        .filter(|split| split.symbols().iter().all(|&symbol| known.contains(symbol)));
    split
        .filter(|_| !written.quoted && !known.contains(written.symbol))
        .map_or(vec![written.symbol], |split| split.symbols().to_vec())
}
