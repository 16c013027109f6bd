//! A conversation recorded with the registry daemon, replayed through typed calls.

use std::fmt::Debug;

use marshalry::ErrorKind::CallFailed;
use marshalry::lwmsg::{Handle, Status, TypedRequest};
use marshalry_tests::registry::*;

use super::flavours::{DEFAULTS, End};
use super::replay::replay;

const PEAR: &str = "Qüince🍐";
const KEEPER: &[u8] = b"\xc5\0s\0a\0\0\0";
const ROWS: &[u8] = &[12, 0, 0, 0];

#[track_caller]
fn expect<R: TypedRequest<Reply: PartialEq + Debug>>(client: &mut End<()>, request: R, reply: R::Reply) {
    assert_eq!(client.request(&request).unwrap(), reply);
}

fn converse(client: &mut End<()>) {
    let [root, orchard, pear] = [0, 1, 2].map(|id| Some(Handle::remote(id)));
    expect(client, ListRoots, Ok(RootNames(Some(vec![Some(ROOT.into())]))));
    expect(client, OpenKey(Named::new(None, ROOT), ALL_ACCESS), Ok(KeyOpened(root)));
    expect(client, CreateKey::new(root, "Orchard"), Ok(KeyCreated { key: orchard, disposition: 1 }));
    expect(client, CreateKey::new(orchard, PEAR), Ok(KeyCreated { key: pear, disposition: 1 }));
    expect(client, SetValue { target: Named::new(orchard, "Rows"), kind: 4, data: Some(ROWS) }, Ok(ValueSet));
    expect(client, SetValue { target: Named::new(orchard, "Keeper"), kind: 1, data: Some(KEEPER) }, Ok(ValueSet));

    let get = |name, data_room| GetValue { target: ValueName::new(orchard, name), flags: 0, data_room };
    expect(client, get("Keeper", 0), Ok(Value { kind: 1, size: 8, data: None }));
    expect(client, get("Keeper", 8), Ok(Value::new(1, KEEPER)));
    expect(client, get("Keeper", 2), Err(Failure(0xc000_0023)));
    expect(client, get("Nope", 8), Err(Failure(0xc000_0034)));

    expect(client, Describe { key: orchard, class_room: None }, Ok(Description(None, [1, 8, 2, 6, 8, 96])));
    let sub_key_at = |index| SubKeyAt { key: orchard, index, name_room: 64, class_room: 0 };
    expect(client, sub_key_at(0), Ok(SubKey { name: Some(PEAR.into()), name_len: 8, class: None, class_len: 0 }));
    expect(client, sub_key_at(1), Err(Failure(0x8000_001a)));
    let rows = NamedValue(Some("Rows".into()), Value::new(4, ROWS));
    expect(client, ValueAt { key: orchard, index: 1, name_room: 64, data_room: 64 }, Ok(rows));

    let (default, help) = (Value::new(4, &[2, 0, 0, 0]), Some("Trees".into()));
    let schema = Some(Schema { default, help, range_kind: 3, hint: 0, range: Range::Bounds(1, 40) });
    expect(client, SetSchema(ValueName::new(orchard, "Rows"), schema.clone()), Ok(SchemaSet));
    let get_schema = GetSchema { target: ValueName::new(orchard, "Rows"), want_value: true, want_schema: true };
    expect(client, get_schema, Ok(ValueAndSchema(Some(Value::new(4, ROWS)), schema)));

    let failed = client.request(&DeleteValue(Named::new(None, "Keeper"))).unwrap_err();
    assert_eq!((failed.kind(), Status::of(&failed)), (CallFailed, Status::ERROR));
    expect(client, DeleteValue(Named::new(orchard, "Keeper")), Ok(ValueDeleted));
    expect(client, DeleteKey(Named::new(orchard, PEAR)), Err(Failure(0xc000_0708)));
    expect(client, CloseKey(pear), Ok(KeyClosed));
    expect(client, DeleteKey(Named::new(orchard, PEAR)), Ok(KeyDeleted));
    expect(client, CloseKey(orchard), Ok(KeyClosed));
    expect(client, CloseKey(root), Ok(KeyClosed));
}

#[test]
fn the_conversation_replays_byte_for_byte() {
    replay("lwreg-transcript", "packets", "client", |flavour, stream| {
        let mut client = flavour.connect_stream(DEFAULTS, stream).unwrap();
        converse(&mut client);
        assert_eq!((client.with_handles(|handles| handles.len()), client.calls_in_flight()), (3, 0));
        client.shutdown().unwrap();
    });
}
