//! The protocol of `vectors/lwmsg-transcripts.json`, and a raw socket to play the other end with.

#![allow(missing_docs)]

use std::io::{IoSlice, IoSliceMut};
use std::mem::MaybeUninit;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::time::Duration;

use marshalry::LwMsg;
use marshalry::lwmsg::{Connection, ConnectionOptions, Handle};
use rustix::net::{
    self, RecvAncillaryBuffer, RecvAncillaryMessage, RecvFlags, SendAncillaryBuffer, SendAncillaryMessage, SendFlags,
};

use crate::hex;

#[derive(Debug)]
pub enum Counter {}

#[derive(LwMsg, Debug)]
pub enum Message {
    #[lwmsg(tag = 0)]
    Error { code: u32, text: Option<String> },
    #[lwmsg(tag = 1)]
    Add(u32, #[lwmsg(range = "0..=1000")] u32),
    #[lwmsg(tag = 2)]
    Number(u32),
    #[lwmsg(tag = 3)]
    Open(String),
    #[lwmsg(tag = 4)]
    Opened(#[lwmsg(local_for = "sender")] Handle<Counter>),
    #[lwmsg(tag = 5)]
    Bump(#[lwmsg(local_for = "receiver")] Handle<Counter>, u32),
    #[lwmsg(tag = 6)]
    Close(#[lwmsg(local_for = "receiver")] Handle<Counter>),
    #[lwmsg(tag = 7)]
    Done,
    #[lwmsg(tag = 8)]
    ReadFile(Option<OwnedFd>),
    #[lwmsg(tag = 9)]
    Text(String),
    #[lwmsg(tag = 10)]
    Echo(#[lwmsg(len_prefix = "u32")] Option<Vec<u8>>),
    #[lwmsg(tag = 11)]
    Echoed(#[lwmsg(len_prefix = "u32")] Option<Vec<u8>>),
    #[lwmsg(tag = 12)]
    MakeFile(String),
    #[lwmsg(tag = 13)]
    File(Option<OwnedFd>),
    #[lwmsg(tag = 15)]
    Fail(u32),
    #[lwmsg(tag = 16)]
    Wait,
}

/// A packet with a piece of a message. `fragment` is 3 for a whole one.
pub fn piece(fragment: u8, flags: u8, call: u16, tag: i16, payload: &[u8]) -> Vec<u8> {
    let len = 15 + payload.len() as u32;
    [&len.to_be_bytes()[..], &[1, fragment, flags, 0, 0, 0, 0], &call.to_be_bytes(), &tag.to_be_bytes(), payload]
        .concat()
}

pub fn request(call: u16, tag: i16, payload: &str) -> Vec<u8> {
    piece(3, 0, call, tag, &hex(payload))
}

pub fn reply(call: u16, tag: i16, payload: &str) -> Vec<u8> {
    piece(3, 4, call, tag, &hex(payload))
}

pub fn failure(call: u16, status: u32) -> Vec<u8> {
    hex(&format!("0000000f 0103 04 {status:08x} {call:04x} ffff"))
}

pub fn cancellation(call: u16) -> Vec<u8> {
    hex(&format!("0000000f 0103 01 0000000e {call:04x} ffff"))
}

pub fn pipe_holding(text: &str) -> OwnedFd {
    let (reader, mut writer) = std::io::pipe().unwrap();
    std::io::Write::write_all(&mut writer, text.as_bytes()).unwrap();
    reader.into()
}

pub fn contents(descriptor: OwnedFd) -> String {
    std::io::read_to_string(std::fs::File::from(descriptor)).unwrap()
}

/// One end of a socket pair that speaks in whole packets.
pub struct RawPeer(pub UnixStream);

impl RawPeer {
    pub fn pair() -> (Self, UnixStream) {
        let (raw, other) = UnixStream::pair().unwrap();
        raw.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
        (Self(raw), other)
    }

    /// A raw client whose handshake with our server is done.
    pub fn with_server(options: ConnectionOptions) -> (Self, Connection<Message>) {
        Self::greeting(2, |stream| options.accept(stream))
    }

    /// A raw server whose handshake with our client is done.
    pub fn with_client(options: ConnectionOptions) -> (Self, Connection<Message>) {
        Self::greeting(3, |stream| options.connect_stream(stream))
    }

    /// A raw peer that has sent the greeting of this `kind`, and read that of the end which `open` makes.
    pub fn greeting<C>(kind: u8, open: impl FnOnce(UnixStream) -> marshalry::Result<C>) -> (Self, C) {
        let (raw, stream) = Self::pair();
        raw.send(&hex(&format!("00000013 {kind:02x} 03 00 00002000 0000000000000000")), &[]);
        let connection = open(stream).unwrap();
        raw.receive();
        (raw, connection)
    }

    pub fn send(&self, packet: &[u8], descriptors: &[BorrowedFd<'_>]) {
        let mut space = [MaybeUninit::uninit(); rustix::cmsg_space!(ScmRights(253))];
        let mut control = SendAncillaryBuffer::new(&mut space);
        assert!(descriptors.is_empty() || control.push(SendAncillaryMessage::ScmRights(descriptors)));
        assert_eq!(
            net::sendmsg(&self.0, &[IoSlice::new(packet)], &mut control, SendFlags::empty()).unwrap(),
            packet.len()
        );
    }

    /// The next packet and its descriptors. The packet is empty at the end of the stream.
    pub fn receive(&self) -> (Vec<u8>, Vec<OwnedFd>) {
        let mut space = [MaybeUninit::uninit(); rustix::cmsg_space!(ScmRights(8))];
        let (mut control, mut len) = (RecvAncillaryBuffer::new(&mut space), [0; 4]);
        if net::recvmsg(&self.0, &mut [IoSliceMut::new(&mut len)], &mut control, RecvFlags::empty()).unwrap().bytes == 0
        {
            return Default::default();
        }
        let mut packet = len.to_vec();
        packet.resize(u32::from_be_bytes(len) as usize, 0);
        std::io::Read::read_exact(&mut &self.0, &mut packet[4..]).unwrap();
        let rights = control.drain().filter_map(|message| {
            if let RecvAncillaryMessage::ScmRights(rights) = message { Some(rights) } else { None }
        });
        (packet, rights.flatten().collect())
    }
}
