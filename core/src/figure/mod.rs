//! Networks, trees and charts as plain geometry.

pub mod layout;
