mod coercion;
mod derived;
mod frames;
mod vectors;
