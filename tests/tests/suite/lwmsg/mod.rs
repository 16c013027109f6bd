mod attributes;
mod handles;
mod vectors;
