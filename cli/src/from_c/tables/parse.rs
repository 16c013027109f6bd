//! Builds a type from one table's directives, as the C library walks them.

use super::directive::{self, Attribute, Block, Directive, Operation};
use super::link::Linker;
use super::model::{
    Arm, Attributes, Body, Compound, Constant, Encoding, Integer, Kind, Length, MAX_NESTING, Member, Spec, TableId,
};
use crate::from_c::c::{Initializer, Place, Token, TokenKind, spelling, split};

const CHAR: Integer = Integer { width: 1, is_signed: false, size_in_memory: Some(1), is_char: true };

pub fn table(linker: &mut Linker<'_>, id: TableId, initializer: &Initializer) -> Spec {
    let mut directives = Vec::new();
    directive::read(&split(&initializer.tokens), 0, &mut directives, linker.report);
    let (name, place, report) = (&initializer.name, initializer.place, linker.report);
    // An unknown macro may hold a beginning or an end, so nothing can be said of such a table's structure.
    let is_known = directives.iter().all(|directive| directive.operation != Operation::Unknown);
    let mut parser = Parser { linker, table: id, rest: &directives, path: Vec::new(), depth: 0, is_known };
    let root = parser.member().map(|member| member.spec);
    match parser.rest {
        _ if root.is_none() => report.error(place, format_args!("`{name}` describes no type")),
        // The block that it closed has been reported.
        [] if directives.last().is_some_and(|last| last.operation == Operation::End(None)) => {}
        [] => parser.malformed(place, format!("`{name}` lacks its `LWMSG_TYPE_END`, so C reads past it")),
        [end, ..] if end.operation == Operation::End(None) => {}
        [extra, ..] => {
            parser.malformed(extra.token.place, format!("C ignores the rest of `{name}`, since its type has ended"))
        }
    }
    root.filter(|_| is_known).unwrap_or(Spec { kind: Kind::Broken, attributes: Attributes::default(), place })
}

struct Parser<'a, 'r> {
    linker: &'a mut Linker<'r>,
    table: TableId,
    rest: &'a [Directive<'a>],
    /// The members around the current one.
    path: Vec<String>,
    depth: usize,
    is_known: bool,
}

impl<'a> Parser<'a, '_> {
    fn malformed(&self, place: Place, problem: String) {
        if self.is_known {
            self.linker.report.warn(place, problem);
        }
    }

    fn error(&self, place: Place, problem: &str) -> Kind {
        if self.is_known {
            self.linker.report.error(place, problem);
        }
        Kind::Broken
    }

    fn next_if(&mut self, wanted: impl Fn(Operation) -> bool) -> Option<&'a Directive<'a>> {
        self.rest.first().filter(|next| wanted(next.operation)).and_then(|_| self.rest.split_off_first())
    }

    /// The next type with its attributes, unless a block ends here.
    fn member(&mut self) -> Option<Member> {
        let directive = self.next_if(|operation| !matches!(operation, Operation::End(_)))?;
        let (outside, mut attributes) = (self.path.len(), Attributes::default());
        self.path.extend(directive.member.clone());
        let mut kind = self.kind(directive, &mut attributes).unwrap_or(Kind::Broken);
        self.path.truncate(outside);
        while let Some(next) = self.next_if(|operation| matches!(operation, Operation::Attribute(_))) {
            kind = self.attribute(next, &mut attributes).map_or(Kind::Broken, |()| kind);
        }
        let spec = Spec { kind, attributes, place: directive.token.place };
        Some(Member { name: directive.member.clone().unwrap_or_default(), spec })
    }

    /// It gives `None` after an error.
    fn kind(&mut self, directive: &'a Directive<'a>, attributes: &mut Attributes) -> Option<Kind> {
        let Directive { token, arguments, .. } = directive;
        Some(match directive.operation {
            Operation::Begin(_) if self.depth == MAX_NESTING => {
                self.rest = &[];
                self.error(token.place, &format!("types nest deeper than the limit of {MAX_NESTING} levels"))
            }
            Operation::Begin(block) => {
                self.depth += 1;
                let kind = self.block(block, directive);
                self.depth -= 1;
                self.end(block, token);
                kind?
            }
            Operation::Void => Kind::Void,
            Operation::Integer => Kind::Integer(self.integer(directive)?),
            Operation::Fixed(width, is_signed) => Kind::Integer(self.sized(width, is_signed, directive.c_type)),
            Operation::Bool => {
                let [least, greatest] = [0, 1].map(|value| Constant { value, name: None, label: None });
                attributes.range = Some((least, greatest));
                Kind::Integer(self.sized(1, false, &[]))
            }
            Operation::Text => {
                (attributes.length, attributes.encoding) =
                    (Some(Length::ZeroTerminated), Some(Encoding::Named(String::new())));
                let unit = Spec { kind: Kind::Integer(CHAR), attributes: Attributes::default(), place: token.place };
                Kind::Pointer(unit.into())
            }
            Operation::Table => Kind::Table(self.linker.table(arguments[0], token.place)?),
            Operation::Custom => Kind::Custom(self.linker.transmit_type(arguments[0], token.place)?),
            Operation::Handle => Kind::Handle(spelling(arguments[0])),
            Operation::Descriptor => Kind::Descriptor,
            Operation::Value { .. } => self.error(token.place, "this value stands outside an enum"),
            Operation::Attribute(_) => {
                self.error(token.place, "this attribute follows no type; put it after its member")
            }
            Operation::End(_) | Operation::Unknown => Kind::Broken,
        })
    }

    fn block(&mut self, block: Block, begin: &'a Directive<'a>) -> Option<Kind> {
        let place = begin.token.place;
        let body = match block {
            Block::Pointer => return self.content(place).map(|content| Kind::Pointer(content.into())),
            Block::Array => return self.content(place).map(|content| Kind::Array(content.into())),
            Block::Struct => Body::Struct(self.members()),
            Block::Union => Body::Union(self.arms()),
            Block::Enum => self.enumeration(begin)?,
        };
        let (table, path, c_type) = (self.table, self.path.clone(), spelling(begin.c_type));
        self.linker.model.compounds.push(Compound { body, table, path, c_type, place });
        Some(Kind::Compound(self.linker.model.compounds.len() - 1))
    }

    fn end(&mut self, block: Block, begin: &Token) {
        let opened = format!("the `{}` of line {}", begin.text, begin.place.line);
        match self.rest.split_off_first() {
            Some(end) if end.operation == Operation::End(Some(block)) => {}
            Some(end) => self.malformed(end.token.place, format!("in C this `{}` closes {opened}", end.token.text)),
            None => self.malformed(begin.place, format!("{opened} is not closed, and is taken to end with its table")),
        }
    }

    fn members(&mut self) -> Vec<Member> {
        std::iter::from_fn(|| self.member()).collect()
    }

    /// The one type inside a pointer or array.
    fn content(&mut self, place: Place) -> Option<Spec> {
        let mut members = self.members().into_iter();
        let content = members.next().map(|member| member.spec);
        match (&content, members.next()) {
            (None, _) => drop(self.error(place, "this pointer or array has no type inside")),
            (_, Some(extra)) => self.malformed(
                extra.spec.place,
                "C ignores this: it is inside a pointer or array that has its type".into(),
            ),
            _ => {}
        }
        content
    }

    fn arms(&mut self) -> Vec<Arm> {
        let (mut arms, mut tags) = (Vec::new(), std::collections::HashSet::new());
        for member in self.members() {
            match member.spec.attributes.tag.clone() {
                Some(tag) if tags.insert(tag.value) => arms.push(Arm { member, tag }),
                Some(tag) => {
                    let problem = format!("an earlier arm has the tag {} too, so C never takes this one", tag.value);
                    self.malformed(member.spec.place, problem);
                }
                None if matches!(member.spec.kind, Kind::Broken) => {}
                None => drop(self.error(member.spec.place, "this arm has no tag; add its `LWMSG_ATTR_TAG`")),
            }
        }
        arms
    }

    fn enumeration(&mut self, begin: &'a Directive<'a>) -> Option<Body> {
        let (integer, mut values, mut masks, mut is_sound) = (self.integer(begin), Vec::new(), Vec::new(), true);
        let mut numbers = std::collections::HashSet::new();
        while let Some(next) = self.next_if(|operation| !matches!(operation, Operation::End(_))) {
            let Operation::Value { is_mask, has_label } = next.operation else {
                self.error(next.token.place, "an enum holds only values and masks");
                continue;
            };
            let label = has_label.then(|| text(next.arguments[0])).flatten();
            match self.constant(next, usize::from(has_label)).map(|constant| Constant { label, ..constant }) {
                None => is_sound = false,
                Some(mask) if is_mask => masks.push(mask),
                Some(Constant { value, .. }) if integer.is_some_and(|integer| !integer.holds(value)) => {
                    self.malformed(next.token.place, format!("{value} does not fit the enum's width, and is left out"));
                }
                Some(constant) if numbers.insert(constant.value) => values.push(constant),
                Some(Constant { value, .. }) => {
                    self.malformed(next.token.place, format!("{value} stands twice in the enum"))
                }
            }
        }
        Some(Body::Enum { integer: integer.filter(|_| is_sound)?, values, masks })
    }

    /// An integer whose width and sign are the directive's arguments.
    fn integer(&mut self, directive: &Directive<'_>) -> Option<Integer> {
        let (width, sign) = (self.constant(directive, 0), self.constant(directive, 1));
        match (width?.value, sign?.value) {
            (width @ 1..=16, sign @ (0 | 1)) => Some(self.sized(width as usize, sign == 0, directive.c_type)),
            _ => {
                self.error(
                    directive.token.place,
                    "an integer has 1 to 16 bytes, and is LWMSG_SIGNED or LWMSG_UNSIGNED",
                );
                None
            }
        }
    }

    fn sized(&self, width: usize, is_signed: bool, c_type: &[Token]) -> Integer {
        let is_char = matches!(c_type, [name] if name.text.eq_ignore_ascii_case("char"));
        Integer { width, is_signed, size_in_memory: self.linker.names().size_of(c_type), is_char }
    }

    fn constant(&self, directive: &Directive<'_>, argument: usize) -> Option<Constant> {
        self.linker.constant(directive.arguments[argument], directive.token)
    }

    /// It gives `None` after an error. Of two attributes of one kind, the later is in force.
    fn attribute(&mut self, directive: &Directive<'_>, attributes: &mut Attributes) -> Option<()> {
        let (Directive { operation: Operation::Attribute(attribute), token, arguments, .. }, report) =
            (directive, self.linker.report)
        else {
            return None;
        };
        match attribute {
            Attribute::StaticLength => attributes.length = Some(Length::Static(self.constant(directive, 0)?)),
            Attribute::MemberLength => attributes.length = Some(Length::Member(spelling(arguments[1]))),
            Attribute::ZeroTerminated => attributes.length = Some(Length::ZeroTerminated),
            Attribute::Encoding => {
                attributes.encoding = Some(
                    text(arguments[0]).map_or(Encoding::Unknown, |name| Encoding::Named(name.to_ascii_lowercase())),
                )
            }
            Attribute::Text => {
                (attributes.length, attributes.encoding) =
                    (Some(Length::ZeroTerminated), Some(Encoding::Named(String::new())))
            }
            Attribute::MaxAlloc => attributes.max_alloc = Some(self.constant(directive, 0)?),
            Attribute::Tag => attributes.tag = Some(self.constant(directive, 0)?),
            Attribute::Discriminator => attributes.discriminator = Some(spelling(arguments[1])),
            Attribute::Range => attributes.range = Some(self.constant(directive, 0).zip(self.constant(directive, 1))?),
            Attribute::NotNull => attributes.is_not_null = true,
            Attribute::Sensitive => attributes.is_sensitive = true,
            Attribute::LocalFor(side) => attributes.local_for = Some(side),
            Attribute::Verify => {
                let function = spelling(arguments[0]);
                report.warn(
                    token.place,
                    format_args!("the check `{function}` is left out; write it in Rust, and name it in `verify`"),
                );
            }
            Attribute::Custom => {
                report.warn(token.place, "only C code knows what this attribute means, so it is left out")
            }
            Attribute::Aliasable => {
                report.error(
                    token.place,
                    "an aliasable pointer cannot be expressed; leave this table out, and write its type with `with`",
                );
                return None;
            }
        }
        Some(())
    }
}

/// What is inside string literals.
fn text(tokens: &[Token]) -> Option<String> {
    let inside =
        |token: &Token| (token.kind == TokenKind::Text).then(|| token.text[1..token.text.len() - 1].to_owned());
    tokens.iter().filter(|token| !token.is("(") && !token.is(")")).map(inside).collect()
}
