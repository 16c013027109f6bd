mod broker;
mod byte_array;
mod cluster;
mod packet_types;
mod streams;
mod values;
mod vectors;
