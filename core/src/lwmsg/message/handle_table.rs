//! The objects behind handles.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::any::{Any, TypeId, type_name};

use super::stamp::Stamp;
use crate::error::error;
use crate::lwmsg::Handle;
use crate::{Error, Result};

/// Issues handles and holds their objects, and remembers the kinds of the peer's handles.
///
/// A handle that one table issued or decoded is [`InvalidHandle`](crate::ErrorKind::InvalidHandle) to
/// every other. Targets without an atomic counter lack that check.
///
/// ```
/// use marshalry::lwmsg::{Handle, HandleTable};
///
/// enum Counter {}
///
/// let mut table = HandleTable::new();
/// let handle: Handle<Counter> = table.insert(41_u32)?;
/// *table.get_mut::<u32>(handle)? += 1;
/// assert_eq!(table.remove::<u32>(handle)?, 42);
/// assert!(table.get::<u32>(handle).is_err());
/// # Ok::<(), marshalry::Error>(())
/// ```
#[derive(Debug)]
pub struct HandleTable {
    locals: BTreeMap<u32, (Registration, Box<dyn Any + Send>)>,
    remotes: BTreeMap<u32, Registration>,
    /// Remote ids first seen in the message being decoded.
    new_remotes: Vec<u32>,
    next_id: u32,
    limit: u32,
}

/// The kind and stamp of an entry, which a handle must agree with.
#[derive(Clone, Copy, Debug)]
struct Registration {
    kind: TypeId,
    kind_name: &'static str,
    stamp: Stamp,
}

impl Registration {
    fn new<K: ?Sized + 'static>() -> Self {
        Self { kind: TypeId::of::<K>(), kind_name: type_name::<K>(), stamp: Stamp::fresh() }
    }
}

impl HandleTable {
    pub(crate) const DEFAULT_LIMIT: u32 = 65_536;

    /// An empty table for up to 65,536 handles of each side.
    pub const fn new() -> Self {
        Self::with_limit(Self::DEFAULT_LIMIT)
    }

    /// An empty table for up to `limit` handles of each side.
    pub const fn with_limit(limit: u32) -> Self {
        Self { locals: BTreeMap::new(), remotes: BTreeMap::new(), new_remotes: Vec::new(), next_id: 0, limit }
    }

    /// Keeps `object` under a new local handle. Ids count up from 0.
    pub fn insert<K: ?Sized + 'static>(&mut self, object: impl Any + Send) -> Result<Handle<K>> {
        self.check_capacity(self.locals.len())?;
        let mut id = self.next_id;
        while self.locals.contains_key(&id) {
            id = id.wrapping_add(1);
        }
        self.next_id = id.wrapping_add(1);
        let registration = Registration::new::<K>();
        self.locals.insert(id, (registration, Box::new(object)));
        Ok(Handle::local(id).bound_by(registration.stamp))
    }

    /// The object of a local handle, which was inserted as a `T`.
    pub fn get<T: Any>(&self, handle: Handle<impl ?Sized + 'static>) -> Result<&T> {
        self.check(handle)?;
        let entry = self.locals.get(&handle.id()).filter(|_| handle.is_local());
        entry.and_then(|(_, object)| object.downcast_ref()).ok_or_else(|| holds_no::<T>(handle))
    }

    /// The object of a local handle, to change.
    pub fn get_mut<T: Any>(&mut self, handle: Handle<impl ?Sized + 'static>) -> Result<&mut T> {
        self.check(handle)?;
        let entry = self.locals.get_mut(&handle.id()).filter(|_| handle.is_local());
        entry.and_then(|(_, object)| object.downcast_mut()).ok_or_else(|| holds_no::<T>(handle))
    }

    /// Releases a local handle and returns its object.
    pub fn remove<T: Any>(&mut self, handle: Handle<impl ?Sized + 'static>) -> Result<T> {
        self.get::<T>(handle)?;
        let object = self.locals.remove(&handle.id()).and_then(|(_, object)| object.downcast().ok());
        object.map(|object| *object).ok_or_else(|| holds_no::<T>(handle))
    }

    /// Forgets a handle of either side, and drops its object if it is local.
    ///
    /// Nothing is sent. Each peer releases its own entry after the call that closes the object;
    /// from then on the handle cannot be sent.
    pub fn release(&mut self, handle: Handle<impl ?Sized + 'static>) -> Result<()> {
        self.check(handle)?;
        let known = match handle.is_local() {
            true => self.locals.remove(&handle.id()).is_some(),
            false => self.remotes.remove(&handle.id()).is_some(),
        };
        known.then_some(()).ok_or_else(|| unknown(handle))
    }

    /// How many handles of both sides the table knows.
    pub fn len(&self) -> usize {
        self.locals.len() + self.remotes.len()
    }

    /// Whether the table knows no handle.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Checks that a handle is live and this table's. Only a remote one made from a bare id may be unknown, and then
    /// has no stamp.
    pub(crate) fn check<K: ?Sized + 'static>(&self, handle: Handle<K>) -> Result<Option<Stamp>> {
        let id = handle.id();
        let known = match handle.is_local() {
            true => self.locals.get(&id).map(|(registration, _)| registration),
            false => self.remotes.get(&id),
        };
        match known {
            _ if handle.stamp().is_some() && handle.stamp() != known.map(|known| known.stamp) => {
                Err(error!(InvalidHandle, "handle {id} has been released, or belongs to another connection or table"))
            }
            Some(known) if known.kind != TypeId::of::<K>() => {
                Err(error!(InvalidHandle, "handle {id} is a `{}`, not a `{}`", known.kind_name, type_name::<K>()))
            }
            None if handle.is_local() => Err(unknown(handle)),
            known => Ok(known.map(|known| known.stamp)),
        }
    }

    /// Checks a decoded handle and binds it to its entry, which is made if it is new from the peer.
    pub(crate) fn admit<K: ?Sized + 'static>(&mut self, handle: Handle<K>) -> Result<Handle<K>> {
        if let Some(stamp) = self.check(handle)? {
            return Ok(handle.bound_by(stamp));
        }
        self.check_capacity(self.remotes.len())?;
        let registration = Registration::new::<K>();
        self.remotes.insert(handle.id(), registration);
        self.new_remotes.push(handle.id());
        Ok(handle.bound_by(registration.stamp))
    }

    /// Keeps the peer's new handles, or forgets them if their message failed: the user could never release those.
    pub(crate) fn settle_new_remotes(&mut self, keep: bool) {
        for id in self.new_remotes.drain(..).filter(|_| !keep) {
            self.remotes.remove(&id);
        }
    }

    fn check_capacity(&self, held: usize) -> Result<()> {
        if held >= self.limit as usize {
            return Err(error!(LimitExceeded, "handle table is full at {held} handles of one side; release some"));
        }
        Ok(())
    }
}

impl Default for HandleTable {
    fn default() -> Self {
        Self::new()
    }
}

fn unknown(handle: Handle<impl ?Sized>) -> Error {
    error!(InvalidHandle, "handle {} was never issued, or has been released", handle.id())
}

fn holds_no<T>(handle: Handle<impl ?Sized>) -> Error {
    error!(InvalidHandle, "{handle:?} has no `{}` on this side", type_name::<T>())
}
