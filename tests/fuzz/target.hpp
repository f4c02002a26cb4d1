#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/base/files.hpp"
#include "renderer/format/type.hpp"

namespace shadelab::fuzz {

using Strings = std::vector<std::string>;

/// One parser, and what a fuzzer needs to get far into it.
struct Target {
    std::string name;
    /// Throws a `Problem` to refuse the input. Any other exception is a fault.
    std::function<void(std::string_view)> feed;
    Strings seeds;                 ///< Inputs that it accepts.
    Strings examples{};            ///< The project's own files, which may be past the limits here.
    std::string words{};           ///< With blanks between them.
    const Type* format = nullptr;  ///< Of the first piece of the input, if that is declared JSON.
};

/// Those below, with related ones joined.
const std::vector<Target>& targets();

Target sceneTarget();
Target figureTarget();
Target sheetTarget();
Target assignmentTarget();
Target shaderTarget();
Target meshTarget();
Target imageTarget();
Target httpTarget();
Target workerTarget();
Target batchTarget();

bool isImageInput(std::string_view input);

/// Whether the target takes the input. Throws for a fault.
bool accepts(const Target& target, std::string_view input);

/// Throws a fault unless `holds`.
void require(bool holds, const char* promise);

/// An input that stands for several files or arguments has this between them.
inline const std::string nextPiece = "\n====\n";

/// There is at least one.
Strings piecesOf(std::string_view input);

/// Gives `bytes` for any name, unless it has "missing" in it.
FileSource anyFileIs(std::string bytes);

/// The bytes of the files below a folder of the source tree whose names end so.
Strings filesIn(const std::string& folder, const Strings& endings);

}  // namespace shadelab::fuzz
