#include "server/batch/batch_text.hpp"

#include <rapidcheck.h>

#include "server/system/zip_stream.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/stores.hpp"

namespace shadelab::test {
namespace {

Words itemsOf(const std::string& bytes) {
    BatchText text(bytes, 5, {});
    Words items;
    for (int i = 0; i < text.total(); ++i) items.emplace_back(text.next().request);
    return items;
}

TEST(BatchText, HoldsTheSameItemsHoweverItIsWritten) {
    const std::string a = R"({"name": "]}\"\\", "scene": {/* ] */}})";
    const std::string b = R"({"scene": "a,b"})";
    const std::string windows = a + "\r\n" + b;
    std::string wide = "\xFF\xFE";
    for (const char c : windows) wide += {c, '\0'};
    const Words batches{R"({"items":[)" + a + "," + b + "]}",
                        "// [\n{\"files\": {}, \"it\\u0065ms\" : [ " + a + " /*,*/,\n" + b + "\n]}\n",
                        "[" + a + ",\n" + b + "\n]",
                        a + "\n" + b,
                        "\xEF\xBB\xBF" + a + "\r\n\r\n// next\r\n" + b + "\r\n",
                        wide};
    for (const std::string& batch : batches) EXPECT_EQ(itemsOf(batch), Words({a, b})) << batch;
    EXPECT_EQ(itemsOf(a), Words({a}));
    EXPECT_EQ(itemsOf("{\n\"scene\": {}\n} // one"), Words({"{\n\"scene\": {}\n}"}));
    EXPECT_EQ(itemsOf("{oops\n" + b + "\n7"), Words({"{oops", b, "7"})) << "a bad line is an item, which fails alone";
}

TEST(BatchText, WhatIsNoBatchIsRefusedWithItsPlace) {
    const auto refusal = [](const std::string& bytes) {
        const Problem problem = problemOf([&] { itemsOf(bytes); });
        return problem.code + " " + problem.errors.at(0).pointer + " " + problem.detail;
    };
    EXPECT_THAT(refusal(""), HasSubstr("invalid-json"));
    EXPECT_THAT(refusal("hello\nworld"), HasSubstr("invalid-json"));
    EXPECT_THAT(refusal("{\"items\": [\n{\"scene\": {}}\n"), HasSubstr("line 3"));
    EXPECT_THAT(refusal("[\n{\"scene\": {}}\n{\"scene\": {}}]"), HasSubstr("line 3"));
    EXPECT_THAT(refusal(R"({"item": [{}]})"), HasSubstr(R"(Did you mean "items")"));
    EXPECT_THAT(refusal(R"({"items": {}})"), HasSubstr("invalid-batch /items"));
    EXPECT_THAT(refusal(R"({"items": []})"), HasSubstr("no items"));
    EXPECT_THAT(refusal(R"({"items": [{}], "items": [{}]})"), HasSubstr("repeated"));
    EXPECT_THAT(refusal(R"({"objects": []})"), HasSubstr("/v1/render"));
    EXPECT_THAT(refusal("7"), HasSubstr("invalid-batch"));
    EXPECT_THAT(refusal("[1, 2, 3, 4, 5, 6]"), HasSubstr("--max-items"));
}

TEST(BatchText, FindsTheValuesThatAParserDoes) {
    using Values = std::vector<std::map<std::string, std::vector<std::string>>>;
    EXPECT_TRUE(rc::check([](bool spread) {
        const Values values = *rc::gen::scale(0.1, rc::gen::arbitrary<Values>());
        const std::string text = Json(values).dump(spread ? 1 : -1, ' ', false, Json::error_handler_t::replace);
        Json found = Json::array();
        for (JsonSpans spans(text); const auto span = spans.next();) found.push_back(Json::parse(*span));
        RC_ASSERT(found.dump() == Json::parse(text).dump());
    }));
}

TEST(BatchText, NamesBecomeDistinctFilesThatStayInTheirFolder) {
    Json items = Json::array();
    for (const char* name : {"a", "A", "a-1", "../../up", "/etc/x", "C:\\x", "manifest", "", "week 1/ü", "a\nb"}) {
        items.push_back({{"name", name}});
    }
    items.push_back(Json::object());
    const std::string bytes = items.dump();
    BatchText text(bytes, 100, {});
    for (const char* stem : {"a", "A-1", "a-1-2", "up", "etc/x", "C__x", "manifest-6", "7", "week 1/ü", "a_b", "10"}) {
        EXPECT_EQ(Json::parse(text.next().label)[1], stem);
    }
}

TEST(ZipStream, IsAsLongAsForetoldAndReadsBackPastTheOldLimitOfFiles) {
    for (const int count : {3, 66'000}) {
        std::string bytes;
        ZipStream zip([&](std::string_view part) { bytes += part; });
        ZipLength length;
        for (int i = 0; i < count; ++i) {
            zip.add(std::to_string(i), std::string(i % 3, 'x'));
            length.add(std::to_string(i), i % 3);
        }
        zip.finish();
        EXPECT_EQ(bytes.size(), length.total());
        const auto files = unzipped(bytes);
        EXPECT_EQ(files.size(), count);
        EXPECT_EQ(files.at("2"), "xx");
        EXPECT_EQ(filesOfZipStream(bytes).at(2), "xx");
    }
}

}  // namespace
}  // namespace shadelab::test
