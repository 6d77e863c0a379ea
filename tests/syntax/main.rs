//! The readers, the printers, the formatter and configuration files.

mod cases;
mod config;
mod docs;
mod format;
mod limits;
mod messages;
mod properties;
mod speed;
