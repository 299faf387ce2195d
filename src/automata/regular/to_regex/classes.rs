//! The classes of sources and regexes for which analysis and synthesis are known to be minimal, or known not to be.
//!
//! Theorems 3.1.2 and 3.2.1 of Ušćumlić (1979). The tests on a source are linear, and those on a regex compare each
//! two of its terms.

use super::{PathFlaw, source_of_paths};
use crate::automata::regular::{Nfa, Node, NodeId, Regex};
use crate::automata::{Budget, Limit, Meter, StateId, Symbol, Word};

/// The shortest word of which `word` is a power.
pub fn primitive_root(word: &Word) -> Word {
    let (symbols, length) = (word.symbols(), word.len());
    let is_period = |&period: &usize| {
        length.is_multiple_of(period) && symbols[period..] == symbols[..length - period]
    };
    word.slice(0..(1..length).find(is_period).unwrap_or(length))
}

/// Whether both are powers of words that are rotations of each other.
pub fn are_cyclically_similar(left: &Word, right: &Word) -> bool {
    let (left, right) = (primitive_root(left), primitive_root(right));
    left.len() == right.len() && Word::new(left.symbols().repeat(2)).occurrences(&right) > 0
}

/// Why a source is not in K₁.
pub enum ChainFlaw {
    Finals(usize),
    /// The edges at this vertex are not those of chains from the start to the end.
    Vertex(StateId),
    SameLastLetter(Symbol),
}

/// The words of the chains, if this trim and deterministic machine is in K₁.
pub fn chains(source: &Nfa) -> Result<Vec<Word>, ChainFlaw> {
    let (start, finals) = (source.starts()[0], Vec::from_iter(source.accepting_states()));
    let [end] = finals[..] else { return Err(ChainFlaw::Finals(finals.len())) };
    let mut entering = vec![0; source.state_count()];
    source.all_moves().for_each(|(.., to)| entering[to.index()] += 1);
    let fits = |vertex: StateId| match (entering[vertex.index()], source.moves_from(vertex).count())
    {
        (ins, _) if vertex == start => ins == 0 && start != end,
        (_, outs) if vertex == end => outs == 0,
        degrees => degrees == (1, 1),
    };
    if let Some(vertex) = source.states().find(|&vertex| !fits(vertex)) {
        return Err(ChainFlaw::Vertex(vertex));
    }
    let mut words: Vec<Word> = Vec::new();
    for first in source.moves_from(start) {
        let chain = std::iter::successors(Some(first), |&(_, at)| source.moves_from(at).next());
        let word =
            Word::of_letters(source.alphabet(), &Vec::from_iter(chain.filter_map(|step| step.0)));
        let last = word.symbols()[word.len() - 1];
        if words.iter().any(|other| other.symbols().ends_with(&[last])) {
            return Err(ChainFlaw::SameLastLetter(last));
        }
        words.push(word);
    }
    Ok(words)
}

/// Whether a source is in K₂ as that was published: it has more final vertices than letters.
pub fn has_many_finals(source: &Nfa) -> bool {
    source.accepting_states().count() > source.alphabet().len()
}

/// A term W₀ Q₁* W₁ … Qₛ* Wₛ whose parts are all words.
pub struct FlatTerm {
    pub regex: Regex,
    /// W₀ … Wₛ₋₁.
    pub front: Vec<Symbol>,
    /// Qₛ, unless there is no star.
    pub last_loop: Option<Word>,
    /// Wₛ.
    pub tail: Vec<Symbol>,
}

/// Why a regex is not in M, which includes M₁ and M₂.
pub enum TermFlaw {
    NoPathRegex(PathFlaw),
    /// This star is not that of one word.
    Star(Regex),
    /// The word under this star begins like the word after it, or ends like the word before it.
    Overlap(Regex),
}

/// A regex of M, and the pairs of its terms that settle whether it is in M₁ and in M₂.
pub struct Flat {
    pub terms: Vec<FlatTerm>,
    /// Two whose last starred words are cyclically similar. In M₁ there are none.
    pub similar: Option<[usize; 2]>,
    /// Two that end alike, and that no other term shares a beginning with. In M₂ there are such.
    pub twins: Option<[usize; 2]>,
}

fn flat_term(regex: &Regex, term: NodeId) -> Result<FlatTerm, TermFlaw> {
    let letter =
        |id: NodeId| if let Node::Symbol(symbol) = *regex.node(id) { Some(symbol) } else { None };
    let factors = |id| {
        Vec::from_iter(regex.factors(id).into_iter().filter(|&id| *regex.node(id) != Node::Epsilon))
    };
    let mut flat =
        FlatTerm { regex: regex.part(term), front: Vec::new(), last_loop: None, tail: Vec::new() };
    let all = factors(term);
    for (at, &factor) in all.iter().enumerate() {
        let Node::Star(inner) = *regex.node(factor) else {
            flat.tail.extend(letter(factor));
            continue;
        };
        let word: Option<Vec<Symbol>> = factors(inner).into_iter().map(letter).collect();
        let word = word.ok_or_else(|| TermFlaw::Star(regex.part(factor)))?;
        let next = all.get(at + 1).copied().and_then(letter);
        if flat.tail.last() == word.last() || next.as_ref() == word.first() {
            return Err(TermFlaw::Overlap(regex.part(factor)));
        }
        flat.front.append(&mut flat.tail);
        flat.last_loop = Some(Word::new(word));
    }
    Ok(flat)
}

pub fn flat(regex: &Regex, budget: &Budget) -> Result<Result<Flat, TermFlaw>, Limit> {
    if let Err(flaw) = source_of_paths(regex, budget)? {
        return Ok(Err(TermFlaw::NoPathRegex(flaw)));
    }
    let regex = regex.expanded(budget)?;
    let terms: Vec<FlatTerm> =
        match regex.terms(regex.root()).into_iter().map(|id| flat_term(&regex, id)).collect() {
            Ok(terms) => terms,
            Err(flaw) => return Ok(Err(flaw)),
        };
    let (mut is_alone, mut meter) = (vec![true; terms.len()], Meter::default());
    for (number, term) in terms.iter().enumerate() {
        let beginnings = term.regex.position_automaton(budget)?.prefixes();
        for (other, own) in terms.iter().enumerate().filter(|&(other, _)| other != number) {
            meter.spend(beginnings.state_count() + own.front.len(), budget)?;
            is_alone[other] &= !beginnings.accepts(&own.front, budget)?;
        }
    }
    let pairs =
        || (0..terms.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    let loops = |pair: &[usize; 2]| {
        terms[pair[0]].last_loop.as_ref().zip(terms[pair[1]].last_loop.as_ref())
    };
    let similar = pairs()
        .find(|pair| loops(pair).is_some_and(|(own, other)| are_cyclically_similar(own, other)));
    let twins = pairs().find(|pair| {
        loops(pair).is_some_and(|(own, other)| own == other && own.len() >= 2)
            && terms[pair[0]].tail == terms[pair[1]].tail
            && pair.iter().all(|&term| is_alone[term])
    });
    Ok(Ok(Flat { terms, similar, twins }))
}
