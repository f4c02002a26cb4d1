#include "server/system/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>

namespace shadelab {

void tuneHeap() {
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

void useHugePages() {
    constexpr size_t hugePage = size_t{2} << 20;
    constexpr size_t size = 14 * hugePage;  // with its alignment, just below the threshold for a mapping of its own
    void* block = std::aligned_alloc(hugePage, size);
    if (block != nullptr) madvise(block, size, MADV_HUGEPAGE);
    std::free(block);
}

void releaseFreeMemory() {
    malloc_trim(0);
}

}  // namespace shadelab
