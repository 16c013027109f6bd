//! The futures that wait on a driver, and what each leaves behind when it is dropped.

use core::future::poll_fn;
use core::task::Poll;
use core::time::Duration;
use std::os::fd::AsFd;

use tokio::time::{Instant, timeout_at};

use super::driver::Driver;
use crate::Result;
use crate::lwmsg::connection::engine::{Attention, Engine, SendId, Topic};
use crate::lwmsg::connection::event::{Call, LateReply};
use crate::lwmsg::connection::packet::{Encoded, Received};
use crate::lwmsg::connection::socket::deadline::Deadline;
use crate::lwmsg::connection::socket::transfer;

/// A deadline by the runtime's clock, which a test may have paused.
pub(super) fn deadline_in(timeout: Option<Duration>, purpose: &'static str) -> Deadline {
    Deadline::after(timeout, || Instant::now().into_std(), purpose)
}

/// The output of `future`, unless the deadline comes first.
pub(super) async fn before<T>(deadline: Deadline, future: impl Future<Output = T>) -> Option<T> {
    match deadline.at {
        Some(at) => timeout_at(at.into(), future).await.ok(),
        None => Some(future.await),
    }
}

/// Tidies up after a future that fails or is dropped.
struct Cleanup<'d, F: FnOnce(&mut Engine)> {
    driver: &'d Driver,
    action: Option<F>,
}

impl<F: FnOnce(&mut Engine)> Cleanup<'_, F> {
    fn unless_ok<T>(mut self, outcome: Result<T>) -> Result<T> {
        outcome.inspect(|_| self.action = None)
    }
}

impl<F: FnOnce(&mut Engine)> Drop for Cleanup<'_, F> {
    fn drop(&mut self) {
        if let Some(action) = self.action.take() {
            self.driver.with(action);
        }
    }
}

impl Driver {
    pub fn call_deadline(&self, purpose: &'static str) -> Deadline {
        deadline_in(self.with(|engine| engine.options.call_timeout), purpose)
    }

    pub fn receive_deadline(&self, purpose: &'static str) -> Deadline {
        deadline_in(self.with(|engine| engine.options.receive_timeout), purpose)
    }

    /// Waits until `outcome` returns something. It is called again whenever the engine wakes `topic`.
    pub async fn until<T>(
        &self,
        topic: Topic,
        deadline: Deadline,
        mut outcome: impl FnMut(&mut Engine) -> Option<Result<T>>,
    ) -> Result<T> {
        let waiter = match self.with(|engine| outcome(engine).ok_or_else(|| engine.waiters.new_id(topic))) {
            Ok(outcome) => return outcome,
            Err(waiter) => waiter,
        };
        let _leave = self.cleanup(move |engine| engine.waiters.unregister(waiter));
        let waiting = poll_fn(|task| {
            self.with(|engine| {
                outcome(engine).map(Poll::Ready).unwrap_or_else(|| {
                    engine.waiters.register(waiter, task.waker());
                    Poll::Pending
                })
            })
        });
        let in_time = before(deadline, waiting).await;
        in_time
            .or_else(|| self.with(|engine| transfer::catch_up(self.stream.as_fd(), engine, outcome)))
            .unwrap_or_else(|| Err(deadline.missed()))
    }

    /// Waits until an answer or a cancellation has left. Dropping the future lets it leave all the same.
    pub async fn send(&self, send_id: SendId) -> Result<()> {
        let disown = self.cleanup(move |engine| engine.disown(send_id));
        let sent = self.until_sent(send_id, self.call_deadline("room to send")).await;
        disown.unless_ok(sent.inspect_err(|_| _ = self.with(|engine| engine.withdraw(send_id))))
    }

    /// Waits until SHUTDOWN has left. It is never taken back, since other tasks may be waiting for it too.
    pub async fn shut_down(&self) -> Result<()> {
        let outcome = match self.with(Engine::shut_down) {
            Ok(send_id) => self.until_sent(send_id, self.call_deadline("room to send")).await,
            Err(error) => Err(error),
        };
        self.with(|engine| engine.finish_shutdown(outcome))
    }

    /// Sends a request. If the future is dropped, the request is taken back, or else sent whole and abandoned.
    pub async fn start(&self, request: Encoded, attention: Attention, deadline: Deadline) -> Result<Call> {
        let (call, send_id) = self.with(|engine| engine.start(request, attention))?;
        let give_up = self.cleanup(move |engine| {
            engine.withdraw(send_id);
            engine.abandon(call);
        });
        give_up.unless_ok(self.until_sent(send_id, deadline).await.map(|()| call))
    }

    /// Sends a request and waits for its reply. Dropping the future abandons the call.
    pub async fn exchange(&self, request: Encoded) -> Result<Received> {
        let deadline = self.call_deadline("the reply");
        let call = self.start(request, Attention::Awaited, deadline).await?;
        let abandon = self.cleanup(move |engine| engine.abandon(call));
        abandon.unless_ok(self.until_answered(call, deadline).await)
    }

    /// Waits for a started call's reply. If the future is dropped, the call stays in flight.
    pub async fn wait(&self, call: Call) -> Result<Received> {
        self.with(|engine| engine.set_attention(call, Attention::Awaited));
        let look_away = self.cleanup(move |engine| engine.set_attention(call, Attention::Unattended));
        look_away.unless_ok(self.until_answered(call, self.call_deadline("the reply")).await)
    }

    /// The task stops reading while a message waits, so the next late reply may still be in the socket. This reads
    /// no further than the task would.
    pub fn take_late_reply(&self) -> Option<LateReply> {
        self.with(|engine| {
            let take = |engine: &mut Engine| {
                let late = engine.take_late_reply();
                (late.is_some() || !engine.wants_input()).then_some(Ok(late))
            };
            transfer::catch_up(self.stream.as_fd(), engine, take)?.ok()?
        })
    }

    async fn until_sent(&self, send_id: SendId, deadline: Deadline) -> Result<()> {
        self.until(Topic::Sent(send_id), deadline, |engine| engine.send_outcome(send_id)).await
    }

    async fn until_answered(&self, call: Call, deadline: Deadline) -> Result<Received> {
        self.until(Topic::Reply(call.number), deadline, |engine| engine.take_reply(call)).await
    }

    fn cleanup<F: FnOnce(&mut Engine)>(&self, action: F) -> Cleanup<'_, F> {
        Cleanup { driver: self, action: Some(action) }
    }
}
