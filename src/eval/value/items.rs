//! The values inside another.
//!
//! A long list that comes from `++` or a slice shares the storage of its operands, as a row of pieces.
//! Neighbouring pieces are merged unless one is more than twice as long as the other, as in the
//! logarithmic method of Bentley and Saxe (1980). So there are O(log n) of them, and adding one item at
//! a time to either end costs O(log n) for each.

use std::hash::{Hash, Hasher};
use std::ops::{Deref, Range};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHasher};

use super::{Value, descend};
use crate::automata::{Budget, Limit};

/// A list of up to this many items is copied, and is searched item by item.
const SHORT: usize = 32;
/// A list gets an index once it has been searched so often.
const SEARCHES_BEFORE_INDEX: u32 = 16;

#[derive(Debug, Default)]
pub struct Items {
    /// Empty if there are pieces.
    flat: Vec<Value>,
    long: OnceLock<Box<Long>>,
}

/// What only a long list has.
#[derive(Debug, Default)]
struct Long {
    pieces: Vec<Piece>,
    /// The items of the pieces, once they have been needed in a row.
    joined: OnceLock<Vec<Value>>,
    searches: AtomicU32,
    /// `None` unless all items have one shape.
    index: OnceLock<Option<Index>>,
}

/// A part of a list that has no pieces itself.
#[derive(Clone, Debug)]
struct Piece(Arc<Items>, Range<usize>);

/// The shape of the items, and for each hash the places of those that have it.
type Index = (u64, FxHashMap<u64, Vec<usize>>);

impl Piece {
    fn items(&self) -> &[Value] {
        &self.0.flat[self.1.clone()]
    }

    fn whole(items: Vec<Value>) -> Piece {
        let len = items.len();
        Piece(Arc::new(Items::new(items)), 0..len)
    }
}

impl Items {
    pub fn new(flat: Vec<Value>) -> Items {
        Items { flat, long: OnceLock::new() }
    }

    #[inline]
    fn pieces(&self) -> &[Piece] {
        if self.flat.is_empty() { self.long.get().map_or(&[], |long| &long.pieces) } else { &[] }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.flat.len() + self.pieces().iter().map(|piece| piece.1.len()).sum::<usize>()
    }

    /// `index` must be below the length.
    #[inline]
    pub fn item(&self, mut index: usize) -> &Value {
        for piece in self.pieces() {
            match piece.items().get(index) {
                Some(item) => return item,
                None => index -= piece.1.len(),
            }
        }
        &self.flat[index]
    }

    pub fn each(&self) -> impl Iterator<Item = &Value> {
        self.flat.iter().chain(self.pieces().iter().flat_map(Piece::items))
    }

    fn shared(self: &Arc<Items>) -> impl Iterator<Item = Piece> {
        let whole = (!self.flat.is_empty()).then(|| Piece(self.clone(), 0..self.flat.len()));
        whole.into_iter().chain(self.pieces().iter().cloned())
    }

    fn of_pieces(mut pieces: Vec<Piece>, budget: &Budget) -> Result<Arc<Items>, Limit> {
        // The lengths must rise and then fall, each time by more than twofold.
        let is_due = |pieces: &[Piece], at: usize| {
            let len = |at: usize| pieces.get(at).map_or(0, |piece| piece.1.len());
            let (left, right) = (len(at), len(at + 1));
            let is_a_dip = at > 0 && len(at - 1) >= right && left < right
                || len(at + 2) >= left && right < left;
            is_a_dip || left.max(right) <= (2 * left.min(right)).max(SHORT / 4)
        };
        while let Some(at) = (0..pieces.len().saturating_sub(1)).rfind(|&at| is_due(&pieces, at)) {
            let next = pieces.remove(at + 1);
            budget.check_items::<Value>(pieces[at].1.len() + next.1.len())?;
            pieces[at] = Piece::whole([pieces[at].items(), next.items()].concat());
        }
        Ok(Arc::new(Items {
            flat: Vec::new(),
            long: Box::new(Long { pieces, ..Long::default() }).into(),
        }))
    }

    pub fn joined(
        head: &Arc<Items>,
        tail: &Arc<Items>,
        budget: &Budget,
    ) -> Result<Arc<Items>, Limit> {
        if head.len() + tail.len() <= SHORT {
            return Ok(Arc::new(Items::new(head.each().chain(tail.each()).cloned().collect())));
        }
        Items::of_pieces(head.shared().chain(tail.shared()).collect(), budget)
    }

    /// `range` must lie within the list.
    pub fn slice(
        self: &Arc<Items>,
        range: Range<usize>,
        budget: &Budget,
    ) -> Result<Arc<Items>, Limit> {
        if range.len() <= SHORT {
            return Ok(Arc::new(Items::new(range.map(|index| self.item(index).clone()).collect())));
        }
        let mut before = 0;
        let part = |Piece(items, own): Piece| {
            let [start, end] = [range.start, range.end]
                .map(|at| own.start + at.saturating_sub(before).min(own.len()));
            before += own.len();
            (start < end).then_some(Piece(items, start..end))
        };
        Items::of_pieces(self.shared().filter_map(part).collect(), budget)
    }

    /// Its items, less some that an index shows to have the shape of `wanted` and to differ from it.
    /// One of those always stays.
    pub fn candidates(&self, wanted: &Value) -> impl Iterator<Item = &Value> {
        let whole = (self.pieces().is_empty()).then_some((self, 0..self.flat.len()));
        let parts = whole
            .into_iter()
            .chain(self.pieces().iter().map(|Piece(items, range)| (&**items, range.clone())));
        parts.flat_map(move |(items, range)| {
            let places = (range.len() > SHORT).then(|| items.places_like(wanted)).flatten();
            let unsifted = &items.flat
                [range.start..if places.is_some() { range.start + 1 } else { range.end }];
            let sifted = places.into_iter().flatten().filter(move |&place| range.contains(place));
            unsifted.iter().chain(sifted.map(|&place| &items.flat[place]))
        })
    }

    /// Where a list without pieces may have `wanted`, if it has been searched often enough to tell.
    fn places_like(&self, wanted: &Value) -> Option<&[usize]> {
        let long = self.long.get_or_init(Box::default);
        if long.index.get().is_none()
            && long.searches.fetch_add(1, Ordering::Relaxed) < SEARCHES_BEFORE_INDEX
        {
            return None;
        }
        let (shape, places) = long.index.get_or_init(|| self.make_index()).as_ref()?;
        let (_, hash) = key(wanted).filter(|(own, _)| own == shape)?;
        Some(places.get(&hash).map_or(&[], Vec::as_slice))
    }

    fn make_index(&self) -> Option<Index> {
        let (shape, mut places) = (key(self.item(0))?.0, FxHashMap::<u64, Vec<usize>>::default());
        for (place, item) in self.each().enumerate() {
            places.entry(key(item).filter(|(own, _)| *own == shape)?.1).or_default().push(place);
        }
        Some((shape, places))
    }
}

/// For an integer, a word or a short tuple of these: a number for its shape, and a hash that equal
/// values share. Values of one shape can all be compared.
fn key(value: &Value) -> Option<(u64, u64)> {
    let (parts, mut shape) = match value {
        Value::Tuple(parts) if parts.len() <= SHORT => (&parts[..], 1),
        _ => (std::slice::from_ref(value), 2),
    };
    let mut hash = FxHasher::default();
    for part in parts {
        match part {
            Value::Int(integer) => integer.hash(&mut hash),
            Value::Word(word) => word.for_each_character(|character| character.hash(&mut hash)),
            _ => return None,
        }
        shape = 3 * shape + 1 + u64::from(matches!(part, Value::Word(_)));
    }
    Some((shape, hash.finish()))
}

impl Drop for Items {
    fn drop(&mut self) {
        descend(|| {
            self.flat.clear();
            self.long.take();
        });
    }
}

impl Deref for Items {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        match (self.pieces(), self.long.get()) {
            ([only], _) => only.items(),
            ([_, ..], Some(long)) => long.joined.get_or_init(|| self.each().cloned().collect()),
            _ => &self.flat,
        }
    }
}
