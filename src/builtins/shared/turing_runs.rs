//! The runs and moves of a Turing machine, as values.

use crate::automata::turing::{Action, Frame, Machine, Move, Row, TapeView};
use crate::automata::{Budget, Language, Outcome, Word};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Call, Value};

pub fn number(count: u64) -> Value {
    num_bigint::BigUint::from(count).into()
}

/// The outcome, steps and output of a machine that is as strong as a `tm`.
pub fn turing_run(
    language: &Language,
    word: &Word,
    steps: Option<u64>,
    budget: &Budget,
) -> Result<Option<(Outcome, u64, Word)>> {
    let word = language.alphabet().read(word)?;
    if let Some((machine, run)) = language.turing_run(word.symbols(), steps, budget)? {
        return Ok(Some((run.outcome, run.steps(), machine.output(&run, budget)?)));
    }
    let journey = language
        .as_device()
        .map(|device| device.run(word.symbols(), steps, false, budget))
        .transpose()?;
    Ok(journey.map(|journey| (journey.outcome, journey.steps, journey.output)))
}

fn warn_of_a_gap(call: &mut Call, kept: usize, steps: u64) {
    if (1..=steps).contains(&(kept as u64)) {
        let message = format!(
            "this run has {steps} steps, so its trace has only the first and the last ones"
        );
        let help = "each configuration has its `step`; `steps: n` ends the run early";
        call.interpreter.warn(Problem::warning(Code::Limit, message).at(call.span).help(help));
    }
}

/// `trace` of such a machine.
pub fn turing_trace(
    call: &mut Call,
    language: &Language,
    word: &Word,
    steps: Option<u64>,
) -> Result<Option<Value>> {
    let word = language.alphabet().read(word)?;
    let Some((machine, run)) = language.turing_run(word.symbols(), steps, call.budget())? else {
        let Some(device) = language.as_device() else { return Ok(None) };
        let journey = device.run(word.symbols(), steps, true, call.budget())?;
        warn_of_a_gap(call, journey.rows.len(), journey.steps);
        let record = |Row { step, fields }: &Row| {
            let fields = fields.iter().map(|(label, text)| (label.as_str(), text.as_str().into()));
            Value::record([("step", number(*step))].into_iter().chain(fields))
        };
        return Ok(Some(journey.rows.iter().map(record).collect()));
    };
    let frames = machine.trace(&run, call.budget())?;
    warn_of_a_gap(call, frames.len(), run.steps());
    let fields = |TapeView { left, rest }: &TapeView| {
        [("left", left.clone().into()), ("rest", rest.clone().into())]
    };
    let record = |Frame { step, state, tapes, .. }: Frame| {
        let own = [("step", number(step)), ("state", machine.names().get(state).as_str().into())];
        let all = (tapes.len() > 1)
            .then(|| ("tapes", tapes.iter().map(|tape| Value::record(fields(tape))).collect()));
        Value::record(own.into_iter().chain(fields(&tapes[0])).chain(all))
    };
    call.budget().check_items::<[Value; 24]>(frames.len())?;
    Ok(Some(frames.into_iter().map(record).collect()))
}

/// `moves` of a Turing machine.
pub fn turing_moves(machine: &Machine, call: &Call) -> Result<Value> {
    call.budget()
        .check_items::<[Value; 24]>(machine.moves().len().saturating_mul(machine.tapes()))?;
    let fields = |step: &Move| {
        let field = |part: fn(&Action) -> Word| match &step.actions[..] {
            [only] => part(only).into(),
            several => Value::tuple(several.iter().map(|action| part(action).into()).collect()),
        };
        let [from, to] =
            [step.from, step.to].map(|state| machine.names().get(state).as_str().into());
        Value::tuple(vec![
            from,
            field(|action| Word::new(vec![action.read])),
            to,
            field(|action| Word::new(vec![action.write])),
            field(|action| action.shift.letter().into()),
        ])
    };
    Ok(machine.moves().iter().map(fields).collect())
}
