//! What users of serde, binrw and deku write, and what to write here.

use crate::format::Format::{self, Dano, Frozen, GPacket, LwMsg};

const ALL: &[Format] = &[LwMsg, Dano, Frozen, GPacket];
const NAMED: &[Format] = &[Dano, Frozen, GPacket];

/// The advice for keys in some formats. The first row that matches counts.
#[rustfmt::skip]
const FOREIGN: &[(&[&str], &[Format], &str)] = &[
    (&["count", "length"], &[LwMsg], r#"write `len = "field"`, naming an earlier field, or `len_prefix = "u32"`"#),
    (&["count", "length"], &[Dano, Frozen], "a list states its own length in this format, so remove it"),
    (&["count", "length"], &[GPacket], "a GPacket has no lists, and text and `bytes` state their own length, so remove it"),
    (&["pad_size_to"], &[LwMsg], "for text in a buffer of a fixed size write `len = 8, padded`"),
    (&["until"], &[LwMsg], "for a list that C ends with a zero write `zero_terminated`"),
    (&["id"], &[LwMsg], "write `tag = 1` on a union's variant; in an enum without data, give the variant the number, as in `Read = 1`"),
    (&["id"], &[Dano], r#"write `what = "CODE"` on the variant; for numbers, add `integer` to the enum and write `Read = 1`"#),
    (&["id"], &[Frozen], r#"a variant goes by its name, which `rename = ".."` changes; for numbers, add `integer` to the enum and write `Read = 1`"#),
    (&["id"], &[GPacket], "write `packet_type = 1` on the variant; for one property, add `integer` to the enum and write `Read = 1`"),
    (&["id_type", "repr"], &[LwMsg], r#"give an enum without data `#[repr(u8)]`, and a union's field `discrim_prefix = "u8"`"#),
    (&["id_type", "repr"], NAMED, "write `integer`, and give the enum `#[repr(i32)]` or another sized integer"),
    (&["id_pat", "fallback", "catch_all"], ALL, "write `other` on a variant that has a field for what it keeps"),
    (&["assert", "assert_eq", "pre_assert", "validate"], ALL, r#"write `verify = "function"` on the field; it takes a reference and returns a `bool` or a `Result`"#),
    (&["magic"], &[LwMsg], r#"make it a field with one allowed value, as in `#[lwmsg(range = "7..=7")] magic: u8`; on a union's variant write `tag = 7`"#),
    (&["magic"], &[Dano], r#"write `what = "CODE"` on the struct or variant"#),
    (&["magic"], &[GPacket], "the header has the magic; for the packet's type write `packet_type = 37`"),
    (&["magic"], &[Frozen], r#"a HASH has no magic; `tag = "key"` on an enum writes and checks one fixed entry"#),
    (&["map", "try_map", "from", "try_from", "into"], ALL, r#"write `via = "Type"`, which converts by `From` or `TryFrom` both ways; for functions of your own, `with = "module"` on a field"#),
    (&["serialize_with", "deserialize_with", "parse_with", "write_with", "reader", "writer"], ALL, r#"write `with = "module"`, naming a module with both `encode` and `decode`"#),
    (&["skip_serializing_if"], NAMED, "`None` is left out already; to leave out any default value write `skip_default`"),
    (&["skip_serializing_if", "cond"], &[LwMsg], "fields have no names on the wire, so none can be left out; an `Option` is a nullable pointer, and a union has an arm for each case"),
    (&["skip_serializing", "skip_deserializing", "ignore"], ALL, "write `skip`, which holds in both directions"),
    (&["transparent"], ALL, "a tuple struct with one field is already its content, so remove it and write `struct Name(Type)`"),
    (&["untagged"], &[LwMsg], "the bytes do not say what they are, so a union needs a `tag` on each variant and a discriminator"),
    (&["untagged"], NAMED, "a derived decoder never guesses a variant; one written by hand can try one `reader.read()` after another"),
    (&["content"], &[Frozen], r#"keep `tag`, and give each variant one named field for its data, as in `Ping { data: u32 }`"#),
    (&["rename_all_fields"], &[Frozen], "write `rename_all` on each variant; on the enum it renames the variants"),
    (&["rename_all_fields"], &[Dano, GPacket], "write `rename_all`; variants have no names here, so on an enum it renames their fields"),
    (&["borrow"], ALL, "`&str`, `&[u8]` and `Cow` borrow from the input without it, so remove it"),
    (&["bits"], &[LwMsg], "LWMsg has no bit fields; `width = 3` counts whole bytes, and `mask` checks the flags in one integer"),
    (&["bits"], NAMED, "this format has no bit fields; carry the flags in one integer"),
    (&["endian", "big", "little"], &[Dano], "a reader detects the byte order, and `dano::Options::byte_order` sets it for a writer"),
    (&["endian", "big", "little"], ALL, "the format fixes the byte order, so remove it"),
    (&["pad_before", "pad_after", "align_before", "align_after", "pad_bytes_before", "pad_bytes_after"], ALL, "the format decides all padding, so remove it"),
    (&["calc", "temp", "update"], &[LwMsg], r#"for a count that only the wire has write `len_prefix = "u32"` on the list; otherwise keep the field"#),
];

pub fn advice(key: &str, format: Format) -> Option<&'static str> {
    FOREIGN.iter().find(|(keys, formats, _)| keys.contains(&key) && formats.contains(&format)).map(|row| row.2)
}
