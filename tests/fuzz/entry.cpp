// What libFuzzer calls. It leaves flags with two dashes to us:
//     shadelab_fuzz --list                 prints the targets' names
//     shadelab_fuzz --target=NAME ...      fuzzes one, or runs it on the files that follow
//     shadelab_fuzz --target=NAME --seed   writes its seeds and its dictionary into the current folder

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <span>

#include "renderer/base/text.hpp"
#include "tests/fuzz/json_mutator.hpp"

// Weak, since the tests are linked without libFuzzer.
extern "C" [[gnu::weak]] size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

namespace shadelab::fuzz {
namespace {

const Target* chosenTarget = nullptr;

void writeSeeds(const Target& target) {
    std::filesystem::create_directory("corpus");
    size_t count = 0;
    for (const Strings& inputs : {target.seeds, target.examples}) {
        for (const std::string& input : inputs) std::ofstream(fmt::format("corpus/seed-{}", count++)) << input;
    }
    std::ofstream dictionary("dictionary");
    const auto add = [&](std::string_view word) {
        dictionary << fmt::format("\"\\x{:02x}\"\n", fmt::join(std::vector<uint8_t>(word.begin(), word.end()), "\\x"));
    };
    add(nextPiece);
    const std::string words = target.words + " -1 1e39 1e308 1e-320 nan inf 65536 2147483648 4294967295 missing";
    for (std::string_view rest = words; !rest.empty();) add(takeWord(rest));
}

void obey(std::string_view argument) {
    for (const Target& target : targets()) {
        if (argument == "--list") fmt::print("{}\n", target.name);
        if (argument == "--target=" + target.name) chosenTarget = &target;
    }
    if (argument == "--seed" && chosenTarget != nullptr) writeSeeds(*chosenTarget);
    if (argument == "--list" || (argument == "--seed" && chosenTarget != nullptr)) std::exit(0);
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
    for (const char* argument : std::span(*arguments, *count)) obey(argument);
    if (chosenTarget != nullptr) return 0;
    fmt::print(stderr, "there is no such target. These are the targets:\n");
    for (const Target& target : targets()) fmt::print(stderr, "  {}\n", target.name);
    std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    accepts(*chosenTarget, {reinterpret_cast<const char*>(data), size});
    return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t most, unsigned seed) {
    char* bytes = reinterpret_cast<char*>(data);
    const auto changed = seed % 4 > 0 ? mutateJson(*chosenTarget, {bytes, size}, seed) : std::nullopt;
    return changed && changed->size() <= most ? changed->copy(bytes, most) : LLVMFuzzerMutate(data, size, most);
}

}  // namespace shadelab::fuzz
