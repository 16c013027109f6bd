//! Every attribute, declared once: its value, formats, places and usage.

use std::cell::Cell;

use proc_macro2::TokenStream;
use syn::{Path, Type};

use super::Attr;
use super::item::Given;
use super::values::{
    Bound, Case, Code, Constant, Fallback, FieldName, Flag, Function, Length, Pattern, Range, Side, Value, Width,
};
use crate::format::Format::{self, Dano, Frozen, GPacket, LwMsg};
use Place::{Each, Enum, Field, Struct, Variant};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Struct,
    Enum,
    Variant,
    Field,
    Each,
}

impl Place {
    pub(super) fn describe(self) -> &'static str {
        match self {
            Struct => "on a struct",
            Enum => "on an enum",
            Variant => "on a variant",
            Field => "on a field",
            Each => "in `each(..)`",
        }
    }
}

pub(super) struct Row {
    pub key: &'static str,
    pub formats: &'static [Format],
    pub places: &'static [Place],
    pub repeats: bool,
    /// Completes "invalid `key`; write it ...".
    pub usage: &'static str,
    /// Gives `None` for a value that does not fit.
    pub store: fn(&mut Attrs, &Given, TokenStream) -> Option<()>,
}

/// `Option` for an attribute that may stand once, `Vec` for one that may repeat.
trait Slot<T> {
    const REPEATS: bool;
    fn store(&mut self, value: T);
}

impl<T> Slot<T> for Option<T> {
    const REPEATS: bool = false;

    fn store(&mut self, value: T) {
        *self = Some(value);
    }
}

impl<T> Slot<T> for Vec<T> {
    const REPEATS: bool = true;

    fn store(&mut self, value: T) {
        self.push(value);
    }
}

macro_rules! attributes {
    ($($field:ident: $slot:ident<$type:ty> = $key:literal, $formats:expr, $places:expr, $usage:literal;)*) => {
        /// The attributes of one type, variant, field or `each(..)`.
        #[derive(Default)]
        pub struct Attrs {
            $(pub $field: $slot<Attr<$type>>,)*
            pub each: Option<Box<Attrs>>,
            /// Every key that was given, in order.
            pub keys: Vec<(&'static str, Path)>,
            /// Whether a mistake has been reported here, so that this part is to be a stub.
            pub broken: Cell<bool>,
        }

        pub(super) const ROWS: &[Row] = &[EACH, $(Row {
            key: $key,
            formats: $formats,
            places: $places,
            repeats: <$slot<()> as Slot<()>>::REPEATS,
            usage: $usage,
            store: |attrs, given, tokens| <$type>::from_given(given).map(|value| attrs.$field.store(Attr { value, tokens })),
        }),*];
    };
}

const ALL: &[Format] = &[LwMsg, Dano, Frozen, GPacket];
const NAMED: &[Format] = &[Dano, Frozen, GPacket];
const TYPE: &[Place] = &[Struct, Enum];
const VALUE: &[Place] = &[Field, Each];
const CONVERTED: &[Place] = &[Field, Each, Struct, Enum];

/// The parser reads its list like any other; `store` sees only what is not a list.
const EACH: Row = Row {
    key: "each",
    formats: ALL,
    places: VALUE,
    repeats: false,
    usage: r#"with attributes inside, as in `each(via = "i32")`"#,
    store: |_, _, _| None,
};

attributes! {
    krate: Option<Path> = "crate", ALL, TYPE, r#"`crate = "path::to::marshalry"`"#;
    bound: Option<Bound> = "bound", ALL, TYPE, r#"`bound = "T: Trait"` or `bound(encode = "..", decode = "..")`"#;
    encode_only: Option<Flag> = "encode_only", ALL, TYPE, "by itself, with no value";
    decode_only: Option<Flag> = "decode_only", ALL, TYPE, "by itself, with no value";
    skip: Option<Flag> = "skip", ALL, &[Field], "by itself, with no value";
    with: Option<Path> = "with", ALL, &[Field], r#"`with = "module"`, naming a module with `encode` and `decode`"#;
    via: Option<Type> = "via", ALL, CONVERTED, r#"`via = "Type"`"#;
    as_text: Option<Flag> = "as_text", ALL, CONVERTED, "by itself, with no value";
    other: Option<Flag> = "other", ALL, &[Variant], "by itself, with no value";
    verify: Option<Function> = "verify", ALL, &[Field], r#"`verify = "function"`"#;

    size: Option<Constant> = "size", &[LwMsg], TYPE, "`size = 23`, in bytes";
    width: Option<Width> = "width", &[LwMsg], &[Field, Each, Enum], "`width = 3`, in bytes from 1 to 16";
    range: Option<Range> = "range", &[LwMsg], VALUE, r#"`range = "10..=500"`"#;
    mask: Option<Constant> = "mask", &[LwMsg], VALUE, "`mask = 0x41`";
    len: Option<Length> = "len", &[LwMsg], VALUE, r#"`len = "field"` or `len = 3`"#;
    len_prefix: Option<Type> = "len_prefix", &[LwMsg], VALUE, r#"`len_prefix = "u32"`"#;
    zero_terminated: Option<Flag> = "zero_terminated", &[LwMsg], VALUE, "by itself, with no value";
    outer_len: Option<Flag> = "outer_len", &[LwMsg], VALUE, "by itself, with no value";
    max_len: Option<Constant> = "max_len", &[LwMsg], VALUE, "`max_len = 255`, in elements";
    flexible: Option<Flag> = "flexible", &[LwMsg], &[Field], "by itself, beside a length rule";
    wide: Option<Flag> = "wide", &[LwMsg], VALUE, "by itself, with no value";
    discrim: Option<FieldName> = "discrim", &[LwMsg], VALUE, r#"`discrim = "field"`"#;
    discrim_prefix: Option<Type> = "discrim_prefix", &[LwMsg], VALUE, r#"`discrim_prefix = "u8"`"#;
    tag: Option<Constant> = "tag", &[LwMsg], &[Struct, Variant], "`tag = 1` or `tag = CONSTANT`, without quotes";
    reply: Option<Type> = "reply", &[LwMsg], &[Struct], r#"`reply = "Type"`"#;
    local_for: Option<Side> = "local_for", &[LwMsg], VALUE, r#"`local_for = "sender"` or `local_for = "receiver"`"#;

    rename_all: Option<Case> = "rename_all", NAMED, &[Struct, Enum, Variant],
        r#"with "lowercase", "UPPERCASE", "PascalCase", "camelCase", "snake_case", "SCREAMING_SNAKE_CASE", "kebab-case" or "SCREAMING-KEBAB-CASE""#;
    deny_unknown_fields: Option<Flag> = "deny_unknown_fields", NAMED, TYPE, "by itself, with no value";
    default: Option<Fallback> = "default", NAMED, &[Struct, Field], r#"`default` or `default = "function"`"#;
    rename: Option<String> = "rename", NAMED, &[Field, Variant], r#"`rename = "name"`"#;
    alias: Vec<String> = "alias", NAMED, &[Field, Variant], r#"`alias = "name"`"#;
    flatten: Option<Flag> = "flatten", NAMED, &[Field], "by itself, with no value";
    bytes: Option<Flag> = "bytes", NAMED, &[Field], "by itself, with no value";
    skip_default: Option<Flag> = "skip_default", NAMED, &[Field], "by itself; `default = \"function\"` names another default";
    pattern: Option<Pattern> = "pattern", NAMED, &[Field], r#"with one `{}` where the key stands, as in `pattern = "count:{}"`"#;
    integer: Option<Flag> = "integer", NAMED, &[Enum], "by itself; `#[repr(..)]` names the type";

    packet_type: Option<Constant> = "packet_type", &[GPacket], &[Struct, Variant], "`packet_type = 37` or `packet_type = CONSTANT`, without quotes";

    tag_key: Option<String> = "tag", &[Frozen], &[Enum], r#"`tag = "key"`"#;
    coerce: Option<Flag> = "coerce", &[Frozen], &[Struct, Enum, Field], "by itself, with no value";

    what: Option<Code> = "what", &[Dano], &[Struct, Variant], r#"with exactly four ASCII characters, as in `what = "PREF"`, a 32-bit integer or a constant"#;
    holds_what: Option<Flag> = "what", &[Dano], &[Field], "by itself on a field, which then holds the code";
    type_code: Option<Code> = "type_code", &[Dano], &[Field], r#"with exactly four ASCII characters, as in `type_code = "MIMS"`, a 32-bit integer or a constant"#;
    packed: Option<Flag> = "packed", &[Dano], &[Field], "by itself, with no value";
}

impl Attrs {
    /// The key's token, if it was given.
    pub fn key(&self, key: &str) -> Option<&Path> {
        self.keys.iter().find(|(given, _)| *given == key).map(|(_, token)| token)
    }

    /// Whether `via` or `as_text` stands at this level.
    pub fn converts(&self) -> bool {
        self.via.is_some() || self.as_text.is_some()
    }

    /// These attributes, then those of `each(..)`, and so on inwards.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |attrs| attrs.each.as_deref())
    }
}
