//! Reports a field whose type does not fit once, and not again at every use of it.
//!
//! Generated code lets one use of each field fail with its message. All others go through a
//! [`StubUnless`], which swaps their codecs for [`Stub`] if any field of the type is unfit.

/// A claim about a field that is true. A pair of claims is a claim.
pub trait Supported {}

impl Supported for () {}
impl<A: Supported, B: Supported> Supported for (A, B) {}

/// `IsSupported::<Requirement>::VALUE` is its own constant if the claim holds, and else that of [`NotSupported`].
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

/// Lets a codec through if it is `OPEN`.
pub struct StubUnless<const OPEN: bool>;

/// A codec of any type, in code that does not compile.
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

/// Stands for a value in code that does not compile.
pub fn broken<T>() -> T {
    unreachable!("the code that calls this has a compile error")
}
