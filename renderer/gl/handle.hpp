#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

namespace shadelab::gl {

enum class Kind { Buffer, Texture, Framebuffer, VertexArray, Program, Shader, Query };

void destroy(Kind kind, uint32_t name);

/// Owns an OpenGL object.
template <Kind kind>
class Handle {
public:
    Handle() = default;
    explicit Handle(uint32_t name) : name_(name) {}
    Handle(Handle&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Handle() {
        if (name_ != 0) destroy(kind, name_);
    }

    /// OpenGL's name for the object, or 0 for none.
    [[nodiscard]] uint32_t operator*() const { return name_; }

private:
    uint32_t name_ = 0;
};

using Buffer = Handle<Kind::Buffer>;
using Texture = Handle<Kind::Texture>;
using Framebuffer = Handle<Kind::Framebuffer>;
using VertexArray = Handle<Kind::VertexArray>;
using Query = Handle<Kind::Query>;

Buffer makeBuffer(std::string_view bytes);
/// A storage buffer of one `int`, which starts at 0 and which a shader may raise.
Buffer makeFlag();
bool isRaised(const Buffer& flag);

Texture makeTexture(uint32_t target);
Framebuffer makeFramebuffer();
VertexArray makeVertexArray();
Query makeQuery(uint32_t target);

/// A row of texels of four 32-bit numbers, for a `samplerBuffer`.
struct Table {
    Table() = default;
    explicit Table(std::string_view texels, bool integers = false);

    Buffer buffer;
    Texture texture;
    int size = 0;

    [[nodiscard]] size_t cost() const { return static_cast<size_t>(size) * 16; }
};

/// Makes `table` one of that many bytes, which the program may write while no draw that reads them is under way.
void* shareTable(Table& table, size_t bytes);

template <class Item>
struct SharedTable {
    explicit SharedTable(size_t count) : items(static_cast<Item*>(shareTable(table, count * sizeof(Item)))) {}

    Table table;
    Item* items;
};

}  // namespace shadelab::gl
