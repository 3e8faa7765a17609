// For the few functions that every word runs through. The compiler stops inlining in a large file, just
// where it matters most.
#pragma once

#ifdef __OPTIMIZE__
#define LW_INLINE [[gnu::always_inline]] inline
#define LW_FLATTEN [[gnu::flatten]]
#else
#define LW_INLINE inline
#define LW_FLATTEN
#endif
