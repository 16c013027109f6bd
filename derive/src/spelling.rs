//! What the spelling of a type shows, for bounds and checks that cannot wait for a trait to decide.

use syn::{Ident, Type};

/// The content of a type that is spelled as one of `wrappers`, and which it is.
pub fn unwrap<'a>(ty: &'a Type, wrappers: &[&str]) -> Option<(&'a Ident, &'a Type)> {
    argument(ty, 0).filter(|(name, _)| wrappers.iter().any(|wrapper| name == wrapper))
}

/// The elements of what is spelled like a list or an array.
pub fn element_of(ty: &Type) -> Option<&Type> {
    match (ty, argument(ty, 0)) {
        (Type::Array(array), _) => Some(&array.elem),
        (_, Some((_, Type::Slice(slice)))) => Some(&slice.elem),
        (_, first) => Some(first?.1),
    }
}

/// The values of what is spelled as one of the standard maps.
pub fn value_of_map(ty: &Type) -> Option<&Type> {
    argument(ty, 1).filter(|(name, _)| *name == "BTreeMap" || *name == "HashMap").map(|(_, value)| value)
}

/// A generic type's name, and one of its arguments.
fn argument(ty: &Type, index: usize) -> Option<(&Ident, &Type)> {
    let last = match ty {
        Type::Group(group) => return argument(&group.elem, index),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let syn::PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let syn::GenericArgument::Type(content) = arguments.args.get(index)? else { return None };
    Some((&last.ident, content))
}
