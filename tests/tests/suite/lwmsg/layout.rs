//! The text of `layout`. Users keep snapshots of it, so these must never need a change.

use marshalry::LwMsg;
use marshalry::lwmsg::layout;
use marshalry_tests::lwmsg::*;

#[track_caller]
fn assert_table(table: impl ToString, expected: &str) {
    assert_eq!(table.to_string(), expected.trim_start(), "\n{}", table.to_string());
}

#[test]
fn nested_types_and_arms_have_their_offsets() {
    assert_table(
        layout::<SplitTag>(),
        "
offset  size        name      on the wire
0       4..=131078  SplitTag  struct
0       1             color   enum Color in 1 byte (Red = 1, Green = 2, Blue = 7)
1       2             count   u16
3       0..=131070    first   union First, selected by `color`, with length `count`
3       1               R     arm with tag 1
3       1                 0   u8
3       0..=131070      G     arm with tag 2
3       0..=131070        0   list, with length `outer_len`, of u16
-       1             gap     u8
-       0..=4         second  union Second, selected by `color`
-       0               R     arm with tag 1
-       4               G     arm with tag 2
-       4                 0   u32
",
    );
    assert_table(
        layout::<Nested>(),
        "
offset  size   name      on the wire
0       7..    Nested    struct
0       4        origin  struct Point
0       2          x     i16
2       2          y     i16
4       2..=6    inner   struct Inner
4       1          tag   u8
5       1..=5      at    a null flag, then struct Point
6       2            x   i16
8       2            y   i16
-       1..      path    a null flag, then list, after a u32 count, of struct Point
-       2          x     i16
-       2          y     i16
",
    );
}

#[test]
fn a_recursive_type_is_printed_once() {
    assert_table(
        layout::<Tree>(),
        "
offset  size  name     on the wire
0       6..   Tree     struct
0       4..     label  text, after a u32 count
-       1       count  u8
-       1..     kids   a null flag, then list, with length `count`, of struct Tree, as above
",
    );
}

#[test]
fn every_attribute_that_changes_a_byte_is_in_the_table() {
    #[derive(LwMsg)]
    struct All {
        #[lwmsg(width = 3, range = "-5..9")]
        narrow: i32,
        mode: Mode,
        #[lwmsg(padded, wide, len = 2)]
        name: String,
        #[lwmsg(via = "u16", width = 1)]
        count: usize,
        #[lwmsg(len = "count", max_len = 4, each(len_prefix = "u8"))]
        words: Vec<Box<str>>,
        keys: [KeyOut; 2],
        nothing: (),
    }
    assert_table(layout::<All>(), "
offset  size       name       on the wire
0       12..=1044  All        struct
0       3            narrow   i32 in 3 bytes, range -5..=8
3       2            mode     struct Mode
3       2              0      u16, range 1..=2, mask 0x3100
5       4            name     wide text, padded to a length of 2
9       1            count    u16 in 1 byte
10      0..=1024     words    list, with length `count`, at most 4, of (a prefix (u8), then text, with length the prefix)
-       2..=10       keys     2 times struct KeyOut
-       1..=5          0      handle of the sender, which may be null
-       0            nothing  nothing
");
}

#[test]
fn a_union_a_flexible_struct_and_a_plain_value_have_a_table_too() {
    assert_table(
        layout::<Keys>(),
        "
offset  size  name     on the wire
0       0..   Keys     union
0       0..     Names  arm with tag 0
0       0..       0    list, with length `outer_len`, of (text, after a u32 count)
0       0..     Ids    arm with tag 1
0       0..       0    list, with length `outer_len`, of u32
",
    );
    assert_table(
        layout::<FlexZero>(),
        "
offset  size  name      on the wire
0       5..   FlexZero  struct
0       1       id      u8
1       4..     text    list, after a u32 count, of u8
",
    );
    assert_table(
        layout::<Option<u8>>(),
        "
offset  size   name     on the wire
0       1..=2  (value)  a null flag, then u8
",
    );
}
