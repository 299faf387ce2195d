//! The edits of a regex, as it is written: of one sign or letter, or of one pair of brackets.

use std::ops::Range;

use super::judge::{Probe, Work};
use super::{Draft, Positions, advanced};
use crate::automata::regular::{Node, NodeId, Regex, RegexBuilder};
use crate::automata::{Alphabet, Budget, Error, Limit, Model, Symbol};

/// A longer regex has more candidates than any budget has steps for.
const MOST_TOKENS: usize = 250;
/// At most this many readings are tried in which a union is "one or more".
const MOST_READINGS: usize = 1024;

/// The place of an edit.
#[derive(Clone, Debug)]
pub struct RegexEdit {
    /// The smallest stretch around it that is a regex by itself.
    pub part: Regex,
    /// How many letters stand before that stretch.
    pub letters_before: usize,
}

#[derive(Clone, Debug, PartialEq)]
enum Token {
    /// A node without children.
    Atom(Node),
    Union,
    Star,
    Plus,
    Optional,
    Power(usize),
    Open,
    Close,
}

/// Puts new tokens in the place of old ones.
pub struct Splice(Range<usize>, Vec<Token>);

pub struct Tokens {
    tokens: Vec<Token>,
    regex: Regex,
}

/// How tightly the place of an operand binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Term,
    Factor,
    Operand,
}

/// `None` if there are too many tokens. Operators group to the left, so an operand on the right keeps its brackets.
fn write(regex: &Regex, id: NodeId, level: Level, tokens: &mut Vec<Token>) -> Option<()> {
    let (own, parts, sign) = match *regex.node(id) {
        Node::Union(left, right) => {
            (Level::Term, vec![(left, Level::Term), (right, Level::Factor)], None)
        }
        Node::Concat(left, right) => {
            (Level::Factor, vec![(left, Level::Factor), (right, Level::Operand)], None)
        }
        Node::Star(part) => (Level::Operand, vec![(part, Level::Operand)], Some(Token::Star)),
        Node::Plus(part) => (Level::Operand, vec![(part, Level::Operand)], Some(Token::Plus)),
        Node::Optional(part) => {
            (Level::Operand, vec![(part, Level::Operand)], Some(Token::Optional))
        }
        Node::Power(part, times) => {
            (Level::Operand, vec![(part, Level::Operand)], Some(Token::Power(times)))
        }
        ref atom => (Level::Operand, Vec::new(), Some(Token::Atom(atom.clone()))),
    };
    tokens.extend((own < level).then_some(Token::Open));
    for (number, (part, inner)) in parts.into_iter().enumerate() {
        tokens.extend((own == Level::Term && number > 0).then_some(Token::Union));
        write(regex, part, inner, tokens)?;
    }
    tokens.extend(sign.into_iter().chain((own < level).then_some(Token::Close)));
    (tokens.len() <= MOST_TOKENS).then_some(())
}

fn parse(tokens: &[Token], alphabet: &Alphabet) -> Option<Regex> {
    let mut builder = RegexBuilder::default();
    // For each open bracket, the finished terms and the factors of the present one.
    let mut groups: Vec<(Vec<NodeId>, Vec<NodeId>)> = vec![Default::default()];
    let mut whole = None;
    for token in tokens.iter().chain([&Token::Close]) {
        let (terms, factors) = groups.last_mut()?;
        let node = match *token {
            Token::Atom(ref atom) => atom.clone(),
            Token::Star => Node::Star(factors.pop()?),
            Token::Plus => Node::Plus(factors.pop()?),
            Token::Optional => Node::Optional(factors.pop()?),
            Token::Power(times) => Node::Power(factors.pop()?, times),
            Token::Open => {
                groups.push(Default::default());
                continue;
            }
            Token::Union | Token::Close => {
                factors.first()?;
                terms.push(builder.concat_of(factors.drain(..)));
                if *token == Token::Close {
                    let group = builder.union_of(groups.pop()?.0);
                    match groups.last_mut() {
                        Some((_, factors)) => factors.push(group),
                        None => whole = Some(group),
                    }
                }
                continue;
            }
        };
        factors.push(builder.add(node));
    }
    Some(builder.finish(whole?, Some(alphabet)))
}

/// Where the terms of the innermost open bracket begin, and their factors that follow a "one or more".
fn starts_of_terms(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let depths = (0..tokens.len()).rev().scan(0usize, |depth, at| {
        *depth = (*depth + usize::from(tokens[at] == Token::Close))
            .checked_sub(usize::from(tokens[at] == Token::Open))?;
        Some((at, *depth))
    });
    let begins =
        |at: usize| at == 0 || matches!(tokens[at - 1], Token::Open | Token::Union | Token::Plus);
    depths.filter(move |&(at, depth)| depth == 0 && begins(at)).map(|(at, _)| at)
}

impl Tokens {
    pub fn new(regex: &Regex, alphabet: &Alphabet, work: &mut Work) -> Result<Tokens, Limit> {
        let (mut tokens, too_long) = (Vec::new(), Limit::Steps(work.budget.max_steps()));
        // Nodes are shared, so a few of them can stand for a vast text.
        let lengths = regex.bottom_up(|node, lengths: &[usize]| match *node {
            Node::Union(left, right) | Node::Concat(left, right) => {
                lengths[left.index()].saturating_add(lengths[right.index()])
            }
            Node::Star(part) | Node::Plus(part) | Node::Optional(part) | Node::Power(part, _) => {
                lengths[part.index()].saturating_add(1)
            }
            _ => 1,
        });
        let fits = lengths[regex.root().index()] <= MOST_TOKENS;
        fits.then(|| write(regex, regex.root(), Level::Term, &mut tokens))
            .flatten()
            .ok_or(too_long)?;
        Ok(Tokens { tokens, regex: regex.widened(&regex.alphabet().union(alphabet)) })
    }

    fn with(&self, tokens: Vec<Token>) -> Option<Tokens> {
        Some(Tokens { regex: parse(&tokens, self.regex.alphabet())?, tokens })
    }

    /// The readings in which some unions are "one or more".
    ///
    /// `(a+b)+c` and `(ab)+c` have lost their brackets, which a union does not need. So the operand may be the
    /// last factor, or all from some earlier term on.
    pub fn with_repetitions(&self) -> impl Iterator<Item = Tokens> {
        let mut readings = vec![Vec::new()];
        for token in &self.tokens {
            let mut repeated = Vec::new();
            for before in readings.iter().filter(|_| *token == Token::Union) {
                repeated.push([&before[..], &[Token::Plus]].concat());
                for start in starts_of_terms(before).filter(|&start| start + 1 < before.len()) {
                    repeated.push(
                        [
                            &before[..start],
                            &[Token::Open],
                            &before[start..],
                            &[Token::Close, Token::Plus],
                        ]
                        .concat(),
                    );
                }
            }
            readings.iter_mut().for_each(|reading| reading.push(token.clone()));
            readings.extend(repeated.into_iter().take(MOST_READINGS - readings.len()));
        }
        readings.into_iter().skip(1).filter_map(|tokens| self.with(tokens))
    }

    pub fn located(&self, Splice(range, _): &Splice) -> RegexEdit {
        // What is put in between two tokens is shown with both.
        let margin = usize::from(range.is_empty());
        let (start, end) =
            (range.start.saturating_sub(margin), self.tokens.len().min(range.end + margin));
        let mut stretches = (0..=self.tokens.len()).flat_map(|more| {
            (0..=more.min(start)).rev().map(move |left| start - left..end + more - left)
        });
        let found = stretches.find_map(|stretch| {
            Some((stretch.start, parse(self.tokens.get(stretch)?, self.regex.alphabet())?))
        });
        let (start, part) = found.unwrap_or((0, self.regex.clone()));
        let is_letter =
            |token: &&Token| matches!(token, Token::Atom(atom) if !atom.symbols().is_empty());
        RegexEdit { part, letters_before: self.tokens[..start].iter().filter(is_letter).count() }
    }

    /// Where a match of the node `id` can end, if it begins at one of `from`.
    fn ends(
        &self,
        id: NodeId,
        from: Positions,
        word: &[Symbol],
        work: &mut Work,
    ) -> Result<Positions, Limit> {
        work.spend(4)?;
        let mut ends = |id, from| if from == 0 { Ok(0) } else { self.ends(id, from, word, work) };
        Ok(match *self.regex.node(id) {
            Node::Epsilon => from,
            Node::Union(left, right) => ends(left, from)? | ends(right, from)?,
            Node::Concat(left, right) => {
                let middle = ends(left, from)?;
                ends(right, middle)?
            }
            Node::Optional(part) => from | ends(part, from)?,
            // Once there are more rounds than symbols, further ones change nothing.
            Node::Power(part, times) => {
                (0..times.min(word.len() + 1)).try_fold(from, |at, _| ends(part, at))?
            }
            ref repeated @ (Node::Star(part) | Node::Plus(part)) => {
                let mut fresh =
                    if matches!(repeated, Node::Star(_)) { from } else { ends(part, from)? };
                let mut all = fresh;
                while fresh != 0 {
                    fresh = ends(part, fresh)? & !all;
                    all |= fresh;
                }
                all
            }
            ref atom => advanced(from, word, |symbol| atom.symbols().contains(&symbol)),
        })
    }
}

impl Draft for Tokens {
    type Edit = Splice;

    fn edits(&self, _: &Probe, work: &mut Work) -> Result<Vec<Splice>, Error> {
        use Token::{Atom, Close, Open, Optional, Plus, Power, Star, Union};
        let (tokens, symbols) = (&self.tokens[..], self.regex.alphabet().symbols());
        let (count, mut edits) = (tokens.len(), Vec::new());
        work.spend(count.pow(3) + 200 * (count + 1) * symbols.len())?;
        let atoms = Vec::from_iter(
            symbols.iter().map(|&own| Node::Symbol(own)).chain([Node::Epsilon]).map(Atom),
        );
        let singles = [&[Star, Union, Plus, Optional], &atoms[..]].concat();
        for (at, token) in tokens.iter().enumerate() {
            edits.push(Splice(at..at + 1, Vec::new()));
            edits.extend(singles.iter().map(|new| Splice(at..at + 1, vec![new.clone()])));
            if let Power(times) = *token {
                let others = [times.saturating_sub(1), times.saturating_add(1)];
                edits.extend(others.map(|times| Splice(at..at + 1, vec![Power(times)])));
            }
        }
        for at in 0..=count {
            edits.extend(singles.iter().map(|new| Splice(at..at, vec![new.clone()])));
        }
        for (at, pair) in tokens.windows(2).enumerate() {
            edits.push(Splice(at..at + 2, vec![pair[1].clone(), pair[0].clone()]));
            // A letter with its union or its star is one thing.
            if matches!(pair, [Union, Atom(_)] | [Atom(_), Union | Star | Plus | Optional]) {
                edits.push(Splice(at..at + 2, Vec::new()));
            }
        }
        for (at, atom) in (0..=count).flat_map(|at| atoms.iter().map(move |atom| (at, atom))) {
            edits.extend(
                [[Union, atom.clone()], [atom.clone(), Star]].map(|new| Splice(at..at, new.into())),
            );
        }
        for range in
            (2..=count).flat_map(|length| (0..=count - length).map(move |at| at..at + length))
        {
            let old = &tokens[range.clone()];
            let (first, inner, last) = (&old[..1], &old[1..old.len() - 1], &old[old.len() - 1..]);
            let mut news =
                vec![[&[Open], old, &[Close]].concat(), [&[Open], old, &[Close, Star]].concat()];
            news.extend((first == [Open] && last == [Close]).then(|| inner.to_vec()));
            // A bracket or a star stands too early, or too late.
            news.extend(
                matches!(first, [Open | Close | Star]).then(|| [inner, last, first].concat()),
            );
            news.extend(
                matches!(last, [Open | Close | Star]).then(|| [last, first, inner].concat()),
            );
            edits.extend(news.into_iter().map(|new| Splice(range.clone(), new)));
        }
        Ok(edits)
    }

    fn edited(
        &self,
        Splice(range, new): &Splice,
        work: &mut Work,
    ) -> Result<Option<Tokens>, Error> {
        work.spend(30 * self.tokens.len())?;
        Ok(self.with([&self.tokens[..range.start], new, &self.tokens[range.end..]].concat()))
    }

    fn accepts(&self, word: &[Symbol], work: &mut Work) -> Result<Option<bool>, Error> {
        if word.len() >= Positions::BITS as usize {
            return work.ask(&self.regex.clone().into(), word);
        }
        Ok(Some(self.ends(self.regex.root(), 1, word, work)? >> word.len() & 1 == 1))
    }

    fn model(&self, _: &Budget) -> Result<Model, Error> {
        Ok(self.regex.clone().into())
    }
}
