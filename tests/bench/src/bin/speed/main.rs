//! Encoding and decoding speed, in nanoseconds. Arguments select workloads by prefix.
//!
//! Every contender's output is checked before it is timed. Encoders write into a reused buffer.

mod by_hand;
mod named;
mod peers;
mod positional;
mod workloads;

use marshalry_bench::{Race, Times, is_selected};

fn main() {
    positional::run();
    named::run();
}

/// Runs a race if it is selected, and prints its times and what `judge` makes of them.
fn report(workload: &str, race: Race<'_>, judge: impl FnOnce(&Times) -> String) {
    if is_selected(workload) {
        let times = race.run();
        let each: Vec<_> =
            times.0.iter().map(|(name, time)| format!("{name} {time:.*}", usize::from(*time < 100.0))).collect();
        println!("{workload:28} {:44} {}", judge(&times), each.join(", "));
    }
}
