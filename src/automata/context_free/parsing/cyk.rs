//! The table of Cocke, Younger (1967) and Kasami, for any grammar.
//!
//! As in Lange and Leiß (2009), no normal form is needed: the prefixes of bodies stand in for
//! binary rules, and each cell is closed under unit steps. Splits are tried 64 at a time, so a
//! word of n symbols takes O(|G| · n³ / 64).

use super::dotted::{After, Dotted, Slot};
use super::forest::{Forest, Phrase, Span};
use crate::automata::context_free::{Grammar, Part, Tree, Variable};
use crate::automata::{Budget, Limit, Meter, Symbol};

/// For each phrase and position, a set of positions.
struct Positions {
    bits: Vec<u64>,
    positions: usize,
}

impl Positions {
    fn new(phrases: usize, positions: usize, budget: &Budget) -> Result<Positions, Limit> {
        let words = phrases.saturating_mul(positions).saturating_mul(positions.div_ceil(64));
        budget.check_items::<u64>(words)?;
        Ok(Positions { bits: vec![0; words], positions })
    }

    fn offset(&self, phrase: usize, at: usize) -> usize {
        (phrase * self.positions + at) * self.positions.div_ceil(64)
    }

    fn contains(&self, phrase: usize, at: usize, member: usize) -> bool {
        self.bits[self.offset(phrase, at) + member / 64] >> (member % 64) & 1 == 1
    }

    /// Whether the member is new.
    fn insert(&mut self, phrase: usize, at: usize, member: usize) -> bool {
        let (is_new, offset) = (!self.contains(phrase, at, member), self.offset(phrase, at));
        self.bits[offset + member / 64] |= 1 << (member % 64);
        is_new
    }
}

pub struct Triangle {
    dotted: Dotted,
    length: usize,
    /// Where the prefix at each slot can end, from each beginning.
    ends: Positions,
    /// Where each variable can begin, for each end.
    beginnings: Positions,
}

impl Triangle {
    pub fn new(grammar: &Grammar, word: &[Symbol], budget: &Budget) -> Result<Triangle, Limit> {
        let dotted = Dotted::new(grammar);
        let mut triangle = Triangle {
            ends: Positions::new(dotted.slots().len(), word.len() + 1, budget)?,
            beginnings: Positions::new(dotted.grammar.variable_count(), word.len() + 1, budget)?,
            length: word.len(),
            dotted,
        };
        let openers = triangle.fill_empty_spans();
        let (mut found, mut meter) = (Vec::new(), Meter::default());
        for length in 1..=word.len() {
            for (from, to) in (length..=word.len()).enumerate() {
                meter.spend(triangle.dotted.slots().len() * (1 + length / 1024), budget)?;
                let advances = |&slot: &Slot| triangle.advances(slot, from, to, word[to - 1]);
                found.extend(triangle.dotted.slots().filter(advances).map(Slot::next));
                triangle.close_cell(from, to, &mut found, &openers);
            }
        }
        Ok(triangle)
    }

    /// Returns, for each variable, the slots just past it where all before it is nullable.
    fn fill_empty_spans(&mut self) -> Vec<Vec<Slot>> {
        let mut openers = vec![Vec::new(); self.dotted.grammar.variable_count()];
        let mut is_nullable = true;
        for slot in self.dotted.slots() {
            for at in (0..=self.length).filter(|_| is_nullable) {
                self.ends.insert(slot.index(), at, at);
                if let After::End(head) = self.dotted.after(slot) {
                    self.beginnings.insert(head.index(), at, at);
                }
            }
            is_nullable = match self.dotted.after(slot) {
                After::Variable(variable) if is_nullable => {
                    openers[variable.index()].push(slot.next());
                    self.dotted.nullable[variable.index()]
                }
                after => matches!(after, After::End(_)),
            };
        }
        openers
    }

    /// Whether shorter spans show that the prefix at `slot` and one more part derive `from..to`.
    fn advances(&self, slot: Slot, from: usize, to: usize, last: Symbol) -> bool {
        match self.dotted.after(slot) {
            After::Terminal(symbol) => {
                symbol == last && self.ends.contains(slot.index(), from, to - 1)
            }
            After::Variable(variable) => {
                let left = &self.ends.bits[self.ends.offset(slot.index(), from)..];
                let right = &self.beginnings.bits[self.beginnings.offset(variable.index(), to)..];
                (from / 64..=to / 64).any(|block| left[block] & right[block] != 0)
            }
            After::End(_) => false,
        }
    }

    fn close_cell(&mut self, from: usize, to: usize, found: &mut Vec<Slot>, openers: &[Vec<Slot>]) {
        while let Some(slot) = found.pop() {
            if !self.ends.insert(slot.index(), from, to) {
                continue;
            }
            match self.dotted.after(slot) {
                After::Variable(next) if self.dotted.nullable[next.index()] => {
                    found.push(slot.next());
                }
                After::End(head) if self.beginnings.insert(head.index(), to, from) => {
                    found.extend(&openers[head.index()]);
                }
                _ => {}
            }
        }
    }

    fn derives(&self, variable: Variable, from: usize, to: usize) -> bool {
        self.beginnings.contains(variable.index(), to, from)
    }

    /// The cells, for the grammar that the triangle was built from.
    pub fn rows(&self, grammar: &Grammar, budget: &Budget) -> Result<CykTable, Limit> {
        let mut variables: Vec<Variable> = grammar.variables().collect();
        variables.sort_by_key(|&variable| grammar.name(variable));
        let cell_bytes = size_of::<Vec<Variable>>() + size_of_val(&variables[..]);
        budget.check_memory((self.length * self.length / 2).saturating_mul(cell_bytes))?;
        let cell = |(from, to)| {
            variables.iter().copied().filter(|&variable| self.derives(variable, from, to)).collect()
        };
        let row = |length| (length..=self.length).enumerate().map(cell).collect();
        Ok((1..=self.length).map(row).collect())
    }

    pub fn tree(&self, budget: &Budget) -> Result<Option<Tree>, Limit> {
        if !self.derives(self.dotted.grammar.start, 0, self.length) {
            return Ok(None);
        }
        let mut meter = Meter::default();
        let expand = |forest: &mut Forest, span: Span| {
            self.add_choices(forest, span);
            meter.spend((span.to - span.from) as usize, budget)
        };
        Ok(Forest::grow(&self.dotted, self.length, expand, budget)?.trees(1, budget)?.pop())
    }

    fn add_choices(&self, forest: &mut Forest, span: Span) {
        let (from, to) = (span.from as usize, span.to as usize);
        match span.phrase {
            Phrase::Variable(head) => {
                for (_, closing) in self.dotted.rules_of(head) {
                    if self.ends.contains(closing.index(), from, to) {
                        forest.add_body(closing, span.from, span.to);
                    }
                }
            }
            Phrase::Prefix(slot) => {
                let Some(&Part::Variable(last)) = self.dotted.halves(slot).0.last() else { return };
                for middle in (from..=to).filter(|&middle| self.derives(last, middle, to)) {
                    if self.ends.contains(slot.previous().index(), from, middle) {
                        let phrase = Phrase::Variable(last);
                        let last = forest.node(Span { phrase, from: middle as u32, ..span });
                        forest.add_split(slot, span.from, last);
                    }
                }
            }
        }
    }
}

/// At `[length - 1][start]`, the variables that derive that part of a word, by name.
pub type CykTable = Vec<Vec<Vec<Variable>>>;

impl Grammar {
    pub fn cyk(&self, word: &[Symbol], budget: &Budget) -> Result<CykTable, Limit> {
        Triangle::new(self, word, budget)?.rows(self, budget)
    }
}
