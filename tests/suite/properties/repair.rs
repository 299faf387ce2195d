//! The search for repairs against trying every edit, and against slips that were made on purpose.

use proptest::collection::vec;
use proptest::prelude::*;

use super::for_all;

const STATES: usize = 4;

/// A DFA over {a, b}. The state `STATES` stands for no move.
#[derive(Clone, Debug)]
struct Table {
    start: usize,
    accepts: Vec<bool>,
    targets: Vec<usize>,
}

fn tables() -> impl Strategy<Value = Table> {
    (vec(any::<bool>(), STATES), vec(0..=STATES, 2 * STATES)).prop_map(|(accepts, targets)| Table {
        start: 0,
        accepts,
        targets,
    })
}

impl Table {
    fn source(&self) -> String {
        let accepting = (0..STATES)
            .filter(|&state| self.accepts[state])
            .map(|state| format!("; accept q{state}"));
        let moves = self.targets.iter().enumerate().filter(|&(_, &to)| to < STATES);
        let moves = moves.map(|(at, to)| format!("; q{}, {} -> q{to}", at / 2, ["a", "b"][at % 2]));
        let lines: String = accepting.chain(moves).collect();
        format!("dfa over {{a, b}} {{ states q0, q1, q2, q3; start q{}{lines} }}", self.start)
    }

    fn has_words_of(&self, other: &Table) -> bool {
        let step = |table: &Table, state: usize, symbol: usize| {
            *table.targets.get(2 * state + symbol).unwrap_or(&STATES)
        };
        let mut pairs = vec![(self.start, other.start)];
        let mut done = 0;
        while let Some(&(own, others)) = pairs.get(done) {
            if (self.accepts.get(own) == Some(&true)) != (other.accepts.get(others) == Some(&true))
            {
                return false;
            }
            for pair in [0, 1].map(|symbol| (step(self, own, symbol), step(other, others, symbol)))
            {
                pairs.extend(Some(pair).filter(|pair| !pairs.contains(pair)));
            }
            done += 1;
        }
        true
    }

    fn neighbours(&self) -> Vec<Table> {
        let mut all = Vec::new();
        let mut add = |change: &dyn Fn(&mut Table)| {
            all.push(self.clone());
            change(all.last_mut().unwrap());
        };
        for state in 0..STATES {
            add(&|table| table.start = state);
            add(&|table| table.accepts[state] ^= true);
            (0..state).for_each(|other| add(&|table| table.accepts.swap(state, other)));
        }
        // Both moves of one arrow lead elsewhere.
        for at in (0..2 * STATES)
            .step_by(2)
            .filter(|&at| self.targets[at] == self.targets[at + 1] && self.targets[at] < STATES)
        {
            (0..STATES).for_each(|to| add(&|table| table.targets[at..at + 2].fill(to)));
        }
        for (at, old) in self.targets.iter().enumerate() {
            (0..=STATES).for_each(|to| add(&|table| table.targets[at] = to));
            // A move takes another symbol or another source, where that has none.
            for free in
                (0..2 * STATES).filter(|&free| self.targets[free] == STATES && *old < STATES)
            {
                if free / 2 == at / 2 || free % 2 == at % 2 {
                    add(&|table| table.targets.swap(at, free));
                }
            }
        }
        all
    }
}

#[test]
fn a_dfa_gets_the_fewest_edits() {
    for_all(120, (tables(), vec(any::<prop::sample::Index>(), 1..=3)), |aut, (right, slips)| {
        let wrong =
            slips.iter().fold(right.clone(), |table, slip| slip.get(&table.neighbours()).clone());
        let once = wrong.neighbours();
        let twice = Vec::from_iter(once.iter().flat_map(Table::neighbours));
        let fewest = [vec![wrong.clone()], once, twice]
            .iter()
            .position(|all| all.iter().any(|own| own.has_words_of(&right)));
        aut.eval(&format!(
            "let right = {}\nlet found = repair({}, right)",
            right.source(),
            wrong.source()
        ));
        aut.holds("found == none or found.repaired == right");
        match fewest {
            _ if wrong.targets.iter().all(|&to| to == STATES) => {}
            Some(edits) => aut.holds(&format!("found.edits == {edits}")),
            None => aut.holds(r#"found == none or not contains(found.hint, "look at")"#),
        }
    });
}

/// Each text has choices such as `‹a¦b›`, of which the first is right. One at a time is made wrongly.
#[test]
fn one_slip_is_mended_in_every_formalism() {
    let texts = [
        "/(‹b¦a¦ε›+a‹b¦bb¦b*¦›)‹*¦¦^+›(a‹+¦›ε)/",
        "/‹(ab)*¦ab*¦(ba)*¦a(b)*›‹c¦c*¦›/",
        "nfa { start ‹p¦q›; accept ‹r¦q¦r, p›; p, a|b -> p; ‹p¦r›, ‹a¦b¦ε› -> q; q, a|b -> ‹r¦p› }",
        "grammar { S -> ‹aSa¦aSb¦aS¦aaSa› ‹| bSb¦› | c‹¦ | ε¦ | SS› }",
        "pda { start p; stack Z; accept ‹f¦q›; p, a, ε -> p, ‹A¦AA¦ε›; p, ε, ε -> q, ε; q, ‹b¦a¦ε›, ‹A¦ε› -> q, ‹ε¦A›\
         ‹; q, ε, Z -> f, Z¦› }",
        "tm over {a, b} { start e; accept y; e, a -> ‹o¦e›, a, ‹R¦L¦S›; o, a -> e, a, R; e, b -> e, b, R\
         ‹; o, b -> o, b, R¦›; ‹e¦o›, _ -> y, _, S }",
        "mealy { start ‹p¦q›; p, 0 -> ‹q¦p›, 0; p, 1 -> p, 0; q, 0 -> q, 0; q, 1 -> p, ‹1¦0› }",
        "moore { start p; output p: 0; output q: ‹1¦0›; p, a -> q; q, a -> ‹p¦q› }",
    ];
    for_all(1, Just(()), |aut, ()| {
        for text in texts {
            let pieces = Vec::from_iter(
                text.split(['‹', '›']).map(|piece| Vec::from_iter(piece.split('¦'))),
            );
            let with = |place: usize, choice: usize| -> String {
                pieces
                    .iter()
                    .enumerate()
                    .map(|(at, own)| own[if at == place { choice } else { 0 }])
                    .collect()
            };
            aut.eval(&format!("let right = {}", with(0, 0)));
            for (place, choice) in (0..pieces.len())
                .flat_map(|at| (1..pieces[at].len()).map(move |choice| (at, choice)))
            {
                let wrong = with(place, choice);
                aut.eval(&format!(
                    "let found = repair({wrong}, right, upto: 6); assert found.edits == 1"
                ));
                aut.holds(&format!("repair(found.repaired, right, upto: 6).edits == 0, {wrong:?}"));
            }
        }
    });
}

#[test]
fn a_fingerprint_depends_on_the_words_alone() {
    for_all(60, (tables(), tables()), |aut, (one, other)| {
        aut.eval(&format!("let A = {}\nlet B = {}", one.source(), other.source()));
        aut.holds(&format!("(fingerprint(A) == fingerprint(B)) == {}", one.has_words_of(&other)));
        aut.holds(r#"fingerprint(A) == fingerprint(widen(to_regex(A), ["0", "c"]))"#);
        aut.holds(r#"fingerprint(A) == fingerprint(reverse(reverse(to_nfa(A))))"#);
        aut.holds(r#"fingerprint(A) != fingerprint(A, "salt")"#);
    });
}
