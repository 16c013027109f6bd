mod depth;
mod mutations;
mod shortcuts;
mod streams;
