mod coercion;
mod derived;
mod envelopes;
mod frames;
mod vectors;
