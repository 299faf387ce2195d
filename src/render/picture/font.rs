//! The embedded font, which measures all text and paints it in a PNG.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

pub const SIZE: f64 = 14.0;
pub const LINE_HEIGHT: f64 = 17.0;
/// From the middle of a line down to its baseline.
pub const BASELINE: f64 = 4.8;
/// Each is about as wide as the embedded font, or narrower.
pub const FAMILIES: &str = "'DejaVu Sans',Verdana,sans-serif";

pub static FACE: LazyLock<Face> = LazyLock::new(|| {
    Face::parse(include_bytes!("font/DejaVuSans-subset.ttf"), 0)
        .expect("the font is embedded, and the tests draw with it")
});

pub fn pixels_per_unit() -> f64 {
    SIZE / f64::from(FACE.units_per_em())
}

/// A character's glyph, if the font has one, and the room that it takes.
pub fn glyph(character: char) -> (Option<GlyphId>, f64) {
    let id = FACE.glyph_index(character);
    let advance = id.and_then(|id| FACE.glyph_hor_advance(id));
    (id, advance.map_or(1.25 * SIZE, |units| f64::from(units) * pixels_per_unit()))
}

pub fn width(text: &str) -> f64 {
    text.chars().map(|character| glyph(character).1).sum()
}
