#include "renderer/jobs/catalog.hpp"

#include "server/batch/keys.hpp"
#include "server/cli/command.hpp"
#include "server/system/file_io.hpp"

namespace shadelab {
namespace {

ExitStatus printModels(const Invocation& /*invocation*/) {
    writeOutput("-", modelsJson());
    return Done;
}

ExitStatus printSchema(const Invocation& invocation) {
    writeOutput("-", formatSchema(invocation.one("FORMAT")));
    return Done;
}

}  // namespace

Command modelsCommand() {
    return {"models",
            "Lists the shading models, their parameters and the material presets, as JSON.",
            Command::Takes::NoSettings,
            {},
            printModels};
}

Command schemaCommand() {
    return {"schema",
            "Prints a JSON Schema.",
            Command::Takes::NoSettings,
            {{"FORMAT", Argument::Count::Optional, "scene (the default), figure, assignment or batch."}},
            printSchema};
}

}  // namespace shadelab
