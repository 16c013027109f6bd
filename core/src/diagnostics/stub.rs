//! Reports a field whose type does not fit once, and not again at every use of it.
//!
//! Generated code lets one use of each field fail with its message. All others go through a
//! [`Gate`], which swaps their codecs for [`Stub`] if any field of the type is unfit.

/// A claim about a field that is true. A pair of claims is a claim.
pub trait Holds {}

impl Holds for () {}
impl<A: Holds, B: Holds> Holds for (A, B) {}

/// `Probe::<Claim>::HOLDS` is its own constant if the claim holds, and else that of [`Otherwise`].
pub struct Probe<Claim>(Claim);

impl<Claim: Holds> Probe<Claim> {
    /// True.
    pub const HOLDS: bool = true;
}

/// See [`Probe`].
pub trait Otherwise {
    /// False.
    const HOLDS: bool = false;
}

impl<Claim> Otherwise for Probe<Claim> {}

/// Lets a codec through if it is `OPEN`.
pub struct Gate<const OPEN: bool>;

/// A codec of any type, in code that does not compile.
pub struct Stub;

/// See [`Gate`].
pub trait Admits<Codec> {
    /// `Codec`, or `Stub`.
    type Codec;
}

impl<Codec> Admits<Codec> for Gate<true> {
    type Codec = Codec;
}

impl<Codec> Admits<Codec> for Gate<false> {
    type Codec = Stub;
}

/// Stands for a value in code that does not compile.
pub fn broken<T>() -> T {
    unreachable!("the code that calls this has a compile error")
}
