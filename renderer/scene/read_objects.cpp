#include "renderer/base/text.hpp"
#include "renderer/geometry/angles.hpp"
#include "renderer/scene/reading.hpp"
#include "renderer/shading/model.hpp"

namespace shadelab {
namespace {

dmat4 readTransform(const Node& node, const Reading& reading) {
    if (const Node matrix = node["matrix"]; matrix.hasValue()) {
        if (node["scale"].given() || node["rotate"].given() || node["translate"].given()) {
            reading.faults.add(matrix.pointer(),
                               R"("matrix" replaces "scale", "rotate" and "translate". Remove it or them, or put the )"
                               "object in a group that has the one while the object has the other.");
        }
        return reading.matrix(matrix, false);
    }
    const dvec3 scale = node["scale"].vector3();
    if (maxComponent(-glm::abs(scale)) > -1 / Type::largest) {
        reading.faults.add(node["scale"].pointer(),
                           "a scale of zero, or below 1e-12, leaves nothing to see. For a thin object use a small one, "
                           "such as 0.001.");
    }
    const dvec3 angles = node["rotate"].vector3();
    const dmat3 turn = rotation({0, 0, 1}, angles.z) * rotation({0, 1, 0}, angles.y) * rotation({1, 0, 0}, angles.x);
    return translation(node["translate"].vector3()) * dmat4(turn) * scaling(scale);
}

double countObjects(const Node& list) {
    double count = 0;
    for (size_t i = 0; i < list.size(); ++i) count += copiesOf(list[i]) * (1 + countObjects(list[i]["children"]));
    return count;
}

class ObjectReader {
public:
    ObjectReader(Materials& materials, const Reading& reading) : materials_(materials), reading_(reading) {}

    /// `group` has what the objects inherit.
    Group readList(const Node& list, const Object* group) {
        Group objects;
        objects.reserve(list.size());
        for (size_t i = 0; i < list.size(); ++i) {
            if (list[i].hasValue()) objects.push_back(read(list[i], group));
        }
        return objects;
    }

private:
    Object read(const Node& node, const Object* group) {
        Object object;
        if (group != nullptr) {
            object.segments = group->segments;
            object.normals = group->normals;
            object.material = group->material;
            object.backMaterial = group->backMaterial;
        }
        object.pointer = node.pointer();
        object.name = node["name"].text();
        object.fit = node["fit"].boolean();
        object.transform = readTransform(node, reading_);
        if (const Node key = node["segments"]; key.hasValue()) {
            object.segments = Segments{key[0].integer(), key[1].integer()};
        }
        if (group == nullptr || node["normals"].given()) object.normals.mode = node["normals"].choice<NormalMode>();
        if (group == nullptr || node["crease"].given()) object.normals.crease = node["crease"].number();
        if (node["material"].given()) object.material = materials_.read(node["material"]);
        if (node["back_material"].given()) object.backMaterial = materials_.read(node["back_material"]);
        readContent(node, object);
        if (!node["repeat"].hasValue()) return object;
        return repeated(object, node["repeat"], *materials_.plain(), reading_, copiedBytes_);
    }

    void readContent(const Node& node, Object& object) {
        const Node shape = node["shape"];
        const Node mesh = node["mesh"];
        const Node children = node["children"];
        const int kinds = (shape.given() ? 1 : 0) + (mesh.given() ? 1 : 0) + (children.given() ? 1 : 0);
        if (kinds != 1) {
            reading_.faults.add(node.pointer(), R"(an object needs exactly one of "shape", "mesh" and "children".)");
        }
        if (children.given()) {
            object.content = readList(children, &object);
            return;
        }
        checkRequiredParameters(node["material"], object.material ? *object.material : *materials_.plain());
        if (object.backMaterial) checkRequiredParameters(node["back_material"], *object.backMaterial);
        if (shape.hasValue()) {
            object.content = shape.choice<Shape>();
            checkSegments(node, shape.choice<Shape>(), object);
        } else if (mesh.is(Type::Kind::Text)) {
            object.content = FileName{mesh.text(), mesh.pointer()};
        } else if (mesh.hasValue()) {
            object.content = readMeshInPlace(mesh, reading_);
        }
    }

    void checkSegments(const Node& node, Shape shape, const Object& object) {
        const Segments fewest = fewestSegments(shape);
        if (!object.segments || (object.segments->around >= fewest.around && object.segments->along >= fewest.along)) {
            return;
        }
        reading_.faults.add(node["segments"].pointer(), "a " + node["shape"].text() + " needs at least [" +
                                                            std::to_string(fewest.around) + ", " +
                                                            std::to_string(fewest.along) + "] segments.");
    }

    void checkRequiredParameters(const Node& node, const Material& material) {
        const Model& model = *material.shading.model;
        for (const Parameter& parameter : model.parameters) {
            if (!parameter.key.required || material.appearance.values.contains(parameter.key.name)) continue;
            reading_.faults.add(node.pointer(), "under the model " + quote(model.name) + " a material needs " +
                                                    quote(parameter.key.name) + ". " + parameter.key.help);
        }
    }

    Materials& materials_;
    const Reading& reading_;
    double copiedBytes_ = 0;
};

}  // namespace

Group readObjects(const Node& node, Materials& materials, const Reading& reading) {
    reading.checkLimit(node, &Limits::objects, countObjects(node), "the scene has");
    return ObjectReader(materials, reading).readList(node, nullptr);
}

}  // namespace shadelab
