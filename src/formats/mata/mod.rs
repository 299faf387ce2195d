//! The NFAs of the mata library.

mod bits;
mod formula;
mod read;
mod tokens;

pub use self::read::read;
use self::tokens::quoted;
use super::{KEEP_IT_WHOLE, WriteError, Writing, refusal};
use crate::automata::{Exhibit, StateId};

/// An explicit NFA. ε-moves are removed, since few programs that read the format know `%Epsilon`.
pub fn write(exhibit: &Exhibit, writing: &mut Writing) -> Result<String, WriteError> {
    let Exhibit::Language(language) = exhibit else {
        return Err(refusal("a .mata file holds no outputs", "`.att`, `.jff` and `.json` do"));
    };
    let mut nfa = language.machine(writing.budget)?;
    if nfa.has_epsilon_moves() {
        nfa = nfa.without_epsilon(writing.budget)?.into();
    }
    let token = |text: String| {
        let reason = || format!("a .mata file cannot hold the name {text:?}");
        quoted(&text).ok_or_else(|| refusal(reason(), KEEP_IT_WHOLE))
    };
    writing.budget.check_items::<[String; 2]>(nfa.state_count())?;
    let states: Vec<String> =
        nfa.states().map(|state| token(nfa.names().get(state))).collect::<Result<_, _>>()?;
    let symbols = nfa.alphabet().symbols().iter().map(|symbol| token(symbol.to_string()));
    let symbols: Vec<String> = symbols.collect::<Result<_, _>>()?;
    let listed = |members: &mut dyn Iterator<Item = StateId>| -> String {
        members.flat_map(|state| [" ", &states[state.index()]]).collect()
    };
    let mut text = format!(
        "@NFA-explicit\n%Alphabet-enum{}\n%States-enum{}\n%Initial{}\n%Final{}",
        String::from_iter(symbols.iter().flat_map(|symbol| [" ", symbol])),
        listed(&mut nfa.states()),
        listed(&mut nfa.starts().iter().copied()),
        listed(&mut nfa.accepting_states()),
    );
    for (from, label, to) in nfa.all_moves() {
        let symbol = label.map_or("", |letter| &symbols[letter.index()]);
        text.extend(["\n", &states[from.index()], " ", symbol, " ", &states[to.index()]]);
        writing.budget.check_memory(text.len())?;
    }
    Ok(text)
}
