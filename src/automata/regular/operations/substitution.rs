//! Substitutions and inverse homomorphisms. Hopcroft and Ullman (1979); linear in their results.

use crate::automata::regular::{Nfa, NfaBuilder, Node, NodeId, Regex, RegexBuilder};
use crate::automata::{Alphabet, Budget, Limit, Meter, StateSet, Word};

impl Nfa {
    /// Splices a copy of `images[letter]` into each move. `alphabet` must include theirs.
    pub fn substituted(
        &self,
        images: &[&Nfa],
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(alphabet, self.state_count());
        self.starts.iter().for_each(|&state| nfa.start(state));
        self.accepting_states().for_each(|state| nfa.accept(state));
        self.epsilon.entries().for_each(|(from, to)| nfa.add_move(from, None, to));
        let reading = self.all_moves().filter_map(|(from, label, to)| Some((from, label?, to)));
        for (from, letter, to) in reading {
            let (entries, exits) = nfa.embed(images[letter.index()]);
            entries.into_iter().for_each(|entry| nfa.add_move(from, None, entry));
            exits.into_iter().for_each(|exit| nfa.add_move(exit, None, to));
            nfa.check(budget)?;
        }
        Ok(nfa.finish())
    }

    /// The same states over `alphabet`, where a letter goes wherever `images[letter]` leads.
    pub fn preimage(
        &self,
        alphabet: &Alphabet,
        images: &[Word],
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(alphabet, self.state_count());
        self.starts.iter().for_each(|&state| nfa.start(state));
        self.accepting_states().for_each(|state| nfa.accept(state));
        self.epsilon.entries().for_each(|(from, to)| nfa.add_move(from, None, to));
        let (mut live, mut next, mut meter) = (
            StateSet::new(self.state_count()),
            StateSet::new(self.state_count()),
            Meter::default(),
        );
        for (from, letter) in
            self.states().flat_map(|state| alphabet.letters().map(move |letter| (state, letter)))
        {
            live.fill_with_closure([from], &self.epsilon);
            for &symbol in images[letter.index()].symbols() {
                let read = self.alphabet.letter(symbol);
                next.fill_with_closure(
                    live.members().iter().flat_map(|&state| {
                        read.into_iter().flat_map(move |read| self.targets(state, read))
                    }),
                    &self.epsilon,
                );
                std::mem::swap(&mut live, &mut next);
                meter.spend(1 + live.members().len(), budget)?;
            }
            live.members().iter().for_each(|&to| nfa.add_move(from, Some(letter), to));
            nfa.check_memory(budget)?;
        }
        Ok(nfa.finish().with_names(self.names.clone()))
    }
}

impl Regex {
    /// Puts `images[letter]` in the place of each letter.
    pub fn substituted(&self, images: &[Regex], alphabet: &Alphabet) -> Regex {
        let mut builder = RegexBuilder::default();
        let images: Vec<NodeId> = images.iter().map(|image| builder.import(image)).collect();
        let ids = self.bottom_up(|node, ids: &[NodeId]| match node {
            Node::Symbol(_) | Node::Class(_) => builder.union_of(
                node.symbols()
                    .iter()
                    .filter_map(|&symbol| Some(images[self.alphabet().letter(symbol)?.index()])),
            ),
            _ => builder.add(node.map(|child| ids[child.index()])),
        });
        builder.finish(ids[self.root().index()], Some(alphabet))
    }
}
