mod depth;
mod mutations;
mod streams;
