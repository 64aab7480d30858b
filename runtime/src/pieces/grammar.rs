//! The grammar of the pieces.

#[cfg_attr(feature = "print", crate::grammar(crate = crate, skip(), walk, print))]
#[cfg_attr(not(feature = "print"), crate::grammar(crate = crate, skip(), walk))]
pub(super) mod rules {
    use alloc::borrow::Cow;

    #[cfg(feature = "print")]
    use crate::pieces::spelling;
    use crate::pieces::{escapes, integers, quantities};

    /// A string in double quotes, on one line. It is borrowed if it has no escapes.
    ///
    /// The escapes are `\"`, `\'`, `\\`, `\/`, `\0`, `\b`, `\f`, `\n`, `\r`, `\t`, `\x7F` for ASCII,
    /// `\u{1F600}`, and `\u00E9` with surrogates in pairs. It converts to a `String` or a `Cow`.
    #[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[expecting("a quoted string")]
    #[token('"' _:r#"([^"\\\r\n]|\\(?s:.))*"# '"')]
    pub struct Quoted<'a>(
        #[convert(escapes::unescape)]
        #[cfg_attr(feature = "print", print(spelling::escaped))]
        pub Cow<'a, str>,
    );

    /// A whole number, such as `-12`, `1_000`, `0xFF`, `0o644` or `0b1010`.
    ///
    /// A leading zero alone does not make it octal. It converts to every integer type, with an
    /// error that gives the type's range.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[expecting("an integer")]
    #[token(r"[+-]?(0x[0-9a-fA-F](_?[0-9a-fA-F])*|(0[ob])?[0-9](_?[0-9])*)")]
    pub struct Integer(#[convert(integers::read)] pub i128);

    /// A length of time, such as `250ms`, `1.5s` or `1h30m`, rounded down to nanoseconds.
    ///
    /// The units are `ns`, `us` or `µs`, `ms`, `s`, `m`, `h` and `d`, which is 24 hours. The parts
    /// are added up. It converts to a [`core::time::Duration`].
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[expecting("a duration such as `90s` or `1h30m`")]
    #[token(r"([0-9](_?[0-9])*(\.[0-9]+)?([nuµμm]?s|[mhd]))+" !r"[0-9A-Za-z_]")]
    pub struct Duration(
        #[convert(quantities::duration)]
        #[cfg_attr(feature = "print", print(spelling::duration))]
        pub core::time::Duration,
    );

    /// A number of bytes, such as `512`, `10MB` or `1.5 GiB`, rounded down.
    ///
    /// The units are `B`, `kB` to `EB` in powers of 1,000, and `KiB` to `EiB` in powers of 1,024,
    /// all in any letter case. It converts to a `u64`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[expecting("a size such as `10MB` or `64 KiB`")]
    #[token(
        r"[0-9](_?[0-9])*(\.[0-9]+)?"
        (r" *([kKmMgGtTpPeE][iI]?)?[bB]" !r"[0-9A-Za-z_]" | !r"[0-9A-Za-z_]")
    )]
    pub struct ByteSize(
        #[convert(quantities::bytes)]
        #[cfg_attr(feature = "print", print(spelling::bytes))]
        pub u64,
    );
}
