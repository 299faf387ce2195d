//! Context-free grammars.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::naming;
use crate::automata::{Adjacency, Alphabet, Budget, Limit, StateId, Symbol};

/// The number of a variable within its grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u32);

impl Variable {
    pub fn new(index: usize) -> Variable {
        Variable(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The variable as a vertex of a graph.
    pub(super) fn vertex(self) -> StateId {
        StateId::new(self.index())
    }
}

/// One place in the body of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Terminal(Symbol),
    Variable(Variable),
}

impl Part {
    pub fn variable(self) -> Option<Variable> {
        if let Part::Variable(variable) = self { Some(variable) } else { None }
    }

    pub fn terminal(self) -> Option<Symbol> {
        if let Part::Terminal(symbol) = self { Some(symbol) } else { None }
    }

    /// Whether this is one of the variables marked in `marks`.
    pub(super) fn is_in(self, marks: &[bool]) -> bool {
        self.variable().is_some_and(|variable| marks[variable.index()])
    }

    /// The same part, where variable `i` has become `variables[i]`.
    pub(super) fn renamed(self, variables: &[Variable]) -> Part {
        self.variable().map_or(self, |variable| variables[variable.index()].into())
    }
}

impl From<Variable> for Part {
    fn from(variable: Variable) -> Part {
        Part::Variable(variable)
    }
}

impl From<Symbol> for Part {
    fn from(symbol: Symbol) -> Part {
        Part::Terminal(symbol)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub head: Variable,
    pub body: Vec<Part>,
}

impl Rule {
    /// The variables of the body, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = Variable> + Clone {
        self.body.iter().filter_map(|part| part.variable())
    }

    /// `B`, if the rule is `A -> B`.
    pub(super) fn unit(&self) -> Option<Variable> {
        if let [Part::Variable(only)] = self.body[..] { Some(only) } else { None }
    }
}

/// A context-free grammar. A variable, even the start, may have no rules. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(super) alphabet: Alphabet,
    pub(super) start: Variable,
    pub(super) names: Arc<[String]>,
    /// In the order written, without repeats.
    pub(super) rules: Arc<[Rule]>,
    by_head: Arc<Adjacency<usize>>,
    /// Names that were cleaned away. They still mean something to the user, so none is reused.
    retired: Arc<[String]>,
}

impl Grammar {
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn start(&self) -> Variable {
        self.start
    }

    pub fn variable_count(&self) -> usize {
        self.names.len()
    }

    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Variable> + Clone + use<> {
        (0..self.variable_count()).map(Variable::new)
    }

    /// The variables that have rules: the start, then the others in the order of their first rule.
    pub fn heads(&self) -> Vec<Variable> {
        let mut heads: Vec<Variable> =
            self.variables().filter(|&head| !self.rule_numbers(head).is_empty()).collect();
        heads.sort_by_key(|&head| (head != self.start, self.rule_numbers(head)[0]));
        heads
    }

    pub fn name(&self, variable: Variable) -> &str {
        &self.names[variable.index()]
    }

    pub fn variable_named(&self, name: &str) -> Option<Variable> {
        self.variables().find(|&variable| self.name(variable) == name)
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn rules_of(&self, head: Variable) -> impl DoubleEndedIterator<Item = &Rule> + Clone {
        self.rule_numbers(head).iter().map(|&number| &self.rules[number])
    }

    pub(super) fn rule_numbers(&self, head: Variable) -> &[usize] {
        self.by_head.of(head.vertex())
    }

    pub fn with_start(&self, start: Variable) -> Grammar {
        Grammar { start, ..self.clone() }
    }

    /// The same rules, over this alphabet and `alphabet` together.
    pub fn widened(&self, alphabet: &Alphabet) -> Grammar {
        Grammar { alphabet: self.alphabet.union(alphabet), ..self.clone() }
    }

    pub(super) fn occurs_in_a_body(&self, variable: Variable) -> bool {
        self.rules.iter().any(|rule| rule.body.contains(&variable.into()))
    }

    /// Edges from each head to the variables of its bodies.
    pub(super) fn graph(&self) -> Adjacency<StateId> {
        let edges = self.rules.iter().flat_map(|rule| {
            rule.variables().map(|variable| (rule.head.vertex(), variable.vertex()))
        });
        Adjacency::new(self.variable_count(), edges)
    }

    /// For each variable, the numbers of the rules whose bodies hold it, once per occurrence.
    pub(super) fn occurrences(&self) -> Vec<Vec<usize>> {
        let mut occurrences = vec![Vec::new(); self.variable_count()];
        for (number, rule) in self.rules.iter().enumerate() {
            rule.variables().for_each(|variable| occurrences[variable.index()].push(number));
        }
        occurrences
    }

    /// Only the start, the variables marked in `keep`, and the rules among the marked ones.
    pub(super) fn restricted(&self, keep: &[bool]) -> Grammar {
        if !keep.contains(&false) {
            return self.clone();
        }
        let mut builder = GrammarBuilder::new(&self.alphabet);
        builder.retired = self.retired.to_vec();
        let mut renamed = vec![Variable::new(0); keep.len()];
        for variable in self.variables() {
            if keep[variable.index()] || variable == self.start {
                renamed[variable.index()] = builder.variable(self.name(variable));
            } else {
                builder.retired.push(self.name(variable).into());
            }
        }
        for rule in self.rules.iter() {
            if rule.variables().chain([rule.head]).all(|variable| keep[variable.index()]) {
                let body = rule.body.iter().map(|part| part.renamed(&renamed));
                builder.add_rule(renamed[rule.head.index()], body.collect());
            }
        }
        builder.finish(renamed[self.start.index()])
    }
}

/// A grammar under construction.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    alphabet: Alphabet,
    names: IndexSet<String, FxBuildHasher>,
    rules: IndexSet<Rule, FxBuildHasher>,
    retired: Vec<String>,
    /// What a fresh name must avoid, beside `names`.
    reserved: FxHashSet<String>,
    last_number: FxHashMap<String, usize>,
    bytes: usize,
}

/// A rule or a name, with its allocation and its place in a hash table.
const BYTES_PER_ENTRY: usize = 96;

impl GrammarBuilder {
    /// Terminals outside `alphabet` join it as rules use them.
    pub fn new(alphabet: &Alphabet) -> GrammarBuilder {
        GrammarBuilder {
            alphabet: alphabet.clone(),
            names: IndexSet::default(),
            rules: IndexSet::default(),
            retired: Vec::new(),
            reserved: alphabet.symbols().iter().map(Symbol::to_string).collect(),
            last_number: FxHashMap::default(),
            bytes: 0,
        }
    }

    /// The variables of `grammar` under the same numbers, without its rules.
    pub(super) fn with_variables_of(grammar: &Grammar) -> GrammarBuilder {
        let mut builder = GrammarBuilder::new(&grammar.alphabet);
        builder.names.extend(grammar.names.iter().cloned());
        builder.reserved.extend(grammar.retired.iter().cloned());
        builder.retired = grammar.retired.to_vec();
        builder
    }

    pub(super) fn copy_of(grammar: &Grammar) -> GrammarBuilder {
        let mut builder = GrammarBuilder::with_variables_of(grammar);
        builder.rules.extend(grammar.rules.iter().cloned());
        builder
    }

    /// The variable called `name`, which is added if it is new.
    pub fn variable(&mut self, name: &str) -> Variable {
        Variable::new(self.names.get_index_of(name).unwrap_or_else(|| {
            self.bytes += BYTES_PER_ENTRY + name.len();
            self.names.insert_full(name.into()).0
        }))
    }

    /// A repeated rule is ignored.
    pub fn add_rule(&mut self, head: Variable, body: Vec<Part>) {
        let bytes = BYTES_PER_ENTRY + size_of_val(&body[..]);
        if self.rules.insert(Rule { head, body }) {
            self.bytes += bytes;
        }
    }

    pub fn push(&mut self, head: Variable, body: Vec<Part>, budget: &Budget) -> Result<(), Limit> {
        self.add_rule(head, body);
        budget.check_machine(self.names.len(), self.bytes)
    }

    pub(super) fn rule_count(&self) -> usize {
        self.rules.len()
    }

    pub(super) fn name(&self, variable: Variable) -> &str {
        &self.names[variable.index()]
    }

    fn is_free(&self, name: &str) -> bool {
        !self.names.contains(name) && !self.reserved.contains(name)
    }

    /// A new variable called `wanted`, or that with a prime or a number.
    pub fn fresh(&mut self, wanted: &str) -> Variable {
        if self.is_free(wanted) {
            return self.variable(wanted);
        }
        let primed = naming::suffixed(wanted, "'");
        if self.is_free(&primed) { self.variable(&primed) } else { self.numbered(wanted) }
    }

    /// A new variable called `stem` with the next free number.
    pub fn numbered(&mut self, stem: &str) -> Variable {
        let joint = if stem.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
        let stem = naming::suffixed(stem.trim_end_matches('\''), joint);
        loop {
            let number = self.last_number.entry(stem.clone()).or_default();
            *number += 1;
            let name = naming::suffixed(&stem, &number.to_string());
            if self.is_free(&name) {
                return self.variable(&name);
            }
        }
    }

    /// New variables for those of `grammar`, under their own names where these are free.
    pub(super) fn adopt(&mut self, grammar: &Grammar) -> Vec<Variable> {
        let kept: Vec<Option<Variable>> = (grammar.names.iter())
            .map(|name| self.is_free(name).then(|| self.variable(name)))
            .collect();
        let pairs = kept.into_iter().zip(grammar.names.iter());
        pairs.map(|(kept, name)| kept.unwrap_or_else(|| self.fresh(name))).collect()
    }

    /// Copies in the rules of `grammar` over new variables, and returns its start.
    pub fn embed(&mut self, grammar: &Grammar, budget: &Budget) -> Result<Variable, Limit> {
        let renamed = self.adopt(grammar);
        for rule in grammar.rules.iter() {
            let body = rule.body.iter().map(|part| part.renamed(&renamed));
            self.push(renamed[rule.head.index()], body.collect(), budget)?;
        }
        Ok(renamed[grammar.start.index()])
    }

    pub fn finish(self, start: Variable) -> Grammar {
        let rules: Arc<[Rule]> = self.rules.into_iter().collect();
        let used = rules.iter().flat_map(|rule| &rule.body).filter_map(|part| part.terminal());
        let heads = rules.iter().enumerate().map(|(number, rule)| (rule.head.vertex(), number));
        Grammar {
            alphabet: self.alphabet.union(&Alphabet::inferred(used)),
            start,
            by_head: Arc::new(Adjacency::new(self.names.len(), heads)),
            names: self.names.into_iter().collect(),
            rules,
            retired: self.retired.into(),
        }
    }
}
