//! A line on the terminal that says how far long work has come.
//!
//! The work only stores a count. A thread of its own draws, so the line moves even while nothing is
//! counted.

use std::io::{IsTerminal, stderr};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar};

use crate::automata::{Budget, Progress};

/// Work that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

/// Whether there has been progress since the line was last cleared.
static IS_BUSY: AtomicBool = AtomicBool::new(false);
static COUNT: AtomicU64 = AtomicU64::new(0);
static COUNTS_STATES: AtomicBool = AtomicBool::new(false);
static LINE: Mutex<Option<Line>> = Mutex::new(None);

struct Line {
    busy_since: Instant,
    spinner: Option<ProgressBar>,
}

/// `budget`, with its progress shown if standard error is a terminal.
pub fn shown(budget: Budget) -> Budget {
    if stderr().is_terminal() { budget.with_progress(note) } else { budget }
}

/// Takes the line away. Whatever writes to the terminal or waits for it calls this first.
pub fn clear() {
    if IS_BUSY.swap(false, Relaxed)
        && let Some(spinner) = line().take().and_then(|line| line.spinner)
    {
        spinner.finish_and_clear();
    }
}

fn line() -> MutexGuard<'static, Option<Line>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn note(progress: Progress) {
    static DRAWING: Once = Once::new();
    let (count, counts_states) = match progress {
        Progress::States(states) => (states as u64, true),
        Progress::Steps(steps) => (steps, false),
    };
    COUNT.store(count, Relaxed);
    COUNTS_STATES.store(counts_states, Relaxed);
    IS_BUSY.store(true, Relaxed);
    // Without a thread the work goes on unseen.
    DRAWING.call_once(|| drop(std::thread::Builder::new().spawn(draw)));
}

fn draw() {
    loop {
        std::thread::sleep(FRAME);
        let mut line = line();
        if !IS_BUSY.load(Relaxed) {
            continue;
        }
        let Line { busy_since, spinner } =
            line.get_or_insert_with(|| Line { busy_since: Instant::now(), spinner: None });
        if busy_since.elapsed() + FRAME >= PATIENCE {
            let unit = if COUNTS_STATES.load(Relaxed) { "states" } else { "steps" };
            let (count, seconds) = (HumanCount(COUNT.load(Relaxed)), busy_since.elapsed() + FRAME);
            let spinner = spinner.get_or_insert_with(ProgressBar::new_spinner);
            spinner.set_message(format!("{count} {unit}, {} s; Ctrl-C stops", seconds.as_secs()));
            spinner.tick();
        }
    }
}
