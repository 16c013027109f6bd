//! Frozen: an n2svcd request and its reply.

use marshalry::Frozen;
use marshalry::frozen::{self, Envelope, Frame, Raw, Value};

#[derive(Frozen, Debug)]
struct Details<T> {
    rest: T,
}

#[derive(Frozen, Debug)]
struct Request<'a> {
    method: &'a str,
    uri: &'a str,
    remote_port: Option<u16>,
}

#[derive(Frozen)]
struct Response<'a> {
    code: u16,
    content: &'a [u8],
}

pub fn show() -> marshalry::Result<()> {
    let rest = Request { method: "GET", uri: "/orders?id=7", remote_port: Some(50412) };
    let mut request = Envelope::new("REST-S-REQUEST", Details { rest });
    request.sender = Some("REST-SERVER".into());
    request.sender_context = Some(4711.into());
    let bytes = frozen::to_vec(&Frame(request))?;

    let Frame(received) = frozen::from_slice::<Frame<Envelope<Raw>>>(&bytes)?;
    if received.message == "REST-S-REQUEST" {
        println!("{:?}", received.details.decode::<Details<Request>>()?.rest);
    }
    let reply = received.reply("REST-S-RESPONSE", Details { rest: Response { code: 200, content: b"shipped" } });
    println!("{}", Value::from_typed(&reply)?);
    Ok(())
}
