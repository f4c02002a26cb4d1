#pragma once

namespace shadelab {

/// Keeps all threads on one heap, which holds on to freed memory. Call before any thread starts.
void tuneHeap();

/// Has the next few pictures' worth of that heap made of huge pages. Taking a large picture's memory from the kernel
/// a small page at a time costs as much as decoding it.
void useHugePages();

/// Gives freed memory back to the system, after work that took far more than is usual.
void releaseFreeMemory();

}  // namespace shadelab
