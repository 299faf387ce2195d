//! The pumping lemma for context-free languages.
//!
//! Bar-Hillel, Perles and Shamir (1961), and Ogden (1968) for marked positions. A split costs one parse.

use num_bigint::BigUint;

use crate::automata::context_free::{Grammar, Part, Tree, Variable};
use crate::automata::{Budget, Limit, Word};

/// A split of a word such that every u vⁱ x yⁱ z is in the language, and v y is not empty.
#[derive(Clone, Debug)]
pub struct Pump {
    /// u, v, x, y and z.
    pub pieces: [Word; 5],
    /// The variable that derives both v x y and x in the tree.
    pub variable: String,
    pub tree: Tree,
    /// True if the tree comes from the Chomsky form, because the grammar's own tree has no short
    /// split.
    pub in_chomsky_form: bool,
}

/// A node on the path of Ogden's lemma.
pub struct Descent {
    pub variable: String,
    /// What it derives.
    pub piece: Word,
    pub marks: usize,
    /// Whether both its children have marks.
    pub branches: bool,
}

impl Pump {
    /// The split at two nodes of `tree` that both hold `variable`.
    fn between(tree: Tree, word: &Word, [outer, inner]: [usize; 2], variable: Variable) -> Pump {
        let spans = tree.spans();
        let cuts = [
            0,
            spans[outer].start,
            spans[inner].start,
            spans[inner].end,
            spans[outer].end,
            word.len(),
        ];
        Pump {
            pieces: std::array::from_fn(|piece| word.slice(cuts[piece]..cuts[piece + 1])),
            variable: tree.variable_name(variable).into(),
            tree,
            in_chomsky_form: false,
        }
    }
}

impl Grammar {
    /// A split in which x and v y have marked positions, and v x y no more than the pumping length; and the path
    /// that gave it. Every member with that many marks has one.
    pub fn pump_marked(
        &self,
        word: &Word,
        marked: &[bool],
        budget: &Budget,
    ) -> Result<Option<(Pump, Vec<Descent>)>, Limit> {
        let binary = self.binary(budget)?;
        let Some(tree) = binary.trees(word.symbols(), 1, budget)?.pop() else { return Ok(None) };
        let (spans, mut before) = (tree.spans(), vec![0]);
        marked
            .iter()
            .for_each(|&is_marked| before.push(before[before.len() - 1] + usize::from(is_marked)));
        let marks = |node: usize| before[spans[node].end] - before[spans[node].start];
        let (mut node, mut path, mut stops) = (0, Vec::new(), Vec::new());
        while let Some(Part::Variable(variable)) = tree.nodes[node].part {
            let children = Vec::from_iter(tree.child_indices(node));
            let branches = children.iter().filter(|&&child| marks(child) > 0).count() == 2;
            // The last variable counts too, which keeps the marks of v x y within the bound.
            stops.extend((branches || children.len() == 1).then_some((node, variable)));
            let (name, piece) =
                (tree.variable_name(variable).into(), word.slice(spans[node].clone()));
            path.push(Descent { variable: name, piece, marks: marks(node), branches });
            node = children.into_iter().rev().max_by_key(|&child| marks(child)).unwrap_or(node + 1);
        }
        let mut lowest = rustc_hash::FxHashMap::default();
        let repeat = |&(outer, variable): &(usize, Variable)| {
            Some(([outer, lowest.insert(variable, outer)?], variable))
        };
        let Some((nodes, variable)) = stops.iter().rev().find_map(repeat) else { return Ok(None) };
        Ok(Some((
            Pump { in_chomsky_form: true, ..Pump::between(tree, word, nodes, variable) },
            path,
        )))
    }
    /// 2^k, for the k variables of the Chomsky form.
    pub fn pumping_length(&self, budget: &Budget) -> Result<BigUint, Limit> {
        Ok(BigUint::from(1u32) << self.binary(budget)?.variable_count())
    }

    /// A split with v x y no longer than the pumping length. Every word of the language that
    /// reaches that length has one, and a shorter word may.
    pub fn pump(&self, word: &Word, budget: &Budget) -> Result<Option<Pump>, Limit> {
        let bound = self.pumping_length(budget)?;
        let is_short = |pump: &Pump| {
            BigUint::from(pump.pieces[1..4].iter().map(Word::len).sum::<usize>()) <= bound
        };
        let Some(tree) = self.trees(word.symbols(), 1, budget)?.pop() else { return Ok(None) };
        if let Some(pump) = self.shortest_pump(tree, word).filter(is_short) {
            return Ok(Some(pump));
        }
        let binary = self.binary(budget)?;
        let tree = binary.trees(word.symbols(), 1, budget)?.pop();
        let pump = tree.and_then(|tree| binary.shortest_pump(tree, word));
        Ok(pump.map(|pump| Pump { in_chomsky_form: true, ..pump }))
    }

    /// The tree must be a smallest one, so that between two copies of a variable it derives at
    /// least one symbol.
    fn shortest_pump(&self, tree: Tree, word: &Word) -> Option<Pump> {
        let spans = tree.spans();
        let mut above = vec![Vec::new(); self.variable_count()];
        let mut repeats = Vec::new();
        for (inner, node) in tree.nodes.iter().enumerate() {
            let Some(variable) = node.part.and_then(Part::variable) else { continue };
            let same: &mut Vec<usize> = &mut above[variable.index()];
            while same.pop_if(|outer| *outer + tree.nodes[*outer].size <= inner).is_some() {}
            repeats.extend(same.last().map(|&outer| (outer, inner, variable)));
            same.push(inner);
        }
        let (outer, inner, variable) = repeats.into_iter().min_by_key(|r| spans[r.0].len())?;
        Some(Pump::between(tree, word, [outer, inner], variable))
    }
}
