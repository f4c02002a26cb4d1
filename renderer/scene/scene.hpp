#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "renderer/base/math.hpp"
#include "renderer/format/type.hpp"
#include "renderer/geometry/mesh.hpp"
#include "renderer/geometry/shapes.hpp"
#include "renderer/shading/appearance.hpp"

// A scene as the user described it, with defaults filled in. keys.cpp declares what each member means and its
// default, and lists each choice in the order of its enum here.

namespace shadelab {

struct Model;
struct UserShader;

/// `Tint`, the texture times the vertex colour, is for the grader and is no choice of the format.
enum class Output {
    Color,
    Ambient,
    Diffuse,
    Specular,
    Emission,
    Distribution,
    Geometry,
    Fresnel,
    Normal,
    Depth,
    Id,
    Tint
};
enum class Interpolation { Flat, FlatVertex, Gouraud, Phong };
enum class Viewer { Local, Distant };
enum class Sides { Both, Front, Cull };
enum class LightType { Directional, Point, Spot, Area };

struct ImageSettings {
    ivec2 size{};
    std::optional<dvec3> background;  ///< Empty for a transparent one.
    bool antialias{};
    int supersample{};
    bool srgb{};
    Output output{};

    /// Whether the pixels are measurements of the geometry, which no gamma, blending or line may touch.
    [[nodiscard]] bool showsData() const { return output >= Output::Normal; }

    [[nodiscard]] bool showsFactor() const { return output >= Output::Distribution && !showsData(); }
};

struct Camera {
    std::optional<dvec3> position;
    std::optional<dvec3> target;
    dvec3 up{};
    double azimuth{};
    double elevation{};
    double fov{};
    bool orthographic{};
    std::optional<double> height;
    std::optional<double> near;
    std::optional<double> far;
    std::optional<dmat4> viewMatrix;
    std::optional<dmat4> projectionMatrix;
};

struct Stroke {
    dvec3 color{};
    double width{};
    double length{};  ///< Of a normal, as a part of the object's size.
};

struct Shading {
    const Model* model{};
    std::shared_ptr<const UserShader> shader;  ///< Where there is one, it draws, and `model` only names parameters.
    Interpolation interpolation{};
    Viewer viewer{};
    Sides sides{};
    std::optional<Stroke> outline;
    std::optional<Stroke> wireframe;
    std::optional<Stroke> normals;
};

struct Material {
    Shading shading;
    Appearance appearance;
};

struct Light {
    LightType type{};
    dvec3 ambient{};  ///< All three with `intensity` multiplied in.
    dvec3 diffuse{};
    dvec3 specular{};
    bool followsCamera{};
    bool shadows{};
    dvec3 position{};
    dvec3 direction{};
    dvec3 attenuation{};
    double cutoff{};
    double innerCutoff{};
    double exponent{};
    dvec3 edgeU{};
    dvec3 edgeV{};
    ivec2 samples{1};
};

struct Object;
using Group = std::vector<Object>;

struct Object {
    std::string pointer;
    std::string name;
    std::variant<Shape, FileName, std::shared_ptr<const Mesh>, Group> content;
    std::optional<Segments> segments;
    NormalRule normals{};
    bool fit{};
    dmat4 transform{1};
    std::shared_ptr<const Material> material;  ///< Null if neither the object nor a group around it names one.
    std::shared_ptr<const Material> backMaterial;
};

struct Scene {
    ImageSettings image;
    Camera camera;
    std::shared_ptr<const Material> plainMaterial;  ///< The scene's `shading`, and every parameter at its default.
    dvec3 ambient{};
    std::vector<Light> lights;
    Group objects;
    std::vector<std::string> warnings;
    std::shared_ptr<const Json> compare;  ///< As `rulesType` has it.
};

}  // namespace shadelab
