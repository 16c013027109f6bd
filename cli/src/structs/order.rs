//! One order of fields that agrees with the order in every sample, if there is one.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// Sorts `0..count` so that in each of the `pairs` the first comes first.
///
/// Where pairs contradict each other or say nothing, lower numbers lead.
pub fn sort(count: usize, pairs: &BTreeSet<(usize, usize)>) -> Vec<usize> {
    let followers = without_cycles(count, pairs);
    let mut leaders = vec![0_usize; count];
    followers.iter().flatten().for_each(|&follower| leaders[follower] += 1);
    let mut ready: BinaryHeap<_> = (0..count).filter(|&field| leaders[field] == 0).map(Reverse).collect();
    let mut sorted = Vec::with_capacity(count);
    while let Some(Reverse(field)) = ready.pop() {
        sorted.push(field);
        for &follower in &followers[field] {
            leaders[follower] -= 1;
            if leaders[follower] == 0 {
                ready.push(Reverse(follower));
            }
        }
    }
    sorted
}

/// The followers of each field, less those that a depth-first walk finds to lead back.
fn without_cycles(count: usize, pairs: &BTreeSet<(usize, usize)>) -> Vec<Vec<usize>> {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        New,
        OnPath,
        Done,
    }
    let (mut states, mut followers) = (vec![State::New; count], vec![Vec::new(); count]);
    let enter = |field: usize| (field, pairs.range((field, 0)..(field + 1, 0)));
    for start in 0..count {
        let mut path = Vec::from_iter((states[start] == State::New).then(|| enter(start)));
        while let Some((field, rest)) = path.last_mut() {
            states[*field] = State::OnPath;
            match rest.next() {
                Some(&(_, next)) if states[next] == State::OnPath => {}
                Some(&(_, next)) => {
                    followers[*field].push(next);
                    path.extend((states[next] == State::New).then(|| enter(next)));
                }
                None => {
                    states[*field] = State::Done;
                    path.pop();
                }
            }
        }
    }
    followers
}
