// The one place that uses CLI11.

#include "server/cli/command_line.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <csignal>

#include "renderer/base/text.hpp"
#include "renderer/base/version.hpp"
#include "server/cli/command.hpp"
#include "server/cli/console.hpp"
#include "server/settings/keys.hpp"

namespace shadelab {
namespace {

constexpr const char* settingsGroup = "Settings";

void declare(CLI::App& app, const Argument& argument) {
    using Count = Argument::Count;
    if (argument.count == Count::Flag) {
        app.add_flag(argument.names)->description(argument.help);
        return;
    }
    CLI::Option* option = app.add_option(argument.names)->description(argument.help)->type_name(argument.valueName);
    option->required(argument.count == Count::Required || argument.count == Count::AtLeastOne);
    if (argument.count != Count::Any && argument.count != Count::AtLeastOne) return;
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    // A repeated option takes one value each time, or it would swallow the positional arguments after it.
    if (option->get_positional()) option->expected(1, -1)->allow_extra_args();
}

void declareSettings(CLI::App& app, const std::vector<Key>& keys) {
    for (const Key& key : keys) {
        const bool numeric = key.type.kind == Type::Kind::Integer || key.type.kind == Type::Kind::Number;
        const std::string fallback = key.fallback ? " Default: " + key.fallbackText() + "." : "";
        app.add_option("--" + key.name)
            ->description(key.help + fallback)
            ->type_name(numeric ? "N" : "TEXT")
            ->take_last()
            ->group(settingsGroup);
    }
}

void declare(CLI::App& program, const Command& command) {
    CLI::App& app = *program.add_subcommand(command.name, command.help)->group("Commands");
    for (const Argument& argument : command.arguments) declare(app, argument);
    if (command.takes == Command::Takes::NoSettings) return;
    app.add_option("--config")
        ->description("A JSON file of settings. Flags beat SHADELAB_* variables, which beat the file.")
        ->type_name("FILE")
        ->group(settingsGroup);
    if (command.takes == Command::Takes::AllSettings) declareSettings(app, serviceSettings());
    if (command.takes >= Command::Takes::StoreSettings) declareSettings(app, storeSettings());
    declareSettings(app, jobSettings());
}

Invocation invocationOf(const CLI::App& app, const Command& command) {
    Invocation invocation;
    std::map<std::string, std::string> flags;
    for (const CLI::Option* option : app.get_options()) {
        const std::string& name = option->get_single_name();
        invocation.values[name] = option->results();
        if (option->get_group() == settingsGroup && !option->empty()) flags[name] = option->results().back();
    }
    if (command.takes != Command::Takes::NoSettings) {
        invocation.settings =
            readSettings(flags, command.takes >= Command::Takes::StoreSettings ? "configs/server.json" : "");
    }
    return invocation;
}

/// CLI11's own words for a mistyped command or flag do not say what there is.
Problem usageProblem(const CLI::App& program, const CLI::ParseError& error) {
    const CLI::App& app = program.get_subcommands().empty() ? program : *program.get_subcommands().front();
    std::vector<std::string> names;
    for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
    for (const CLI::Option* option : app.get_options()) names.push_back(option->get_name());
    const std::vector<std::string> unknown = app.remaining();
    const std::string detail =
        unknown.empty() ? printable(error.what()) + "."
                        : quote(unknown.front()) + " is not expected here." + didYouMean(unknown.front(), names);
    return usageError(detail + " See shadelab " + (&app == &program ? "" : app.get_name() + " ") + "--help.");
}

int run(int argc, const char* const* argv) {
    const std::vector<Command> commands = {serveCommand(),  workerCommand(),  renderCommand(), probeCommand(),
                                           figureCommand(), compareCommand(), checkCommand(),  gradeCommand(),
                                           packCommand(),   modelsCommand(),  schemaCommand(), doctorCommand()};
    CLI::App program("Turns JSON scenes into exactly shaded PNG pictures.", "shadelab");
    program.set_version_flag("--version", std::string("shadelab ") + version);
    program.require_subcommand(0, 1);
    for (const Command& command : commands) declare(program, command);
    try {
        program.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0) return program.exit(error);
        throw usageProblem(program, error);
    }
    for (const Command& command : commands) {
        const CLI::App& app = *program.get_subcommand(command.name);
        if (app.parsed()) return command.run(invocationOf(app, command));
    }
    std::cerr << program.help();
    return BadInput;
}

}  // namespace

int runCommandLine(int argc, const char* const* argv) {
    // A closed pipe or a limit on file size is then an error of the write that meets it.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        return run(argc, argv);
    } catch (const std::exception&) {
        return reportFailure("");
    }
}

}  // namespace shadelab
