//! Between values and whole messages, through one connection's handle table.

use super::event::{Event, Incoming};
use super::options::ConnectionOptions;
use super::packet::{Encoded, MAX_DESCRIPTORS, Received};
use super::protocol::Protocol;
use super::status::Status;
use crate::error::error;
use crate::lwmsg::{Context, DecodeMessage, EncodeMessage, HandleTable, Reader};
use crate::{Limits, Result};

pub(super) struct Marshaller {
    pub context: Context,
    limits: Limits,
}

impl Marshaller {
    pub fn new(options: &ConnectionOptions) -> Self {
        let mut context = Context::new();
        *context.handles_mut() = HandleTable::with_limit(options.max_handles);
        Self { context, limits: options.limits }
    }

    pub fn encode(&mut self, message: &impl EncodeMessage) -> Result<Encoded> {
        let tag = message.message_tag()?;
        let payload = self.context.encode(&self.limits, |writer| message.encode_payload(writer))?;
        match self.context.take_descriptors() {
            descriptors if descriptors.len() <= MAX_DESCRIPTORS => Ok(Encoded { tag, payload, descriptors }),
            more => Err(error!(Descriptor, "message has {} descriptors, but can carry {MAX_DESCRIPTORS}", more.len())),
        }
    }

    pub fn reply<P: Protocol>(&mut self, reply: Received) -> Result<P> {
        self.decode(successful(reply)?, P::decode_variant)
    }

    pub fn typed_reply<R: DecodeMessage>(&mut self, reply: Received) -> Result<R> {
        // The derive has checked this already, unless the request is generic.
        const {
            if let Some(text) = R::AMBIGUITY.found() {
                panic!("{}", text)
            }
        }
        self.decode(successful(reply)?, R::decode_payload)
    }

    pub fn incoming<P: Protocol>(&mut self, incoming: Incoming<Received>) -> Incoming<P> {
        match incoming {
            Incoming::Request(id, request) => {
                Incoming::Request(id, request.and_then(|request| self.decode(request, P::decode_variant)))
            }
            Incoming::Cancel(id) => Incoming::Cancel(id),
        }
    }

    pub fn event<P: Protocol>(&mut self, event: Event<Received>) -> Event<P> {
        match event {
            Event::Incoming(incoming) => Event::Incoming(self.incoming(incoming)),
            Event::Reply(call) => Event::Reply(call),
            Event::LateReply(late) => Event::LateReply(late),
        }
    }

    fn decode<T>(&mut self, message: Received, read: impl FnOnce(i16, &mut Reader<'_, '_>) -> Result<T>) -> Result<T> {
        self.context.descriptors = message.descriptors.into();
        let value = self.context.decode(&self.limits, &message.payload, |reader| read(message.head.tag, reader));
        // Descriptors that the value did not take must not go to a later message.
        self.context.descriptors.clear();
        value
    }
}

fn successful(reply: Received) -> Result<Received> {
    match reply.head.status {
        Status::SUCCESS => Ok(reply),
        status => Err(error!(CallFailed, "peer failed the call with status {status}").caused_by(status)),
    }
}
