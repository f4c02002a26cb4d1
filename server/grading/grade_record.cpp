#include "server/grading/grade_record.hpp"

#include <nlohmann/json.hpp>

#include "renderer/base/files.hpp"
#include "renderer/base/markup.hpp"

namespace shadelab {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(NamedMistake, id, hint, evidence, alternative)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TestGrade, name, maxScore, visibility, work, score, pass, failure, message,
                                   diagnosis, pictures)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Grade, title, tests)

std::string gradeRecord(const Grade& grade) {
    Grade encoded = grade;
    for (TestGrade& test : encoded.tests) {
        for (auto& picture : test.pictures) picture.second = pngUri(picture.second);
    }
    return nlohmann::json(encoded).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

Grade readGradeRecord(const std::string& json) {
    auto grade = nlohmann::json::parse(json).get<Grade>();
    for (TestGrade& test : grade.tests) {
        for (auto& picture : test.pictures)
            picture.second = Files([](const std::string&) { return ""; }).get(picture.second)->bytes;
    }
    return grade;
}

}  // namespace shadelab
