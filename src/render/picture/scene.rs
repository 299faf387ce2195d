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

pub enum Mark {
    Curve(Curve),
    Line(Vec<Point>, Colour),
    Polygon(Vec<Point>, Colour),
    Ring(Ellipse),
    /// One line, round its centre.
    Text(Point, String),
}

/// What some marks stand for, so that a page can light them up.
pub enum Role {
    State(StateId),
    /// With the ends of its arrows.
    Edge(Vec<[StateId; 2]>),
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
            Mark::Curve(curve) => Rect::of_points(curve.flattened(16)),
            Mark::Line(points, _) | Mark::Polygon(points, _) => {
                Rect::of_points(points.iter().copied())
            }
            Mark::Ring(ellipse) => ellipse.bounds(),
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
