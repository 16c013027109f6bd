//! The handle table that the clones of a connection share.

use core::fmt::{self, Debug};
use core::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

use crate::Result;
use crate::error::error;
use crate::lwmsg::HandleTable;
use crate::lwmsg::connection::marshaller::Marshaller;

/// The table behind its own lock, so that the socket is served while a message is encoded or the table is lent.
pub(super) struct SharedMarshaller {
    marshaller: Mutex<Marshaller>,
    /// The thread that has a [`HandlesGuard`], which would wait for itself if it locked again.
    borrower: Mutex<Option<ThreadId>>,
}

/// The [`HandleTable`] of an [`AsyncConnection`](super::AsyncConnection), locked.
///
/// Every message is encoded and decoded through the table, so drop this before the next `.await`: insert a handle in
/// one statement, and send it in the next.
/// While it lives, other threads wait, and on this thread a method that needs the table fails.
#[clippy::has_significant_drop]
pub struct HandlesGuard<'c> {
    marshaller: MutexGuard<'c, Marshaller>,
    borrower: &'c Mutex<Option<ThreadId>>,
}

/// Locks the table. Poison is ignored, since a panic in the user's encoder or destructor leaves it whole.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl SharedMarshaller {
    pub fn new(marshaller: Marshaller) -> Self {
        Self { marshaller: Mutex::new(marshaller), borrower: Mutex::new(None) }
    }

    pub fn lock(&self) -> Result<MutexGuard<'_, Marshaller>> {
        match self.marshaller.try_lock() {
            Ok(marshaller) => Ok(marshaller),
            Err(error) => {
                drop(error);
                self.refuse_lent().map(|()| lock(&self.marshaller))
            }
        }
    }

    /// Fails if `lock` would. A method calls this before it takes a message that it then could not decode.
    pub fn refuse_lent(&self) -> Result<()> {
        if lock(&self.borrower).is_some_and(|borrower| borrower == thread::current().id()) {
            return Err(error!(
                InvalidValue,
                "this thread still holds the connection's `HandlesGuard`; drop that first"
            ));
        }
        Ok(())
    }

    #[track_caller]
    pub fn lend(&self) -> HandlesGuard<'_> {
        let marshaller = self.lock().unwrap_or_else(|error| panic!("{error}"));
        *lock(&self.borrower) = Some(thread::current().id());
        HandlesGuard { marshaller, borrower: &self.borrower }
    }
}

impl Deref for HandlesGuard<'_> {
    type Target = HandleTable;

    fn deref(&self) -> &HandleTable {
        self.marshaller.context.handles()
    }
}

impl DerefMut for HandlesGuard<'_> {
    fn deref_mut(&mut self) -> &mut HandleTable {
        self.marshaller.context.handles_mut()
    }
}

impl Drop for HandlesGuard<'_> {
    fn drop(&mut self) {
        *lock(self.borrower) = None;
    }
}

impl Debug for HandlesGuard<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        HandleTable::fmt(self, f)
    }
}
