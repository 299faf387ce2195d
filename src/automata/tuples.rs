//! The Cartesian product of lists.

/// Each way to take one item from every list, with the last list changing fastest.
pub fn tuples<T: Clone>(lists: &[Vec<T>]) -> impl Iterator<Item = Vec<T>> {
    let first = lists.iter().all(|list| !list.is_empty()).then(|| vec![0; lists.len()]);
    let next = move |indices: &Vec<usize>| {
        let place = indices.iter().zip(lists).rposition(|(index, list)| index + 1 < list.len())?;
        let mut indices = indices.clone();
        indices[place] += 1;
        indices[place + 1..].fill(0);
        Some(indices)
    };
    std::iter::successors(first, next).map(move |indices| {
        indices.iter().zip(lists).map(|(&index, list)| list[index].clone()).collect()
    })
}

/// The first `most` sequences of up to `longest` items, the shortest first.
pub fn sequences<T: Clone>(choices: &[T], longest: usize, most: usize) -> Vec<Vec<T>> {
    let mut all = Vec::new();
    for length in 0..=longest {
        let wanted = most - all.len();
        all.extend(tuples(&vec![choices.to_vec(); length]).take(wanted));
    }
    all
}
