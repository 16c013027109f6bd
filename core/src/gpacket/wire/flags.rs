//! The header's flag bits.

#![allow(non_upper_case_globals, reason = "the specification names the last six in lower case")]

bitflags::bitflags! {
    /// The 32 flags of a packet, `A` to `Z` and `a` to `f`. The application gives them meaning.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u32 {
        /// Bit 0. Open MQ: a reply is wanted.
        const A = 1 << 0;
        /// Bit 1. Open MQ: a broadcast.
        const B = 1 << 1;
        /// Bit 2.
        const C = 1 << 2;
        /// Bit 3.
        const D = 1 << 3;
        /// Bit 4.
        const E = 1 << 4;
        /// Bit 5. Open MQ: subject to flow control.
        const F = 1 << 5;
        /// Bit 6.
        const G = 1 << 6;
        /// Bit 7.
        const H = 1 << 7;
        /// Bit 8.
        const I = 1 << 8;
        /// Bit 9.
        const J = 1 << 9;
        /// Bit 10.
        const K = 1 << 10;
        /// Bit 11.
        const L = 1 << 11;
        /// Bit 12.
        const M = 1 << 12;
        /// Bit 13.
        const N = 1 << 13;
        /// Bit 14.
        const O = 1 << 14;
        /// Bit 15.
        const P = 1 << 15;
        /// Bit 16.
        const Q = 1 << 16;
        /// Bit 17.
        const R = 1 << 17;
        /// Bit 18.
        const S = 1 << 18;
        /// Bit 19.
        const T = 1 << 19;
        /// Bit 20.
        const U = 1 << 20;
        /// Bit 21.
        const V = 1 << 21;
        /// Bit 22.
        const W = 1 << 22;
        /// Bit 23.
        const X = 1 << 23;
        /// Bit 24.
        const Y = 1 << 24;
        /// Bit 25.
        const Z = 1 << 25;
        /// Bit 26.
        const a = 1 << 26;
        /// Bit 27.
        const b = 1 << 27;
        /// Bit 28.
        const c = 1 << 28;
        /// Bit 29.
        const d = 1 << 29;
        /// Bit 30.
        const e = 1 << 30;
        /// Bit 31.
        const f = 1 << 31;
    }
}
