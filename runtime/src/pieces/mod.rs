//! Ready-made types for what most formats need.
//!
//! Each may be a field of any grammar, or the source of one, as in `#[via(Quoted<'_>)] name: String`.
//!
//! ```
//! use pleach::Parse;
//!
//! #[pleach::grammar]
//! mod cache {
//!     use pleach::pieces::{ByteSize, Duration, Integer, Quoted};
//!
//!     #[rule("cache" name "mode" mode "size" size "for" life)]
//!     pub struct Cache<'a> {
//!         pub name: Quoted<'a>,
//!         #[via(Integer)]
//!         pub mode: u16,
//!         #[via(ByteSize)]
//!         pub size: u64,
//!         #[via(Duration)]
//!         pub life: std::time::Duration,
//!     }
//! }
//!
//! let cache = cache::Cache::parse(r#"cache "a\tb" mode 0o644 size 64 KiB for 1h30m"#)?;
//! assert_eq!(cache.name.0, "a\tb");
//! assert_eq!((cache.mode, cache.size, cache.life.as_secs()), (0o644, 65_536, 5400));
//! # Ok::<(), pleach::Error>(())
//! ```

mod escapes;
mod fields;
mod grammar;
mod integers;
mod quantities;
#[cfg(feature = "print")]
mod reverse;
#[cfg(feature = "print")]
mod spelling;

pub(crate) use escapes::unescape;
pub use fields::OutOfRange;
pub use grammar::rules::{ByteSize, Duration, Integer, Quoted};
#[cfg(feature = "print")]
pub(crate) use spelling::escaped;
