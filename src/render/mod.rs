//! Automata and workings as text. Nothing here evaluates or touches the terminal.

mod code;
pub mod document;
mod grammar;
mod grid;
mod machine;
pub mod picture;
pub mod quoting;
pub mod regex;
mod turing;
mod working;

pub use code::{TargetLanguage, code};
pub use machine::{PLACES_ON_A_LINE, position_source, transducer_source};
pub use quoting::{symbol_source, word_source};
pub use turing::pcp_source;
pub use working::{
    LINE_WIDTH, sentence, sentences, step, symbol_in_a_label, working, working_on_screen,
};

use crate::automata::language::transductions::Transduction;
use crate::automata::regular::{Linear, Semilinear, SetOperation};
use crate::automata::turing::Storage;
use crate::automata::{
    Alphabet, Budget, Closure, Derivation, Derived, Form, Language, Limit, Spelling, Word,
};

/// How much of a large value to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All of it, so that it reads back. A language's word has spaces between its long symbols.
    Whole,
    /// All of it, with each word of long symbols listed symbol by symbol, for a file.
    Exact,
    /// About a screenful.
    Abridged,
}

impl Extent {
    /// How many items to write, where `few` are enough on a screen.
    pub fn most(self, few: usize) -> usize {
        if self == Extent::Abridged { few } else { usize::MAX }
    }
}

/// `a, b, … 98 more`
pub fn comma_list(items: impl ExactSizeIterator<Item = String>, extent: Extent) -> String {
    let total = items.len();
    let mut shown: Vec<String> = items.take(extent.most(100)).collect();
    if shown.len() < total {
        shown.push(format!("… {} more", total - shown.len()));
    }
    shown.join(", ")
}

/// `{a, b}`, as it stands after `over` or `alphabet`.
pub fn alphabet_source(alphabet: &Alphabet, extent: Extent) -> String {
    format!(
        "{{{}}}",
        comma_list(alphabet.symbols().iter().map(|&symbol| symbol_source(symbol)), extent)
    )
}

/// An expression whose value is `language`, with the alphabet of a regex or machine, and its state names.
pub fn language_source(
    language: &Language,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    let alphabet = language.alphabet();
    match language.form() {
        Form::Finite(set) => {
            let has_long_symbols =
                set.words().iter().flat_map(Word::symbols).any(|symbol| symbol.is_long());
            let member = |word: &Word| match word.spelling() {
                spelling if spelling != Spelling::Text && has_long_symbols && !word.is_empty() => {
                    quoting::word_by_symbols(word)
                }
                _ => word_source(&Word::spelt(word.symbols().to_vec(), Spelling::Text), extent),
            };
            Ok(format!("{{{}}}", comma_list(set.words().iter().map(member), extent)))
        }
        Form::Regex(regex) => {
            let literal = format!("/{}/", regex::body(regex, extent, budget)?);
            Ok(if regex.used_symbols() == *alphabet {
                literal
            } else {
                format!("{literal} over {}", alphabet_source(alphabet, extent))
            })
        }
        Form::Dfa(dfa) => machine::finite_source("dfa", &dfa.to_nfa(budget)?, extent, budget),
        Form::Pending(_) => {
            language.settle(budget).and_then(|()| language_source(language, extent, budget))
        }
        Form::Nfa(nfa) => machine::finite_source("nfa", nfa, extent, budget),
        Form::TwoWay(machine) => machine::two_way_source(machine, extent, budget),
        Form::Grammar(rules) => grammar::source(rules, extent, budget),
        Form::Pda(pda) => machine::pda_source(pda, extent, budget),
        Form::Turing(machine) => turing::machine_source(machine, Storage::Tapes, extent, budget),
        Form::Device(device) => turing::device_source(device, extent, budget),
        Form::Unrestricted(grammar) => turing::grammar_source(grammar, extent, budget),
        Form::Defined(language) => Ok(format!(
            "language over {} {}",
            alphabet_source(alphabet, extent),
            language.definition.text
        )),
        Form::Derived(derived) => derived_source(derived, alphabet, extent, budget),
    }
}

/// The expression that made a language which is kept as an operation.
fn derived_source(
    derived: &Derived,
    alphabet: &Alphabet,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    let operands: Vec<String> = derived
        .operands
        .iter()
        .map(|operand| language_source(operand, extent, budget))
        .collect::<Result<_, _>>()?;
    budget.check_memory(operands.iter().map(String::len).sum())?;
    let (infix, call) = (
        |operator| format!("({})", operands.join(operator)),
        |name| format!("{name}({})", operands.join(", ")),
    );
    let expression = match derived.operation {
        Derivation::Set(SetOperation::Union) => infix(" | "),
        Derivation::Set(SetOperation::Intersection) => infix(" & "),
        Derivation::Set(SetOperation::Difference) => infix(" - "),
        Derivation::Concat => infix(" ++ "),
        Derivation::Complement => call("~"),
        Derivation::Star => call("star"),
        Derivation::Reverse => call("reverse"),
        Derivation::Quotient(crate::automata::Side::Left) => call("left_quotient"),
        Derivation::Quotient(_) => call("right_quotient"),
        Derivation::Shuffle => call("shuffle"),
        Derivation::PerfectShuffle => call("perfect_shuffle"),
        Derivation::Closure(Closure::TaggedPower { marker, counter }) => {
            let [marker, counter] =
                [marker, counter].map(|symbol| quoting::word_by_symbols(&Word::new(vec![symbol])));
            format!("tagged_power({}, {marker}, {counter})", operands[0])
        }
        Derivation::Closure(Closure::Transduce(Transduction::Edits(most))) => {
            format!("within_distance({}, {most})", operands[0])
        }
        Derivation::Closure(operation) => call(operation.name()),
    };
    let is_widened = alphabet.symbols().iter().any(|&symbol| {
        derived
            .operands
            .iter()
            .all(|operand| operand.listed_words().is_some() || !operand.alphabet().contains(symbol))
    });
    Ok(if is_widened {
        format!("widen({expression}, alphabet {})", alphabet_source(alphabet, extent))
    } else {
        expression
    })
}

/// `semilinear(alphabet {a, b}, [([0, 2], [[2, 0]])])`
pub fn semilinear_source(set: &Semilinear, extent: Extent) -> String {
    let part =
        |Linear { base, periods }: &Linear| format!("({base:?}, {:?})", Vec::from_iter(periods));
    format!(
        "semilinear(alphabet {}, [{}])",
        alphabet_source(set.alphabet(), extent),
        comma_list(set.parts().iter().map(part), extent)
    )
}
