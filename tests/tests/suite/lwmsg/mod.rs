mod attributes;
mod bounds;
mod c_structs;
mod explain;
mod handles;
mod layout;
mod vectors;
