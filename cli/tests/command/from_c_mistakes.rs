//! `from-c` on source that it cannot or should not take as it is.

use crate::from_c::table;
use crate::support::{Folder, assert_has, run};

#[test]
fn every_error_comes_in_one_run_with_its_line() {
    let union = "LWMSG_MEMBER_UNION(T, u, LWMSG_MEMBER_VOID(U, v), LWMSG_ATTR_TAG(300))";
    let mistakes = [
        (
            "LWMSG_MEMBER_UINT8(T, a), LWMSG_ATTR_RANGE(0, LIMIT)",
            "the constant `LIMIT` is unknown; give the folder of its header with -I, or its value with -D LIMIT=VALUE",
        ),
        (
            "LWMSG_MEMBER_UINT8(T, a), LWMSG_ATTR_RANGE(0, AFTER)",
            "the constant `BASE`, on which `AFTER` depends, is unknown",
        ),
        ("LWMSG_MEMBER_UINT8(T, a), LWMSG_ATTR_RANGE(0, TWICE)", "two enums give `TWICE` different values"),
        (
            "LWMSG_MEMBER_UINT8(T, a), LWMSG_ATTR_RANGE(0, sizeof(struct s))",
            "the size of the type `struct s` is not known",
        ),
        ("LWMSG_MEMBER_UINT8(T, a), LWMSG_ATTR_RANGE(0, (WORD) ~0)", "the size of the type `WORD` is not known"),
        ("LWMSG_MEMBER_UINT8(T, a), LWMSG_ATTR_RANGE(0, 1 / 0)", "`1/0` is no integer constant"),
        ("LWMSG_MEMBER_PWSTR(T, a), LWMSG_ATTR_NOT_NULL", "the macro `LWMSG_MEMBER_PWSTR` is unknown"),
        ("LWMSG_MEMBER_UINT8(T)", "`LWMSG_MEMBER_UINT8` takes 2 arguments, not 1"),
        ("LWMSG_MEMBER_TYPESPEC(T, a, gElsewhere)", "`gElsewhere` is not found"),
        ("LWMSG_MEMBER_PSTR(T, a), LWMSG_ATTR_ALIASABLE", "an aliasable pointer cannot be expressed"),
        ("LWMSG_MEMBER_CUSTOM(T, a, &gClass, NULL)", "`gClass` has no transmit type"),
        (
            "LWMSG_MEMBER_PSTR(T, a), LWMSG_ATTR_LENGTH_MEMBER(T, n), LWMSG_MEMBER_UINT8(T, n)",
            "`n` is no earlier member",
        ),
        (
            "LWMSG_MEMBER_ARRAY(T, a, LWMSG_PSTR), LWMSG_ATTR_ZERO_TERMINATED, LWMSG_MEMBER_UINT8(T, n)",
            "C writes a flexible array here",
        ),
        ("LWMSG_MEMBER_POINTER(T, a, LWMSG_TYPESPEC(g13)), LWMSG_ATTR_NOT_NULL", "this struct always holds itself"),
        (
            "LWMSG_MEMBER_UINT32(T, a), LWMSG_ATTR_RANGE(0, ~(DWORD) 0 >> 1)",
            "the size of the type `DWORD` is not known",
        ),
        (
            "LWMSG_MEMBER_UINT64(T, a), LWMSG_ATTR_RANGE(0, (QWORD) 1 << 40)",
            "the size of the type `QWORD` is not known",
        ),
        (union, "this union has no discriminator"),
        (&format!("LWMSG_MEMBER_UINT8(T, k), {union}, LWMSG_ATTR_DISCRIM(T, k)"), "`k` can never be 300"),
    ];
    let head = "enum { FIRST = BASE, AFTER, TWICE = 1 }; enum { TWICE = 2 }; LWMsgTypeClass gClass = { .print = f };\n";
    let tables = mistakes.iter().enumerate().map(|(index, (members, _))| table(&format!("g{index}"), members));
    let errors = Folder::with(&[("in.c", tables.fold(head.to_owned(), |all, one| all + &one).as_bytes())])
        .run(&["from-c", "in.c"])
        .error(1);
    assert_eq!(errors.lines().count(), mistakes.len(), "{errors}");
    for (index, (_, problem)) in mistakes.iter().enumerate() {
        assert_has(&errors, &[&format!("error: in.c:{}: {problem}", index + 2)]);
    }
}

#[test]
fn what_c_accepts_is_a_warning_and_gets_cs_layout() {
    let source = "
        LWMsgTypeSpec gOpen[] = { LWMSG_STRUCT_BEGIN(T), LWMSG_MEMBER_POINTER_BEGIN(T, p), LWMSG_UINT8(B),
            LWMSG_MEMBER_UINT32(T, swallowed), LWMSG_STRUCT_END, LWMSG_TYPE_END };
        LWMsgTypeSpec gEndless[] = { LWMSG_UINT16(W), LWMSG_ATTR_VERIFY(check, NULL) };
        LWMsgTypeSpec gArms[] = { LWMSG_UNION(U, LWMSG_MEMBER_UINT8(U, first), LWMSG_ATTR_TAG(1),
            LWMSG_MEMBER_PSTR(U, second), LWMSG_ATTR_TAG(1)), LWMSG_TYPE_END };
        LWMsgProtocolSpec gIpc[] = { LWMSG_MESSAGE(7, gOpen),
            LWMSG_MESSAGE(7, gEndless), LWMSG_PROTOCOL_END };";
    let (rust, warnings) = run(&["from-c", "-"], source.as_bytes()).failed(0);
    assert_has(
        &warnings,
        &[":3: C ignores this", ":3: in C this `LWMSG_STRUCT_END` closes the `LWMSG_MEMBER_POINTER_BEGIN` of line 2"],
    );
    assert_has(
        &warnings,
        &[
            ":4: `gEndless` lacks its",
            ":4: the check `check` is left out",
            ":6: an earlier arm",
            ":8: line 7 has the tag 7 too",
        ],
    );
    assert_has(&rust, &["pub p: Option<u8>,\n}", "First(u8),\n}", "#[lwmsg(tag = 7)]\n    Value7(Endless),\n}"]);
}

#[test]
fn recursion_and_growth_end_at_a_limit() {
    let doubling = |body: &str| {
        (1..60).map(|n| format!("#define M{n}(x) {}\n", body.replace('P', &format!("M{}", n - 1)))).collect::<String>()
    };
    let sound = table("g", "LWMSG_MEMBER_UINT8(T, a)");
    let chain: String =
        (0..5000).map(|n| table(&format!("g{n}"), &format!("LWMSG_MEMBER_TYPESPEC(T, a, g{})", n + 1))).collect();
    for (source, problem) in [
        (
            format!("#include \"in.c\"\n#include \"in.c\"\n{sound}"),
            "in.c:1: includes or macros nest deeper than the limit of 100",
        ),
        (
            format!("{}M59(a)\n{sound}", doubling("P(x) P(x)")),
            "in.c:60: includes and macros come to over the limit of 4000000 tokens",
        ),
        (format!("{}M59(a)\n{sound}", doubling("P(x ## x)")), "over the limit"),
        (format!("#define F(x) x\n{}", "F(".repeat(100_000)), "limit"),
        (table("g", &"LWMSG_POINTER_BEGIN, ".repeat(100_000)), "deeper than the limit of 64"),
        (chain + &table("g5000", "LWMSG_MEMBER_UINT8(T, a)"), "deeper than the limit of 64"),
        ("LWMsgTypeSpec a[] = { LWMSG_TYPESPEC(a), LWMSG_TYPE_END };".into(), "only refer to each other"),
        ("int main(void) { return 0; }".into(), "defines no `LWMsgTypeSpec`"),
        (sound[..60].into(), "`g` is not closed"),
    ] {
        assert_has(&Folder::with(&[("in.c", source.as_bytes())]).run(&["from-c", "in.c"]).error(1), &[problem]);
    }
    let circular = format!("#define A B\n#define B A\n#define F(x) F(x) x\nA F(F(A))\n{sound}");
    assert_has(&run(&["from-c", "-"], circular.as_bytes()).text(), &["pub a: u8"]);
}

#[test]
fn a_condition_knows_the_limits_of_integers_and_a_harmless_cast_needs_no_type() {
    let head = "#if UINT32_MAX > 65535 && SIZE_MAX > UINT_MAX\n#define N (DWORD) 3 + 1\n#else\n#define N 2\n#endif\n";
    let source =
        head.to_owned() + &table("gT", "LWMSG_MEMBER_ARRAY(T, a, LWMSG_UINT8(B)), LWMSG_ATTR_LENGTH_STATIC(N)");
    assert_has(&Folder::with(&[("in.c", source.as_bytes())]).run(&["from-c", "in.c"]).text(), &["[u8; 4]"]);
}

#[test]
fn an_array_of_pointers_to_its_own_struct_keeps_its_boxes() {
    let members = "LWMSG_MEMBER_UINT8(T, k), LWMSG_MEMBER_UNION(T, u, LWMSG_MEMBER_VOID(U, leaf), LWMSG_ATTR_TAG(0),
        LWMSG_MEMBER_ARRAY(U, two, LWMSG_POINTER(LWMSG_TYPESPEC(gTree)), LWMSG_ATTR_NOT_NULL),
        LWMSG_ATTR_LENGTH_STATIC(2), LWMSG_ATTR_TAG(1)), LWMSG_ATTR_DISCRIM(T, k)";
    let folder = Folder::with(&[("in.c", table("gTree", members).as_bytes())]);
    assert_has(&folder.run(&["from-c", "in.c"]).text(), &["Two([Box<Tree>; 2])"]);
}
