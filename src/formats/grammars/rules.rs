//! From tokens to a grammar. A group, an option, a repetition and a class each become a variable.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::{Bracket, Count, Sign, Token, Tokens, stray};
use crate::automata::context_free::{GrammarBuilder, Part, Variable};
use crate::automata::ranges::{Codes, Cuts};
use crate::automata::{Alphabet, Budget, Limit, Symbol};
use crate::formats::{ReadError, Reading, Remark};

const DEEPEST_NESTING: usize = 100;
/// A longer name would be no help.
const LONGEST_NAME: usize = 40;

type Body = Vec<Part>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Helper {
    Choice(Vec<Body>),
    Repeated(Part, Option<usize>),
}

struct Reader<'a> {
    tokens: &'a [Token],
    /// Where the tokens end.
    end: Range<usize>,
    /// What a rule looks like.
    shape: &'a str,
    builder: GrammarBuilder,
    heads: FxHashMap<&'a str, Variable>,
    cuts: Cuts,
    /// Their rules come after the file's own.
    helpers: IndexMap<Helper, (Variable, Vec<Body>)>,
    /// What stands for a helper or a head in the name of another helper.
    labels: FxHashMap<Variable, String>,
    /// The name of the rule being read, and how many groups it has had.
    rule: (&'a str, usize),
    parts_made: usize,
    budget: &'a Budget,
}

fn head_of(tokens: &[Token]) -> Option<&str> {
    match tokens {
        [Token { sign: Sign::Name(name), .. }, Token { sign: Sign::Defines, .. }, ..] => Some(name),
        _ => None,
    }
}

fn codes_of(sign: &Sign) -> Option<u32> {
    match sign {
        Sign::Symbols(symbols) if symbols.len() == 1 => Some(symbols[0].as_char()? as u32),
        _ => None,
    }
}

/// Makes a class of `"a".."z"` and of `"a" | ... | "z"`.
fn with_ranges(tokens: Vec<Token>) -> Vec<Token> {
    let mut merged: Vec<Token> = Vec::new();
    for token in tokens {
        let width = match &merged[..] {
            [
                ..,
                _,
                Token { sign: Sign::Bar, .. },
                Token { sign: Sign::Ellipsis, .. },
                Token { sign: Sign::Bar, .. },
            ] => 4,
            [.., _, Token { sign: Sign::Ellipsis, .. }] => 2,
            _ => 0,
        };
        let kept = merged.len() - width;
        let ends =
            merged.get(kept).and_then(|first| codes_of(&first.sign)).zip(codes_of(&token.sign));
        match ends {
            Some((first, last)) => {
                let range = merged[kept].range.start..token.range.end;
                merged.truncate(kept);
                merged.push(Token { sign: Sign::Class(vec![first..=last]), range });
            }
            None => merged.push(token),
        }
    }
    merged
}

/// `shape` says what a rule looks like in this notation.
pub fn grammar(tokens: Tokens, shape: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let Tokens { all, start, warnings } = tokens;
    let all = with_ranges(all);
    let (mut terminals, mut classes) = (FxHashSet::<Symbol>::default(), Vec::new());
    for token in &all {
        match &token.sign {
            Sign::Symbols(symbols) => terminals.extend(symbols),
            Sign::Class(ranges) => classes.extend(ranges.iter().cloned()),
            _ => {}
        }
    }
    let mut reader = Reader {
        tokens: &all,
        end: all.last().map_or(0..0, |last| last.range.clone()),
        shape,
        builder: GrammarBuilder::new(&Alphabet::inferred([])),
        heads: FxHashMap::default(),
        cuts: Cuts::around(
            classes.into_iter().chain(terminals.iter().filter_map(|own| own.codes())),
        ),
        helpers: IndexMap::new(),
        labels: FxHashMap::default(),
        rule: ("", 0),
        parts_made: 0,
        budget,
    };
    let terminals = FxHashSet::from_iter(terminals.iter().map(Symbol::to_string));
    for name in (0..all.len()).filter_map(|at| head_of(&all[at..])) {
        // Only a word that cannot be taken for a terminal stands without angle brackets.
        let is_word = name.starts_with(char::is_alphabetic)
            && name.chars().all(|own| own.is_alphanumeric() || own == '_')
            && (name.len() > 1 || name.starts_with(char::is_uppercase))
            && !terminals.contains(name);
        let variable =
            reader.builder.variable(&if is_word { name.into() } else { format!("<{name}>") });
        reader.heads.insert(name, variable);
        reader.labels.insert(variable, name.into());
    }
    let start = match &start {
        Some(Token { sign: Sign::Name(name), range }) => {
            *reader.heads.get(&**name).ok_or_else(|| {
                Remark::new(
                    format!("the start, `{name}`, has no rule"),
                    range.clone(),
                    "give it one",
                )
            })?
        }
        _ => Variable::new(0),
    };
    reader.rules()?;
    let Reader { mut builder, helpers, .. } = reader;
    for (head, bodies) in helpers.into_values() {
        bodies.into_iter().try_for_each(|body| builder.push(head, body, budget))?;
    }
    Ok(Reading { content: builder.finish(start).into(), warnings })
}

impl<'a> Reader<'a> {
    /// `None` at the head of the next rule.
    fn peek(&self) -> Option<&'a Sign> {
        self.tokens.first().filter(|_| head_of(self.tokens).is_none()).map(|token| &token.sign)
    }

    fn place(&self) -> Range<usize> {
        self.tokens.first().map_or(&self.end, |token| &token.range).clone()
    }

    fn eat(&mut self, sign: &Sign) -> bool {
        let is_next = self.peek() == Some(sign);
        self.tokens = &self.tokens[usize::from(is_next)..];
        is_next
    }

    fn count_parts(&mut self, more: usize) -> Result<(), Limit> {
        self.parts_made = self.parts_made.saturating_add(more);
        self.budget
            .check_machine(self.labels.len(), self.parts_made.saturating_mul(size_of::<Body>()))
    }

    fn rules(&mut self) -> Result<(), ReadError> {
        while self.rule.0.is_empty() || !self.tokens.is_empty() {
            let name = head_of(self.tokens)
                .ok_or_else(|| Remark::new("expected a rule", self.place(), self.shape))?;
            self.rule = (name, if name == self.rule.0 { self.rule.1 } else { 0 });
            self.tokens = &self.tokens[2..];
            for body in self.alternatives(0)? {
                self.builder.push(self.heads[name], body, self.budget)?;
            }
            if let Some(Sign::Close(_)) = self.peek() {
                let help = "remove it, or put it in quotes if it is a terminal";
                return Err(Remark::new("this closes nothing", self.place(), help).into());
            }
            while self.eat(&Sign::End) {}
        }
        Ok(())
    }

    fn alternatives(&mut self, depth: usize) -> Result<Vec<Body>, ReadError> {
        let (mut bodies, mut body) = (Vec::new(), Vec::new());
        while !matches!(self.peek(), None | Some(Sign::End | Sign::Close(_))) {
            if self.eat(&Sign::Bar) {
                bodies.push(std::mem::take(&mut body));
            } else {
                body.extend(self.item(depth)?);
            }
        }
        bodies.push(body);
        Ok(bodies)
    }

    fn item(&mut self, depth: usize) -> Result<Body, ReadError> {
        let (place, rule) = (self.place(), self.rule.0);
        let error =
            |message: String, help: &str| Err(Remark::new(message, place.clone(), help).into());
        let Some(sign) = self.peek() else { return Err(stray(place, self.shape).into()) };
        if depth > DEEPEST_NESTING {
            let message = format!("the rule `{rule}` is nested more than {DEEPEST_NESTING} deep");
            return error(message, "give some of its parts rules of their own");
        }
        self.tokens = &self.tokens[1..];
        let mut body = match sign {
            Sign::Name(name) => match self.heads.get(&**name) {
                Some(&variable) => vec![variable.into()],
                None if ["ε", "ϵ", "λ"].contains(&&**name) => Vec::new(),
                None => {
                    let message =
                        format!("the rule `{rule}` uses `{name}`, which is never defined");
                    return error(
                        message,
                        &format!("give it a rule, or make it a terminal: {}", self.shape),
                    );
                }
            },
            Sign::Symbols(symbols) => symbols.iter().map(|&symbol| symbol.into()).collect(),
            Sign::Class(ranges) if ranges.iter().any(Codes::is_empty) => {
                return error(
                    format!("a range in the rule `{rule}` runs backwards"),
                    "put its lower end first",
                );
            }
            Sign::Class(ranges) => self.class(ranges)?,
            &Sign::Open(bracket) => {
                let bodies = self.alternatives(depth + 1)?;
                if !self.eat(&Sign::Close(bracket)) {
                    let help = "close it, or put it in quotes if it is a terminal";
                    return error(format!("this is not closed within the rule `{rule}`"), help);
                }
                let inner = self.choice(bodies, None);
                match bracket {
                    Bracket::Group => inner,
                    Bracket::Option => self.repeated(inner, Count::OPTIONAL, &place)?,
                    Bracket::Repetition => self.repeated(inner, Count::ANY, &place)?,
                }
            }
            &Sign::Before(count) => {
                let inner = self.item(depth + 1)?;
                self.repeated(inner, count, &place)?
            }
            Sign::Prose => {
                let help = "aut cannot know what it stands for; write it out as rules";
                return error(format!("the rule `{rule}` holds prose"), help);
            }
            Sign::Exclusion => {
                let help = "a context-free grammar cannot subtract; write out what is left, \
                            or load two grammars and use `-`";
                return error(format!("the rule `{rule}` holds an exclusion"), help);
            }
            _ => return Err(stray(place, self.shape).into()),
        };
        while let Some(&Sign::After(count)) = self.peek() {
            body = self.repeated(body, count, &self.place())?;
            self.tokens = &self.tokens[1..];
        }
        Ok(body)
    }

    /// Without a `label`, or with a long one, it is numbered within its rule.
    fn helper(
        &mut self,
        helper: Helper,
        label: Option<String>,
        bodies: impl FnOnce(Part) -> Vec<Body>,
    ) -> Part {
        if let Some(&(variable, _)) = self.helpers.get(&helper) {
            return variable.into();
        }
        let label = label
            .filter(|label| label.len() <= LONGEST_NAME + self.rule.0.len())
            .unwrap_or_else(|| {
                self.rule.1 += 1;
                format!("{}.{}", self.rule.0, self.rule.1)
            });
        let variable = self.builder.fresh(&format!("<{label}>"));
        self.labels.insert(variable, label);
        self.helpers.insert(helper, (variable, bodies(variable.into())));
        variable.into()
    }

    fn choice(&mut self, mut bodies: Vec<Body>, label: Option<String>) -> Body {
        if bodies.len() == 1 {
            return bodies.remove(0);
        }
        vec![self.helper(Helper::Choice(bodies.clone()), label, |_| bodies)]
    }

    fn class(&mut self, ranges: &[Codes]) -> Result<Body, Limit> {
        let (mut bodies, mut label) = (Vec::new(), String::new());
        for codes in ranges {
            let symbols = self.cuts.symbols(codes);
            self.count_parts(symbols.len())?;
            bodies.extend(symbols.into_iter().map(|symbol| vec![symbol.into()]));
            label += &shown(*codes.start());
            label.extend(
                (codes.start() != codes.end()).then(|| format!("-{}", shown(*codes.end()))),
            );
        }
        Ok(self.choice(bodies, Some(format!("[{label}]"))))
    }

    /// So many copies, and then a variable for those that may follow. No word gets a second tree by that.
    fn repeated(
        &mut self,
        body: Body,
        count: Count,
        place: &Range<usize>,
    ) -> Result<Body, ReadError> {
        let Count { least, most } = count;
        if most.is_some_and(|most| most < least) {
            return Err(Remark::new(
                "this count runs backwards",
                place.clone(),
                "put the least first",
            )
            .into());
        }
        let (unit, label) = match body[..] {
            [] => return Ok(body),
            [Part::Terminal(symbol)] => (body[0], symbol.as_char().map(|own| shown(own as u32))),
            [Part::Variable(variable)] => (body[0], self.labels.get(&variable).cloned()),
            _ => {
                let group = self.helper(Helper::Choice(vec![body.clone()]), None, |_| vec![body]);
                return self.repeated(vec![group], count, place);
            }
        };
        self.count_parts(least)?;
        let suffixed = |suffix: &str| label.as_ref().map(|label| format!("{label}{suffix}"));
        let mut rest = None;
        if most.is_none() {
            let bodies = |own| vec![vec![unit, own], Vec::new()];
            rest = Some(self.helper(Helper::Repeated(unit, None), suffixed("*"), bodies));
        }
        for more in 1..=most.map_or(0, |most| most - least) {
            self.count_parts(8)?;
            let label = suffixed(&if more == 1 { "?".into() } else { format!(" up to {more}") });
            let bodies = |_| vec![[unit].into_iter().chain(rest).collect(), Vec::new()];
            rest = Some(self.helper(Helper::Repeated(unit, Some(more)), label, bodies));
        }
        Ok(std::iter::repeat_n(unit, least).chain(rest).collect())
    }
}

/// A character as it stands in the name of a variable.
fn shown(code: u32) -> String {
    let plain =
        char::from_u32(code).filter(|&own| own.is_alphanumeric() || "+-*=.,_".contains(own));
    plain.map_or_else(|| format!("#x{code:X}"), String::from)
}
