#include "renderer/passes/fragment_list.hpp"

#include <glad/gl.h>

#include "renderer/raster/wide.hpp"

namespace shadelab {

bool rasterMatchesDriver() {
    const auto says = [](GLenum name, std::string_view part) {
        return std::string_view(reinterpret_cast<const char*>(glGetString(name))).find(part) != std::string_view::npos;
    };
    // Before another release is added here, tests/renderer/list_pass_test.cpp must pass on it. With narrower vectors
    // llvmpipe does not fuse multiplication and addition.
    return raster::hasLanes() && says(GL_RENDERER, "llvmpipe (LLVM 15.") && says(GL_RENDERER, "256 bits") &&
           says(GL_VERSION, "Mesa 22.3.");
}

void FragmentList::bind() const {
    target_.bind(0);
    glViewport(0, 0, 2 * (rowLength + rows), 2 * (rowLength + rows));
    glDisable(GL_DITHER);
    glDisable(GL_BLEND);
    glDisable(GL_CULL_FACE);
    glDisable(GL_DEPTH_TEST);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glBindTextureUnit(2, *geometry.table.texture);
    glBindTextureUnit(3, *trimmings.table.texture);
}

size_t FragmentList::draw(size_t first, size_t count) {
    constexpr size_t blockRows = 4;  // llvmpipe shades no fewer
    const size_t drawnRows = (count + blockRows * rowLength - 1) / (blockRows * rowLength) * blockRows;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, static_cast<GLint>(first / rowLength), rowLength, static_cast<GLsizei>(drawnRows));
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDisable(GL_SCISSOR_TEST);
    return first + drawnRows * rowLength;
}

}  // namespace shadelab
