//! Runs aut and its peers in turn on the same inputs, checks that their answers agree, and prints
//! ratios. `docs/performance.md` says how to use it.

#[cfg(unix)]
mod cliffs;
#[cfg(unix)]
mod growth;
#[cfg(unix)]
mod jobs;
#[cfg(unix)]
mod measure;
#[cfg(unix)]
mod nfas;
#[cfg(unix)]
mod workshop;

#[cfg(not(unix))]
fn main() {
    eprintln!("the benchmark needs Unix");
}

#[cfg(unix)]
fn main() -> std::process::ExitCode {
    use std::path::PathBuf;
    use std::process::ExitCode;

    use workshop::{Outcome, Workshop};

    type Job = fn(&Workshop) -> Outcome<()>;
    // A child's peak memory is at least this process's, so the job that holds much comes last.
    const JOBS: &[(&str, Job)] = &[
        ("blow-up", nfas::blow_up),
        ("minimize", nfas::minimization),
        ("inclusion", nfas::inclusion),
        ("ambiguous", jobs::ambiguous_grammar),
        ("expression", jobs::long_expression),
        ("beaver", jobs::busy_beaver),
        ("tapes", cliffs::two_tapes),
        ("mata", cliffs::against_mata),
        ("moderate", cliffs::moderate),
        ("regex-size", nfas::regex_size),
        ("fib", jobs::fibonacci),
        ("start-up", jobs::start_up),
        ("growth", growth::all),
        ("lines", cliffs::lines),
        ("scan", jobs::scan),
    ];

    let (flags, arguments): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    // `cargo test --all-targets` starts benchmarks too, without this flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    let (chosen, folders): (Vec<_>, Vec<_>) =
        arguments.into_iter().partition(|argument| JOBS.iter().any(|(name, _)| name == argument));
    let workshop = match Workshop::new(folders.into_iter().map(PathBuf::from).collect()) {
        Ok(workshop) => workshop,
        Err(error) => {
            let names: Vec<&str> = JOBS.iter().map(|&(name, _)| name).collect();
            eprintln!("{error}\nusage: cargo bench -- [FOLDER]… [{}]…", names.join("|"));
            return ExitCode::FAILURE;
        }
    };
    let mut status = ExitCode::SUCCESS;
    for (name, job) in JOBS {
        if chosen.is_empty() || chosen.iter().any(|choice| choice == name) {
            println!("{name}");
            match job(&workshop) {
                Ok(()) => {}
                Err(error) if error.is::<workshop::Missing>() => println!("  skipped: {error}"),
                Err(error) => {
                    println!("  FAILED: {error}");
                    status = ExitCode::FAILURE;
                }
            }
        }
    }
    status
}
