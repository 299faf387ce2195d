//! From any machine to the states and rules that a simulator can hold, with the same language.

use indexmap::IndexMap;

use super::{BLANK, says, verdicts_by_name};
use crate::automata::blueprint::{self, Arrow, Blueprint, State};

use crate::automata::turing::{Action, Machine, Setup, Shift, TapeKind};
use crate::automata::{Model, Names, Silent, StateId, Symbol};
use crate::formats::spelling::{character_of, named, respell};
use crate::formats::tapes::{check_input_first, staying, tapes_of};
use crate::formats::{KEEP_IT_WHOLE, WriteError, Writing, refusal};

/// What a simulator can and cannot do.
pub struct Simulator {
    pub name: &'static str,
    pub has_several_tapes: bool,
    pub has_wildcards: bool,
    /// Otherwise it is `_`.
    pub blank_is_chosen: bool,
    /// Characters that are no symbols.
    pub reserved: &'static str,
    /// Characters that no state's name may hold.
    pub separators: &'static str,
}

pub struct Rule {
    pub actions: Vec<Action>,
    pub to: usize,
}

/// Here a state accepts only if the run halts in it.
pub struct Listing {
    pub states: Vec<State>,
    /// Those of each state.
    pub rules: Vec<Vec<Rule>>,
    pub blank: Symbol,
    /// The symbol that stands for all outside `spelt`.
    pub others: Symbol,
    pub spelt: IndexMap<Symbol, char>,
}

impl Simulator {
    fn takes(&self, character: char, forbidden: &str) -> bool {
        character_of(character.into()).is_some()
            && !character.is_control()
            && (character == ' ' || !character.is_whitespace())
            && !forbidden.contains(character)
    }

    fn machine_for(&self, model: &Model, writing: &mut Writing) -> Result<Machine, WriteError> {
        let (name, budget) = (self.name, writing.budget);
        let held = if let Model::Language(language) = model { language.as_turing() } else { None };
        let mut machine = held.cloned().ok_or_else(|| {
            refusal(
                format!("{name} holds only ordinary Turing machines"),
                "convert it with `to_tm` first",
            )
        })?;
        let is_unfit = |symbol: &&Symbol| {
            !symbol.as_char().is_some_and(|character| self.takes(character, self.reserved))
        };
        if let Some(symbol) = machine.alphabet().symbols().iter().find(is_unfit) {
            let shown = symbol.to_string().escape_debug().to_string();
            return Err(refusal(
                format!("`{shown}` cannot be an input symbol in {name}"),
                KEEP_IT_WHOLE,
            ));
        }
        let mut lacks = Vec::new();
        if machine.setup().tape != TapeKind::TwoWay {
            lacks.push("no ends to its tape");
            machine = machine.on_two_way_tapes(&mut Silent, budget)?;
        }
        if machine.clash().is_some() {
            lacks.push("no choices");
            machine = machine.to_deterministic(&mut Silent, budget)?;
        }
        if machine.tapes() > 1 && !self.has_several_tapes {
            lacks.push("one tape");
            machine = machine.to_single_tape(&mut Silent, budget)?.table(budget)?;
        }
        writing.warnings.extend((!lacks.is_empty()).then(|| {
            let lacks = lacks.join(" and ");
            format!("{name} has {lacks}, so the file holds a machine that simulates this one")
        }));
        Ok(machine)
    }

    pub fn listing(&self, model: &Model, writing: &mut Writing) -> Result<Listing, WriteError> {
        let machine = self.machine_for(model, writing)?;
        let mut blueprint = Blueprint::of_turing(&machine, writing.budget)?;
        let Blueprint { states, arrows, .. } = &mut blueprint;
        arrows.retain(|arrow| {
            !states[arrow.from.index()].accepts && !states[arrow.from.index()].rejects
        });

        let (blank, unlisted) = (machine.blank(), machine.setup().unlisted);
        let reads_unlisted =
            |arrow: &Arrow| tapes_of(&arrow.action).iter().any(|tape| Some(tape.read) == unlisted);
        let makes_unlisted = |arrow: &Arrow| {
            !reads_unlisted(arrow)
                && tapes_of(&arrow.action).iter().any(|tape| Some(tape.write) == unlisted)
        };
        let unlisted_is_written = blueprint.arrows.iter().any(makes_unlisted);
        if !self.has_wildcards {
            accept_by_halting(&mut blueprint, &machine);
            if blueprint.arrows.iter().any(reads_unlisted) {
                writing
                    .warnings
                    .push("in the file, this machine takes only words over its alphabet".into());
            }
            blueprint.arrows.retain(|arrow| unlisted_is_written || !reads_unlisted(arrow));
        }

        let inputs = machine.alphabet().symbols();
        let own = named(machine.tape_symbols().filter(|&symbol| {
            symbol != blank
                && !inputs.contains(&symbol)
                && (unlisted_is_written || Some(symbol) != unlisted)
        }));
        if !own.is_empty() && blueprint.accepting().next().is_some() {
            let passed = [inputs, unlisted.filter(|_| self.has_wildcards).as_slice()].concat();
            check_input_first(&mut blueprint, &machine, &passed);
        }
        let fixed = inputs.iter().filter_map(|&symbol| Some((symbol, symbol.as_char()?)));
        let fixed = fixed.chain([(blank, self.blank_for(&machine))]);
        let is_free = |character| self.takes(character, self.reserved) && !" _".contains(character);
        let spelt = respell(&own, fixed, is_free, "tape symbols")?;

        let Blueprint { mut states, arrows, .. } = blueprint;
        let mut rules = Vec::from_iter(states.iter().map(|_| Vec::new()));
        for Arrow { from, action, to } in arrows {
            rules[from.index()].push(Rule { actions: tapes_of(&action).into(), to: to.index() });
        }
        for state in &mut states {
            state.name = state.name.replace(|own| !self.takes(own, self.separators), "_");
            state.name.extend(state.name.is_empty().then_some('_'));
        }
        let mut listing =
            Listing { states, rules, blank, others: unlisted.unwrap_or(Setup::any()), spelt };
        listing.tell_names_apart();
        Ok(listing)
    }

    fn blank_for(&self, machine: &Machine) -> char {
        let named =
            machine.blank().as_char().filter(char::is_ascii_graphic).filter(|&own| own != BLANK);
        let mut choices = named.into_iter().chain([' ', BLANK]).chain('□'..);
        let free = choices.find(|&choice| !machine.alphabet().contains(choice.into()));
        free.filter(|_| self.blank_is_chosen).unwrap_or(BLANK)
    }
}

/// Undoes what loading does to an accepting state that has rules: it would need rules for unlisted symbols.
fn accept_by_halting(blueprint: &mut Blueprint, machine: &Machine) {
    let Some(unlisted) = machine.setup().unlisted else { return };
    let Blueprint { states, arrows, .. } = blueprint;
    let last = StateId::new(states.len() - 1);
    let only_accepts = |arrow: &Arrow| {
        arrow.to == last && tapes_of(&arrow.action).iter().all(|tape| *tape == staying(tape.read))
    };
    let mut counts = vec![0usize; states.len()];
    arrows.iter().for_each(|arrow| counts[arrow.from.index()] += 1);
    let all = machine.tape_symbols().count().checked_pow(machine.tapes() as u32);
    let on_unlisted = blueprint::Action::Tapes(vec![staying(unlisted); machine.tapes()].into());
    let mut has_changed = false;
    for arrow in arrows.iter().filter(|arrow| arrow.to == last && arrow.action == on_unlisted) {
        if states[last.index()].accepts && Some(counts[arrow.from.index()]) == all {
            (states[arrow.from.index()].accepts, has_changed) = (true, true);
        }
    }
    arrows.retain(|arrow| !(states[arrow.from.index()].accepts && only_accepts(arrow)));
    if has_changed && !states[last.index()].starts && arrows.iter().all(|arrow| arrow.to != last) {
        states.pop();
    }
}

impl Listing {
    pub fn start(&self) -> usize {
        self.states.iter().position(|state| state.starts).unwrap_or_default()
    }

    pub fn add_state(&mut self, name: &str, rules: Vec<Rule>) -> usize {
        self.states.push(State { name: name.into(), ..State::default() });
        self.rules.push(rules);
        self.states.len() - 1
    }

    /// For a machine with one tape: rules that change nothing, and do the same on all of `symbols`.
    pub fn passing(symbols: impl Iterator<Item = Symbol>, shift: Shift, to: usize) -> Vec<Rule> {
        symbols.map(|read| Rule { actions: vec![Action { shift, ..staying(read) }], to }).collect()
    }

    pub fn tell_names_apart(&mut self) {
        let names = Names::given(self.states.iter().map(|state| state.name.clone()).collect());
        for (index, state) in self.states.iter_mut().enumerate() {
            state.name = names.get(StateId::new(index));
        }
    }

    /// Renames states where their names would give the wrong verdict. One without rules gets `prefix`.
    pub fn name_by_verdict(&mut self, prefix: &str) {
        let is_for_halting = |index: usize| self.rules[index].is_empty();
        // A state that nothing mentions may be left out of the file, and so nothing may depend on it.
        let mut is_entered = Vec::from_iter(self.states.iter().map(|state| state.starts));
        self.rules.iter().flatten().for_each(|rule| is_entered[rule.to] = true);
        let named =
            self.states.iter().enumerate().map(|(index, own)| (&*own.name, is_for_halting(index)));
        let is_right = |(index, accepts): (usize, bool)| {
            let (state, rules) = (&self.states[index], &self.rules[index]);
            let never_halts = rules.len() > self.spelt.len();
            let is_marked =
                is_entered[index] && state.name.starts_with(prefix.trim_end_matches('-'));
            (never_halts || accepts == state.accepts) && (!rules.is_empty() || is_marked)
        };
        if !verdicts_by_name(named).into_iter().enumerate().all(is_right) {
            for (index, (state, rules)) in self.states.iter_mut().zip(&self.rules).enumerate() {
                let verdict = if state.accepts { "accept" } else { "reject" };
                let is_clear =
                    says(&state.name, verdict) && !(state.accepts && says(&state.name, "reject"));
                match (rules.is_empty(), state.accepts) {
                    (true, _) if is_clear && state.name.starts_with(prefix) => {}
                    (true, _) => state.name = format!("{prefix}{verdict}"),
                    (false, true) if !is_clear => state.name = format!("accept{index}"),
                    (false, false) if says(&state.name, "accept") => {
                        state.name = format!("q{index}")
                    }
                    _ => {}
                }
            }
        }
        self.tell_names_apart();
    }
}
