//! What follows from a type and all that it holds.

use std::cell::RefCell;

use crate::from_c::report::Report;
use crate::from_c::tables::model::{Body, CompoundId, Kind, Length, MAX_NESTING, Model, Spec};

/// `size` is stated only for types that nest no deeper, since the library's own check of it has a limit.
const MAX_LEVELS_WITH_SIZE: usize = 16;

pub struct Facts<'a> {
    model: &'a Model,
    report: &'a Report,
    /// Whether each compound holds a descriptor.
    descriptors: Vec<bool>,
    sizes: RefCell<Vec<Progress>>,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    /// On the wire, if it is fixed.
    wire: Option<usize>,
    /// An upper bound of the size in memory.
    pub memory: usize,
    levels: usize,
}

#[derive(Clone, Copy)]
enum Progress {
    New,
    /// It is being measured, and was reached through so many unions.
    Open(usize),
    Done(Size),
}

/// How far a measurement has gone.
#[derive(Clone, Copy, Default)]
struct Depth {
    levels: usize,
    unions: usize,
}

impl Size {
    fn leaf(wire: Option<usize>, memory: usize) -> Self {
        Self { wire, memory, levels: 0 }
    }

    /// The number to state as `size`.
    pub fn stated(self) -> Option<usize> {
        self.wire.filter(|_| self.levels <= MAX_LEVELS_WITH_SIZE)
    }
}

impl<'a> Facts<'a> {
    pub fn new(model: &'a Model, report: &'a Report) -> Self {
        let count = model.compounds.len();
        let mut facts =
            Self { model, report, descriptors: vec![false; count], sizes: vec![Progress::New; count].into() };
        let (mut users, mut found) = (vec![Vec::new(); count], Vec::new());
        for (id, compound) in model.compounds.iter().enumerate() {
            for spec in parts(&compound.body) {
                match facts.innermost(spec).kind {
                    Kind::Descriptor => found.push(id),
                    Kind::Compound(inner) => users[inner].push(id),
                    _ => {}
                }
            }
        }
        while let Some(id) = found.pop() {
            facts.descriptors[id] = true;
            found.append(&mut users[id]);
        }
        facts
    }

    /// What is inside all the pointers and arrays of a type.
    pub fn innermost(&self, spec: &Spec) -> Spec {
        self.levels(spec).last().unwrap_or_else(|| spec.clone())
    }

    /// The type, then what it points to or holds, and so on.
    pub fn levels(&self, spec: &Spec) -> impl Iterator<Item = Spec> {
        let inside = |spec: &Spec| match &spec.kind {
            Kind::Pointer(content) | Kind::Array(content) => Some(self.model.resolve(content)),
            _ => None,
        };
        std::iter::successors(Some(self.model.resolve(spec)), inside).take(MAX_NESTING)
    }

    pub fn has_descriptor(&self, spec: &Spec) -> bool {
        match self.innermost(spec).kind {
            Kind::Compound(id) => self.descriptors[id],
            kind => matches!(kind, Kind::Descriptor),
        }
    }

    /// Whether it is a struct that ends in a flexible array member.
    pub fn is_flexible(&self, resolved: &Spec) -> bool {
        let Some(Body::Struct(members)) = self.model.body_of(resolved) else { return false };
        members.last().is_some_and(|last| is_flexible_array(&self.model.resolve(&last.spec)))
    }

    pub fn size(&self, spec: &Spec) -> Size {
        self.measure(spec, Depth::default())
    }

    fn measure(&self, spec: &Spec, depth: Depth) -> Size {
        let (spec, inside) = (self.model.resolve(spec), Depth { levels: depth.levels + 1, ..depth });
        if depth.levels > MAX_NESTING {
            self.report.error(spec.place, format_args!("types nest deeper than the limit of {MAX_NESTING} levels"));
            return Size::default();
        }
        let count = match &spec.attributes.length {
            None => Some(1),
            Some(Length::Static(count)) => usize::try_from(count.value).ok(),
            Some(_) => None,
        };
        let is_inline = matches!(spec.kind, Kind::Array(_));
        match (&spec.kind, count) {
            (Kind::Void, _) => Size::leaf(Some(0), 0),
            (Kind::Integer(integer), _) => Size::leaf(Some(integer.width), integer.width.next_power_of_two()),
            (Kind::Handle(_), _) => Size::leaf(spec.attributes.is_not_null.then_some(5), 32),
            (Kind::Pointer(content) | Kind::Array(content), Some(count))
                if is_inline || spec.attributes.is_not_null =>
            {
                let Size { wire, memory, levels } = self.measure(content, inside);
                let memory = if is_inline { memory.saturating_mul(count).max(24) } else { memory.max(24) };
                Size { wire: wire.and_then(|size| size.checked_mul(count)), memory, levels: levels + 1 }
            }
            (Kind::Compound(id), _) => self.compound(*id, inside),
            _ => Size::leaf(None, 32),
        }
    }

    fn compound(&self, id: CompoundId, depth: Depth) -> Size {
        let (compound, progress) = (&self.model.compounds[id], self.sizes.borrow()[id]);
        let is_union = matches!(compound.body, Body::Union(_));
        match (progress, &compound.body) {
            (Progress::Done(size), _) => return size,
            (_, Body::Enum { integer, .. }) => {
                return Size::leaf(Some(integer.width), integer.width.next_power_of_two());
            }
            (Progress::Open(unions), _) => {
                if unions == depth.unions {
                    let problem =
                        "this struct always holds itself, so no value of it ends; is a pointer wrongly NOT_NULL?";
                    self.report.error(compound.place, problem);
                }
                return Size::leaf(None, 8);
            }
            (Progress::New, _) => self.sizes.borrow_mut()[id] = Progress::Open(depth.unions),
        }
        let inside = Depth { unions: depth.unions + usize::from(is_union), ..depth };
        let parts: Vec<_> = parts(&compound.body).into_iter().map(|spec| self.measure(spec, inside)).collect();
        let (mut wires, memories) =
            (parts.iter().map(|part| part.wire), parts.iter().map(|part| part.memory.saturating_add(7) & !7));
        let (wire, memory) = match is_union {
            true => (
                wires.next().flatten().filter(|&first| wires.all(|size| size == Some(first))),
                memories.max().unwrap_or(0).saturating_add(8),
            ),
            false => {
                (wires.try_fold(0_usize, |sum, size| sum.checked_add(size?)), memories.fold(0, usize::saturating_add))
            }
        };
        let size = Size { wire, memory, levels: 1 + parts.iter().map(|part| part.levels).max().unwrap_or(0) };
        self.sizes.borrow_mut()[id] = Progress::Done(size);
        size
    }
}

pub fn is_flexible_array(resolved: &Spec) -> bool {
    let has_variable_length = matches!(resolved.attributes.length, Some(Length::Member(_) | Length::ZeroTerminated));
    matches!(resolved.kind, Kind::Array(_)) && has_variable_length
}

/// The types of a struct's members or a union's arms.
fn parts(body: &Body) -> Vec<&Spec> {
    match body {
        Body::Struct(members) => members.iter().map(|member| &member.spec).collect(),
        Body::Union(arms) => arms.iter().map(|arm| &arm.member.spec).collect(),
        Body::Enum { .. } => Vec::new(),
    }
}
