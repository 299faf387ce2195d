//! Parsing a sentential form, which may still hold variables.
//!
//! Each variable also derives a new terminal, which stands for it in the form. It costs one parse.

use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Tree};
use crate::automata::{Budget, Limit, Symbol};

impl Grammar {
    /// A smallest tree whose leaves are `form`.
    pub fn tree_of_form(&self, form: &[Part], budget: &Budget) -> Result<Option<Tree>, Limit> {
        let (mut builder, mut word) = (GrammarBuilder::copy_of(self), Vec::new());
        for &part in form {
            word.push(match part {
                Part::Terminal(symbol) => symbol,
                Part::Variable(variable) => {
                    let stand_in = Symbol::fresh(&format!("open {} ", variable.index()), |own| {
                        self.alphabet.contains(own)
                    });
                    builder.add_rule(variable, vec![stand_in.into()]);
                    stand_in
                }
            });
        }
        let tree = builder.finish(self.start).trees(&word, 1, budget)?.pop();
        Ok(tree.map(|tree| tree.cut_back_to(&self.alphabet)))
    }
}
