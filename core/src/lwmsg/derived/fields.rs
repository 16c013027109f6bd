//! The members of a struct or union arm, one after another.

use crate::cursor::input::cut_short;
use crate::lwmsg::wire::{DecodeAs, EncodeAs, Scope};
use crate::lwmsg::{Reader, Writer};
use crate::{Error, Result};

/// One field: its name for errors, and its part in a run of integer fields that share one bounds check.
#[derive(Clone, Copy)]
pub struct FieldInfo {
    owner: &'static str,
    /// The union arm's name, which is empty in a struct.
    arm: &'static str,
    /// The field's name, which is empty for the only field of an arm.
    name: &'static str,
    scalar: usize,
    /// The size of the run that starts here, if one does and has several members; else 0.
    run: usize,
}

/// Builds the table from the fields' names and [`SCALAR`](crate::lwmsg::wire::Adapter::SCALAR) sizes.
pub const fn field_infos<const N: usize>(
    owner: &'static str,
    arm: &'static str,
    members: [(&'static str, usize); N],
) -> [FieldInfo; N] {
    let mut field_infos = [FieldInfo { owner, arm, name: "", scalar: 0, run: 0 }; N];
    let (mut index, mut run) = (N, 0);
    while index > 0 {
        index -= 1;
        let (name, scalar) = members[index];
        run = if scalar == 0 { 0 } else { run + scalar };
        let starts_run = run > scalar && (index == 0 || members[index - 1].1 == 0);
        field_infos[index] = FieldInfo { name, scalar, run: if starts_run { run } else { 0 }, ..field_infos[index] };
    }
    field_infos
}

impl FieldInfo {
    /// Adds the member to an error's path.
    #[cold]
    pub fn blame(&self, error: Error) -> Error {
        let names = [self.name, self.arm].into_iter().filter(|name| !name.is_empty());
        names.fold(error, Error::in_field).in_type(self.owner)
    }
}

/// Writes `field_infos[index]`. One check for a whole run lets the compiler drop those within it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_field<C: EncodeAs<T>, T>(
    value: &T,
    scope: &Scope<'_>,
    field_infos: &[FieldInfo],
    index: usize,
    writer: &mut Writer<'_>,
) -> Result<()> {
    writer.output.reserve(field_infos[index].run);
    match C::write(value, scope, writer) {
        Ok(()) => Ok(()),
        Err(error) => Err(field_infos[index].blame(error)),
    }
}

/// Reads `field_infos[index]`, with one check for a whole run as in [`write_field`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_field<'de, C: DecodeAs<'de, T>, T>(
    scope: &Scope<'_>,
    field_infos: &[FieldInfo],
    index: usize,
    reader: &mut Reader<'de, '_>,
) -> Result<T> {
    if field_infos[index].run > reader.remaining() {
        return Err(cut_run(&field_infos[index..], reader.input.0));
    }
    match C::read(scope, reader) {
        Ok(value) => Ok(value),
        Err(error) => Err(field_infos[index].blame(error)),
    }
}

/// Names the member of a run in which the input ends.
#[cold]
fn cut_run(run: &[FieldInfo], input: &[u8]) -> Error {
    match input.get(run[0].scalar..) {
        Some(remaining) => cut_run(&run[1..], remaining),
        None => run[0].blame(cut_short("field", run[0].scalar, input)),
    }
}
