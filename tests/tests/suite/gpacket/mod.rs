mod broker;
mod cluster;
mod packet_types;
mod streams;
mod values;
mod vectors;
