mod derived;
mod frames;
mod vectors;
