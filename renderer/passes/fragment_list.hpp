#pragma once

#include "renderer/gl/target.hpp"
#include "renderer/raster/body.hpp"

namespace shadelab {

/// Whether the current context is of the driver whose arithmetic renderer/raster repeats, bit for bit.
bool rasterMatchesDriver();

/// What shaders/listed.frag reads, and the target that it writes: one pixel for each item, row by row.
class FragmentList {
public:
    static constexpr int rowLength = 64;
    static constexpr int rows = 256;  ///< Few enough for the items to be in the processor's cache when they are read.
    static constexpr size_t capacity = size_t{rowLength} * rows;

    explicit FragmentList(gl::Precision precision) : target_({{rowLength, rows}, 1, precision}) {}

    [[nodiscard]] gl::Precision precision() const { return target_.format().precision; }

    /// Binds both, and resets the state that other passes change.
    void bind() const;

    /// Shades `count` items from `first` on with the program in use. Gives the place where the next may begin.
    static size_t draw(size_t first, size_t count);

    /// Gives the colours of the items up to a place that `draw` gave. The items may then be overwritten.
    void read(size_t end, void* colors) const { target_.read({0, 0}, {rowLength, end / rowLength}, colors); }

    gl::SharedTable<raster::Geometry> geometry{capacity};
    gl::SharedTable<raster::Trimmings> trimmings{capacity};

private:
    gl::Target target_;
};

}  // namespace shadelab
