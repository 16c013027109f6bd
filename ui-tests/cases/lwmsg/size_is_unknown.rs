use marshalry::LwMsg;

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
enum Id {
    #[lwmsg(tag = 0)]
    User(u32),
    #[lwmsg(tag = 1)]
    Group(u32),
}

#[derive(LwMsg)]
#[lwmsg(size = 5)]
struct Owner(#[lwmsg(discrim_prefix = "u8")] Id);

fn main() {}
