//! One exchange in each of the four formats.

mod goodbye;
mod layout;
mod lookup;
mod preferences;
mod rest;

fn main() -> marshalry::Result<()> {
    println!("== LWMsg: a daemon's reply to a user lookup");
    lookup::show()?;
    println!("\n== Frozen: an n2svcd request and its reply");
    rest::show()?;
    println!("\n== GPacket: a broker leaves its cluster");
    goodbye::show()?;
    println!("\n== Dano: a preferences message");
    preferences::show()?;
    println!("\n== Haiku: a view's layout, through the same derive");
    layout::show()
}

fn from_hex(digits: &str) -> Vec<u8> {
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}
