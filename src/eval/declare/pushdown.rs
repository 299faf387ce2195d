//! The stack's side of a `pda`: which symbols its pops and pushes spell.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::context_free::{Acceptance, Move, Pda, PdaBuilder};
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
    let popped_alone = effects(body).filter(|(pop, _)| pop.len() == 1).flat_map(|(pop, _)| pop);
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

    warn_of_missing_symbols(body, &known, warnings);
    warn_of_dead_pushes(body, &known, warnings);
    warnings.extend(pair_popped_as_one(body, &known));
    if body.accepting.is_none() && body.acceptance == Acceptance::FinalState {
        warnings.push(
            Problem::warning(
                Code::Machine,
                "this PDA has no `accept` line, and so accepts nothing",
            )
            .at(body.heading)
            .help("add `accept f` or `accept by empty stack`"),
        );
    }
    builder
        .finish(shape.starts()[0], spelt(&body.stack), body.acceptance)
        .with_names(shape.names().clone())
}

/// What each move pops and pushes.
fn effects(body: &MachineBody) -> impl Iterator<Item = (&[StackSymbol], &[StackSymbol])> {
    body.moves.iter().filter_map(|line| {
        if let Action::Stack { pop, push } = &line.action {
            Some((&pop[..], &push[..]))
        } else {
            None
        }
    })
}

fn placed<'a>(
    written: &'a [StackSymbol],
    known: &'a Alphabet,
) -> impl Iterator<Item = (Symbol, &'a StackSymbol)> {
    written
        .iter()
        .flat_map(|each| symbols_of(each, known).into_iter().map(move |symbol| (symbol, each)))
}

/// A symbol gets on the stack by a move whose own top symbol has got there.
fn warn_of_missing_symbols(body: &MachineBody, known: &Alphabet, warnings: &mut Vec<Problem>) {
    let mut pushed_over: FxHashMap<Option<Symbol>, Vec<Symbol>> = FxHashMap::default();
    for (pop, push) in effects(body).chain([(&[][..], &body.stack[..])]) {
        let top = placed(pop, known).next().map(|(symbol, _)| symbol);
        pushed_over.entry(top).or_default().extend(placed(push, known).map(|(symbol, _)| symbol));
    }
    let (mut present, mut waiting) =
        (FxHashSet::default(), pushed_over.remove(&None).unwrap_or_default());
    while let Some(symbol) = waiting.pop() {
        present.insert(symbol);
        waiting.extend(pushed_over.remove(&Some(symbol)).unwrap_or_default());
    }
    // What only the moves for a missing symbol push is missing too, so the first is the cause.
    let mut popped = effects(body).flat_map(|(pop, _)| placed(pop, known));
    let Some((symbol, written)) = popped.find(|(symbol, _)| !present.contains(symbol)) else {
        return;
    };
    let advice = if body.stack.is_empty() {
        format!("the stack starts empty; to start it with this, add `stack {symbol}`")
    } else {
        "this move can never be taken".into()
    };
    let help = did_you_mean(
        &symbol.to_string(),
        present.iter().map(Symbol::to_string).collect::<BTreeSet<_>>(),
    )
    .unwrap_or(advice);
    warnings.push(
        Problem::warning(Code::Machine, format!("`{symbol}` is popped, but never on the stack"))
            .at(written.span)
            .help(help),
    );
}

fn warn_of_dead_pushes(body: &MachineBody, known: &Alphabet, warnings: &mut Vec<Problem>) {
    let popped = effects(body).map(|(pop, _)| pop).chain([&body.stack[..]]);
    let mut accounted: FxHashSet<Symbol> =
        popped.flat_map(|pop| placed(pop, known)).map(|(symbol, _)| symbol).collect();
    for (symbol, written) in effects(body).flat_map(|(_, push)| placed(push, known)) {
        if written.quoted || !accounted.insert(symbol) {
            continue;
        }
        let text = symbol.to_string();
        let (message, help) = match known.read(&text.as_str().into()) {
            Err(ambiguity) => {
                (format!("{ambiguity}, so it is one symbol"), "put spaces between the symbols")
            }
            Ok(_) => (
                format!("`{text}` is pushed as one symbol, and never popped"),
                "nothing is `ε`, and several symbols take spaces between them; if it is meant, quote it",
            ),
        };
        warnings.push(Problem::warning(Code::Machine, message).at(written.span).help(help));
    }
}

/// A pop such as `AZ`, which makes that a symbol although `Z` is one too.
fn pair_popped_as_one(body: &MachineBody, known: &Alphabet) -> Option<Problem> {
    let pushes = |symbol: Symbol| {
        effects(body).any(|(_, push)| push.iter().any(|each| each.symbol == symbol))
    };
    effects(body).find_map(|(pop, _)| {
        let [StackSymbol { symbol, quoted: false, span }] = *pop else { return None };
        let [top, below] = symbol.to_string().chars().collect::<Vec<_>>()[..] else { return None };
        let is_pair = top.is_uppercase()
            && below.is_uppercase()
            && known.contains(below.into())
            && pushes(symbol);
        is_pair.then(|| {
            Problem::warning(
                Code::Machine,
                format!("`{symbol}` is popped alone, and so is one symbol"),
            )
            .at(span)
            .help(format!("for two, write `{top} {below}`; if one is meant, quote it"))
        })
    })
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
