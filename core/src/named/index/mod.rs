//! Finds an entry of a large map by its name. No choice of names makes it slow: the hash is keyed
//! at random, and without `std`, which has the randomness, a tree stays balanced.

#[cfg(feature = "std")]
mod hashed;
#[cfg(any(test, not(feature = "std")))]
mod tree;

#[cfg(feature = "std")]
pub(super) use hashed::Index;
#[cfg(not(feature = "std"))]
pub(super) use tree::Index;

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;

    macro_rules! agrees_with_a_search {
        ($($(#[$attribute:meta])* $kind:ident),*) => {$(
            #[test]
            $(#[$attribute])*
            fn $kind() {
                let (mut index, mut entries) = (super::$kind::Index::new(), Vec::<(String, ())>::new());
                for step in 0..5000u32 {
                    let name = (step.wrapping_mul(0x9e37_79b9) % 1009).to_string();
                    let position = entries.iter().position(|entry| entry.0 == name);
                    assert_eq!(index.find(&entries, name.as_bytes()), position);
                    assert_eq!(index.find_or_add(&entries, name.as_bytes()), position);
                    match position {
                        None => entries.push((name, ())),
                        Some(position) if step % 3 == 0 => {
                            index.remove(position);
                            entries.remove(position);
                        }
                        Some(_) => {}
                    }
                }
            }
        )*};
    }
    agrees_with_a_search!(
        #[cfg(feature = "std")]
        hashed,
        tree
    );
}
