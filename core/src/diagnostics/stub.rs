//! Reports a field of an unsupported type once, and not again at every use of it.
//!
//! Generated code lets one use of each field fail with its message. All other uses go through [`StubUnless`], which
//! swaps their adapter for [`Stub`] if any field is unsupported. `Stub` accepts every type.

/// Implemented by a requirement, such as `CanEncode<..>`, that is met. Pairs nest, so one bound covers all fields.
pub trait Supported {}

impl Supported for () {}
impl<A: Supported, B: Supported> Supported for (A, B) {}

/// `IsSupported::<Requirement>::VALUE` finds the inherent `true` if the requirement is met, and else the `false` of
/// [`NotSupported`].
pub struct IsSupported<Requirement>(Requirement);

impl<Requirement: Supported> IsSupported<Requirement> {
    /// True.
    pub const VALUE: bool = true;
}

/// See [`IsSupported`].
pub trait NotSupported {
    /// False.
    const VALUE: bool = false;
}

impl<Requirement> NotSupported for IsSupported<Requirement> {}

/// Selects the real adapter if its parameter is true, and otherwise `Stub`.
pub struct StubUnless<const OPEN: bool>;

/// An adapter for every type. It is selected only in code that fails to compile, so it never runs.
pub struct Stub;

/// See [`StubUnless`].
pub trait Select<Adapter> {
    /// `Adapter`, or `Stub`.
    type Adapter;
}

impl<Adapter> Select<Adapter> for StubUnless<true> {
    type Adapter = Adapter;
}

impl<Adapter> Select<Adapter> for StubUnless<false> {
    type Adapter = Stub;
}

/// Stands for a value in code that fails to compile, so it never runs.
pub fn broken<T>() -> T {
    unreachable!("the code that calls this has a compile error")
}
