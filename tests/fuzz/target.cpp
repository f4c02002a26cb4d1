#include "tests/fuzz/target.hpp"

#include <algorithm>
#include <stdexcept>

#include "tests/support/files.hpp"

namespace shadelab::fuzz {
namespace {

/// `guest` gets the inputs that it `claims`, and `host` the rest.
Target sharing(Target host, const Target& guest, bool (*claims)(std::string_view)) {
    host.feed = [own = host.feed, other = guest.feed, claims](std::string_view input) {
        (claims(input) ? other : own)(input);
    };
    host.seeds.insert(host.seeds.end(), guest.seeds.begin(), guest.seeds.end());
    host.words += " " + guest.words;
    return host;
}

}  // namespace

const std::vector<Target>& targets() {
    static const std::vector<Target> all = {batchTarget(),
                                            sceneTarget(),
                                            figureTarget(),
                                            assignmentTarget(),
                                            shaderTarget(),
                                            sharing(meshTarget(), imageTarget(), isImageInput),
                                            httpTarget(),
                                            sharing(workerTarget(), sheetTarget(), [](std::string_view input) { return input.starts_with('{'); })};
    return all;
}

bool accepts(const Target& target, std::string_view input) {
    try {
        target.feed(input);
        return true;
    } catch (const Problem& problem) {
        require(problem.status >= 400 && problem.status < 500, "bad input is not blamed on the machine");
        require(!problem.code.empty() && !problem.detail.empty(), "a refusal has a code and a reason");
        return false;
    }
}

void require(bool holds, const char* promise) {
    if (!holds) throw std::logic_error(std::string("it is not true that ") + promise);
}

Strings piecesOf(std::string_view input) {
    Strings pieces;
    for (size_t end = 0; (end = input.find(nextPiece)) != std::string_view::npos;) {
        pieces.emplace_back(input.substr(0, end));
        input.remove_prefix(end + nextPiece.size());
    }
    pieces.emplace_back(input);
    return pieces;
}

FileSource anyFileIs(std::string bytes) {
    return [bytes = std::move(bytes)](const std::string& name) {
        if (name.find("missing") != std::string::npos) throw missingFile(name, "there is none.");
        return bytes;
    };
}

Strings filesIn(const std::string& folder, const Strings& endings) {
    Strings files;
    if (!exists(test::sourcePath(folder))) return files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(test::sourcePath(folder))) {
        const auto fits = [&](const std::string& ending) { return entry.path().string().ends_with(ending); };
        if (std::any_of(endings.begin(), endings.end(), fits)) files.push_back(test::slurp(entry.path()));
    }
    std::sort(files.begin(), files.end());
    return files;
}

}  // namespace shadelab::fuzz
