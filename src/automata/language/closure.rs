//! The closure operations beyond the Boolean and rational ones.

use std::sync::Arc;

use super::kinds::Class;
use super::procedure::{AutomatonConstruction, GrammarConstruction, Operand, Procedure, Unbuilt};
use super::transductions::Transduction;
use super::{Derivation, Form, Language, Log, compare, convert, derived};
use crate::automata::context_free::Grammar;
use crate::automata::regular::{Dfa, Nfa};
use crate::automata::{Alphabet, Budget, Error, Names, Side, Symbol, Word};

/// An operation on one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closure {
    Prefixes,
    Suffixes,
    Infixes,
    Subsequences,
    SameLength,
    Cycle,
    ReversingShift,
    SquareRoot,
    Half,
    Root,
    Mirror,
    LetterCounts,
    TaggedPower { marker: Symbol, counter: Symbol },
    Transduce(Transduction),
}

impl Closure {
    /// The builtin that applies it.
    pub fn name(self) -> &'static str {
        match self {
            Closure::Prefixes => "prefixes",
            Closure::Suffixes => "suffixes",
            Closure::Infixes => "infixes",
            Closure::Subsequences => "subsequences",
            Closure::SameLength => "same_length",
            Closure::Cycle => "cycle",
            Closure::ReversingShift => "reversing_shift",
            Closure::SquareRoot => "square_root",
            Closure::Half => "half",
            Closure::Root => "root",
            Closure::Mirror => "mirror",
            Closure::LetterCounts => "letter_counts",
            Closure::TaggedPower { .. } => "tagged_power",
            Closure::Transduce(Transduction::OddPlaces) => "odd_places",
            Closure::Transduce(Transduction::SwapPairs) => "swap_pairs",
            Closure::Transduce(Transduction::Edits(_)) => "within_distance",
        }
    }
}

/// Two operands as the constructions on them take them.
enum Pairing {
    Automata(Arc<Nfa>, Arc<Nfa>),
    /// A grammar, an automaton, and the grammar's side.
    Mixed(Grammar, Arc<Nfa>, Side),
    Neither,
}

fn too_many_letters() -> Error {
    Error::inapplicable(
        "`letter_counts` takes a language over two letters",
        "with more, the result need not be context-free; `parikh(L)` has the counts",
    )
}

pub fn closure(
    language: &Language,
    operation: Closure,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    if let Some(result) = closure_beyond_automata(language, operation, log, budget)? {
        return Ok(result);
    }
    let idea = || Procedure::OnAutomata(AutomatonConstruction::Closure(operation));
    if let Closure::Root | Closure::TaggedPower { .. } = operation {
        let dfa = language.minimal(budget)?;
        log.note(Procedure::Prepare(Operand::MinimalDfa(&dfa)))?;
        log.note(idea())?;
        return match operation {
            Closure::TaggedPower { marker, counter } => {
                numbered(dfa.tagged_power(marker, counter, budget)?, log, budget)
            }
            _ => numbered(dfa.root(budget)?, log, budget),
        };
    }
    let nfa = convert::shown_operand(language, log, budget)?;
    log.note(idea())?;
    let result = match operation {
        Closure::Mirror => {
            log.note(Procedure::OnGrammars(GrammarConstruction::Mirror))?;
            return Ok(Grammar::mirror(&nfa, budget)?.into());
        }
        Closure::LetterCounts => {
            log.note(Procedure::OnGrammars(GrammarConstruction::LetterCounts))?;
            return Ok(Grammar::letter_counts_of(&nfa, budget)?
                .ok_or_else(too_many_letters)?
                .into());
        }
        Closure::Prefixes => nfa.prefixes(),
        Closure::Suffixes => nfa.suffixes(),
        Closure::Infixes => nfa.prefixes().suffixes(),
        Closure::Subsequences => nfa.subsequences(),
        Closure::SameLength => nfa.same_length(budget)?,
        _ => {
            let construct = match operation {
                Closure::Cycle => Nfa::cycle,
                Closure::ReversingShift => Nfa::reversing_shift,
                Closure::SquareRoot => Nfa::square_root,
                _ => Nfa::half,
            };
            return numbered(construct(&*language.trim_nfa(budget)?, budget)?, log, budget);
        }
    };
    log.note(Procedure::Changes(&nfa, &result))?;
    if operation == Closure::Prefixes {
        in_own_kind(language, result, budget)
    } else {
        Ok(result.into())
    }
}

/// A machine whose states are tuples has them numbered, except in a working.
fn numbered(
    machine: impl Into<Language>,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    log.note(Procedure::NamedStates)?;
    let machine = machine.into();
    if log.is_on() {
        Ok(machine)
    } else {
        super::machines::with_state_names(&machine, Names::Numbered, budget)
    }
}

/// `None` if the construction on automata serves.
fn closure_beyond_automata(
    language: &Language,
    operation: Closure,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Option<Language>, Error> {
    type OnGrammar = fn(&Grammar, &Budget) -> Result<Language, Error>;
    let (construction, apply): (GrammarConstruction, OnGrammar) = match (operation, language.form())
    {
        (Closure::Transduce(how), _) => return how.apply(language, log, budget).map(Some),
        (
            Closure::Cycle
            | Closure::Mirror
            | Closure::ReversingShift
            | Closure::SquareRoot
            | Closure::TaggedPower { .. },
            _,
        ) if language.is_opaque() => {
            return kept_as(language, Derivation::Closure(operation), &[], log).map(Some);
        }
        _ if !language.is_written_context_free() => return Ok(None),
        (Closure::Prefixes, _) => {
            (GrammarConstruction::Prefixes, |grammar, budget| Ok(grammar.prefixes(budget)?.into()))
        }
        (Closure::Suffixes, _) => {
            (GrammarConstruction::Suffixes, |grammar, budget| Ok(grammar.suffixes(budget)?.into()))
        }
        (Closure::Infixes, _) => {
            (GrammarConstruction::Infixes, |grammar, budget| Ok(grammar.infixes(budget)?.into()))
        }
        (Closure::Cycle, _) => {
            (GrammarConstruction::Cycle, |grammar, budget| Ok(grammar.cycle(budget)?.into()))
        }
        (Closure::Subsequences, _) => (GrammarConstruction::Subsequences, |grammar, budget| {
            Ok(grammar.subsequences(budget)?.into())
        }),
        (Closure::SameLength, _) => (GrammarConstruction::SameLength, |grammar, budget| {
            Ok(grammar.same_length(budget)?.into())
        }),
        (Closure::LetterCounts, _) => (GrammarConstruction::LetterCounts, |grammar, budget| {
            Ok(grammar.letter_counts(budget)?.ok_or_else(too_many_letters)?.into())
        }),
        _ if language.class(budget)? == Class::Regular => return Ok(None),
        _ => return kept_as(language, Derivation::Closure(operation), &[], log).map(Some),
    };
    let grammar = convert::shown_grammar(language, log, budget)?;
    log.note(Procedure::OnGrammars(construction))?;
    apply(&grammar, budget).map(Some)
}

fn kept_as(
    language: &Language,
    operation: Derivation,
    others: &[&Language],
    log: &mut dyn Log,
) -> Result<Language, Error> {
    log.note(Procedure::Keep(if language.is_opaque() {
        Unbuilt::OpaqueOperand
    } else {
        Unbuilt::ClassNotClosed
    }))?;
    derived::keep(operation, &[&[language], others].concat())
}

/// A DFA if this language is one and `nfa`, which was made from it, is still deterministic.
pub(super) fn in_own_kind(
    language: &Language,
    nfa: Nfa,
    budget: &Budget,
) -> Result<Language, Error> {
    Ok(if matches!(language.form(), Form::Dfa(_)) && nfa.is_deterministic() {
        Dfa::from_deterministic(&nfa, budget)?.into()
    } else {
        nfa.into()
    })
}

pub fn shuffle(
    language: &Language,
    other: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let (left, right) = compare::aligned(language, other, budget)?;
    Ok(match shown_pairing(&left, &right, log, budget)? {
        Pairing::Automata(left, right) => {
            log.note(Procedure::OnAutomata(AutomatonConstruction::Shuffle))?;
            numbered(left.shuffle(&right, budget)?, log, budget)?
        }
        Pairing::Mixed(grammar, nfa, _) => {
            log.note(Procedure::OnGrammars(GrammarConstruction::Shuffle))?;
            grammar.shuffle(&nfa, budget)?.into()
        }
        Pairing::Neither => kept_as(&left, Derivation::Shuffle, &[&right], log)?,
    })
}

pub fn perfect_shuffle(
    language: &Language,
    other: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let (left, right) = compare::aligned(language, other, budget)?;
    Ok(match shown_pairing(&left, &right, log, budget)? {
        Pairing::Automata(left, right) => {
            log.note(Procedure::OnAutomata(AutomatonConstruction::PerfectShuffle))?;
            numbered(left.perfect_shuffle(&right, budget)?, log, budget)?
        }
        Pairing::Mixed(grammar, nfa, side) => {
            log.note(Procedure::OnGrammars(GrammarConstruction::PerfectShuffle))?;
            grammar.perfect_shuffle(side, &nfa, budget)?.into()
        }
        Pairing::Neither => kept_as(&left, Derivation::PerfectShuffle, &[&right], log)?,
    })
}

fn pairing(language: &Language, other: &Language, budget: &Budget) -> Result<Pairing, Error> {
    Ok(match (language.class(budget)?, other.class(budget)?) {
        (Class::Regular, Class::Regular) => {
            Pairing::Automata(language.trim_nfa(budget)?, other.trim_nfa(budget)?)
        }
        (Class::ContextFree, Class::Regular) => {
            Pairing::Mixed(language.grammar(budget)?, other.trim_nfa(budget)?, Side::Left)
        }
        (Class::Regular, Class::ContextFree) => {
            Pairing::Mixed(other.grammar(budget)?, language.trim_nfa(budget)?, Side::Right)
        }
        _ => Pairing::Neither,
    })
}

/// The same, after noting each grammar and automaton that had to be made.
fn shown_pairing(
    left: &Language,
    right: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Pairing, Error> {
    let pairing = pairing(left, right, budget)?;
    for (side, own) in [(Side::Left, left), (Side::Right, right)] {
        match (&pairing, own.form()) {
            (Pairing::Neither, _) | (_, Form::Dfa(_) | Form::Nfa(_)) => {}
            (&Pairing::Mixed(.., of_grammar), _) if of_grammar == side => {
                drop(convert::shown_grammar(own, log, budget)?)
            }
            _ => log.note(Procedure::Prepare(Operand::Side(side, &*own.trim_nfa(budget)?)))?,
        }
    }
    Ok(pairing)
}

/// What may follow a word of `by`.
pub fn left_quotient(
    language: &Language,
    by: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    quotient(language, by, Side::Left, log, budget)
}

/// What a word of `by` may follow.
pub fn right_quotient(
    language: &Language,
    by: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    quotient(language, by, Side::Right, log, budget)
}

pub(super) fn quotient(
    language: &Language,
    by: &Language,
    end: Side,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let (own, by) = compare::aligned(language, by, budget)?;
    let divisor = match pairing(&own, &by, budget)? {
        Pairing::Automata(_, divisor) => divisor,
        Pairing::Mixed(grammar, nfa, Side::Left) => {
            shown_pairing(&own, &by, log, budget)?;
            log.note(Procedure::OnGrammars(GrammarConstruction::Quotient(end)))?;
            return Ok(if end == Side::Left {
                grammar.left_quotient(&nfa, budget)?
            } else {
                grammar.right_quotient(&nfa, budget)?
            }
            .into());
        }
        Pairing::Mixed(..) => stand_ins_for(&own, &by, end, budget)?.trim_nfa(budget)?,
        Pairing::Neither if by.listed_words().is_some() => {
            log.note(Procedure::Keep(Unbuilt::OpaqueOperand))?;
            return derived::keep(Derivation::Quotient(end), &[&own, &by]);
        }
        Pairing::Neither => {
            return Err(Error::inapplicable(
                "one side of a quotient must be regular, and the other context-free at most",
                "otherwise even membership in it is undecidable",
            ));
        }
    };
    let nfa = convert::shown_operand(&own, log, budget)?;
    log.note(Procedure::OnAutomata(AutomatonConstruction::Quotient(end)))?;
    log.note(Procedure::Quotient(&nfa, &by, end))?;
    in_own_kind(
        &own,
        if end == Side::Left {
            nfa.left_quotient(&divisor, budget)?
        } else {
            nfa.right_quotient(&divisor, budget)?
        },
        budget,
    )
}

/// A finite subset of the context-free `by` that gives the same quotient of the regular `language`.
/// It has one word for each state of the minimal DFA that a word of `by` reaches.
fn stand_ins_for(
    language: &Language,
    by: &Language,
    end: Side,
    budget: &Budget,
) -> Result<Language, Error> {
    if end == Side::Right {
        return stand_ins_for(
            &language.reverse(budget)?,
            &by.reverse(budget)?,
            Side::Left,
            budget,
        )?
        .reverse(budget);
    }
    let (dfa, grammar, mut words) = (language.minimal(budget)?, by.grammar(budget)?, Vec::new());
    for state in dfa.states() {
        let reaching =
            dfa.clone().with_accepting(dfa.states().map(|other| other == state).collect());
        words.extend(grammar.intersection(&reaching.to_nfa(budget)?, budget)?.first_word(budget)?);
    }
    Ok(Language::of_words(words))
}

/// Replaces each symbol by its language in `images`, which follows the order of the alphabet.
pub fn substitute(
    language: &Language,
    images: &[Language],
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let alphabet =
        Alphabet::inferred(images.iter().flat_map(|image| image.alphabet().symbols()).copied());
    log.note(Procedure::Images(language.alphabet(), images))?;
    if images.iter().chain([language]).any(Language::is_written_context_free) {
        let grammar = convert::shown_grammar(language, log, budget)?;
        let images = language
            .alphabet()
            .symbols()
            .iter()
            .zip(images)
            .map(|(&symbol, image)| Ok((symbol, image.grammar(budget)?)));
        log.note(Procedure::OnGrammars(GrammarConstruction::Substitution))?;
        return Ok(grammar
            .substituted(&images.collect::<Result<Vec<_>, Error>>()?, budget)?
            .into());
    }
    let written: Option<Vec<_>> = images.iter().map(Language::written_regex).collect();
    if let Some((regex, images)) = language.written_regex().zip(written) {
        log.note(Procedure::OnAutomata(AutomatonConstruction::SubstitutionInRegex))?;
        return Ok(regex.substituted(&images, &alphabet).into());
    }
    let images: Vec<_> =
        images.iter().map(|image| image.trim_nfa(budget)).collect::<Result<_, _>>()?;
    let nfa = convert::shown_operand(language, log, budget)?;
    log.note(Procedure::OnAutomata(AutomatonConstruction::Substitution))?;
    let result = nfa.substituted(
        &images.iter().map(|image| &**image).collect::<Vec<_>>(),
        &alphabet,
        budget,
    )?;
    if !log.is_on() {
        return Ok(result.into());
    }
    log.note(Procedure::NamedStates)?;
    let copies = (1..=result.state_count() - nfa.state_count()).map(|number| format!("c{number}"));
    Ok(result.with_names(Names::given(nfa.state_names().chain(copies).collect())).into())
}

/// The words over `alphabet` that become members when each symbol is replaced by its image.
pub fn preimage(
    language: &Language,
    alphabet: &Alphabet,
    images: &[Word],
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let images: Vec<Word> = images
        .iter()
        .map(|image| Ok(language.alphabet().read(image)?.into_owned()))
        .collect::<Result<_, Error>>()?;
    if log.is_on() {
        log.note(Procedure::Images(
            alphabet,
            &Vec::from_iter(images.iter().map(|own| Language::of_words([own.clone()]))),
        ))?;
    }
    if language.is_written_context_free() {
        let grammar = convert::shown_grammar(language, log, budget)?;
        log.note(Procedure::OnGrammars(GrammarConstruction::Preimage))?;
        return Ok(grammar.preimage(alphabet, &images, budget)?.into());
    }
    let nfa = convert::shown_operand(language, log, budget)?;
    log.note(Procedure::OnAutomata(AutomatonConstruction::Preimage))?;
    in_own_kind(language, nfa.preimage(alphabet, &images, budget)?, budget)
}
