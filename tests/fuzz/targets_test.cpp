#include <gtest/gtest.h>

#include "renderer/base/text.hpp"
#include "tests/fuzz/json_mutator.hpp"

namespace shadelab::fuzz {
namespace {

// A seed that is refused leaves the fuzzer at the first check.
TEST(FuzzTargets, AcceptTheirSeeds) {
    for (const Target& target : targets()) {
        for (const std::string& seed : target.seeds) EXPECT_NO_THROW(target.feed(seed)) << printable(seed);
    }
}

TEST(FuzzTargets, RefuseSomeSeedsThatAreCutShortAndFailOnNone) {
    for (const Target& target : targets()) {
        int refusals = 0;
        for (const std::string& seed : target.seeds) {
            for (size_t size = 0; size < seed.size(); size += 1 + seed.size() / 8) {
                EXPECT_NO_THROW(refusals += !accepts(target, seed.substr(0, size))) << printable(seed.substr(0, size));
            }
        }
        // What a shader lacks is for the compiler to say, but a BRDF file is refused here.
        EXPECT_GT(refusals, 0) << target.name;
    }
}

TEST(FuzzTargets, MutatedDocumentsAreOftenValidAndOftenNot) {
    constexpr int rounds = 100;
    for (const Target& target : targets()) {
        if (target.format == nullptr) continue;
        int accepted = 0;
        for (int round = 1; round <= rounds; ++round) {
            const std::string input = mutateJson(target, target.seeds[0], round * 2654435761U).value_or("");
            EXPECT_NO_THROW(accepted += accepts(target, input)) << input;
        }
        EXPECT_GT(accepted, rounds / 10) << target.name;
        EXPECT_LT(accepted, rounds * 9 / 10) << target.name;
    }
}

}  // namespace
}  // namespace shadelab::fuzz
