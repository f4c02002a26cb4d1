#pragma once

// Runs jobs in the test's own process, on one engine.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "renderer/base/problem.hpp"
#include "renderer/jobs/job.hpp"
#include "tests/support/images.hpp"

namespace shadelab::test {

using Json = nlohmann::json;
using testing::HasSubstr;

/// By name. A name that is not here is tried as an absolute path.
using FileMap = std::map<std::string, std::string>;

Result run(const Job& job, const FileMap& files = {});
Result renderText(const std::string& scene, const FileMap& files = {});
Image render(const Json& scene, const FileMap& files = {});
Json probe(const Json& scene, int x, int y, const FileMap& files = {});

/// What `work` throws. Fails the test if it throws nothing.
Problem problemOf(const std::function<void()>& work);
Problem refusalOf(const Json& scene, const FileMap& files = {});

/// `base` with the keys of the JSON text `changes` merged in, as RFC 7386 has it.
Json with(Json base, const std::string& changes);

/// One object before an orthographic camera that sees x and y from -1 to 1, lit from there, without antialiasing.
Json headOn(const Json& object, int side = 32);

/// A square that fills that view.
Json square(const Json& material = Json::object());

Json toJson(const dvec3& vector);
/// A number stands for three of itself.
dvec3 toVector(const Json& value);

/// A MERL file of the BRDF `f`, which gets the indices of theta half, theta difference and phi difference.
std::string merlFile(const std::function<dvec3(int, int, int)>& f);

}  // namespace shadelab::test
