//! A protocol as an enum for servers, and as a struct for each message for clients.

use super::field::{Writer, plain, wrap};
use super::item::{Body, Field, Item, Variant};
use super::naming::{code, constant_words, words};
use super::replies::{self, Role};
use super::types::c_name;
use crate::from_c::tables::model::{Kind, Message, Protocol};
use crate::names::Scope;

impl Writer<'_> {
    pub fn protocol(&mut self, Protocol { name, file, messages }: &Protocol) -> Vec<Item> {
        if messages.is_empty() {
            return Vec::new();
        }
        let tags: Vec<_> = messages.iter().map(|message| &message.tag).collect();
        let names: Vec<_> = constant_words(&tags, "").iter().map(|name| replies::readable(name)).collect();
        let payloads: Vec<_> = messages.iter().map(|message| self.payload(message)).collect();
        let facts = self.facts;
        let specs =
            Vec::from_iter(messages.iter().map(|message| message.payload.map(|id| &self.model.tables[id].spec)));
        let has_descriptor = |position: usize| specs[position].is_some_and(|spec| facts.has_descriptor(spec));
        let union = |name: String, doc: String, positions: &[usize]| {
            let mut scope = Scope::of_c_variants();
            let variant = |&position: &usize| Variant {
                name: scope.type_or_variant(&names[position], "message"),
                docs: c_name(tags[position]).into_iter().collect(),
                number: tags[position].value,
                field: payloads[position].clone(),
                memory: specs[position].map_or(0, |spec| facts.size(spec).memory),
            };
            let (body, has_descriptor) =
                (Body::Union(positions.iter().map(variant).collect()), positions.iter().copied().any(has_descriptor));
            Item { name, docs: vec![doc], body, has_descriptor, ..Item::default() }
        };

        let doc = format!("The protocol {}, for a server. A client can use the structs below.", code(name));
        let whole = union(self.naming.protocol(name, *file), doc, &Vec::from_iter(0..messages.len()));
        let mut items = vec![Item { alias: Some(name.to_string()), ..whole }];
        let scope = self.naming.scope(*file);
        let structs: Vec<_> =
            names.iter().map(|name| scope.first_free_type(&[name, &format!("{name} message")], "message")).collect();
        let roles =
            replies::roles(&Vec::from_iter(tags.iter().map(|tag| words(tag.name.as_deref().unwrap_or_default()))));
        for (position, role) in roles.into_iter().enumerate() {
            let c_name = tags[position].name.as_deref().map_or(format!("with the tag {}", tags[position].value), code);
            let mut item = Item {
                name: structs[position].clone(),
                docs: vec![format!("The message {c_name}.")],
                keys: vec![format!("tag = {}", tags[position].value)],
                body: payloads[position].clone().map_or(Body::Unit, Body::Newtype),
                has_descriptor: has_descriptor(position),
                ..Item::default()
            };
            let mut several = None;
            match role {
                Role::Request { successes, failures } => {
                    let reply = match (&successes[..], &failures[..]) {
                        ([only], []) | ([], [only]) => structs[*only].clone(),
                        ([success], [failure]) => format!("Result<{}, {}>", structs[*success], structs[*failure]),
                        _ => {
                            let name = scope.type_or_variant(
                                &format!("{} outcome", names[position].trim_end_matches(" request")),
                                "message",
                            );
                            let doc = format!("The replies to the message {c_name}.");
                            several.insert(union(name, doc, &[successes, failures].concat())).name.clone()
                        }
                    };
                    item.comments.push(
                        "The reply is a guess from the names of the messages; check it against the handler.".into(),
                    );
                    item.keys.push(format!("reply = {reply:?}"));
                }
                Role::Unanswered => item
                    .comments
                    .push("No message is named like a reply to this; find it in the handler, and add `reply`.".into()),
                Role::Other => {}
            }
            items.extend([item].into_iter().chain(several));
        }
        items
    }

    fn payload(&mut self, message: &Message) -> Option<Field> {
        let id = message.payload?;
        let table = &self.model.tables[id];
        if self.alone(id).is_none() {
            self.report.error(
                message.place,
                format_args!("`{}` needs a struct around it, so it cannot be a payload", table.name),
            );
        }
        let field = plain(self.table_path(id));
        let is_flexible_struct = matches!(table.spec.kind, Kind::Compound(_)) && self.facts.is_flexible(&table.spec);
        Some(if is_flexible_struct { wrap("Box", field) } else { field })
    }
}
