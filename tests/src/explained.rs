//! What must hold of `lwmsg::explain` and of the size bounds, for any bytes.

use marshalry::lwmsg::{self, Decode};

/// Checks that the dump has each byte once and in order, and the decoder's error exactly at its byte.
#[track_caller]
pub fn assert_explained<'de, T: Decode<'de>>(bytes: &'de [u8]) {
    let (text, error) = (lwmsg::explain::<T>(bytes).to_string(), lwmsg::from_slice::<T>(bytes).err());
    let (mut dumped, mut fault) = (Vec::new(), None);
    for line in text.lines() {
        if let Some(said) = line.strip_prefix("error: ") {
            fault = Some((said.to_owned(), Some(dumped.len())));
            continue;
        }
        let mut columns = line.split("  ");
        assert_eq!(columns.next().unwrap().parse(), Ok(dumped.len()), "{text}");
        dumped.extend(crate::hex(columns.next().unwrap()));
    }
    assert_eq!(dumped, bytes, "{text}");
    assert!(error.is_some() || !text.contains(" was read this far\n"), "{text}");
    assert_eq!(fault, error.map(|error| (error.to_string(), error.offset())), "{text}");
}
