#include "server/cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <set>

#include "renderer/base/text.hpp"

namespace shadelab {
namespace {

bool onTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

std::string lead(const std::string& subject) {
    return "shadelab: " + (subject.empty() || subject == "-" ? "" : printable(subject) + ": ");
}

std::string describe(const Problem& problem) {
    const auto placed = [](const Fault& fault) {
        return (fault.pointer.empty() ? "" : printable(fault.pointer) + ": ") + fault.detail + "\n";
    };
    if (problem.errors.empty() || problem.code == "invalid-shader") return problem.detail + "\n";
    if (problem.errors.size() == 1 && problem.errors[0].detail == problem.detail) return placed(problem.errors[0]);
    if (problem.errors.size() == 1) return printable(problem.detail) + "\n";
    // The detail ends by repeating the first mistake.
    std::string text = problem.detail.substr(0, problem.detail.find(", the first at ")) + ":\n";
    for (const Fault& fault : problem.errors) text += "  " + placed(fault);
    return text;
}

}  // namespace

Problem usageError(const std::string& detail) {
    return {400, "usage", detail};
}

void checkPngName(const std::string& output) {
    static const std::set<std::string> otherFormats = {".json", ".jpg",  ".jpeg", ".gif", ".bmp", ".tga", ".ppm",
                                                       ".tif",  ".tiff", ".webp", ".exr", ".svg", ".pdf"};
    if (otherFormats.contains(lowercase(std::filesystem::path(output).extension().string()))) {
        throw usageError("the picture is a PNG, so " + quote(output) + " would be misnamed. End the name in .png.");
    }
}

void checkOutputName(const std::string& input, const std::string& output, bool isText) {
    if (output.empty()) throw usageError("-o is empty. Name a file or a folder.");
    if (std::error_code error; std::filesystem::equivalent(input, output, error)) {
        throw usageError("the picture would overwrite " + quote(input) + ", which it is made from. Choose another -o.");
    }
    if (output == "-" && !isText && isatty(STDOUT_FILENO) != 0) {
        throw usageError("standard output is a terminal, which cannot show a picture. Redirect it, or name a file.");
    }
}

void tell(const std::string& lines) {
    std::fputs(((onTerminal() ? "\r\033[K" : "") + lines).c_str(), stderr);
}

ExitStatus reportFailure(const std::string& subject) {
    try {
        throw;
    } catch (const Problem& problem) {
        tell(lead(subject) + describe(problem));
        return problem.status < 500 ? BadInput : MachineAtFault;
    } catch (const std::exception& error) {
        tell(lead(subject) + printable(error.what()) + "\n");
        return MachineAtFault;
    }
}

void reportWarnings(const std::string& subject, const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) tell(lead(subject) + "warning: " + warning + "\n");
}

void showProgress(size_t done, size_t total, const char* what) {
    if (onTerminal() && total > 1) tell(done < total ? fmt::format("{} of {}{}", done, total, what) : "");
}

}  // namespace shadelab
