//! An engine on a socket, behind a lock, with a task that moves its bytes.
//!
//! No caller's future owns any I/O in progress, so any of them can be dropped at any point.

use alloc::sync::{Arc, Weak};
use core::future::poll_fn;
use core::task::{Context, Poll, Waker};
use std::io;
use std::os::fd::AsFd;
use std::sync::{Mutex, PoisonError};

use tokio::io::Interest;
use tokio::net::UnixStream;

use crate::error::error;
use crate::lwmsg::connection::engine::Engine;
use crate::lwmsg::connection::socket::{self, transfer};

/// How many reads the task makes before it lets go of the lock and the thread.
const READS_PER_TURN: usize = 64;

pub(super) struct Driver {
    pub stream: UnixStream,
    guarded: Mutex<Guarded>,
}

struct Guarded {
    engine: Engine,
    /// The waker of the task, while that sleeps.
    sleeper: Option<Waker>,
    /// The readiness that the sleeping task has registered for. If more is needed, the task must be woken.
    wakes_to_read: bool,
    wakes_to_write: bool,
}

/// The task's reference to the driver. It is weak, so that the socket closes with the user's last clone.
struct TaskHold(Weak<Driver>);

impl Driver {
    pub fn spawn(stream: UnixStream, engine: Engine) -> Arc<Self> {
        socket::prevent_sigpipe(stream.as_fd());
        let guarded = Mutex::new(Guarded { engine, sleeper: None, wakes_to_read: false, wakes_to_write: false });
        let driver = Arc::new(Self { stream, guarded });
        let hold = TaskHold(Arc::downgrade(&driver));
        tokio::spawn(poll_fn(move |task| hold.poll(task)));
        driver
    }

    /// Runs `action` on the engine, sends what the socket takes now, and leaves the rest to the task.
    pub fn with<T>(&self, action: impl FnOnce(&mut Engine) -> T) -> T {
        let (result, sleeper) = self.locked(|guarded| {
            let engine = &mut guarded.engine;
            let result = action(engine);
            let is_left_to_task = guarded.wakes_to_write && !engine.is_closed();
            let needs_task = !is_left_to_task && !transfer::flush(self.stream.as_fd(), engine)
                || engine.wants_input() && !guarded.wakes_to_read
                || engine.is_closed();
            (result, guarded.sleeper.take_if(|_| needs_task))
        });
        sleeper.into_iter().for_each(Waker::wake);
        result
    }

    fn locked<T>(&self, action: impl FnOnce(&mut Guarded) -> T) -> T {
        // Poison is ignored, since no code of the user's runs under this lock.
        let mut guarded = self.guarded.lock().unwrap_or_else(PoisonError::into_inner);
        let (result, due) = (action(&mut guarded), guarded.engine.waiters.take_due());
        drop(guarded);
        due.into_iter().for_each(Waker::wake);
        result
    }

    /// One turn of the task.
    fn drive(&self, guarded: &mut Guarded, task: &mut Context<'_>) -> Poll<()> {
        let (socket, engine) = (self.stream.as_fd(), &mut guarded.engine);
        for _ in 0..READS_PER_TURN {
            let writing = engine.output().is_some().then(|| {
                let readiness = self.stream.poll_write_ready(task);
                self.attempt(readiness, Interest::WRITABLE, engine, |engine| transfer::flush(socket, engine))
            });
            let reading = engine.wants_input().then(|| {
                let readiness = self.stream.poll_read_ready(task);
                let read = |engine: &mut Engine| transfer::read(socket, engine).is_some();
                self.attempt(readiness, Interest::READABLE, engine, read)
            });
            if engine.is_closed() {
                transfer::flush(socket, engine);
                return Poll::Ready(());
            }
            (guarded.wakes_to_write, guarded.wakes_to_read) =
                (writing == Some(Poll::Pending), reading == Some(Poll::Pending));
            if ![writing, reading].contains(&Some(Poll::Ready(()))) {
                guarded.sleeper = Some(task.waker().clone());
                return Poll::Pending;
            }
            // Only a few descriptors may be held, so the tasks that take them run before more are read.
            if engine.holds_descriptors() {
                break;
            }
        }
        task.waker().wake_by_ref();
        Poll::Pending
    }

    /// Runs `transfer` if the socket is ready. `transfer` returns false if the socket turns out not to be.
    fn attempt(
        &self,
        readiness: Poll<io::Result<()>>,
        interest: Interest,
        engine: &mut Engine,
        transfer: impl FnOnce(&mut Engine) -> bool,
    ) -> Poll<()> {
        readiness.map(|readiness| match readiness {
            Ok(()) => {
                let blocked = io::ErrorKind::WouldBlock;
                _ = self.stream.try_io(interest, || transfer(engine).then_some(()).ok_or_else(|| blocked.into()));
            }
            Err(error) => engine.abort(error.into()),
        })
    }
}

impl Drop for Driver {
    /// Wakes the task, which then finds the driver gone and ends.
    fn drop(&mut self) {
        self.locked(|guarded| guarded.sleeper.take()).into_iter().for_each(Waker::wake);
    }
}

impl TaskHold {
    fn poll(&self, task: &mut Context<'_>) -> Poll<()> {
        self.0.upgrade().map_or(Poll::Ready(()), |driver| driver.locked(|guarded| driver.drive(guarded, task)))
    }
}

impl Drop for TaskHold {
    /// Closes the engine, so that no caller is left waiting if the runtime stops first.
    fn drop(&mut self) {
        if let Some(driver) = self.0.upgrade() {
            driver.with(|engine| engine.abort(error!(Closed, "the runtime that ran the connection has stopped")));
        }
    }
}
