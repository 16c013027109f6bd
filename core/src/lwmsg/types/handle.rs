//! Handles as values, and on the wire.

use core::any::type_name;
use core::fmt::{self, Debug};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use byteorder::BigEndian;

use crate::Result;
use crate::cursor::scalar::{Scalar, join};
use crate::error::error;
use crate::lwmsg::explain::trace::{Content, Trace};
use crate::lwmsg::layout::describe::{HandleShape, HasShape, LocalHandleShape, Steps, described};
use crate::lwmsg::message::stamp::{SideAndStamp, Stamp};
use crate::lwmsg::wire::{Adapter, DecodeAs, EncodeAs, Scope, WireSize};
use crate::lwmsg::writer::NULL;
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};

const ENCODERS: u8 = 1;
const DECODERS: u8 = 2;

/// Names an object of kind `K` that lives with one of two peers. `Option<Handle<K>>` may be null.
///
/// *Local* and *remote* are meant from the side that holds the value, so decoding flips them. `K`
/// is any marker type; it is never sent. See [`HandleTable`](crate::lwmsg::HandleTable).
///
/// Ids start again on each connection, so a handle that a table issued or decoded is bound to its
/// entry there. Every other table refuses it, and so does that one once it is released. Handles
/// compare by their side and id alone.
pub struct Handle<K: ?Sized> {
    id: u32,
    origin: SideAndStamp,
    kind: PhantomData<fn(&K)>,
}

impl<K: ?Sized> Handle<K> {
    /// A handle to an object on this side. It is bound to no table, so names whatever has that id.
    pub const fn local(id: u32) -> Self {
        Self { id, origin: SideAndStamp::LOCAL, kind: PhantomData }
    }

    /// A handle to an object on the peer's side. It is bound to no table, so is sent even if none knows it.
    pub const fn remote(id: u32) -> Self {
        Self { id, origin: SideAndStamp::REMOTE, kind: PhantomData }
    }

    /// The number that its owner gave it. Both peers may use the same one.
    pub const fn id(self) -> u32 {
        self.id
    }

    /// Whether the object is on this side.
    pub const fn is_local(self) -> bool {
        self.origin.is_local()
    }

    /// The stamp of the entry that the handle is bound to. One made from a bare id has none.
    pub(crate) fn stamp(self) -> Option<Stamp> {
        self.origin.stamp()
    }

    pub(crate) fn bound_by(self, stamp: Stamp) -> Self {
        Self { origin: self.origin.with_stamp(stamp), ..self }
    }
}

// These are written by hand, since derives would require the same traits of `K`.
impl<K: ?Sized> Copy for Handle<K> {}

impl<K: ?Sized> Clone for Handle<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: ?Sized> Eq for Handle<K> {}

impl<K: ?Sized> PartialEq for Handle<K> {
    fn eq(&self, other: &Self) -> bool {
        (self.id, self.is_local()) == (other.id, other.is_local())
    }
}

impl<K: ?Sized> Hash for Handle<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.id, self.is_local()).hash(state);
    }
}

impl<K: ?Sized> Debug for Handle<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = if self.is_local() { "local" } else { "remote" };
        write!(f, "Handle::<{}>::{side}({})", type_name::<K>(), self.id)
    }
}

impl<K: ?Sized> Member for Handle<K> {
    const HAS_SHAPE: bool = true;
    const SIZE: Option<usize> = Some(5);

    fn lwmsg_shape<D: Steps>() -> impl HasShape {
        described::<HandleShape>()
    }
}

impl<K: ?Sized + 'static> Encode for Handle<K> {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        if let Some(context) = &writer.context {
            context.handles().check(*self)?;
        }
        let locality = if self.is_local() { ENCODERS } else { DECODERS };
        writer.output.put::<5>(join([locality], self.id.to_bytes::<BigEndian>()));
        Ok(())
    }

    fn encode_nullable(value: Option<&Self>, writer: &mut Writer<'_>) -> Result<()> {
        match value {
            Some(handle) => handle.encode(writer),
            None => writer.write(&NULL),
        }
    }
}

impl<'de, K: ?Sized + 'static> Decode<'de> for Handle<K> {
    const LWMSG_CONTENT: Content = Content::Nullable;

    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        required(reader, Self::decode_nullable)
    }

    fn decode_nullable(reader: &mut Reader<'de, '_>) -> Result<Option<Self>> {
        let start = reader.input.0;
        let with_id = match *reader.input.array("handle")? {
            [NULL] => return Ok(None),
            [ENCODERS] => Self::remote,
            [DECODERS] => Self::local,
            [other] => return Err(error!(Malformed, "handle locality is {other}, not 0, 1 or 2").at(start)),
        };
        let handle = with_id(reader.input.big_endian("handle id")?);
        match &mut reader.context {
            Some(context) => context.handles_mut().admit(handle).map(Some).map_err(|error| error.at(start)),
            None => Ok(Some(handle)),
        }
    }

    fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        let Some(handle) = Self::decode_nullable(reader)? else { return trace.row(reader, "= None") };
        let owner = if handle.is_local() { "receiver" } else { "sender" };
        trace.row(reader, format_args!("= the {owner}'s handle {}", handle.id))
    }
}

fn required<'de, 'c, T>(
    reader: &mut Reader<'de, 'c>,
    read: impl FnOnce(&mut Reader<'de, 'c>) -> Result<Option<T>>,
) -> Result<T> {
    let start = reader.input.0;
    read(reader)?.ok_or_else(|| error!(InvalidHandle, "handle is null where one is required").at(start))
}

/// The spec and adapter of `local_for`.
pub struct LocalFor<const SENDER: bool>;

impl<const SENDER: bool> LocalFor<SENDER> {
    fn check(belongs_to_sender: bool) -> Result<()> {
        let side = |sender| if sender { "sender" } else { "receiver" };
        if belongs_to_sender == SENDER {
            return Ok(());
        }
        Err(error!(InvalidHandle, "handle must be the {}'s, but is the {}'s", side(SENDER), side(!SENDER)))
    }
}

impl<K: ?Sized, const SENDER: bool> Adapter<Handle<K>> for LocalFor<SENDER> {
    type Shape<D: Steps> = LocalHandleShape<SENDER>;
    const WIRE_SIZE: WireSize = Handle::<K>::WIRE_SIZE;
}

impl<K: ?Sized + 'static, const SENDER: bool> EncodeAs<Handle<K>> for LocalFor<SENDER> {
    fn write(handle: &Handle<K>, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        Self::write_nullable(Some(handle), scope, writer)
    }

    fn write_nullable(handle: Option<&Handle<K>>, _: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        handle.map_or(Ok(()), |handle| Self::check(handle.is_local()))?;
        Handle::encode_nullable(handle, writer)
    }
}

impl<'de, K: ?Sized + 'static, const SENDER: bool> DecodeAs<'de, Handle<K>> for LocalFor<SENDER> {
    const CONTENT: Content = Content::Nullable;

    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Handle<K>> {
        required(reader, |reader| Self::read_nullable(scope, reader))
    }

    fn read_nullable(_: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<Option<Handle<K>>> {
        let start = reader.input.0;
        let handle = Handle::decode_nullable(reader)?;
        handle.map_or(Ok(()), |handle| Self::check(!handle.is_local())).map_err(|error| error.at(start))?;
        Ok(handle)
    }

    fn explain(_: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        Handle::<K>::lwmsg_explain(reader, trace)
    }
}
