//! Readers and writers that misbehave.

use std::io::{self, Read, Write};

use marshalry::ErrorKind::*;
use marshalry::{Limits, dano, frozen, gpacket};
use marshalry_tests::{Case, kind};

/// Moves one byte at a time, is interrupted before each, and fails for good after `budget` bytes.
struct Awkward<T> {
    inner: T,
    interrupted: bool,
    budget: usize,
}

impl<T> Awkward<T> {
    fn new(inner: T, budget: usize) -> Self {
        Self { inner, interrupted: false, budget }
    }

    fn step(&mut self) -> io::Result<&mut T> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        self.budget = self.budget.checked_sub(1).ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(&mut self.inner)
    }
}

impl<T: Read> Read for Awkward<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.step()?.read(&mut buffer[..1])
    }
}

impl<T: Write> Write for Awkward<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.step()?.write(&bytes[..1])
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

macro_rules! streams {
    ($($test:ident: $format:ident, $type:ty, $list:literal, $case:literal;)*) => {$(
        #[test]
        fn $test() {
            let bytes = Case::named(stringify!($format), $list, $case).bytes();
            let value: $type = $format::from_slice(&bytes).unwrap();
            let twice = bytes.repeat(2);
            let mut reader = Awkward::new(&twice[..], usize::MAX);
            for left in [bytes.len(), 0] {
                assert_eq!($format::from_reader::<$type>(&mut reader).unwrap().as_ref(), Some(&value));
                assert_eq!(reader.inner.len(), left);
            }
            assert_eq!($format::from_reader::<$type>(&mut reader).unwrap(), None);

            for len in 1..bytes.len() {
                assert_eq!(kind($format::from_reader::<$type>(&bytes[..len])), UnexpectedEnd);
                let error = $format::from_reader::<$type>(Awkward::new(&bytes[..], len)).unwrap_err();
                assert_eq!((error.kind(), error.offset()), (Io, Some(len)));
                let error = $format::to_writer(&value, Awkward::new(Vec::new(), len)).unwrap_err();
                assert_eq!(std::error::Error::source(&error).unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::BrokenPipe);
            }
            let mut writer = Awkward::new(Vec::new(), bytes.len());
            $format::to_writer(&value, &mut writer).unwrap();
            assert_eq!(writer.inner, bytes);

            let within = |max| $format::Options::new().limits(Limits::new().max_message(max)).from_reader::<$type>(&bytes[..]);
            assert!(within(bytes.len()).is_ok());
            assert_eq!(kind(within(bytes.len() - 1)), LimitExceeded);
        }
    )*};
}

streams! {
    frozen_elements: frozen, frozen::Value, "accept", "nested_hash";
    frozen_frames: frozen, frozen::Frame<frozen::Value>, "accept", "frame_minimal";
    gpackets: gpacket, gpacket::Packet<gpacket::Props>, "accept", "cluster_update_destination";
    dano_messages: dano, dano::Message, "cases", "spec_three_strings";
}

#[test]
fn an_error_becomes_the_nearest_io_error() {
    let convert = |error: marshalry::Error| std::io::Error::from(error).kind();
    let decode = |bytes: &[u8]| convert(marshalry::lwmsg::from_slice::<bool>(bytes).unwrap_err());
    assert_eq!([decode(&[]), decode(&[2])], [std::io::ErrorKind::UnexpectedEof, std::io::ErrorKind::InvalidData]);
    assert_eq!(convert(std::io::Error::from(std::io::ErrorKind::WouldBlock).into()), std::io::ErrorKind::WouldBlock);
}
