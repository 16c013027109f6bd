//! All that generated code names. None of it is public API, and core itself imports nothing from here.
//!
//! Even the prelude comes from here, since a user may have shadowed any name.

pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::any::type_name;
pub use core::clone::Clone;
pub use core::convert::TryFrom;
pub use core::default::Default;
pub use core::fmt::Display;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i8, i16, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize};
pub use core::result::Result::{Err, Ok};
pub use core::str::FromStr;
pub use core::{panic, unreachable};

pub use crate::attributes::hooks::{Comparable, DefaultOf, Verdict, absent_is_not_default, located, verify};
pub use crate::attributes::module::{FitsField, ModuleFor, Presence};
pub use crate::attributes::packed::{PackedField, copy_of_packed};
pub use crate::attributes::unwrap::{ConvertsDirectly, HasWrappers, MapOf, Unwrap};
pub use crate::attributes::variants::{OtherNumber, refuse_known, variant_of};
pub use crate::attributes::via::{AsText, Direct, Each, Via, charge_conversion};
pub use crate::diagnostics::const_error::{ConstError, Tag, repeated_tag};
pub use crate::diagnostics::stub::{IsSupported, NotSupported, Select, StubUnless, broken};
pub use crate::named::tagged::{DecodeVariant, TagFormat, TaggedEnum, read_flattened};
pub use crate::named::{
    AsBytes, CanEncode, CanEncodeValuesOf, CanFlatten, DecodeField, DecodeFields, DecodeFlattened, DefaultMode,
    EncodeField, EncodeFields, EncodeFlattened, FastFieldOf, FieldMatcher, FieldSource, Flatten, InMode, Lookup,
    NOWHERE, Name, NamedFormat, Names, Pattern, PatternMap, Record, RecordError, Unknown, flatten, flattened, missing,
    reader_of,
};
pub use crate::types::map::Map;
pub use crate::types::sequence::{FromElements, Sequence};
pub use crate::{Error, Result};

pub mod lwmsg {
    pub use crate::lwmsg::derived::fields::{FieldInfo, field_infos, read_field, write_field};
    pub use crate::lwmsg::derived::module::{
        EachElementOf as EachOf, module_of, read_sized, read_with, write_sized, write_with,
    };
    pub use crate::lwmsg::derived::nested::{NestedInteger, nested_discriminator, skipped_in};
    pub use crate::lwmsg::derived::spec::{
        EndsInFixedMember, Flexible, HasDiscriminator, IntegerField, Padded, Seq, SpecFits, TakesSpec, UnionField, Wide,
    };
    pub use crate::lwmsg::explain::trace::{Trace, explain_and_decode, explain_field};
    pub use crate::lwmsg::layout::assertions::{wrong_field_size, wrong_max_size, wrong_offset, wrong_size};
    pub use crate::lwmsg::layout::describe::{
        ArmsShape, Describe, HasLayout, Steps, StructShape, UnionAlone, WholeShape, described, field, shape_of,
    };
    pub use crate::lwmsg::layout::shape::{Derived, Field};
    pub use crate::lwmsg::message::typed::{
        BrokenReply, DecodeMessage, EncodeMessage, TypedMessage, TypedRequest, invalid_message_tag, message_tag,
        read_message,
    };
    pub use crate::lwmsg::types::handle::LocalFor;
    pub use crate::lwmsg::types::pointer::Pointee;
    pub use crate::lwmsg::wire::length::Known;
    pub use crate::lwmsg::wire::{
        Adapter, AnyLen, Capped, DecodeArm, DecodeAs, Domain, EncodeArm, EncodeAs, Estimate, EstimateDepth, Exactly,
        FromField, FromPrefix, Given, IntSpec, NeedsLen, NoLen, Plain, Prefixed, Scope, Sibling, Tagged, Union,
        Unstated, Whole, WireInteger, WireSize, ZeroTerminated,
    };
    pub use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};
}

pub mod frozen {
    pub use crate::frozen::derived::coerce::{Coercing, coercing};
    pub use crate::frozen::derived::details::{OtherMessageName, expect_message, outside_envelope, select_message};
    pub use crate::frozen::derived::enums::{
        OtherName, is_other, is_unknown, no_variant_data, read_variant, select, variant_data, write_name, write_variant,
    };
    pub use crate::frozen::derived::tagged::{OtherHash, read_tagged, select_by_name, write_tagged};
    pub use crate::frozen::derived::{begin_field, in_item, write_entry};
    pub use crate::frozen::record::{Frozen, read_record, write_record};
    pub use crate::frozen::types::keys::{DecodeKey, EncodeKey, KeySink};
    pub use crate::frozen::types::tuples::{read_tuple, write_tuple};
    pub use crate::frozen::{Decode, Encode, Reader, TypedDetails, Writer};
    pub use crate::limits::budget::Budget;
    pub use crate::named::module::{EachOf, module_of, read_with, write_with};
}

pub mod gpacket {
    pub use crate::gpacket::derived::{NewtypeContent, begin_field, write_entry, write_record};
    pub use crate::gpacket::message::packet_type::{HasPacketType, SelectedWithoutHeader, find_variant, write_type};
    pub use crate::gpacket::record::{GPacket, read_record};
    pub use crate::gpacket::{
        Decode, DecodeValue, Encode, EncodeValue, Reader, TypedProps, ValueReader, ValueWriter, Writer,
    };
    pub use crate::named::module::{EachOf, module_of, read_with, write_with};
}

pub mod dano {
    pub use crate::dano::derived::codes::{Constant, OtherMessage, What, find_variant, read_as, write_as};
    pub use crate::dano::derived::fields::{
        DecodeItems, EncodeItems, begin_field, entry_is_absent, expect_empty_default, field_count, impossible,
        read_nothing, with_variable_size, write_entry,
    };
    pub use crate::dano::derived::parallel::{CanBeParallel, Label, Parallel, ParallelList, first_list, unfit_element};
    pub use crate::dano::derived::records::{RecordLayout, WhatPolicy, read_record, required, write_record};
    pub use crate::dano::derived::tagged::{
        OtherRecord, read_tagged, select_by_name, select_by_number, write_tag, write_tagged,
    };
    pub use crate::dano::record::{BMessage, found_what, offer_what};
    pub use crate::dano::types::fixed::Packed;
    pub use crate::dano::types::shape::Shape;
    pub use crate::dano::wire::parts::FieldKey;
    pub use crate::dano::{Code, Decode, Encode, Reader, Writer};
    pub use crate::named::module::{EachOf, module_of, read_with, write_with};
}
