#include "renderer/passes/sampler.hpp"

#include <glad/gl.h>

#include "renderer/base/digest.hpp"
#include "renderer/passes/painter.hpp"

namespace shadelab {

std::vector<Reply> sampleShading(const Stage& stage, const Draw& draw, size_t light, std::vector<Question> questions) {
    constexpr int width = 512;
    const size_t count = questions.size();
    const ivec2 size(width, (count + width - 1) / width);
    questions.resize(static_cast<size_t>(size.x) * size.y);
    const gl::Table table(bytesOf(questions));

    const Tile tile{size, {0, 0}, size, 0, 1};
    const gl::Target& target = stage.resources.target({size, 1, gl::Precision::Float});
    beginTile(tile, target, vec4(0));
    stage.bind();
    const auto program = surfaceProgram(stage, draw, Purpose::Sample, 1);
    program->use();
    program->set("uWidth", width);
    program->set("uLight", static_cast<int>(light));
    setMaterial(*program, draw);
    glBindTextureUnit(1, *table.texture);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glBindVertexArray(*stage.resources.noVertices);
    glDrawArrays(GL_TRIANGLES, 0, 3);

    std::vector<Reply> replies(questions.size());
    target.read({0, 0}, size, replies.data());
    stage.userShaders.checkLoopsEnded();
    replies.resize(count);
    return replies;
}

}  // namespace shadelab
