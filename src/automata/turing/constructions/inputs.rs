//! Giving a machine more input symbols.

use crate::automata::turing::{Action, LEFT_MARKER, Machine, RIGHT_MARKER, Role, Setup, Shift};
use crate::automata::{Alphabet, Budget, Limit, Silent, Symbol, tuples};

impl Machine {
    /// The same machine, in which any unlisted symbols of `word` are on the tape as themselves.
    pub fn for_word(&self, word: &[Symbol], budget: &Budget) -> Result<Machine, Limit> {
        self.listing(&Alphabet::inferred(word.iter().copied()), budget)
    }

    /// As [`Machine::for_word`], but the blanks in `word` stay blanks. A construction cannot rely on that.
    pub fn for_run(&self, word: &[Symbol], budget: &Budget) -> Result<Machine, Limit> {
        let symbols = word.iter().copied().filter(|&symbol| !self.setup().reads_as_blank(symbol));
        self.listing(&Alphabet::inferred(symbols), budget)
    }

    /// If it takes unlisted symbols, the same machine with `more` listed.
    pub fn listing(&self, more: &Alphabet, budget: &Budget) -> Result<Machine, Limit> {
        let Some(stand_in) = self.setup().unlisted.filter(|_| !self.alphabet().includes(more))
        else {
            return Ok(self.clone());
        };
        let alphabet = self.alphabet().union(more);
        if let Some(machine) = self.source.as_ref().and_then(|source| source.0(&alphabet, budget)) {
            return Ok(Machine { source: self.source.clone(), ..machine });
        }
        let added: Vec<Symbol> = more
            .symbols()
            .iter()
            .copied()
            .filter(|&symbol| !self.alphabet().contains(symbol))
            .collect();
        let image = |symbol: Symbol| match added.contains(&symbol) {
            true => Symbol::fresh(&format!("{symbol}'"), |other| {
                self.uses(other) || alphabet.contains(other)
            }),
            false => symbol,
        };
        let setup = Setup {
            alphabet: alphabet.clone(),
            blank: image(self.blank()),
            unlisted: Some(image(stand_in)),
            ..self.setup().clone()
        };
        let model = |new| if self.setup().reads_as_blank(new) { self.blank() } else { stand_in };
        let mut builder = self.builder(setup);
        for step in self.moves() {
            let copies = |&Action { read, write, shift }: &Action| {
                let copies = added.iter().filter(|&&new| read == model(new)).map(|&new| Action {
                    read: new,
                    write: if write == read { new } else { image(write) },
                    shift,
                });
                copies.chain([Action { read: image(read), write: image(write), shift }]).collect()
            };
            let copies: Vec<Vec<Action>> = step.actions.iter().map(copies).collect();
            tuples(&copies)
                .try_for_each(|actions| builder.add_move(step.from, step.to, actions, budget))?;
        }
        builder.finish(self.start(), budget)
    }

    /// The same words over `alphabet`, which includes its own. A machine may accept without reading
    /// all of its input, so the new one first looks through it.
    pub fn widened(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Machine, Limit> {
        let setup =
            |machine: &Machine| Setup { alphabet: alphabet.clone(), ..machine.setup().clone() };
        if alphabet == self.alphabet() || self.setup().unlisted.is_some() {
            return self.listing(alphabet, budget);
        }
        let markers = [LEFT_MARKER, RIGHT_MARKER].map(Symbol::from);
        let is_bounded =
            self.is_bounded() && !markers.iter().any(|&marker| alphabet.contains(marker));
        let machine =
            if is_bounded { self.clone() } else { self.on_two_way_tapes(&mut Silent, budget)? };
        let machine = machine.with_blank(
            Symbol::fresh(&self.blank().to_string(), |symbol| alphabet.contains(symbol)),
            budget,
        )?;
        let mut builder = machine.relabelled(setup(&machine), |symbol| symbol, budget)?;
        let [check, back] = ["check", "back"].map(|name| builder.add_state(name, Role::Working));
        let blank = machine.blank();
        let ends = match is_bounded {
            true => vec![
                (check, markers[0], check, Shift::Right),
                (check, markers[1], back, Shift::Left),
                (back, markers[0], self.start(), Shift::Stay),
            ],
            false => vec![
                (check, blank, back, Shift::Left),
                (back, blank, machine.start(), Shift::Right),
            ],
        };
        let across = |state, shift| {
            self.alphabet().symbols().iter().map(move |&symbol| (state, symbol, state, shift))
        };
        for (from, read, to, shift) in
            across(check, Shift::Right).chain(across(back, Shift::Left)).chain(ends)
        {
            let idle = std::iter::repeat_n(
                Action { read: blank, write: blank, shift: Shift::Stay },
                self.tapes() - 1,
            );
            builder.add_move(
                from,
                to,
                [Action { read, write: read, shift }].into_iter().chain(idle).collect::<Vec<_>>(),
                budget,
            )?;
        }
        builder.finish(check, budget)
    }
}
