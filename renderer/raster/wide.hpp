#pragma once

#ifdef __x86_64__
/// Marks a function that may only run if `hasLanes()`. The rest of the program runs on any processor.
#define WIDE [[gnu::target("avx2,fma")]]
#else
#define WIDE
#endif

namespace shadelab::raster {

inline bool hasLanes() {
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
    return false;  // llvmpipe has other ways to round there
#endif
}

}  // namespace shadelab::raster
