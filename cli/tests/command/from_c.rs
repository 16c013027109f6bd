//! `from-c` on sound source.

use std::fs;
use std::process::Command;

use crate::program::{cargo, new_project, run_program};
use crate::samples::{bytes_of, cases};
use crate::support::{Folder, Ran, assert_has, marshalry, repository, run};

fn converted(files: &[&str]) -> String {
    let mut command = marshalry(&[&["from-c", "-I", "."], files].concat());
    Ran(command.current_dir(repository().join("tests/vectors/c")).output().unwrap()).text()
}

/// A table of one struct with these members.
pub fn table(name: &str, members: &str) -> String {
    format!("LWMsgTypeSpec {name}[] = {{ LWMSG_STRUCT_BEGIN(T), {members}, LWMSG_STRUCT_END, LWMSG_TYPE_END }};\n")
}

/// Names of every length, which reach each place where rustfmt breaks a line, and names that are hard to keep.
fn awkward_source() -> String {
    let mut source = String::from(
        r#"LWMsgTypeSpec gSelfSpec[] = { LWMSG_ENUM_BEGIN(E, 3, LWMSG_SIGNED), LWMSG_ENUM_NAMED_VALUE("\" */ `x` BIDI", -1),
            LWMSG_ENUM_NAMED_VALUE("", 2), LWMSG_ENUM_VALUE(3), LWMSG_ENUM_END, LWMSG_TYPE_END };
        LWMsgTypeSpec gStringSpec[] = { LWMSG_POINTER(LWMSG_TYPESPEC(gStringSpec)), LWMSG_TYPE_END };
        LWMsgTypeSpec Key[] = { LWMSG_POINTER(LWMSG_HANDLE(Key), LWMSG_ATTR_NOT_NULL), LWMSG_TYPE_END };"#,
    );
    source +=
        &table("gOptionSpec", "LWMSG_MEMBER_UINT8(T, type), LWMSG_MEMBER_UINT8(T, pType), LWMSG_MEMBER_VOID(T, self)");
    for name in (1..=56).map(|len| "abcdefghij".repeat(6)[..len].to_owned()) {
        let list = format!(
            "LWMSG_MEMBER_POINTER(T, l{name}, LWMSG_POINTER(LWMSG_TYPESPEC(g_{name}))), LWMSG_ATTR_LENGTH_MEMBER(T, {name})"
        );
        let arms = format!(
            "LWMSG_MEMBER_VOID(U, v{name}), LWMSG_ATTR_TAG(0), {list}, LWMSG_ATTR_TAG(1), LWMSG_MEMBER_PSTR(U, {name}), LWMSG_ATTR_TAG(2), LWMSG_ATTR_SENSITIVE"
        );
        let union = format!("LWMSG_MEMBER_UNION(T, u, {arms}), LWMSG_ATTR_DISCRIM(T, {name})");
        source += &table(
            &format!("g_{name}"),
            &format!("LWMSG_MEMBER_UINT8(T, {name}), {list}, LWMSG_ATTR_SENSITIVE, {union}"),
        );
        let text = "LWMSG_POINTER(LWMSG_UINT16(W)), LWMSG_ATTR_STRING";
        source += &format!("LWMsgTypeSpec n{name}[] = {{ LWMSG_POINTER({text}), LWMSG_ATTR_ZERO_TERMINATED, LWMSG_ATTR_SENSITIVE, LWMSG_TYPE_END }};
            enum {{ Q_{name}, R_{name}_SUCCESS, R_{name}_FAILED }};
            LWMsgProtocolSpec p{name}[] = {{ LWMSG_MESSAGE(Q_{name}, n{name}), LWMSG_MESSAGE(R_{name}_SUCCESS, g_{name}),
                LWMSG_MESSAGE(R_{name}_FAILED, NULL), LWMSG_PROTOCOL_END }};\n");
    }
    source.replace("BIDI", "\u{202e}")
}

const PROGRAM: &str = r#"
pub mod awkward;
pub mod one;
pub mod several;

use marshalry::lwmsg::{self, Decode, Encode, TypedMessage, TypedRequest};

fn accepts<T: Encode + for<'de> Decode<'de>>(bytes: &[u8]) {
    assert_eq!(lwmsg::to_vec(&lwmsg::from_slice::<T>(bytes).unwrap()).unwrap(), bytes);
}

fn decodes<T: for<'de> Decode<'de>>(bytes: &[u8]) -> bool {
    lwmsg::from_slice::<T>(bytes).is_ok()
}

fn pairs<Q: TypedRequest<Reply = R>, R>() {}

fn main() {
    use one::*;
    assert_eq!([FindRequest::TAG, ReadRequest::TAG, LoginRequest::TAG], [1, 4, 8]);
    pairs::<FindRequest, Result<FindReply, Error>>();
    pairs::<ReadRequest, ReadOutcome>();
    let _ = [DemoProtocol::ReadSuccess, DemoProtocol::Error(Failure { status: 5_u32 })];
    assert_eq!((Color::Blue as u8, Delta::Up as i16, Perms::ADMIN), (7, 300, 1 << 31));
    let strings = Strings { a: Some("shown".into()), b: None, c: String::new(), secret: Some("hunter2".into()) };
    let printed = format!("{:?} {:?}", LoginRequest(strings), VariantBody::Text(Some("hunter2".into())));
    assert!(printed.contains("shown") && !printed.contains("hunter2"));
    let _: [several::shared::Point; 2] = lwmsg::from_slice::<several::tables::Arrays>(&[0; 17]).unwrap().corners;
"#;

#[test]
fn the_types_agree_with_the_c_librarys_vectors_and_with_rustfmt_and_clippy() {
    let (project, one) = (new_project("from_c"), converted(&["tables.c"]));
    assert!(!one.contains("NobodyNeeds") && one == converted(&["tables.c"]));
    let awkward = run(&["from-c", "-"], awkward_source().as_bytes()).text();
    for (name, source) in
        [("one.rs", &one), ("several.rs", &converted(&["tables.c", "shared.c"])), ("awkward.rs", &awkward)]
    {
        fs::write(project.join(name), source).unwrap();
        fs::write(project.join("rustfmt.toml"), "").unwrap();
        let mut rustfmt = Command::new("rustfmt");
        Ran(rustfmt.args(["--check", "--edition", "2024", name]).current_dir(&project).output().unwrap()).text();
    }
    let (mut checks, mut count) = (String::new(), 0);
    for (list, case) in
        ["accept", "reject"].into_iter().flat_map(|list| cases("lwmsg", list).into_iter().map(move |case| (list, case)))
    {
        let (ty, bytes) = (case["type"].as_str().unwrap(), bytes_of(&case));
        // Descriptors and the checks of handles need a connection, and the library refuses what C only tolerates.
        let needs_more = ty == "Fds"
            || list == "reject"
                && (ty.starts_with("Key")
                    || ty == "Handles"
                    || case["name"].as_str().unwrap().starts_with("tolerated"));
        if one.contains(&format!("alias = \"g{ty}Spec\"")) && !needs_more {
            count += 1;
            checks += &match (list, ty) {
                ("reject", _) => format!("assert!(!decodes::<{ty}>(&{bytes:?}));\n"),
                (_, "Handles" | "KeyIn" | "KeyOut") => format!("assert!(decodes::<{ty}>(&{bytes:?}));\n"),
                _ => format!("accepts::<{ty}>(&{bytes:?});\n"),
            };
        }
    }
    assert!(count > 50, "{count}");
    run_program(&project, &format!("{PROGRAM}{checks}}}\n"));
    cargo(&project, "clippy");
}

#[test]
fn a_table_becomes_what_a_person_would_write() {
    let source = "#define LIMIT 4\n".to_owned()
        + &table(
            "gUserSpec",
            "LWMSG_MEMBER_BOOL(T, bLocked), LWMSG_MEMBER_ARRAY(T, id, LWMSG_UINT8(BYTE)), LWMSG_ATTR_LENGTH_STATIC(LIMIT)",
        );
    let expected = r#"
use marshalry::LwMsg;

/// The table `gUserSpec`, of the C type `T`.
#[derive(LwMsg, Clone, Debug, PartialEq, Eq)]
#[doc(alias = "gUserSpec")]
#[lwmsg(size = 5)]
pub struct User {
    /// `bLocked`.
    pub locked: bool,
    /// Its length is `LIMIT`.
    pub id: [u8; 4],
}
"#;
    assert_eq!(run(&["from-c", "-"], source.as_bytes()).text().split_once('\n').unwrap().1, expected);
}

/// The length that an array gets from `expression`, after this source.
fn length(before: &[u8], expression: &str, flags: &[&str]) -> String {
    let table =
        table("g", &format!("LWMSG_MEMBER_ARRAY(T, a, LWMSG_UINT8(B)), LWMSG_ATTR_LENGTH_STATIC({expression})"));
    let source = run(&[&["from-c"], flags, &["-"]].concat(), &[before, b"\n", table.as_bytes()].concat()).text();
    source.split_once("[u8; ").unwrap().1.split_once(']').unwrap().0.into()
}

#[test]
fn constants_have_the_values_that_c_gives_them() {
    for (before, expression, expected) in [
        ("", "1 + 2 * 3 << 1 | 1", "15"),
        ("", "010 + 0x10 + 'A' + 1UL", "90"),
        ("", "(~0U >> 24) - 7 / -2 + -7 % 2", "257"),
        ("", "-1 < 0U ? 1 / 0 : (unsigned char) 258", "2"),
        ("typedef unsigned short WORD;", "(WORD) -1 / 256 + (UNKNOWN_TYPE) 1", "256"),
        ("enum e { A = 5, B, C = B + A, D };", "D", "12"),
        ("#define A 1 + 1\n#define TWICE(x) x * 2", "TWICE(A)", "3"),
        ("enum { A = 3 };\n#define A A + 1", "A", "4"),
        (
            "#define CAT(a, b) a ## b\n#define N12 9\n#define ONE(...) CAT(N, __VA_ARGS__)",
            "ONE(CAT(1, 2)) + CAT(, 1)",
            "10",
        ),
        ("#define F(x) G\n#define G(x) x", "F(1)(6)", "6"),
        (
            "#if defined(X) || X > 1 && 1 / 0\n#define N 1\n#elif !defined Y\n#define N 2\n#else\n#define N 3\n#endif",
            "N",
            "2",
        ),
        ("#if 0\n#if 1\n#define N 1\n#else\ndon't\n#endif\n#else\n#define N 2\n#endif", "N", "2"),
        ("#define N 1\n#undef N\n#define N 1\\\r\n2 // 3 \\\r\n4", "N", "12"),
    ] {
        assert_eq!(length(before.as_bytes(), expression, &[]), expected, "{expression}");
    }
    assert_eq!(length(b"#ifdef BIG\n#define N (2 * SIZE)\n#endif", "N", &["-DBIG", "-D", "SIZE=8"]), "16");
    let commented = [b"\xef\xbb\xbf/* \xe9\r\n", table("g", "LWMSG_OLD").as_bytes(), b"*/ char *s = \"/*\";"].concat();
    assert_eq!(length(&commented, "3", &[]), "3");
}

#[test]
fn the_nearest_header_wins() {
    let folder = Folder::with(&[]);
    let source =
        "#include <limit.h>\n".to_owned() + &table("g", "LWMSG_MEMBER_UINT8(T, n), LWMSG_ATTR_RANGE(0, LIMIT)");
    for (daemon, limit) in [("a", 10), ("b", 20)] {
        fs::create_dir_all(folder.path(&format!("{daemon}/include/deep"))).unwrap();
        fs::write(folder.path(&format!("{daemon}/include/deep/limit.h")), format!("#define LIMIT {limit}")).unwrap();
        fs::write(folder.path(&format!("{daemon}/ipc.c")), &source).unwrap();
    }
    let both = folder.run(&["from-c", "-I", ".", "b/ipc.c", "a/ipc.c"]).text();
    let (first, second) = both.split_once("pub mod a_ipc {").unwrap();
    assert_has(first, &["pub mod b_ipc {", "range = \"0..=20\""]);
    assert_has(second, &["range = \"0..=10\""]);
}
