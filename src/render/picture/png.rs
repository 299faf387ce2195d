//! A scene as PNG.

use tiny_skia::{Color, FillRule, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::geometry::{Point, Rect, point};
use super::scene::{Colour, INK, LINE_WIDTH, Mark, Scene};
use super::{DrawError, font};
use crate::automata::Budget;

/// Twice the size, for print and fine screens, unless the picture is vast.
const SCALES: [f64; 4] = [2.0, 1.5, 1.0, 0.7];
const MOST_PIXELS: f64 = 40e6;
const LONGEST_SIDE: f64 = 32_000.0;

pub fn encode(scene: &Scene, budget: &Budget) -> Result<Vec<u8>, DrawError> {
    let bounds = scene.bounds();
    let fits = |size: Point| size.x * size.y <= MOST_PIXELS && size.x.max(size.y) <= LONGEST_SIDE;
    let scale = SCALES.into_iter().find(|&scale| fits(bounds.size() * scale));
    let scale = scale.ok_or(DrawError::TooManyPixels)?;
    let size = bounds.size() * scale;
    // The encoder works on a copy.
    budget.check_items::<[u32; 2]>((size.x * size.y) as usize)?;
    let mut pixmap = Pixmap::new(size.x as u32, size.y as u32).ok_or(DrawError::TooManyPixels)?;
    pixmap.fill(Color::WHITE);
    let page = Transform::from_scale(scale as f32, scale as f32)
        .pre_translate(-bounds.low.x as f32, -bounds.low.y as f32);
    let mut canvas = Canvas { pixmap, page };
    for mark in scene.marks() {
        budget.check_memory(0)?;
        canvas.paint(mark);
    }
    canvas.pixmap.encode_png().map_err(|_| DrawError::TooManyPixels)
}

struct Canvas {
    pixmap: Pixmap,
    page: Transform,
}

fn polyline(points: &[Point]) -> PathBuilder {
    let mut path = PathBuilder::new();
    for (index, at) in points.iter().enumerate() {
        let step = if index == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
        step(&mut path, at.x as f32, at.y as f32);
    }
    path
}

fn shape(Rect { low, high }: Rect, push: fn(&mut PathBuilder, tiny_skia::Rect)) -> PathBuilder {
    let mut path = PathBuilder::new();
    let rect = tiny_skia::Rect::from_ltrb(low.x as f32, low.y as f32, high.x as f32, high.y as f32);
    rect.into_iter().for_each(|rect| push(&mut path, rect));
    path
}

fn solid(Colour([red, green, blue]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

impl Canvas {
    fn paint(&mut self, mark: &Mark) {
        match mark {
            Mark::Curve(curve, pen) => {
                self.stroke(polyline(&curve.flattened(64)), pen.ink, pen.width)
            }
            Mark::Line(points, colour) => self.stroke(polyline(points), *colour, LINE_WIDTH),
            Mark::Polygon(points, colour) => self.fill(polyline(points), *colour, self.page),
            Mark::Ring(ellipse, pen) => {
                let oval = shape(ellipse.bounds(), PathBuilder::push_oval);
                self.fill(oval.clone(), pen.fill, self.page);
                self.stroke(oval, pen.ink, pen.width);
            }
            Mark::Text(centre, text) => {
                self.write(text, *centre + point(-font::width(text) / 2.0, font::BASELINE), 1.0)
            }
        }
    }

    fn stroke(&mut self, path: PathBuilder, colour: Colour, width: f64) {
        if let Some(path) = path.finish() {
            let stroke = Stroke { width: width as f32, ..Stroke::default() };
            self.pixmap.stroke_path(&path, &solid(colour), &stroke, self.page, None);
        }
    }

    fn fill(&mut self, path: PathBuilder, colour: Colour, transform: Transform) {
        if let Some(path) = path.finish() {
            self.pixmap.fill_path(&path, &solid(colour), FillRule::Winding, transform, None);
        }
    }

    /// `pen` is the left end of the baseline.
    fn write(&mut self, text: &str, mut pen: Point, size: f64) {
        for character in text.chars() {
            let (glyph, advance) = font::glyph(character);
            match glyph {
                Some(glyph) => {
                    let mut outline = Outline(PathBuilder::new());
                    font::FACE.outline_glyph(glyph, &mut outline);
                    let scale = (font::pixels_per_unit() * size) as f32;
                    let place = self.page.pre_translate(pen.x as f32, pen.y as f32);
                    self.fill(outline.0, INK, place.pre_scale(scale, -scale));
                }
                None => self.write_code_point(character, pen, advance),
            }
            pen.x += advance * size;
        }
    }

    /// A character that the font lacks is a box with its number, so that two never look alike.
    fn write_code_point(&mut self, character: char, pen: Point, width: f64) {
        const SMALL: f64 = 0.48;
        let frame = Rect { low: pen + point(1.0, -12.5), high: pen + point(width - 1.0, 3.0) };
        self.stroke(shape(frame, PathBuilder::push_rect), INK, 0.5);
        let digits = format!("{:04X}", character as u32);
        let (upper, lower) = digits.split_at(digits.len() / 2);
        for (row, rise) in [(upper, -5.7), (lower, 1.2)] {
            self.write(row, pen + point((width - SMALL * font::width(row)) / 2.0, rise), SMALL);
        }
    }
}

struct Outline(PathBuilder);

impl ttf_parser::OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
