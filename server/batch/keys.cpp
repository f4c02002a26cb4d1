// Every key of a batch.

#include "server/batch/keys.hpp"

#include "renderer/figure/keys.hpp"
#include "renderer/format/json_schema.hpp"
#include "renderer/grading/assignment.hpp"
#include "renderer/jobs/catalog.hpp"
#include "renderer/scene/keys.hpp"

namespace shadelab {

using namespace types;

const Type& batchItemType() {
    const auto document = [](const Type& (*format)()) { return either({text(), unchecked(format)}); };
    static const Type grade = record(
        "a grade",
        {
            {"assignment", document(assignmentType), Key::mustBeGiven, "A file's name, or an assignment in place."},
            {"submission", either({text(), list(text()), table(text())}), Key::mustBeGiven,
             "The name of a ZIP or of one file, a list of names, or a table like `files`."},
            {"format", text(), "", "The same as the item's `format`."},
            {"picture_side", integer(0, 4096), "", "The most pixels along a side of the pictures of a failure."},
        });
    static const Type item = record(
        "an item",
        {
            {"name", text(), "", "What lists and the archive call it. By default, its number."},
            {"scene", document(sceneType), "", "A file's name, or a scene in place."},
            {"figure", document(figureType), "", "In place of `scene`: a file's name, or a figure in place."},
            {"grade", grade, "", "In place of `scene`: an assignment and a submission."},
            {"probe", list(integer(-Type::largest), 2, 2), "", "With `scene`: the pixel to explain, as x and y."},
            {"format", text(), "", "Of a figure or a grade, as `--format`."},
            {"set", either({list(text()), table(any())}), "",
             "Changes to a scene or figure: a list of `path=value`, or a value for each path."},
            {"files", table(text()), "", "What file names mean in this item."},
        });
    return item;
}

const Type& batchType() {
    static const Type batch =
        record("a batch", {{"version", integer(1, 1), "1", "The version of the format."},
                           {"$schema", text(), "", "For editors. Not read."},
                           {"description", text(), "", "For people. Not read."},
                           {"items", list(unchecked(batchItemType), 1), Key::mustBeGiven, "The jobs."},
                           {"files", table(text()), "", "What file names mean in all items."}});
    return batch;
}

std::string formatSchema(const std::string& format) {
    return format == "batch" ? jsonSchema(batchType(), "shadelab batch") : schemaOf(format);
}

}  // namespace shadelab
