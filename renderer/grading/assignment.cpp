#include "renderer/grading/assignment.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/text.hpp"
#include "renderer/format/parse_json.hpp"
#include "renderer/format/validate.hpp"
#include "renderer/scene/keys.hpp"
#include "renderer/scene/reading.hpp"

namespace shadelab {
namespace {

using namespace types;

Type testType() {
    return record(
        "a test",
        {
            {"name", text(), Key::mustBeGiven, "What the grade calls it."},
            {"points", number(0, 1e6), "1", "What it is worth."},
            {"visibility", choice({"visible", "hidden", "after-due-date", "after-published"}), R"("visible")",
             "Unless `visible`, a student learns only its score."},
            {"scene", either({text(), reference(sceneType)}), "", "A scene file, or a scene in place."},
            {"expected", text(), "", "An image to take as the reference, in place of drawing the scene."},
            {"solution", reference(shaderType), "", "In place of the assignment's."},
            {"submission", reference(shaderType), "", "In place of the assignment's."},
            {"image", text(), "", "The name of a picture that the student hands in, in place of shaders."},
            {"scene_file", text(), "", "The name of a scene that the student hands in. With `image`, either will do."},
            {"accept", list(text()), "", "Beside the assignment's."},
            {"tolerance", integer(0, 64), "",
             "The levels by which a pixel may differ: 2, or 3 for an image, or 12 for a JPEG."},
        });
}

class AssignmentReader {
public:
    AssignmentReader(const Json& document, const Reading& reading)
        : document_(document), root_(document, assignmentType()), reading_(reading) {}

    Assignment read() {
        Assignment assignment{.title = root_["title"].text(), .forms = builtInForms()};
        checkIdLengths(root_["mistakes"]);
        for (const Form& form : readForms(root_["mistakes"])) assignment.forms.push_back(form);
        for (const Form& form : assignment.forms) ids_.insert(form.id);
        assignment.outOfScope = readIds(root_["out_of_scope"]);
        accepted_ = readIds(root_["accept"]);
        double points = 0;
        for (size_t i = 0; i < root_["tests"].size(); ++i) {
            if (!root_["tests"][i].hasValue()) continue;
            assignment.tests.push_back(readTest(root_["tests"][i]));
            points += assignment.tests.back().points;
        }
        if (points == 0) reading_.faults.add("/tests", "no test has any points, so there is nothing to earn.");
        return assignment;
    }

private:
    /// An id is copied into each test that accepts it, and into each message that lists the ids.
    void checkIdLengths(const Node& mistakes) const {
        constexpr size_t longest = 200;
        for (size_t i = 0; i < mistakes.size(); ++i) {
            const Node id = mistakes[i]["id"];
            if (id.text().size() <= longest) continue;
            reading_.faults.add(id.pointer(), R"(an id may have 200 bytes. Put the explanation in "hint".)");
            reading_.faults.throwIfAny("assignment");
        }
    }

    std::set<std::string> readIds(const Node& list) const {
        std::set<std::string> found;
        for (size_t i = 0; i < list.size() && !reading_.faults.full(); ++i) {
            const std::string id = ids_.contains(list[i].text()) ? list[i].text() : canonicalName(list[i].text());
            if (ids_.contains(id)) {
                found.insert(id);
            } else {
                const std::vector<std::string> known(ids_.begin(), ids_.end());
                reading_.faults.add(list[i].pointer(), "there is no mistake " + quote(id) + "." +
                                                           didYouMean(id, known) + " The mistakes are " +
                                                           join(known, ", ") + ".");
            }
        }
        return found;
    }

    /// The tests share the assignment's own, which may hold all its source.
    std::shared_ptr<const UserShader> shaderOf(const Node& test, const char* key) {
        const Node node = test[key].hasValue() ? test[key] : root_[key];
        if (!node.hasValue()) return nullptr;
        auto& shader = shaders_[node.pointer()];
        if (!shader) shader = std::make_shared<UserShader>(readShader(node, reading_));
        if (!shader->vertex && !shader->fragment && !shader->brdf) {
            reading_.faults.add(node.pointer(), R"(name the files, as "vertex" and "fragment", or as "brdf".)");
        }
        return shader;
    }

    AssignmentTest readTest(const Node& node) {
        AssignmentTest test{.pointer = node.pointer(),
                            .name = node["name"].text(),
                            .points = node["points"].number(),
                            .visibility = node["visibility"].text(),
                            .accepted = accepted_,
                            .sceneName = node["scene"].text(),
                            .expected = node["expected"].text(),
                            .solution = shaderOf(node, "solution"),
                            .image = node["image"].text(),
                            .sceneFile = node["scene_file"].text()};
        std::replace(test.visibility.begin(), test.visibility.end(), '-', '_');
        test.accepted.merge(readIds(node["accept"]));
        if (node["tolerance"].hasValue()) test.tolerance = node["tolerance"].integer();
        if (node["scene"].is(Type::Kind::Record))
            test.sceneText = document_.at(Json::json_pointer(node["scene"].pointer())).dump();

        const bool handsInFile = !test.image.empty() || !test.sceneFile.empty();
        if (!handsInFile) test.submission = shaderOf(node, "submission");
        if (!handsInFile && !test.submission && !root_["submission"].given()) {
            reading_.faults.add(
                node.pointer(),
                R"(the student hands in nothing for this test. Give it "image" or "scene_file", or give the assignment a "submission".)");
        }
        if (!node["scene"].given() && (test.submission || test.expected.empty())) {
            reading_.faults.add(
                node.pointer(),
                R"(a test needs a "scene", unless it holds a student's file against an "expected" image.)");
        }
        return test;
    }

    const Json& document_;
    Node root_;
    const Reading& reading_;
    std::set<std::string> ids_;
    std::set<std::string> accepted_;
    std::map<std::string, std::shared_ptr<const UserShader>> shaders_;  ///< By pointer.
};

}  // namespace

const Type& assignmentType() {
    static const Type type =
        record("an assignment",
               {
                   {"version", integer(1, 1), "1", "The version of the format."},
                   {"$schema", text(), "", "For editors. Not read."},
                   {"description", text(), "", "For people. Not read."},
                   {"title", text(), R"("Assignment")", "The heading of reports."},
                   {"submission", reference(shaderType), "", "A [shader](shaders.md) whose files are the student's."},
                   {"solution", reference(shaderType), "",
                    "A shader that draws the references, in place of the scenes' models."},
                   {"tests", list(testType(), 1, 1000), Key::mustBeGiven, "The tests."},
                   {"accept", list(text()), "",
                    "The ids of mistakes that cost nothing, since the course's own formula has them."},
                   {"out_of_scope", list(text()), "",
                    "The ids of mistakes that cannot occur here, for `--audit` to pass over."},
                   {"mistakes", mistakesType(), "", "Further mistakes to name."},
               });
    return type;
}

Assignment readAssignment(std::string_view bytes, const Limits& limits) {
    Faults faults;
    Json document = parseJson(bytes, limits, faults);
    validate(document, assignmentType(), faults);
    Assignment assignment = AssignmentReader(document, {limits, faults}).read();
    faults.throwIfAny("assignment");
    return assignment;
}

}  // namespace shadelab
