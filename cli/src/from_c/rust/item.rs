//! A Rust type, ready to be printed.

#[derive(Default)]
pub struct Item {
    pub name: String,
    pub docs: Vec<String>,
    /// Notes for whoever reads the source, which are no documentation.
    pub comments: Vec<String>,
    /// The C table's name.
    pub alias: Option<String>,
    /// What stands in its `#[lwmsg(..)]`.
    pub keys: Vec<String>,
    pub repr: Option<String>,
    pub body: Body,
    /// Whether it holds a descriptor, which cannot be cloned or compared.
    pub has_descriptor: bool,
    pub constants: Vec<AssociatedConstant>,
}

#[derive(Default)]
pub enum Body {
    #[default]
    Unit,
    Newtype(Field),
    Struct(Vec<Field>),
    /// An enum without data.
    Values(Vec<Variant>),
    Union(Vec<Variant>),
    /// Another name for this type.
    Alias(String),
}

#[derive(Clone, Default)]
pub struct Field {
    /// It is empty for the only field of a newtype or variant.
    pub name: String,
    pub docs: Vec<String>,
    pub keys: Vec<String>,
    pub ty: String,
    pub is_sensitive: bool,
}

#[derive(Default)]
pub struct Variant {
    pub name: String,
    pub docs: Vec<String>,
    /// Its discriminant or its tag.
    pub number: i128,
    pub field: Option<Field>,
    /// An upper bound of the size of its field in memory.
    pub memory: usize,
}

impl Item {
    pub fn fields(&self) -> Vec<&Field> {
        match &self.body {
            Body::Newtype(field) => vec![field],
            Body::Struct(fields) => fields.iter().collect(),
            Body::Union(variants) => variants.iter().filter_map(|variant| variant.field.as_ref()).collect(),
            Body::Unit | Body::Values(_) | Body::Alias(_) => Vec::new(),
        }
    }
}

pub struct AssociatedConstant {
    pub name: String,
    pub ty: String,
    pub value: String,
    pub doc: String,
}
