mod cluster;
mod streams;
mod values;
mod vectors;
