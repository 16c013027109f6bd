//! Every attribute, declared once: its key, value, formats, places and usage.

use std::cell::Cell;
use std::fmt::{self, Display};
use std::ops::Deref;

use Place::{Each, Enum, Field, Struct, Variant};
use darling::FromMeta;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{ExprPath, Lit, Meta, Path, Type};

use super::item;
use super::values::{Bound, Case, Code, Constant, Fallback, FieldName, Flag, Length, Pattern, Range, Side, Width};
use crate::format::Format::{self, Dano, Frozen, GPacket, LwMsg};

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

/// What the screen knows of one attribute.
pub(super) struct Row {
    pub key: Key,
    /// As users write it. Two attributes may share a name if their formats or places differ.
    pub name: &'static str,
    /// The name of its field in [`Attrs`].
    pub field: &'static str,
    pub formats: &'static [Format],
    pub places: &'static [Place],
    pub repeats: bool,
    /// Completes "invalid `name`; write it ...".
    pub usage: &'static str,
    /// Whether darling can read the item's value.
    pub accepts: fn(&Meta) -> bool,
}

/// An attribute that may stand once.
type Once<T> = Option<Attr<T>>;
/// An attribute that may repeat.
type Many<T> = Vec<Attr<T>>;

/// Defines [`Key`], [`Attrs`] and [`ROWS`] from one table.
///
/// The struct, and every token of each field's type, come from the call. darling's derive fails on hygiene otherwise.
macro_rules! attributes {
    ($(#[$attribute:meta])* pub struct $Attrs:ident { $($other_fields:tt)* } $(
        $(#[$darling:meta])?
        $key:ident = $name:literal, $field:ident: $slot:ident $open:tt $type:ident $close:tt, $formats:expr, $places:expr, $usage:literal;
    )*) => {
        /// Names an attribute. It is the index of its row in [`ROWS`].
        #[derive(Clone, Copy, PartialEq, Eq)]
        #[allow(clippy::enum_variant_names, reason = "`TagKey` is the key that `tag` names")]
        pub enum Key {
            Each,
            $($key,)*
        }

        $(#[$attribute])*
        pub struct $Attrs {
            $($(#[$darling])? pub $field: $slot $open $type $close,)*
            $($other_fields)*
        }

        pub(super) const ROWS: &[Row] = &[EACH, $(Row {
            key: Key::$key,
            name: $name,
            field: stringify!($field),
            formats: $formats,
            places: $places,
            repeats: matches!(stringify!($slot).as_bytes(), b"Many"),
            usage: $usage,
            accepts: |item| <$type>::from_meta(item).is_ok(),
        }),*];
    };
}

const ALL: &[Format] = &[LwMsg, Dano, Frozen, GPacket];
const NAMED: &[Format] = &[Dano, Frozen, GPacket];
const TYPE: &[Place] = &[Struct, Enum];
const VALUE: &[Place] = &[Field, Each];
const CONVERTED: &[Place] = &[Field, Each, Struct, Enum];

/// The row of `each`. The screen goes into its list itself, so `accepts` sees only a value that is not a list.
const EACH: Row = Row {
    key: Key::Each,
    name: "each",
    field: "each",
    formats: ALL,
    places: VALUE,
    repeats: false,
    usage: r#"with attributes inside, as in `each(via = "i32")`"#,
    accepts: |_| false,
};

attributes! {
    /// The attributes of one type, variant, field or `each(..)`. It also has a field for each row below.
    #[derive(Default, FromMeta)]
    #[allow(dead_code, reason = "a flag that counts even with an invalid value is looked up by its key")]
    pub struct Attrs {
        pub each: Option<Box<Attrs>>,
        /// Every key that was written, in order, even if its value is invalid.
        #[darling(multiple)]
        pub given: Vec<Given>,
        /// Whether a mistake has been reported here, so that this part is expanded as a stub.
        #[darling(default, with = |word| bool::from_meta(word).map(Cell::new))]
        pub broken: Cell<bool>,
    }

    Crate = "crate", krate: Once<Path>, ALL, TYPE, r#"`crate = "path::to::marshalry"`"#;
    Bound = "bound", bound: Once<Bound>, ALL, TYPE, r#"`bound = "T: Trait"` or `bound(encode = "..", decode = "..")`"#;
    EncodeOnly = "encode_only", encode_only: Once<Flag>, ALL, TYPE, "by itself, with no value";
    DecodeOnly = "decode_only", decode_only: Once<Flag>, ALL, TYPE, "by itself, with no value";
    Skip = "skip", skip: Once<Flag>, ALL, &[Field], "by itself, with no value";
    With = "with", with: Once<Path>, ALL, VALUE, r#"`with = "module"`, naming a module with `encode` and `decode`"#;
    Via = "via", via: Once<Type>, ALL, CONVERTED, r#"`via = "Type"`"#;
    AsText = "as_text", as_text: Once<Flag>, ALL, CONVERTED, "by itself, with no value";
    Other = "other", other: Once<Flag>, ALL, &[Variant], "by itself, with no value";
    Verify = "verify", verify: Once<ExprPath>, ALL, &[Field], r#"`verify = "function"`"#;

    Size = "size", size: Once<Constant>, &[LwMsg], &[Struct, Enum, Field], "`size = 23`, in bytes";
    MaxSize = "max_size", max_size: Once<Constant>, &[LwMsg], TYPE, "`max_size = 512`, in bytes";
    Offset = "offset", offset: Once<Constant>, &[LwMsg], &[Field], "`offset = 4`, in bytes";
    Width = "width", width: Once<Width>, &[LwMsg], &[Field, Each, Enum], "`width = 3`, in bytes from 1 to 16";
    Range = "range", range: Once<Range>, &[LwMsg], VALUE, r#"`range = "10..=500"`"#;
    Mask = "mask", mask: Once<Constant>, &[LwMsg], VALUE, "`mask = 0x41`";
    Len = "len", len: Once<Length>, &[LwMsg], VALUE, r#"`len = "field"`, `len = "header.field"` or `len = 3`"#;
    LenPrefix = "len_prefix", len_prefix: Once<Type>, &[LwMsg], VALUE, r#"`len_prefix = "u32"`"#;
    ZeroTerminated = "zero_terminated", zero_terminated: Once<Flag>, &[LwMsg], VALUE, "by itself, with no value";
    OuterLen = "outer_len", outer_len: Once<Flag>, &[LwMsg], VALUE, "by itself, with no value";
    MaxLen = "max_len", max_len: Once<Constant>, &[LwMsg], VALUE, "`max_len = 255`, in elements";
    Flexible = "flexible", flexible: Once<Flag>, &[LwMsg], &[Field], "by itself, beside a length rule";
    Wide = "wide", wide: Once<Flag>, &[LwMsg], VALUE, "by itself, with no value";
    Padded = "padded", padded: Once<Flag>, &[LwMsg], VALUE, "by itself, beside a fixed length such as `len = 8`";
    Discrim = "discrim", discrim: Once<FieldName>, &[LwMsg], VALUE, r#"`discrim = "field"`"#;
    DiscrimPrefix = "discrim_prefix", discrim_prefix: Once<Type>, &[LwMsg], VALUE, r#"`discrim_prefix = "u8"`"#;
    Tag = "tag", tag: Once<Constant>, &[LwMsg], &[Struct, Variant], "`tag = 1` or `tag = CONSTANT`, without quotes";
    Reply = "reply", reply: Once<Type>, &[LwMsg], &[Struct], r#"`reply = "Type"`"#;
    LocalFor = "local_for", local_for: Once<Side>, &[LwMsg], VALUE, r#"`local_for = "sender"` or `local_for = "receiver"`"#;

    RenameAll = "rename_all", rename_all: Once<Case>, NAMED, &[Struct, Enum, Variant],
        r#"with "lowercase", "UPPERCASE", "PascalCase", "camelCase", "snake_case", "SCREAMING_SNAKE_CASE", "kebab-case" or "SCREAMING-KEBAB-CASE""#;
    DenyUnknownFields = "deny_unknown_fields", deny_unknown_fields: Once<Flag>, NAMED, TYPE, "by itself, with no value";
    Default = "default", default: Once<Fallback>, NAMED, &[Struct, Field], r#"`default` or `default = "function"`"#;
    Rename = "rename", rename: Once<String>, NAMED, &[Field, Variant], r#"`rename = "name"`"#;
    #[darling(multiple)]
    Alias = "alias", alias: Many<String>, NAMED, &[Field, Variant], r#"`alias = "name"`"#;
    Flatten = "flatten", flatten: Once<Flag>, NAMED, &[Field], "by itself, with no value";
    Bytes = "bytes", bytes: Once<Flag>, NAMED, &[Field], "by itself, with no value";
    SkipDefault = "skip_default", skip_default: Once<Flag>, NAMED, &[Field], "by itself; `default = \"function\"` names another default";
    Pattern = "pattern", pattern: Once<Pattern>, NAMED, &[Field], r#"with one `{}` where the key stands, as in `pattern = "count:{}"`"#;
    Integer = "integer", integer: Once<Flag>, NAMED, &[Enum], "by itself; `#[repr(..)]` names the type";

    PacketType = "packet_type", packet_type: Once<Constant>, &[GPacket], &[Struct, Variant], "`packet_type = 37` or `packet_type = CONSTANT`, without quotes";

    TagKey = "tag", tag_key: Once<String>, &[Frozen, Dano], &[Enum], r#"`tag = "key"`"#;
    Message = "message", message: Once<String>, &[Frozen], &[Variant], r#"`message = "NAME"`"#;
    Coerce = "coerce", coerce: Once<Flag>, &[Frozen], &[Struct, Enum, Field], "by itself, with no value";

    What = "what", what: Once<Code>, &[Dano], &[Struct, Enum, Variant], r#"with exactly four ASCII characters, as in `what = "PREF"`, a 32-bit integer or a constant"#;
    HoldsWhat = "what", holds_what: Once<Flag>, &[Dano], &[Field], "by itself on a field, which then holds the code";
    TypeCode = "type_code", type_code: Once<Code>, &[Dano], &[Field], r#"with exactly four ASCII characters, as in `type_code = "MIMS"`, a 32-bit integer or a constant"#;
    Packed = "packed", packed: Once<Flag>, &[Dano], &[Field], "by itself, with no value";
    VariableSize = "variable_size", variable_size: Once<Flag>, &[Dano], &[Field], "by itself, with no value";
    Parallel = "parallel", parallel: Once<Flag>, &[Dano], &[Field], "by itself, with no value";
    DefaultVariant = "default", default_variant: Once<Flag>, &[Dano], &[Variant], "by itself on a variant, which then takes messages without the tag";
}

impl Attrs {
    /// The key's token, if it was written.
    pub fn token(&self, key: Key) -> Option<&Path> {
        self.given.iter().find(|given| given.key == key).map(|given| &given.token)
    }

    /// Whether the key was written, even with an invalid value.
    pub fn has(&self, key: Key) -> bool {
        self.token(key).is_some()
    }

    /// Each key that was written, with its token.
    pub fn keys(&self) -> impl Iterator<Item = (Key, &Path)> + Clone {
        self.given.iter().map(|given| (given.key, &given.token))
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

impl Key {
    pub fn converts(self) -> bool {
        matches!(self, Self::Via | Self::AsText)
    }
}

impl Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(ROWS[*self as usize].name)
    }
}

impl FromMeta for Key {
    fn from_value(index: &Lit) -> darling::Result<Self> {
        usize::from_value(index).map(|index| ROWS[index].key)
    }
}

/// A key, and the token that the user wrote for it.
#[derive(Clone, FromMeta)]
pub struct Given {
    pub key: Key,
    token: Path,
}

/// An attribute's value. As tokens it is what an error should underline: the value if it has one, or else the key.
#[derive(Clone)]
pub struct Attr<T> {
    value: T,
    tokens: TokenStream,
}

impl<T> Attr<T> {
    /// Another attribute that this one implies.
    pub fn implying<U>(&self, value: U) -> Attr<U> {
        Attr { value, tokens: self.tokens.clone() }
    }
}

/// Reads `field(item)`, as the screen wraps each item.
impl<T: FromMeta> FromMeta for Attr<T> {
    fn from_meta(wrapped: &Meta) -> darling::Result<Self> {
        let item = wrapped.require_list()?.parse_args_with(item::keyed_item)?;
        Ok(Self { value: T::from_meta(&item)?, tokens: item::value_tokens(&item) })
    }
}

impl<T> Deref for Attr<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> ToTokens for Attr<T> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
