//! The jobs on NFAs, which are read from files.

use std::fs;
use std::path::{Path, PathBuf};

use crate::cliffs::RECORDED;
use crate::measure::{Cost, MOST_SECONDS, Run, best_of};
use crate::workshop::{Outcome, ROUNDS, Random, Workshop, agree, foma, load, report};

/// In a folder of machines, this gives the letters in FAdo's best regex for each.
const SIZES: &str = "sizes.tsv";
/// In a folder of machines, this lists the pairs to compare.
const PAIRS: &str = "inclusion.tsv";

/// A `.mata` file whose start is state 0.
pub fn mata(
    accepting: impl Iterator<Item = usize>,
    moves: impl Iterator<Item = (usize, char, usize)>,
) -> String {
    let finals: String = accepting.map(|state| format!(" q{state}")).collect();
    let lines: String =
        moves.map(|(from, letter, to)| format!("q{from} {letter} q{to}\n")).collect();
    format!("@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final{finals}\n{lines}")
}

/// The same machine as AT&T text.
pub fn converted(workshop: &Workshop, file: &Path, name: &str) -> Outcome<PathBuf> {
    let att = workshop.path(name);
    match workshop.aut(["convert".as_ref(), file, &att]).output()? {
        output if output.status.success() => Ok(att),
        output => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

fn reading(workshop: &Workshop, file: &Path, name: &str) -> Outcome<String> {
    Ok(format!("read att {}", converted(workshop, file, name)?.display()))
}

fn stem(file: &Path) -> String {
    file.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// The named columns of each row.
pub fn columns<const N: usize>(table: &Path, names: [&str; N]) -> Outcome<Vec<[String; N]>> {
    let text = fs::read_to_string(table)?;
    let mut rows = text.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let header = rows.next().unwrap_or_default();
    let places = names.map(|name| header.iter().position(|&title| title == name));
    let cells = |row: Vec<&str>| {
        let cells = places.iter().map(|&place| Some(row.get(place?)?.to_string()));
        cells.collect::<Option<Vec<_>>>()?.try_into().ok()
    };
    let rows = rows.map(cells).collect::<Option<_>>();
    Ok(rows.ok_or(format!("{} needs the columns {names:?}", table.display()))?)
}

/// The folders of NFAs that were given, or else one of random NFAs after Tabakov and Vardi (2005).
/// There each machine is paired with a copy that has a few more moves.
fn folders(workshop: &Workshop) -> Outcome<Vec<PathBuf>> {
    const STATES: usize = 110;
    let given = workshop
        .folders
        .iter()
        .filter(|folder| !folder.join(SIZES).exists() && !folder.join(RECORDED).exists());
    if given.clone().next().is_some() {
        return Ok(given.cloned().collect());
    }
    let (mut random, mut pairs) = (Random::default(), "left\tright\n".to_string());
    for number in 0..4 {
        let mut moves = vec![(0, 'a', 1), (0, 'b', 2)];
        for (side, count) in [("fewer", 3 * STATES), ("more", 4)] {
            let mut state = || random.below(STATES);
            moves.extend((0..count).map(|index| (state(), ['a', 'b'][index % 2], state())));
            let text = mata((1..STATES).step_by(20), moves.iter().copied());
            workshop.write(&format!("random/{side}{number}.mata"), text)?;
        }
        pairs += &format!("fewer{number}.mata\tmore{number}.mata\n");
        pairs += &format!("more{number}.mata\tfewer{number}.mata\n");
    }
    workshop.write(&format!("random/{PAIRS}"), pairs)?;
    Ok(vec![workshop.path("random")])
}

/// The costs of the cases that foma finished too.
#[derive(Default)]
struct Sum {
    ours: Cost,
    theirs: Cost,
    cases: usize,
}

impl Sum {
    /// `answer` reads foma's output.
    fn add(
        &mut self,
        label: &str,
        [ours, theirs]: [Run; 2],
        answer: fn(&str) -> Option<&str>,
    ) -> Outcome<()> {
        let Some(printed) = &theirs.output else {
            ours.output.ok_or(format!("neither aut nor foma finished {label}"))?;
            println!("  aut {}     foma ran out of memory or {MOST_SECONDS} s  {label}", ours.cost);
            return Ok(());
        };
        agree(&ours, answer(printed)).map_err(|error| format!("{label}: {error}"))?;
        report(label, ours.cost, "foma", theirs.cost);
        (self.ours, self.theirs) = (self.ours.then(ours.cost), self.theirs.then(theirs.cost));
        self.cases += 1;
        Ok(())
    }

    fn report(&self) {
        if self.cases > 0 {
            report(&format!("ALL {}", self.cases), self.ours, "foma", self.theirs);
        }
    }
}

fn minimize(workshop: &Workshop, file: &Path, sum: &mut Sum) -> Outcome<()> {
    let peer = foma(&[&reading(workshop, file, "nfa.att")?, "minimize net", "print size"])?;
    let aut = workshop.aut(["-e", &format!("size(trim(minimize({})))", load(file))]);
    // The last line is like `202 bytes. 2 states, 1 arc, 1 path.`
    sum.add(&stem(file), best_of(ROUNDS, [aut, peer])?, |printed| {
        printed.rsplit_once(" state")?.0.rsplit(' ').next()
    })
}

pub fn blow_up(workshop: &Workshop) -> Outcome<()> {
    const LAST: usize = 20;
    let window = (1..LAST).flat_map(|state| ['a', 'b'].map(|letter| (state, letter, state + 1)));
    let moves = [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)].into_iter().chain(window);
    let file = workshop.write("twentieth-last.mata", mata([LAST].into_iter(), moves))?;
    minimize(workshop, &file, &mut Sum::default())
}

pub fn minimization(workshop: &Workshop) -> Outcome<()> {
    let (mut files, mut sum) = (Vec::new(), Sum::default());
    for folder in folders(workshop)? {
        files.extend(folder.read_dir()?.flatten().map(|entry| entry.path()));
    }
    files.retain(|file| file.extension().is_some_and(|extension| extension == "mata"));
    files.sort();
    files.iter().try_for_each(|file| minimize(workshop, file, &mut sum))?;
    sum.report();
    Ok(())
}

pub fn inclusion(workshop: &Workshop) -> Outcome<()> {
    let mut sum = Sum::default();
    for folder in folders(workshop)? {
        if !folder.join(PAIRS).exists() {
            println!("  skipped: {} has no {PAIRS}", folder.display());
            continue;
        }
        for pair in columns(&folder.join(PAIRS), ["left", "right"])? {
            let [left, right] = pair.map(|name| folder.join(name));
            let peer = foma(&[
                &reading(workshop, &left, "left.att")?,
                "define L",
                &reading(workshop, &right, "right.att")?,
                "define R",
                "regex L - R;",
                "test null",
            ])?;
            let aut = workshop.aut(["-e", &format!("{} <= {}", load(&left), load(&right))]);
            let label = format!("{} <= {}", stem(&left), stem(&right));
            // The last line is like `0 (1 = TRUE, 0 = FALSE)`.
            sum.add(&label, best_of(ROUNDS, [aut, peer])?, |printed| {
                Some(if printed.lines().last()?.starts_with('1') { "true" } else { "false" })
            })?;
        }
    }
    sum.report();
    Ok(())
}

pub fn regex_size(workshop: &Workshop) -> Outcome<()> {
    let (mut ours, mut theirs, mut wider, mut count) = (0, 0, 0, 0);
    for folder in workshop.folders.iter().filter(|folder| folder.join(SIZES).exists()) {
        for [file, best] in columns(&folder.join(SIZES), ["file", "fado_best_of_all"])? {
            let machine = load(&folder.join(&file));
            let code = format!("let M = {machine}; let R = to_regex(M); assert R == M; width(R)");
            let [run] = best_of(1, [workshop.aut(["-e", &code])])?;
            let width: u32 = run.output.ok_or(format!("no regex for {file}"))?.parse()?;
            let best: u32 = best.parse()?;
            (ours, theirs) = (ours + width, theirs + best);
            (wider, count) = (wider + u32::from(width > best), count + 1);
        }
    }
    let ratio = f64::from(ours) / f64::from(theirs);
    match count {
        0 => println!("  skipped: no folder with a {SIZES} was given"),
        _ => println!(
            "  aut {ours} letters  FAdo {theirs}  ratio {ratio:.3}  wider on {wider} of {count}"
        ),
    }
    Ok(())
}
