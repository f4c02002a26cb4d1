#include "renderer/gl/handle.hpp"

#include <glad/gl.h>

#include "renderer/gl/context.hpp"

namespace shadelab::gl {

void destroy(Kind kind, uint32_t name) {
    switch (kind) {
        case Kind::Buffer: return glDeleteBuffers(1, &name);
        case Kind::Texture: return glDeleteTextures(1, &name);
        case Kind::Framebuffer: return glDeleteFramebuffers(1, &name);
        case Kind::VertexArray: return glDeleteVertexArrays(1, &name);
        case Kind::Program: return glDeleteProgram(name);
        case Kind::Shader: return glDeleteShader(name);
        case Kind::Query: return glDeleteQueries(1, &name);
    }
}

Buffer makeBuffer(std::string_view bytes) {
    GLuint name = 0;
    glCreateBuffers(1, &name);
    Buffer buffer(name);
    constexpr size_t smallest = 16;  // OpenGL refuses an empty buffer
    glNamedBufferStorage(name, static_cast<GLsizeiptr>(bytes.empty() ? smallest : bytes.size()),
                         bytes.empty() ? nullptr : bytes.data(), 0);
    checkErrors();
    return buffer;
}

Buffer makeFlag() {
    return makeBuffer(std::string(16, '\0'));
}

bool isRaised(const Buffer& flag) {
    int32_t value = 0;
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    glGetNamedBufferSubData(*flag, 0, sizeof value, &value);
    return value != 0;
}

Texture makeTexture(uint32_t target) {
    GLuint name = 0;
    glCreateTextures(target, 1, &name);
    return Texture(name);
}

Framebuffer makeFramebuffer() {
    GLuint name = 0;
    glCreateFramebuffers(1, &name);
    return Framebuffer(name);
}

VertexArray makeVertexArray() {
    GLuint name = 0;
    glCreateVertexArrays(1, &name);
    return VertexArray(name);
}

Query makeQuery(uint32_t target) {
    GLuint name = 0;
    glCreateQueries(target, 1, &name);
    return Query(name);
}

Table::Table(std::string_view texels, bool integers)
    : buffer(makeBuffer(texels)), texture(makeTexture(GL_TEXTURE_BUFFER)), size(static_cast<int>(texels.size() / 16)) {
    glTextureBuffer(*texture, integers ? GL_RGBA32I : GL_RGBA32F, *buffer);
}

void* shareTable(Table& table, size_t bytes) {
    constexpr GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    GLuint name = 0;
    glCreateBuffers(1, &name);
    table.buffer = Buffer(name);
    table.texture = makeTexture(GL_TEXTURE_BUFFER);
    table.size = static_cast<int>(bytes / 16);
    glNamedBufferStorage(name, static_cast<GLsizeiptr>(bytes), nullptr, access);
    glTextureBuffer(*table.texture, GL_RGBA32F, name);
    void* memory = glMapNamedBufferRange(name, 0, static_cast<GLsizeiptr>(bytes), access);
    checkErrors();
    return memory;
}

}  // namespace shadelab::gl
