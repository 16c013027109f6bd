//! Haiku: a view's layout, as Haiku's own `BMessage` flattened it.

use marshalry::DanoMessage;
use marshalry::dano::{self, Color, Format, Message, Options, Size};

const FLATTENED: &str = "\
    484d46310000000001000000ffffffffffffffffffffffffffffffffffffffffffffffff850000000500000005000000ffffffff03000000\
    00000000020000000100000003000500455a495301000000080000000000000004000000030006004e474c4101000000080000000d000000\
    ffffffff030006004242475201000000040000001b000000ffffffff01000a0058544d41010000003400000025000000ffffffff03000a00\
    474e534d010000001800000063000000ffffffff73697a65000000a04100002041616c69676e000200000030000000636f6c6f7200ff8000\
    407472616e73666f726d0030000000000000000000f03f000000000000004000000000000008400000000000001040000000000000144000\
    000000000018406d657373656e6765720029000000090000002c010000000000000000000000000000";

#[derive(DanoMessage)]
struct Layout {
    size: Size,
    #[dano(type_code = "RGBB")]
    color: Color,
    #[dano(flatten)]
    rest: Message,
}

pub fn show() -> marshalry::Result<()> {
    let mut layout: Layout = dano::from_slice(&crate::from_hex(FLATTENED))?;
    println!("{:?} in {:?}", layout.size, layout.color);

    layout.size.width *= 2.0;
    let bytes = Options::new().format(Format::Haiku).to_vec(&layout)?;
    let widened: Message = dano::from_slice(&bytes)?;
    println!("widened, and written for {}: {widened:#}", widened.format());
    Ok(())
}
