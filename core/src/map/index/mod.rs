//! Finds an entry of a large map by its name. No choice of names makes it slow: the hash is keyed
//! at random, and without `std`, which has the randomness, a tree stays balanced.

#[cfg(feature = "std")]
mod hashed;
#[cfg(any(test, not(feature = "std")))]
mod tree;

#[cfg(feature = "std")]
pub(crate) use self::hashed::Index;
#[cfg(not(feature = "std"))]
pub(crate) use self::tree::Index;

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;

    macro_rules! agrees_with_a_search {
        ($index:expr) => {
            let (mut index, mut entries) = ($index, Vec::<(String, ())>::new());
            for step in 0..5000u32 {
                let name = (step.wrapping_mul(0x9e37_79b9) % 1009).to_string();
                let position = entries.iter().position(|(known, ())| *known == name);
                assert_eq!(index.find(&entries, name.as_bytes()), position);
                assert_eq!(index.find_or_push(&entries, name.as_bytes()), position);
                match position {
                    None => entries.push((name, ())),
                    Some(position) if step % 3 == 0 => {
                        index.remove(&entries, position);
                        entries.remove(position);
                    }
                    Some(_) => {}
                }
            }
        };
    }

    #[test]
    fn both_agree_with_a_search() {
        #[cfg(feature = "std")]
        agrees_with_a_search!(super::hashed::Index::new());
        agrees_with_a_search!(super::tree::Index::new());
    }
}
