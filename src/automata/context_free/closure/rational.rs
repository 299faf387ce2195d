//! Union, concatenation, iteration, reversal and substitution.
//!
//! Hopcroft and Ullman (1979). Each is linear in the size of its operands.

use rustc_hash::FxHashMap;

use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Variable};
use crate::automata::regular::Nfa;
use crate::automata::{Alphabet, Budget, Limit, Symbol};

impl Grammar {
    /// Copies of `operands` under a new start. `bodies` is given it, and the operands' starts.
    fn combining<const N: usize>(
        operands: [&Grammar; N],
        bodies: impl FnOnce(Part, [Part; N]) -> Vec<Vec<Part>>,
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        let alphabets = operands.iter().map(|operand| &operand.alphabet);
        let mut builder = GrammarBuilder::new(
            &alphabets.fold(operands[0].alphabet.clone(), |all, a| all.union(a)),
        );
        let mut starts = [Part::from(Variable::new(0)); N];
        for (start, operand) in starts.iter_mut().zip(operands) {
            *start = builder.embed(operand, budget)?.into();
        }
        let start = builder.fresh("S");
        bodies(start.into(), starts).into_iter().for_each(|body| builder.add_rule(start, body));
        Ok(builder.finish(start))
    }

    pub fn union(&self, other: &Grammar, budget: &Budget) -> Result<Grammar, Limit> {
        Grammar::combining([self, other], |_, [left, right]| vec![vec![left], vec![right]], budget)
    }

    pub fn concat(&self, other: &Grammar, budget: &Budget) -> Result<Grammar, Limit> {
        Grammar::combining([self, other], |_, [left, right]| vec![vec![left, right]], budget)
    }

    pub fn star(&self, budget: &Budget) -> Result<Grammar, Limit> {
        Grammar::combining([self], |start, [once]| vec![vec![once, start], vec![]], budget)
    }

    pub fn plus(&self, budget: &Budget) -> Result<Grammar, Limit> {
        Grammar::combining([self], |start, [once]| vec![vec![once, start], vec![once]], budget)
    }

    /// By repeated squaring, with a variable for each binary digit of `times`.
    pub fn power(&self, times: usize) -> Grammar {
        let mut builder = GrammarBuilder::copy_of(self);
        let mut power = self.start;
        if times == 0 {
            power = builder.fresh("S");
            builder.add_rule(power, Vec::new());
        }
        for digit in (0..times.checked_ilog2().unwrap_or(0)).rev() {
            let odd = (times >> digit & 1 == 1).then_some(self.start);
            let body = [power, power].into_iter().chain(odd).map(Part::from).collect();
            power = builder.numbered(self.name(self.start));
            builder.add_rule(power, body);
        }
        builder.finish(power).remove_useless()
    }

    pub fn reversed(&self) -> Grammar {
        let mut builder = GrammarBuilder::with_variables_of(self);
        for rule in self.rules() {
            builder.add_rule(rule.head, rule.body.iter().rev().copied().collect());
        }
        builder.finish(self.start)
    }

    /// Replaces each symbol by the words of its image. A symbol without an image stays.
    pub fn substituted(
        &self,
        images: &[(Symbol, Grammar)],
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        let images: FxHashMap<Symbol, &Grammar> =
            images.iter().map(|(a, image)| (*a, image)).collect();
        let symbols = self.alphabet.symbols().iter().flat_map(|symbol| {
            images
                .get(symbol)
                .map_or(std::slice::from_ref(symbol), |image| image.alphabet.symbols())
        });
        let mut builder = GrammarBuilder::new(&Alphabet::inferred(symbols.copied()));
        let variables = builder.adopt(self);
        let mut replacements: FxHashMap<Part, Vec<Part>> = FxHashMap::default();
        for (symbol, image) in
            self.alphabet.symbols().iter().filter_map(|a| Some((*a, images.get(a)?)))
        {
            let replacement = match image.only_word() {
                Some(word) => word.into(),
                None => vec![builder.embed(image, budget)?.into()],
            };
            replacements.insert(symbol.into(), replacement);
        }
        for rule in self.rules() {
            let mut body = Vec::new();
            for part in &rule.body {
                match replacements.get(part) {
                    Some(replacement) => body.extend(replacement),
                    None => body.push(part.renamed(&variables)),
                }
                budget.check_items::<Part>(body.len())?;
            }
            builder.push(variables[rule.head.index()], body, budget)?;
        }
        Ok(builder.finish(variables[self.start.index()]).remove_useless())
    }

    /// The body of the start, if it has just one and that is all terminals.
    fn only_word(&self) -> Option<&[Part]> {
        let &[only] = self.rule_numbers(self.start) else { return None };
        self.rules[only].variables().next().is_none().then_some(&self.rules[only].body)
    }

    /// The words w wᴿ, for w accepted by `nfa`.
    pub fn mirror(nfa: &Nfa, budget: &Budget) -> Result<Grammar, Limit> {
        Grammar::along_moves(nfa, |symbol, next| vec![symbol.into(), next, symbol.into()], budget)
    }

    /// The words of `nfa` with their letters sorted. `None` for more than two letters, since the
    /// result then need not be context-free.
    pub fn letter_counts_of(nfa: &Nfa, budget: &Budget) -> Result<Option<Grammar>, Limit> {
        let used = nfa.all_moves().filter_map(|(_, label, _)| Some(nfa.alphabet().symbol(label?)));
        let used = Alphabet::inferred(used);
        let body = |symbol: Symbol, next| match symbol == used.symbols()[0] {
            true => vec![symbol.into(), next],
            false => vec![next, symbol.into()],
        };
        (used.len() <= 2).then(|| Grammar::along_moves(nfa, body, budget)).transpose()
    }
}
