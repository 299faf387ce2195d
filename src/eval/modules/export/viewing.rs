//! What `show` shows.

use super::{Output, views};
use crate::automata::Budget;
use crate::automata::blueprint::{Appearance, Blueprint};
use crate::diagnostics::Result;
use crate::eval::value::Value;
use crate::render::document::Document;

/// The picture or the page of a value, and a name for its file.
pub fn view(value: &Value, budget: &Budget) -> Result<(String, Output)> {
    let is_page = match value {
        Value::List(items) | Value::Tuple(items) => items.first().is_some_and(views::is_pictured),
        _ => matches!(value, Value::Working(_)),
    };
    let (extension, text) = match is_page {
        true => {
            let blocks = views::blocks(value, true, budget)?;
            ("html", Document { title: "aut".into(), blocks }.html(budget)?)
        }
        false => ("svg", views::picture(value, budget)?.svg()),
    };
    // Named after the value, so that showing it again adds no file and replaces no other.
    // What is printed of a machine leaves out how it is drawn.
    let machine = views::model(value).map(|model| Blueprint::of(&model, budget)).transpose()?;
    let mut states = machine.iter().flatten().flat_map(|machine| &machine.states);
    let is_drawn = states.any(|state| state.appearance != Appearance::default());
    let described = if is_drawn { text.clone() } else { value.printed(budget)? };
    let name = format!("aut-{:08x}.{extension}", fingerprint(&described));
    Ok((name, text.into()))
}

/// FNV-1a, which is the same on every platform.
fn fingerprint(text: &str) -> u32 {
    text.bytes().fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
