//! Guesses from their names which messages answer which. The tables do not say.

use std::collections::HashMap;

const REQUEST: [&str; 2] = ["q", "req"];
const REPLY: [&str; 6] = ["r", "res", "success", "failure", "failed", "result"];
const FAILURE: [&str; 3] = ["error", "failure", "failed"];

/// What a message is to the others. Replies are given by their positions.
pub enum Role {
    /// A request, with the replies that say it succeeded and those that say it failed.
    Request {
        successes: Vec<usize>,
        failures: Vec<usize>,
    },
    /// A request for which no reply was found.
    Unanswered,
    Other,
}

/// Each name is words in lower case with spaces between them.
///
/// A request and its replies have the same name but for the words above and `data`. A request without a failure of its
/// own also gets the protocol's general error, if it has just one.
pub fn roles(names: &[String]) -> Vec<Role> {
    let has = |position: usize, marks: &[&str]| names[position].split(' ').any(|word| marks.contains(&word));
    let is_reply = |position: usize| has(position, &REPLY) && !has(position, &REQUEST);
    let subject = |position: usize, keeps_data: bool| {
        let is_mark = |word: &&str| REQUEST.contains(word) || REPLY.contains(word) || *word == "data" && !keeps_data;
        names[position].split(' ').filter(|word| !is_mark(word)).collect::<Vec<_>>()
    };
    let (replies, requests): (Vec<_>, Vec<_>) = (0..names.len()).partition(|&position| is_reply(position));
    let by_subject = |keeps_data| requests.iter().map(|&it| (subject(it, keeps_data), it)).collect::<HashMap<_, _>>();
    let (exact, loose, mut answers) = (by_subject(true), by_subject(false), vec![Vec::new(); names.len()]);
    let mut is_answer = vec![false; names.len()];
    for reply in replies {
        if let Some(&request) = exact.get(&subject(reply, true)).or(loose.get(&subject(reply, false))) {
            answers[request].push(reply);
            is_answer[reply] = true;
        }
    }
    let is_general_error =
        |&it: &usize| has(it, &FAILURE) && !has(it, &REQUEST) && !is_answer[it] && answers[it].is_empty();
    let general = Some((0..names.len()).filter(is_general_error).collect::<Vec<_>>()).filter(|all| all.len() == 1);
    let role = |(position, answers): (usize, &Vec<usize>)| {
        let (failures, successes): (Vec<_>, Vec<_>) = answers.iter().partition(|&&reply| has(reply, &FAILURE[1..]));
        match answers[..] {
            [] if has(position, &REQUEST) => Role::Unanswered,
            [] => Role::Other,
            _ if failures.is_empty() => Role::Request { successes, failures: general.clone().unwrap_or_default() },
            _ => Role::Request { successes, failures },
        }
    };
    answers.iter().enumerate().map(role).collect()
}

/// A message's words in the order that reads well: `q open key` becomes `open key request`.
pub fn readable(name: &str) -> String {
    let words: Vec<_> = name.split(' ').collect();
    let is_short_mark = |word: &&str| matches!(*word, "q" | "req" | "r" | "res");
    let rest: Vec<_> = words.iter().copied().filter(|word| !is_short_mark(word)).collect();
    let ending = match words.iter().copied().find(is_short_mark) {
        Some("q" | "req") => " request",
        Some(_) if !rest.iter().any(|word| REPLY.contains(word) || FAILURE.contains(word)) => " reply",
        _ => "",
    };
    rest.join(" ") + ending
}
