#pragma once

#include <map>
#include <string>
#include <vector>

#include "server/settings/settings.hpp"

namespace shadelab {

enum ExitStatus { Done = 0, ComparisonFailed = 1, BadInput = 2, MachineAtFault = 3 };

/// A command as the user gave it.
struct Invocation {
    std::map<std::string, std::vector<std::string>> values;  ///< By the argument's last name, without dashes.
    Settings settings;

    [[nodiscard]] bool has(const std::string& name) const { return !values.at(name).empty(); }
    [[nodiscard]] std::string one(const std::string& name) const { return has(name) ? values.at(name).back() : ""; }
};

struct Argument {
    enum class Count { Flag, Optional, Required, Any, AtLeastOne };

    std::string names;  ///< "SCENE" for a positional one, or "-o,--output".
    Count count;
    std::string help;
    std::string valueName{};
};

struct Command {
    /// Each has those before it too.
    enum class Takes { NoSettings, JobSettings, StoreSettings, AllSettings };

    std::string name;
    std::string help;
    Takes takes;
    std::vector<Argument> arguments;
    ExitStatus (*run)(const Invocation&);  ///< It may throw a `Problem`, which is then reported.
};

Command serveCommand();
Command workerCommand();
Command renderCommand();
Command probeCommand();
Command figureCommand();
Command compareCommand();
Command checkCommand();
Command gradeCommand();
Command packCommand();
Command modelsCommand();
Command schemaCommand();
Command doctorCommand();

}  // namespace shadelab
