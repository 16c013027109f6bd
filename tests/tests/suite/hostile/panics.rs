//! An encoder that catches the panic of a nested one can write something else in its place.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use marshalry::dano::Format;
use marshalry::gpacket::Dialect;
use marshalry::{DanoMessage, Frozen, GPacketProps, Limits, LwMsg, Result, dano, frozen, gpacket, lwmsg};

/// More panics than the limits have levels, so that a level which is not given back shows.
const TRIES: usize = 20;
const LIMITS: Limits = Limits::new().max_depth(4);

fn panics(_: &i32) -> Result<()> {
    resume_unwind(Box::new(()))
}

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Default)]
struct Half {
    written: i32,
    #[lwmsg(verify = "panics")]
    #[frozen(verify = "panics")]
    #[dano(verify = "panics")]
    #[gpacket(verify = "panics")]
    never: i32,
}

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
struct Fallback {
    a: i32,
}

struct Catches;

fn catch(mut write: impl FnMut() -> Result<()>) {
    (0..TRIES).for_each(|_| assert!(catch_unwind(AssertUnwindSafe(&mut write)).is_err()));
}

impl lwmsg::Encode for Catches {
    fn encode(&self, writer: &mut lwmsg::Writer<'_>) -> Result<()> {
        catch(|| writer.write(&Box::new(Half::default())));
        writer.write(&Fallback { a: 1 })
    }
}

impl frozen::Encode for Catches {
    fn encode(&self, writer: &mut frozen::Writer<'_>) -> Result<()> {
        catch(|| writer.write(&[Half::default()]));
        catch(|| writer.write_array([Half::default()]));
        writer.write_hash(|entries| {
            catch(|| entries.write("bad", &Half::default()));
            entries.write("a", &1)
        })
    }
}

impl gpacket::Encode for Catches {
    fn encode(&self, writer: &mut gpacket::Writer<'_>) -> Result<()> {
        catch(|| writer.write(&Half::default()));
        writer.property("a", &1)
    }
}

impl dano::Encode for Catches {
    fn encode(&self, writer: &mut dano::Writer<'_, '_>) -> Result<()> {
        catch(|| writer.write(&Half::default()));
        catch(|| writer.write_message(0, |fields| fields.write("bad", &Half::default())));
        writer.write_message(0, |fields| {
            catch(|| fields.write("bad", &[Half::default()]));
            fields.write("a", &1)
        })
    }
}

#[test]
fn nothing_of_the_value_that_panicked_stays() -> Result<()> {
    let fallback = Fallback { a: 1 };
    assert_eq!(lwmsg::Options::new().limits(LIMITS).to_vec(&Catches)?, lwmsg::to_vec(&fallback)?);
    assert_eq!(frozen::Options::new().limits(LIMITS).to_vec(&Catches)?, frozen::to_vec(&fallback)?);
    assert_eq!(gpacket::props_to_vec(&Catches, Dialect::OpenMq)?, gpacket::props_to_vec(&fallback, Dialect::OpenMq)?);
    for format in [Format::Dano, Format::R5, Format::Haiku] {
        let options = dano::Options::new().format(format).limits(LIMITS);
        assert_eq!(options.to_vec(&Catches)?, options.to_vec(&fallback)?);
    }
    Ok(())
}
