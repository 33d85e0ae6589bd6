//! Compiles only if the core and all its dependencies leave `std` out, since `std` has a panic handler too.

#![no_std]

pub use history_trees_core::RunOptions;

#[cfg(all(feature = "prove", not(test)))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
