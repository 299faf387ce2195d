//! What a value looks like as a picture, and in a document.

use num_traits::ToPrimitive;

use crate::automata::blueprint::Blueprint;
use crate::automata::turing::{Device, Storage};
use crate::automata::{Budget, Form, Language, Model};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::value::{Record, Value};
use crate::explain::{Step, Table, Text};
use crate::formats::{self, json};
use crate::render::document::Block;
use crate::render::picture::{DrawError, Graph, Picture, Plot};
use crate::render::{Extent, picture, symbol_in_a_label};

impl From<DrawError> for Problem {
    fn from(error: DrawError) -> Problem {
        match error {
            DrawError::Limit(limit) => limit.into(),
            too_large => Problem::describe(Code::Limit, &too_large),
        }
    }
}

pub fn model(value: &Value) -> Option<Model> {
    match value {
        Value::Language(language) => Some(language.clone().into()),
        Value::Transducer(machine) => Some(Model::Transducer(machine.clone())),
        _ => None,
    }
}

/// A machine as it stands, or the NFA of a regex or a finite set.
fn machine(value: &Value, budget: &Budget) -> Result<Option<Model>> {
    Ok(match value {
        Value::Language(language)
            if matches!(language.form(), Form::Regex(_) | Form::Finite(_)) =>
        {
            Some(language.to_nfa(budget)?.into())
        }
        Value::Language(language) if language.as_device().is_some() => None,
        Value::Language(language) if let Err(limit) = language.settle(budget) => {
            return Err(limit.into());
        }
        _ => model(value).filter(|model| model.state_count().is_some()),
    })
}

/// The same, or the table of a machine with several heads or a read-only input, which cannot be run
/// in a page.
pub fn diagram(value: &Value, budget: &Budget) -> Result<Option<Model>> {
    match value {
        Value::Language(language)
            if let Some(Device::Variant(own)) = language.as_device()
                && own.storage != Storage::Grid =>
        {
            Ok(Some(Language::from(own.table.clone()).into()))
        }
        _ => machine(value, budget),
    }
}

fn tree(value: &Value) -> Option<Vec<(usize, Text)>> {
    let Value::Tree(tree) = value else { return None };
    if let Step::Tree(nodes) = Step::from(&**tree) { Some(nodes) } else { None }
}

/// The items of a list of records that all have the same labels.
fn records(value: &Value) -> Option<Vec<&Record>> {
    let Value::List(items) = value else { return None };
    let records = items
        .iter()
        .map(|item| if let Value::Record(record) = item { Some(&**record) } else { None });
    let records: Vec<&Record> = records.collect::<Option<_>>()?;
    let labels = &records.first()?.labels;
    records.iter().all(|record| record.labels == *labels).then_some(records)
}

/// The first field of integers runs along x, and each other is a series. `none` and `infinity` are
/// left out.
fn plot(value: &Value) -> Option<Plot> {
    let records = records(value)?;
    let number =
        |value: &Value| value.as_integer().ok()?.to_f64().filter(|number| number.abs() < 1e300);
    let is_numeric = |&field: &usize| {
        let mut values = records.iter().map(|record| &record.values[field]);
        values.clone().all(|value| value.is_number() || value.is_none())
            && values.any(|value| number(value).is_some())
    };
    let labels = &records[0].labels;
    let mut fields = (0..labels.len()).filter(is_numeric);
    let x = fields.next()?;
    let series = |field: usize| {
        let point = |record: &&Record| number(&record.values[x]).zip(number(&record.values[field]));
        (labels[field].clone(), records.iter().filter_map(point).collect())
    };
    let series: Vec<_> = fields.map(series).collect();
    (!series.is_empty()).then(|| Plot { x_name: labels[x].clone(), series })
}

fn has_no_picture(value: &Value) -> Problem {
    let help = match value {
        Value::Working(_) => "save a working as `.html`, `.md` or `.tex`, which hold its diagrams",
        Value::Language(language) if language.as_device().is_some() => {
            "`to_tm` gives an ordinary Turing machine, which is drawn if it is small"
        }
        Value::Language(_) => "convert it to a machine first, as with `to_dfa` or `to_pda`",
        Value::None => "`parse` gives `none` for a word that is not in the language",
        _ => {
            "machines, regexes, grammars and trees have one, and a list of records with two integer fields is a plot"
        }
    };
    Problem::new(Code::Type, format!("{} has no such picture", value.a_kind())).help(help)
}

pub fn picture(value: &Value, budget: &Budget) -> Result<Picture> {
    let picture = if let Some(machine) = diagram(value, budget)? {
        Picture::of_machine(&machine, budget)?
    } else if let Some(nodes) = tree(value) {
        Some(Picture::of_tree(&nodes)?)
    } else if value.kind().ends_with("grammar") {
        Some(Picture::of_rules(&value.source(Extent::Whole, budget)?)?)
    } else {
        plot(value).map(Picture::of_plot)
    };
    picture.ok_or_else(|| has_no_picture(value))
}

pub fn dot(value: &Value, budget: &Budget) -> Result<String> {
    if let Some(nodes) = tree(value) {
        return Ok(picture::tree_dot(&nodes));
    }
    let blueprint =
        diagram(value, budget)?.map(|machine| Blueprint::of(&machine, budget)).transpose()?;
    let blueprint = blueprint.flatten().ok_or_else(|| {
        has_no_picture(value).help("DOT holds machines and trees; try `.svg`, `.png` or `.html`")
    })?;
    budget.check_items::<[u8; 300]>(blueprint.states.len() + blueprint.arrows.len())?;
    let graph = picture::machine_dot(&Graph::of(&blueprint, budget)?);
    Ok(graph + &formats::dot::legend(&blueprint, symbol_in_a_label))
}

fn runnable(machine: Model, budget: &Budget) -> Result<Block> {
    let form = json::write(&machine, budget)?;
    Ok(Block::Machine(machine, form))
}

/// A value among the results of a report. If `is_shown`, it is drawn whenever it can be.
pub fn blocks(value: &Value, is_shown: bool, budget: &Budget) -> Result<Vec<Block>> {
    if let Some(model) = model(value) {
        let is_drawn = is_shown || model.state_count().is_some();
        return Ok(vec![match is_drawn.then(|| machine(value, budget)).transpose()?.flatten() {
            Some(machine) => runnable(machine, budget)?,
            None if value.kind().ends_with("grammar") => Block::Step(Step::Display(model)),
            None => Block::Output(value.source(Extent::Whole, budget)?),
        }]);
    }
    if let Some(records) = records(value)
        .filter(|records| !records.iter().any(|record| record.values.iter().any(is_pictured)))
    {
        let cell = |value: &Value| match value {
            Value::Word(word) => Ok(word.clone().into()),
            _ => value.source(Extent::Whole, budget).map(Text::from),
        };
        let mut table = Table::new(records[0].labels.iter().cloned());
        for record in records {
            table.push(record.values.iter().map(cell).collect::<Result<_, _>>()?, budget)?;
        }
        return Ok([Block::Step(Step::Table(table))]
            .into_iter()
            .chain(plot(value).map(Picture::of_plot).map(Block::Figure))
            .collect());
    }
    Ok(match value {
        Value::Working(working) => vec![Block::Working(working.clone())],
        Value::Tree(tree) => vec![Block::Step(Step::from(&**tree))],
        Value::List(items) | Value::Tuple(items)
            if !items.is_empty() && items.iter().all(is_pictured) =>
        {
            let parts: Result<Vec<_>> =
                items.iter().map(|item| blocks(item, is_shown, budget)).collect();
            parts?.into_iter().flatten().collect()
        }
        _ => vec![Block::Output(value.source(Extent::Whole, budget)?)],
    })
}

pub fn is_pictured(value: &Value) -> bool {
    matches!(value, Value::Tree(_) | Value::Working(_))
        || model(value).is_some_and(|model| model.state_count().is_some())
}

/// A value as a document of its own. A web page runs a machine, however large, and a regex's NFA.
pub fn blocks_alone(value: &Value, is_web_page: bool, budget: &Budget) -> Result<Vec<Block>> {
    match model(value) {
        Some(model) if !is_web_page => Ok(vec![match Picture::of_machine(&model, budget)? {
            Some(picture) => Block::Figure(picture),
            None => Block::Step(Step::Display(model)),
        }]),
        _ => blocks(value, is_web_page, budget),
    }
}
