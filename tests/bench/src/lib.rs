//! Times contenders in turns, so that a noisy machine slows them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 501;
/// A race of slow operations ends after this time, with fewer rounds.
const PATIENCE: Duration = Duration::from_secs(5);
/// Well under a time slice, so that most turns are not interrupted on a busy machine.
const TURN: Duration = Duration::from_micros(250);

/// Runs one operation so many times.
type Repeated<'a> = Box<dyn FnMut(u32) + 'a>;

/// Operations to compare.
#[derive(Default)]
pub struct Race<'a>(Vec<(&'static str, Repeated<'a>)>);

/// The median time of each contender, in nanoseconds.
pub struct Times(pub Vec<(&'static str, f64)>);

impl<'a> Race<'a> {
    /// Adds a contender. Dropping its result is part of the time.
    pub fn add<T>(&mut self, name: &'static str, mut operation: impl FnMut() -> T + 'a) {
        self.0.push((name, Box::new(move |count| (0..count).for_each(|_| _ = black_box(&operation())))));
    }

    /// Adds a contender that goes round `inputs`.
    pub fn add_over<I, T>(&mut self, name: &'static str, inputs: &'a [I], mut operation: impl FnMut(&'a I) -> T + 'a) {
        let mut inputs = inputs.iter().cycle();
        self.add(name, move || operation(black_box(inputs.next().unwrap())));
    }

    /// Like `add_over`, and returns what it makes of each value.
    pub fn add_encoder_over<T>(
        &mut self,
        name: &'static str,
        values: &'a [T],
        encode: impl Fn(&T) -> Vec<u8> + 'a,
    ) -> Vec<Vec<u8>> {
        let encoded = values.iter().map(&encode).collect();
        self.add_over(name, values, encode);
        encoded
    }

    /// Like `add_over`, once it has been seen to read the `expected` values.
    pub fn add_decoder_over<'de: 'a, T: PartialEq>(
        &mut self,
        name: &'static str,
        inputs: &'de [Vec<u8>],
        expected: &[T],
        decode: impl Fn(&'de [u8]) -> T + 'a,
    ) {
        assert!(inputs.iter().zip(expected).all(|(bytes, value)| decode(bytes) == *value), "{name} read another value");
        let mut inputs = inputs.iter().cycle();
        self.add(name, move || decode(black_box(inputs.next().unwrap())));
    }

    /// Runs the race if it is selected. It prints the first contender's time, and the others' as shares of that.
    pub fn report(self, workload: &str) {
        if is_selected(workload) {
            let Times(times) = self.run();
            let (peer, base) = times[0];
            let shares: Vec<_> = times[1..].iter().map(|(name, time)| format!("{name} {:.2}", time / base)).collect();
            println!("{workload:32} {peer:>8} {base:7.0} ns   {}", shares.join("  "));
        }
    }

    pub fn run(mut self) -> Times {
        let time = |run: &mut Repeated<'_>, count| {
            let start = Instant::now();
            run(count);
            start.elapsed()
        };
        let calibrate = |run: &mut Repeated<'_>| {
            (0..).map(|power| 1 << power).find(|&count| time(run, count).min(time(run, count)) >= TURN).unwrap()
        };
        let counts: Vec<u32> = self.0.iter_mut().map(|(_, run)| calibrate(run)).collect();
        let mut samples = vec![Vec::new(); counts.len()];
        let start = Instant::now();
        for _ in (0..ROUNDS).take_while(|_| start.elapsed() < PATIENCE) {
            for (((_, run), &count), samples) in self.0.iter_mut().zip(&counts).zip(&mut samples) {
                samples.push(time(run, count).as_secs_f64() * 1e9 / f64::from(count));
            }
        }
        let middle = samples[0].len() / 2;
        let median = |mut samples: Vec<f64>| *samples.select_nth_unstable_by(middle, f64::total_cmp).1;
        Times(self.0.iter().map(|(name, _)| *name).zip(samples.into_iter().map(median)).collect())
    }
}

impl Times {
    /// The least time among the contenders with these names.
    pub fn best(&self, names: &[&str]) -> f64 {
        self.0.iter().filter(|(name, _)| names.contains(name)).map(|(_, time)| *time).fold(f64::INFINITY, f64::min)
    }
}

/// Whether the command line selects `workload`: no arguments select all, and each selects by prefix.
pub fn is_selected(workload: &str) -> bool {
    std::env::args().len() == 1 || std::env::args().skip(1).any(|prefix| workload.starts_with(&prefix))
}
