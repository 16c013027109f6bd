mod attributes;
mod c_structs;
mod handles;
mod vectors;
