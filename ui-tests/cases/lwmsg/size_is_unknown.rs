use marshalry::{LwMsg, lwmsg};

mod bits {
    use marshalry::{Result, lwmsg};

    pub fn encode(value: &f32, writer: &mut lwmsg::Writer<'_>) -> Result<()> {
        writer.write(&value.to_bits())
    }

    pub fn decode(reader: &mut lwmsg::Reader<'_, '_>) -> Result<f32> {
        Ok(f32::from_bits(reader.read()?))
    }
}

#[derive(LwMsg)]
#[lwmsg(size = 5)]
struct Sample(u8, #[lwmsg(with = "bits")] f32);

#[derive(LwMsg)]
#[lwmsg(size = 4)]
enum Id {
    #[lwmsg(tag = 0)]
    User(u32),
    #[lwmsg(tag = 1)]
    Group(u16),
}

#[derive(LwMsg)]
#[lwmsg(size = 5)]
struct Owner {
    #[lwmsg(discrim_prefix = "u8")]
    id: Id,
}

struct Address;

impl lwmsg::Member for Address {}

impl lwmsg::Encode for Address {
    fn encode(&self, writer: &mut lwmsg::Writer<'_>) -> marshalry::Result<()> {
        writer.write(&0_u32)
    }
}

#[derive(LwMsg)]
#[lwmsg(size = 4, encode_only)]
struct Host {
    address: Address,
}

#[derive(LwMsg)]
struct Narrowed(#[lwmsg(size = 3)] u32);

fn main() {}
