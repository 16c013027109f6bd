//! Prints items as rustfmt would with its default settings, and with nothing for clippy to warn of.

use super::item::{AssociatedConstant, Body, Field, Item, Variant};
use super::lines::Lines;
use super::naming::{Naming, code, words};

/// Clippy warns of an enum whose largest variant takes this many bytes more than the next.
const LARGE_VARIANT: usize = 200;

pub fn file(naming: &Naming, modules: Vec<Vec<Item>>) -> String {
    let mut out = Lines::default();
    out.line(
        "// Written by `marshalry from-c`. The numbers are those of the C source, so run it again when that changes.",
    );
    for (module, items) in naming.modules.iter().zip(&modules) {
        out.blank();
        if naming.has_modules {
            out.line(format_args!("/// The tables of {}.", code(&module.source)));
            out.block(format_args!("pub mod {}", module.name), |out| contents(out, items));
        } else {
            contents(&mut out, items);
        }
    }
    for (kind, name) in &naming.handles {
        out.blank().line(format_args!("/// The kind of handle that C calls {}.", code(kind)));
        out.line("#[derive(Debug)]").line(format_args!("pub enum {name} {{}}"));
    }
    out.text
}

fn contents(out: &mut Lines, items: &[Item]) {
    let fields = Vec::from_iter(items.iter().flat_map(Item::fields));
    let uses = |name: &str| fields.iter().any(|field| field.ty.split(['<', '>', '[', ';']).any(|part| part == name));
    let standard =
        [(fields.iter().any(|field| field.is_sensitive), "std::fmt"), (uses("OwnedFd"), "std::os::fd::OwnedFd")];
    let derives = items.iter().any(|item| !matches!(item.body, Body::Alias(_)));
    // Each is a group of its own, since editions of rustfmt sort these two differently.
    for group in [&standard[..], &[(uses("Handle"), "marshalry::lwmsg::Handle")], &[(derives, "marshalry::LwMsg")]] {
        group.iter().filter(|(is_used, _)| *is_used).for_each(|(_, path)| _ = out.line(format_args!("use {path};")));
        out.blank();
    }
    for item in items {
        definition(out.blank(), item);
        constants(out, item);
        if item.fields().iter().any(|field| field.is_sensitive) {
            out.blank().block(format_args!("impl fmt::Debug for {}", item.name), |out| {
                out.block("fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result", |out| debug(out, item));
            });
        }
    }
}

fn definition(out: &mut Lines, item: &Item) {
    let name = &item.name;
    item.comments.iter().for_each(|comment| _ = out.line(format_args!("// {comment}")));
    out.docs(&item.docs);
    if !matches!(item.body, Body::Alias(_)) {
        out.line(format_args!("#[derive({})]", derives(item).join(", ")));
    }
    item.alias
        .iter()
        .filter(|alias| *alias != name)
        .for_each(|alias| out.attribute("doc", &[format!("alias = {alias:?}")]));
    item.repr.iter().for_each(|repr| _ = out.line(format_args!("#[repr({repr})]")));
    out.attribute("lwmsg", &item.keys);
    allowed_lints(item).into_iter().for_each(|lint| _ = out.line(format_args!("#[allow(clippy::{lint})]")));
    match &item.body {
        Body::Unit => drop(out.line(format_args!("pub struct {name};"))),
        Body::Alias(union) => out.after(&format!("pub type {name} ="), &format!("{union};")),
        Body::Newtype(field) => {
            out.tuple(&format!("pub struct {name}"), &field.keys, &format!("pub {}", field.ty), ";")
        }
        Body::Struct(fields) => out.block(format_args!("pub struct {name}"), |out| {
            for Field { name, docs, keys, ty, .. } in fields {
                out.docs(docs).attribute("lwmsg", keys);
                out.after(&format!("pub {name}:"), &format!("{ty},"));
            }
        }),
        Body::Values(variants) => out.block(format_args!("pub enum {name}"), |out| {
            variants.iter().for_each(|it| _ = out.docs(&it.docs).line(format_args!("{} = {},", it.name, it.number)));
        }),
        Body::Union(variants) => out.block(format_args!("pub enum {name}"), |out| {
            for Variant { name, docs, number, field, .. } in variants {
                let suffix = if i32::try_from(*number).is_ok() { "" } else { "_i128" };
                out.docs(docs).attribute("lwmsg", &[format!("tag = {number}{suffix}")]);
                match field {
                    Some(field) => out.tuple(name, &field.keys, &field.ty, ","),
                    None => drop(out.line(format_args!("{name},"))),
                }
            }
        }),
    }
}

fn derives(item: &Item) -> Vec<&'static str> {
    let (is_value, is_plain) = (matches!(item.body, Body::Values(_)), !item.has_descriptor);
    let shows_all = item.fields().iter().all(|field| !field.is_sensitive);
    let all = [
        ("LwMsg", true),
        ("Clone", is_plain),
        ("Copy", is_value),
        ("Debug", shows_all),
        ("PartialEq", is_plain),
        ("Eq", is_plain),
    ];
    all.into_iter().filter(|(_, applies)| *applies).map(|(name, _)| name).collect()
}

/// The lints that the names and the layout of the C source would set off.
fn allowed_lints(item: &Item) -> Vec<&'static str> {
    let variants = if let Body::Values(variants) | Body::Union(variants) = &item.body { &variants[..] } else { &[] };
    let names: Vec<_> = variants.iter().map(|variant| words(&variant.name)).collect();
    let all_share =
        |part: fn(&str) -> Option<&str>| names.iter().all(|name| name.contains(' ') && part(name) == part(&names[0]));
    let repeats_enum = |variant: &Variant| variant.name.starts_with(&item.name) || variant.name.ends_with(&item.name);
    let repeats = all_share(|name| name.split(' ').next())
        || all_share(|name| name.split(' ').next_back())
        || variants.iter().any(repeats_enum);
    let is_upper = |name: &String| name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase());
    let has_type = |test: fn(&str) -> bool| item.fields().iter().any(|field| test(&field.ty));
    let lints = [
        ("box_collection", has_type(|ty| ty.contains("Box<Vec<") || ty.contains("Box<String>"))),
        ("enum_variant_names", variants.len() >= 3 && repeats),
        ("large_enum_variant", variants.len() >= 2 && variants.iter().any(|variant| variant.memory > LARGE_VARIANT)),
        ("redundant_allocation", has_type(|ty| ty.contains("Box<Box<"))),
        ("type_complexity", has_type(|ty| ty.matches(['<', '[']).count() >= 5)),
        ("upper_case_acronyms", is_upper(&item.name) || variants.iter().any(|variant| is_upper(&variant.name))),
        ("vec_box", has_type(|ty| ty.contains("Vec<Box<"))),
    ];
    lints.into_iter().filter(|(_, applies)| *applies).map(|(name, _)| name).collect()
}

fn constants(out: &mut Lines, item: &Item) {
    if item.constants.is_empty() {
        return;
    }
    out.blank().block(format_args!("impl {}", item.name), |out| {
        for AssociatedConstant { name, ty, value, doc } in &item.constants {
            out.docs(Vec::from_iter((!doc.is_empty()).then(|| doc.clone())).as_slice());
            out.after(&format!("pub const {name}: {ty} ="), &format!("{value};"));
        }
    });
}

/// The body of a `Debug` that hides the sensitive fields.
fn debug(out: &mut Lines, item: &Item) {
    const HIDDEN: &str = "&\"<sensitive>\"";
    let hidden_tuple = |name: &str| [format!("\"{name}(<sensitive>)\"")];
    match &item.body {
        Body::Struct(fields) => {
            out.call("let mut fields = f.debug_struct", &[format!("{:?}", item.name)], ";");
            for Field { name, is_sensitive, .. } in fields {
                let value = if *is_sensitive { HIDDEN.into() } else { format!("&self.{name}") };
                out.call("fields.field", &[format!("{name:?}"), value], ";");
            }
            out.line("fields.finish()");
        }
        Body::Union(variants) => {
            for Variant { name, field, .. } in variants {
                let shown = field.as_ref().filter(|field| !field.is_sensitive);
                let pattern = if shown.is_some() {
                    "(value)"
                } else if field.is_some() {
                    "(_)"
                } else {
                    ""
                };
                if variants.len() == 1 {
                    return out.call("f.write_str", &hidden_tuple(name), "");
                }
                out.block(format_args!("if let Self::{name}{pattern} = self"), |out| match (field, shown) {
                    (_, Some(_)) => out.call("write!", &["f".into(), format!("\"{name}({{value:?}})\"")], "?;"),
                    (Some(_), _) => out.call("f.write_str", &hidden_tuple(name), "?;"),
                    (None, _) => out.call("f.write_str", &[format!("{name:?}")], "?;"),
                });
            }
            out.line("Ok(())");
        }
        _ => out.call("f.write_str", &hidden_tuple(&item.name), ""),
    }
}
