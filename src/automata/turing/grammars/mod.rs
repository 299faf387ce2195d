//! Grammars of types 0 and 1, whose left sides may have several symbols.

mod context_sensitive;
mod from_machine;
mod pruning;
mod rounds;
mod search;
mod to_machine;

use std::sync::{Arc, OnceLock};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

pub use self::context_sensitive::ContextSensitive;
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Variable};
use crate::automata::{Alphabet, Budget, Limit, Symbol, Word};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    /// Never empty.
    pub left: Vec<Part>,
    pub right: Vec<Part>,
}

#[derive(Clone, Debug)]
pub struct Unrestricted {
    alphabet: Alphabet,
    names: Vec<String>,
    start: Variable,
    /// In the order written, without repeats.
    rules: Vec<Production>,
    coded: OnceLock<Arc<search::Coded>>,
}

impl Unrestricted {
    /// The grammar whose first step writes `word`, and whose other steps are those of a rewriting system. No left side
    /// may be empty.
    pub fn rewriting(
        rules: &[[Word; 2]],
        word: &Word,
        budget: &Budget,
    ) -> Result<Unrestricted, Limit> {
        let parts = |side: &Word| side.symbols().iter().copied().map(Part::from).collect();
        let mut builder = UnrestrictedBuilder::default();
        let start = builder.variable("S");
        builder.add_rule(vec![start.into()], parts(word), budget)?;
        rules
            .iter()
            .try_for_each(|[left, right]| builder.add_rule(parts(left), parts(right), budget))?;
        Ok(builder.finish(&Alphabet::inferred([]), start))
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn start(&self) -> Variable {
        self.start
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable> + Clone + use<> {
        (0..self.names.len()).map(Variable::new)
    }

    pub fn name(&self, variable: Variable) -> &str {
        &self.names[variable.index()]
    }

    pub fn rules(&self) -> &[Production] {
        &self.rules
    }

    pub fn widened(&self, alphabet: &Alphabet) -> Unrestricted {
        Unrestricted {
            alphabet: self.alphabet.union(alphabet),
            coded: OnceLock::new(),
            ..self.clone()
        }
    }

    pub fn with_start(&self, start: Variable) -> Unrestricted {
        Unrestricted { start, ..self.clone() }
    }

    pub fn reversed(&self) -> Unrestricted {
        let backwards = |parts: &[Part]| parts.iter().rev().copied().collect();
        let rules = self
            .rules
            .iter()
            .map(|rule| Production { left: backwards(&rule.left), right: backwards(&rule.right) });
        Unrestricted { rules: rules.collect(), coded: OnceLock::new(), ..self.clone() }
    }

    /// The first rule whose right side is shorter than its left.
    pub fn contracting_rule(&self) -> Option<&Production> {
        self.rules.iter().find(|rule| rule.right.len() < rule.left.len())
    }

    /// Whether `rule` is `S -> ε`, for a start that stands on no right side.
    fn only_adds_epsilon(&self, rule: &Production) -> bool {
        rule.left == [self.start.into()]
            && rule.right.is_empty()
            && self.rules.iter().all(|other| !other.right.contains(&self.start.into()))
    }

    /// 1 if no rule contracts, and otherwise 0.
    pub fn chomsky_type(&self) -> u8 {
        u8::from(self.contracting_rule().is_none())
    }

    /// The same rules as a context-free grammar, if each left side is one variable.
    pub fn as_context_free(&self) -> Option<Grammar> {
        let mut builder = GrammarBuilder::new(&self.alphabet);
        for name in &self.names {
            builder.variable(name);
        }
        for rule in &self.rules {
            let [Part::Variable(head)] = rule.left[..] else { return None };
            builder.add_rule(head, rule.right.clone());
        }
        Some(builder.finish(self.start))
    }

    pub fn symbol(&self, part: Part) -> Symbol {
        match part {
            Part::Terminal(symbol) => symbol,
            Part::Variable(variable) => Symbol::fresh(self.name(variable), |_| false),
        }
    }

    /// A sentential form, with a symbol for each variable.
    pub fn word(&self, parts: &[Part]) -> Word {
        Word::new(parts.iter().map(|&part| self.symbol(part)).collect())
    }

    /// `CB -> BC`, for messages.
    pub fn rule_text(&self, rule: &Production) -> String {
        format!("{} -> {}", self.word(&rule.left), self.word(&rule.right))
    }

    /// Whether both have the same rules, with the same names.
    pub fn has_same_rules(&self, other: &Unrestricted) -> bool {
        let spelt = |grammar: &Unrestricted| {
            let side = |parts: &[Part]| {
                parts
                    .iter()
                    .map(|&part| (part.variable().is_some(), grammar.symbol(part)))
                    .collect::<Vec<_>>()
            };
            grammar
                .rules
                .iter()
                .map(|rule| (side(&rule.left), side(&rule.right)))
                .collect::<std::collections::BTreeSet<_>>()
        };
        self.name(self.start) == other.name(other.start) && spelt(self) == spelt(other)
    }
}

impl From<&Grammar> for Unrestricted {
    fn from(grammar: &Grammar) -> Unrestricted {
        Unrestricted {
            alphabet: grammar.alphabet().clone(),
            names: grammar.variables().map(|variable| grammar.name(variable).into()).collect(),
            start: grammar.start(),
            coded: OnceLock::new(),
            rules: grammar
                .rules()
                .iter()
                .map(|rule| Production { left: vec![rule.head.into()], right: rule.body.clone() })
                .collect(),
        }
    }
}

/// An unrestricted grammar under construction.
#[derive(Default)]
pub struct UnrestrictedBuilder {
    names: IndexSet<String, FxBuildHasher>,
    rules: IndexSet<Production, FxBuildHasher>,
}

impl UnrestrictedBuilder {
    /// The variable called `name`, which is added if it is new.
    pub fn variable(&mut self, name: &str) -> Variable {
        Variable::new(
            self.names.get_index_of(name).unwrap_or_else(|| self.names.insert_full(name.into()).0),
        )
    }

    /// A new variable called `<text>`, or close to it.
    fn fresh(&mut self, text: &str) -> Part {
        let text = text.replace('<', "‹").replace('>', "›");
        let candidates = [format!("<{text}>")]
            .into_iter()
            .chain((2..).map(|number| format!("<{text} {number}>")));
        let name =
            candidates.into_iter().find(|name| !self.names.contains(name)).unwrap_or_default();
        self.variable(&name).into()
    }

    /// `left` must not be empty. A repeated rule is ignored.
    pub fn add_rule(
        &mut self,
        left: Vec<Part>,
        right: Vec<Part>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        const BYTES_PER_RULE: usize = 160;
        self.rules.insert(Production { left, right });
        budget.check_machine(self.names.len(), self.rules.len() * BYTES_PER_RULE)
    }

    /// Terminals outside `alphabet` join it.
    pub fn finish(self, alphabet: &Alphabet, start: Variable) -> Unrestricted {
        let used = self
            .rules
            .iter()
            .flat_map(|rule| rule.left.iter().chain(&rule.right))
            .filter_map(|part| part.terminal());
        Unrestricted {
            alphabet: alphabet.union(&Alphabet::inferred(used)),
            names: self.names.into_iter().collect(),
            start,
            rules: self.rules.into_iter().collect(),
            coded: OnceLock::new(),
        }
    }
}
