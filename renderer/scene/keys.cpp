// Every key of the scene format. A model's parameters are declared in its file under shaders/.

#include "renderer/scene/keys.hpp"

#include <algorithm>

#include "renderer/compare/rules.hpp"
#include "renderer/shading/model.hpp"
#include "renderer/user/conventions.hpp"

namespace shadelab {
namespace {

using namespace types;

constexpr std::string_view none;

// A key light from above and to the left of the camera, and a matte fill from the right.
constexpr std::string_view defaultLights = R"([
    {"type": "directional", "space": "camera", "direction": [0.45, -0.6, -0.66], "diffuse": 0.85, "specular": 0.6},
    {"type": "directional", "space": "camera", "direction": [-0.75, 0.1, -0.65], "diffuse": 0.3, "specular": 0}])";

Type imageType() {
    return record(
        "an image",
        {
            {"width", integer(1), "800", "Width in pixels."},
            {"height", integer(1), "600", "Height in pixels."},
            {"background", color({"transparent"}), R"("black")", "What is behind the objects."},
            {"antialias", boolean(), "true", "Smooth edges from four coverage samples a pixel, or one at its centre."},
            {"supersample", integer(1, 4), "1", "From 2, shades an N x N grid in each pixel in place of `antialias`."},
            {"gamma", choice({"none", "srgb"}), R"("none")",
             "`srgb` decodes hex colours, named colours and textures, and encodes the result."},
            {"output",
             choice({"color", "ambient", "diffuse", "specular", "emission", "distribution", "geometry", "fresnel",
                     "normal", "depth", "id"}),
             R"("color")", "The whole colour, one term or factor of it, or a measurement of the geometry."},
        });
}

Type cameraType() {
    return record(
        "a camera",
        {
            {"position", vector(3), none, "Where the camera stands. Without it, the camera frames all objects."},
            {"target", vector(3), "[0, 0, 0]", "What it looks at. A framing camera looks at the objects unless given."},
            {"up", vector(3), "[0, 1, 0]", "Which way is up. Looking along it works too."},
            {"azimuth", number(), "30", "Degrees about `up` that a framing camera stands at, from +z towards +x."},
            {"elevation", number(-90, 90), "30", "Degrees that a framing camera stands above the horizon."},
            {"fov", between(0, 180), "45", "Vertical field of view in degrees."},
            {"projection", choice({"perspective", "orthographic"}), R"("perspective")", "The kind of projection."},
            {"height", positive(), none,
             "World units seen top to bottom in an orthographic view. By default, what `fov` sees at the target."},
            {"near", number(), none, "Distance of the near clipping plane. By default nothing in front is clipped."},
            {"far", number(), none, "Distance of the far clipping plane."},
            {"view_matrix", vector(16), none, "World to eye space, column by column. Replaces the keys that aim."},
            {"projection_matrix", vector(16), none, "Eye to OpenGL's clip space. Replaces the keys that project."},
        });
}

Type strokeType(std::string_view defaultColor, std::string_view defaultWidth, std::vector<Key> more = {}) {
    std::vector<Key> keys = {
        {"color", color(), defaultColor, "Colour of the lines."},
        {"width", between(0, 100), defaultWidth, "Width of the lines in output pixels."},
    };
    keys.insert(keys.end(), more.begin(), more.end());
    return either({boolean(), record("a line style", keys)});
}

std::vector<Key> shadingKeys() {
    std::vector<std::string> names;
    for (const Model& model : models()) names.push_back(model.name);
    const Key length("length", positive(), "0.06", "Length of the lines, as a part of the object's longest side.");
    return {
        {"model", choice(names), R"("blinn-phong")", "The shading model."},
        {"interpolation", choice({"flat", "flat-vertex", "gouraud", "phong"}), R"("phong")",
         "Where the lighting equation is evaluated."},
        {"viewer", choice({"local", "distant"}), R"("local")",
         "`distant`: v is the camera's backward axis everywhere."},
        {"sides", choice({"both", "front", "cull"}), R"("both")",
         "A back face is lit with its normal reversed, lit as if it were the front, or not drawn."},
        {"outline", strokeType("0", "2"), "false", "Draws silhouettes, creases and borders."},
        {"wireframe", strokeType("0", "1"), "false", "Draws the visible edges of polygons."},
        {"show_normals", strokeType("[0.1, 0.45, 1]", "1", {length}), "false", "Draws the normals that shading uses."},
        {"shader", reference(shaderType), none, "[Your own GLSL](shaders.md), in place of `model`."},
    };
}

Type lightType() {
    return record(
        "a light",
        {
            {"type", choice({"directional", "point", "spot", "area"}), Key::mustBeGiven, "The kind of light."},
            {"color", color(), "1", "The default of `diffuse` and `specular`."},
            {"intensity", number(0), "1", "Multiplies all three colours."},
            {"ambient", color(), "0", "La, the light's ambient colour."},
            {"diffuse", color(), none, "Ld, the light's diffuse colour."},
            {"specular", color(), none, "Ls, the light's specular colour."},
            {"space", choice({"world", "camera"}), R"("world")", "`camera`: places and directions are in eye space."},
            {"shadows", boolean(), "false", "Whether objects block this light."},
            {"direction", vector(3), none, "Directional and spot: the way the light travels, of any length."},
            {"target", vector(3), none, "Spot: a point to aim at, in place of `direction`."},
            {"position", vector(3), none, "Point, spot and area: where the light is."},
            {"attenuation", list(number(0), 3, 3), "[1, 0, 0]",
             "Point, spot and area: [a, b, c] in 1 / (a + b d + c d^2)."},
            {"cutoff", number(0, 90), "30", "Spot: half-angle of the cone in degrees."},
            {"inner_cutoff", number(0, 90), none, "Spot: the half-angle at which a soft edge begins."},
            {"exponent", number(0, 10000), "0", "Spot: power of the cosine to the axis."},
            {"u", vector(3), none, "Area: one edge of the rectangle, which is centred on `position`."},
            {"v", vector(3), none, "Area: the other edge."},
            {"samples", list(integer(1), 2, 2), "[4, 4]", "Area: cells along `u` and `v`, each with a point light."},
        });
}

Type meshType() {
    return record("a mesh", {
                                {"positions", list(vector(3), 3), Key::mustBeGiven, "The vertices."},
                                {"faces", list(list(integer(0), 3), 1), Key::mustBeGiven,
                                 "Polygons of vertex numbers from 0, anticlockwise from the front."},
                                {"normals", list(vector(3)), none, "A normal for each vertex."},
                                {"colors", list(color()), none, "A colour for each vertex."},
                                {"uvs", list(vector(2)), none, "Texture coordinates for each vertex."},
                            });
}

const Type& rangesType() {
    static const Type type = [] {
        std::vector<Key> keys;
        for (const Key& key : materialType().keys) {
            const Type::Kind kind = key.type.kind;
            if (kind != Type::Kind::Number && kind != Type::Kind::Integer && kind != Type::Kind::Color) continue;
            keys.emplace_back(key.name, tuple({key.type, key.type}), none, key.help);
        }
        return record("the ranges", keys);
    }();
    return type;
}

Type repeatType() {
    return record("a repeat", {
                                  {"count", list(integer(1), 3, 3), Key::mustBeGiven, "Copies along x, y and z."},
                                  {"spacing", either({number(), vector(3)}), "2.5", "From one copy to the next."},
                                  {"x", reference(rangesType), none,
                                   "Parameters of the material that vary along x, each as `[first, last]`."},
                                  {"y", reference(rangesType), none, "The same along y."},
                                  {"z", reference(rangesType), none, "The same along z."},
                              });
}

const Type& objectType() {
    const Type material = either({text(), reference(materialType)});
    static const Type type = record(
        "an object",
        {
            {"shape", choice({"sphere", "box", "plane", "cylinder", "cone", "torus", "teapot"}), none,
             "A built-in shape."},
            {"mesh", either({text(), meshType()}), none, "An OBJ, PLY, STL, glTF or GLB file, or a mesh in place."},
            {"children", list(reference(objectType)), none, "The objects of a group."},
            {"segments", list(integer(1), 2, 2), none, "[around, along]: fixes the mesh of a shape."},
            {"normals", choice({"auto", "smooth", "face"}), R"("auto")",
             "The shape's or the file's, else averaged up to `crease`; averaged across all edges; each polygon's own."},
            {"crease", number(0, 180), "60", "Edges that bend by this many degrees or more stay sharp."},
            {"fit", boolean(), "false", "First centres the bounding box and scales its longest side to 2."},
            {"scale", either({number(), vector(3)}), "1", "Applied first."},
            {"rotate", vector(3), "[0, 0, 0]", "Degrees about x, then y, then z. Applied second."},
            {"translate", vector(3), "[0, 0, 0]", "Applied last."},
            {"matrix", vector(16), none, "Column by column, in place of `scale`, `rotate` and `translate`."},
            {"repeat", repeatType(), none, "Makes an array of the object, centred on its place."},
            {"material", material, none, "A name from `materials`, a preset's name, or a material in place."},
            {"back_material", material, none, "The material of back faces, where `sides` is `both`."},
            {"name", text(), none, "What `probe` calls the object."},
        });
    return type;
}

std::vector<Key> materialKeys() {
    // Here a key without a value means "as the scene's shading says" or "as the model says", so none has a default.
    std::vector<Key> keys = {
        {"preset", text(), none, "A preset whose values this material starts from."},
        {"texture", text(), none,
         R"(An image file, such as a PNG or JPEG, or "checker", that multiplies `diffuse` and `ambient`.)"},
        {"texture_scale", either({number(), vector(2)}), "1", "How often the texture repeats, along u and v."},
    };
    const auto add = [&](const Key& key) {
        const auto same = [&](const Key& known) { return known.name == key.name; };
        if (std::none_of(keys.begin(), keys.end(), same)) keys.emplace_back(key.name, key.type, none, key.help);
    };
    for (const Model& model : models()) {
        for (const Parameter& parameter : model.parameters) add(parameter.key);
    }
    for (const Key& key : shadingKeys()) add(key);
    return keys;
}

}  // namespace

const Type& shaderType() {
    static const Type type = [] {
        const Type stage =
            either({text(), record("a source", {{"source", text(), Key::mustBeGiven, "The text itself."}})});
        const Type value = either({boolean(), number(), text(), list(either({number(), list(number())}))});
        std::vector<std::string> names;
        for (const Convention& convention : conventions()) names.push_back(convention.name);
        return record(
            "a shader",
            {
                {"vertex", stage, none, R"(The vertex shader: a file, or `{"source": "..."}`.)"},
                {"fragment", stage, none, "The fragment shader."},
                {"brdf", stage, none, "A BRDF Explorer file, in place of both."},
                {"convention", choice(names), none, "Whose names the inputs have. By default, those that fit best."},
                {"light_space", choice({"eye", "world", "object"}), none,
                 "The space of lights. By default, the convention's."},
                {"uniforms", table(value), none,
                 "Further values by name: numbers, colours, or image files for samplers."},
                {"bind", table(text()), none, "From the names of inputs to the names of the scene's values."},
            });
    }();
    return type;
}

const Type& materialType() {
    static const Type type = record("a material", materialKeys());
    return type;
}

const Type& sceneType() {
    static const Type type = record(
        "a scene",
        {
            {"version", integer(1, 1), "1", "The version of the format."},
            {"$schema", text(), none, "For editors. Not read."},
            {"description", text(), none, "For people. Not read."},
            {"image", imageType(), none, "The picture's size and encoding."},
            {"camera", cameraType(), none, "Where the scene is seen from."},
            {"shading", record("the shading", shadingKeys()), none, "How objects are shaded, unless a material says."},
            {"ambient", color(), "0.1", "The scene's ambient light."},
            {"lights", list(lightType()), defaultLights, "The lights. `[]` is none."},
            {"materials", table(reference(materialType)), none, "Materials by name."},
            {"objects", list(reference(objectType)), none, "What there is to see."},
            {"compare", rulesType(), none, "This scene's own limits for `check` and `compare`."},
        });
    return type;
}

}  // namespace shadelab
