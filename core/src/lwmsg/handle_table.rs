//! The objects behind handles.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::any::{Any, TypeId, type_name};

use super::Handle;
use crate::error::error;
use crate::{Error, Result};

/// Issues handles and holds their objects, and remembers the kinds of the peer's handles.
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
    locals: BTreeMap<u32, (Kind, Box<dyn Any + Send>)>,
    remotes: BTreeMap<u32, Kind>,
    /// Remote ids first seen in the message being decoded.
    new_remotes: Vec<u32>,
    next_id: u32,
    limit: u32,
}

#[derive(Clone, Copy, Debug)]
struct Kind {
    id: TypeId,
    name: &'static str,
}

impl Kind {
    fn of<K: ?Sized + 'static>() -> Self {
        Self { id: TypeId::of::<K>(), name: type_name::<K>() }
    }
}

impl HandleTable {
    pub(super) const DEFAULT_LIMIT: u32 = 65_536;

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
        self.check_room(self.locals.len())?;
        let mut id = self.next_id;
        while self.locals.contains_key(&id) {
            id = id.wrapping_add(1);
        }
        self.next_id = id.wrapping_add(1);
        self.locals.insert(id, (Kind::of::<K>(), Box::new(object)));
        Ok(Handle::local(id))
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
    /// Nothing is sent. Each peer releases its own entry after the call that closes the object.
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

    /// A local handle must be live. Whether a remote one is, only its owner can say.
    pub(super) fn check<K: ?Sized + 'static>(&self, handle: Handle<K>) -> Result<()> {
        let kind = match handle.is_local() {
            true => Some(self.locals.get(&handle.id()).ok_or_else(|| unknown(handle))?.0),
            false => self.remotes.get(&handle.id()).copied(),
        };
        match kind {
            Some(kind) if kind.id != TypeId::of::<K>() => {
                Err(error!(InvalidHandle, "handle {} is a `{}`, not a `{}`", handle.id(), kind.name, type_name::<K>()))
            }
            _ => Ok(()),
        }
    }

    /// Checks a decoded handle, and registers it if it is new from the peer.
    pub(super) fn admit<K: ?Sized + 'static>(&mut self, handle: Handle<K>) -> Result<()> {
        self.check(handle)?;
        if !handle.is_local() && !self.remotes.contains_key(&handle.id()) {
            self.check_room(self.remotes.len())?;
            self.remotes.insert(handle.id(), Kind::of::<K>());
            self.new_remotes.push(handle.id());
        }
        Ok(())
    }

    /// The user never sees the handles of a message that failed, so could never release them.
    pub(super) fn settle_new_remotes(&mut self, keep: bool) {
        for id in self.new_remotes.drain(..).filter(|_| !keep) {
            self.remotes.remove(&id);
        }
    }

    fn check_room(&self, held: usize) -> Result<()> {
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
