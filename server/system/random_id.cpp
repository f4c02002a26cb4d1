#include "server/system/random_id.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <system_error>

namespace shadelab {

std::string randomId() {
    std::array<uint64_t, 2> bits{};
    if (getentropy(bits.data(), sizeof bits) != 0)
        throw std::system_error(errno, std::generic_category(), "getentropy");
    return fmt::format("{:016x}{:016x}", bits[0], bits[1]);
}

}  // namespace shadelab
