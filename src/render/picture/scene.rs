//! A picture as marks on a page, which every format can paint.

use super::font;
use super::geometry::{Curve, Ellipse, Point, Rect, point};
use crate::automata::StateId;

const MARGIN: f64 = 10.0;
pub const LINE_WIDTH: f64 = 1.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

pub const INK: Colour = Colour([0, 0, 0]);
pub const PAPER: Colour = Colour([255, 255, 255]);

/// How a state or an arrow is drawn.
#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub ink: Colour,
    pub fill: Colour,
    pub width: f64,
}

impl Pen {
    pub const PLAIN: Pen = Pen { ink: INK, fill: PAPER, width: LINE_WIDTH };
    /// It is also thicker, so that it shows without colour.
    pub const LIT: Pen =
        Pen { ink: Colour([194, 65, 12]), fill: Colour([254, 215, 170]), width: 2.4 };

    pub fn new(is_lit: bool) -> Pen {
        if is_lit { Pen::LIT } else { Pen::PLAIN }
    }
}

pub enum Mark {
    Curve(Curve, Pen),
    Line(Vec<Point>, Colour),
    Polygon(Vec<Point>, Colour),
    Ring(Ellipse, Pen),
    /// One line, round its centre.
    Text(Point, String),
}

/// What some marks stand for, so that a page can light them up.
pub enum Role {
    State(StateId),
    /// With the ends of its arrows, and the arrows that each line of its label stands for.
    Edge(Vec<[StateId; 2]>, Vec<Vec<usize>>),
    Other,
}

pub struct Scene {
    /// For those who cannot see it.
    pub description: String,
    pub groups: Vec<(Role, Vec<Mark>)>,
}

impl Mark {
    fn bounds(&self) -> Rect {
        match self {
            Mark::Curve(curve, _) => Rect::of_points(curve.flattened(16)),
            Mark::Line(points, _) | Mark::Polygon(points, _) => {
                Rect::of_points(points.iter().copied())
            }
            Mark::Ring(ellipse, _) => ellipse.bounds(),
            Mark::Text(centre, text) => {
                Rect::around(*centre, point(font::width(text), font::LINE_HEIGHT) * 0.5)
            }
        }
    }

    /// A line of text that begins at `left`.
    pub fn text_from(left: Point, text: &str) -> Mark {
        Mark::Text(left + point(font::width(text) / 2.0, 0.0), text.into())
    }
}

impl Scene {
    pub fn plain(description: impl Into<String>, marks: Vec<Mark>) -> Scene {
        Scene { description: description.into(), groups: vec![(Role::Other, marks)] }
    }

    pub fn of_lines(lines: &[String]) -> Scene {
        let mark = |(row, line): (usize, &String)| {
            let text = line.trim_start();
            let indent = font::width(&line[..line.len() - text.len()]);
            Mark::text_from(point(indent, 1.3 * font::LINE_HEIGHT * row as f64), text)
        };
        Scene::plain("Rules", lines.iter().enumerate().map(mark).collect())
    }

    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.groups.iter().flat_map(|(_, marks)| marks)
    }

    /// The page: all marks and a margin, in whole pixels.
    pub fn bounds(&self) -> Rect {
        let all = self.marks().map(Mark::bounds).reduce(Rect::union).unwrap_or_default();
        let Rect { low, high } = all.grown(MARGIN);
        Rect { low: point(low.x.floor(), low.y.floor()), high: point(high.x.ceil(), high.y.ceil()) }
    }
}
