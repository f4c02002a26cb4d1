#include "server/batch/envelope.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "renderer/format/parse_json.hpp"
#include "renderer/format/validate.hpp"

namespace shadelab {

Json readEnvelope(std::string_view text, const std::vector<std::string_view>& contents, std::string_view standIn,
                  const Type& type, const std::string& subject, const Limits& limits) {
    std::string outer;
    for (const std::string_view content : contents) {
        outer.append(text.data(), content.data()).append(standIn);
        text.remove_prefix(content.data() + content.size() - text.data());
    }
    outer += text;
    // This runs outside the workers and their limit on memory, and a tree takes many times the room of its text.
    constexpr int64_t mostValues = 250'000;
    if (std::count_if(outer.begin(), outer.end(), [](char c) { return c == ',' || c == '[' || c == '{'; }) >
        mostValues) {
        throw Problem(422, "invalid-" + subject,
                      "the " + subject + " has more than " + std::to_string(mostValues) +
                          " values beside its scenes. Name fewer files and changes, and upload long files.")
            .at("");
    }
    Faults faults;
    Json envelope = parseJson(outer, limits, faults);
    validate(envelope, type, faults);
    faults.throwIfAny(subject);
    return envelope;
}

}  // namespace shadelab
