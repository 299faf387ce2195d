//! The CPU time and the peak memory of whole processes.

use std::fmt;
use std::io::{self, Read};
use std::process::{Command, Stdio};

use crate::workshop::Outcome;

/// What any one process may use before it counts as having given up.
pub const MOST_SECONDS: u64 = 20;
const MOST_BYTES: u64 = 6 << 30;
/// `ru_maxrss` is in bytes on macOS, and in KiB elsewhere.
const RESIDENT_UNIT: f64 = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };

#[derive(Clone, Copy, Default)]
pub struct Cost {
    /// User and system time.
    pub seconds: f64,
    pub peak_bytes: f64,
}

impl Cost {
    /// The cost of one job after the other.
    pub fn then(self, next: Cost) -> Cost {
        Cost {
            seconds: self.seconds + next.seconds,
            peak_bytes: self.peak_bytes.max(next.peak_bytes),
        }
    }

    fn of(usage: &libc::rusage) -> Cost {
        let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
        Cost {
            seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
            peak_bytes: usage.ru_maxrss as f64 * RESIDENT_UNIT,
        }
    }

    /// What this process has used so far.
    pub fn so_far() -> Cost {
        // SAFETY: a `rusage` is plain integers, and `getrusage` only writes to the one given.
        Cost::of(&unsafe {
            let mut usage = std::mem::zeroed();
            libc::getrusage(libc::RUSAGE_SELF, &mut usage);
            usage
        })
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:8.2} ms {:4.0} MB", self.seconds * 1e3, self.peak_bytes / 1e6)
    }
}

pub struct Run {
    pub cost: Cost,
    /// The end of what it printed; `None` if it failed.
    pub output: Option<String>,
}

/// Sets the limits of this process, which its children inherit.
pub fn set_limits() {
    for (resource, most) in [(libc::RLIMIT_CPU, MOST_SECONDS), (libc::RLIMIT_DATA, MOST_BYTES)] {
        let limit = libc::rlimit { rlim_cur: most as _, rlim_max: most as _ };
        // SAFETY: `setrlimit` only reads the limit. If it refuses, a lower one is in force.
        unsafe { libc::setrlimit(resource, &limit) };
    }
}

fn run(command: &mut Command) -> io::Result<Run> {
    const KEPT: usize = 4096;
    let mut child =
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    let (mut end, mut buffer) = (Vec::new(), [0; KEPT]);
    let mut printed = child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
    while let count @ 1.. = printed.read(&mut buffer)? {
        end.drain(..end.len().saturating_sub(KEPT));
        end.extend(&buffer[..count]);
    }
    let mut status = 0;
    // SAFETY: as for `getrusage`. `Child::wait` would not tell what the child used.
    let (waited, usage) = unsafe {
        let mut usage = std::mem::zeroed();
        (libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage), usage)
    };
    if waited < 0 {
        return Err(io::Error::last_os_error());
    }
    let output = (status == 0).then(|| String::from_utf8_lossy(&end).trim().to_string());
    Ok(Run { cost: Cost::of(&usage), output })
}

/// The quickest run of each command, taking them in turn. One that fails is not run again.
pub fn best_of<const N: usize>(rounds: usize, mut commands: [Command; N]) -> Outcome<[Run; N]> {
    let unrun = Cost { seconds: f64::INFINITY, peak_bytes: 0.0 };
    let mut best = std::array::from_fn(|_| Run { cost: unrun, output: Some(String::new()) });
    for _ in 0..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            if best.output.is_some() {
                let run = run(command)?;
                if run.output.is_none() || run.cost.seconds < best.cost.seconds {
                    *best = run;
                }
            }
        }
    }
    Ok(best)
}
