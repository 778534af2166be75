//! Runs hot loops with the vector and bit-counting instructions that this processor has.
//!
//! The same source is compiled once for each instruction set, so the plain build is its own
//! scalar twin. No operation on floats is fused or reordered, so each gives the same result.

/// Evaluates an expression, which is compiled for each set with the functions that it inlines.
macro_rules! fastest {
    ($work:expr) => {
        $crate::pattern::cpu::dispatch(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use fastest;

#[inline]
#[allow(unsafe_code, reason = "each call follows the test for the features that it enables")]
pub(crate) fn dispatch<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::is_x86_feature_detected as has;

        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512vl,avx512vpopcntdq")]
        fn avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") {
            if has!("avx512f") && has!("avx512vl") && has!("avx512vpopcntdq") {
                // SAFETY: every feature that the function enables was detected.
                return unsafe { avx512(work) };
            }
            // SAFETY: likewise.
            return unsafe { avx2(work) };
        }
    }
    work()
}
