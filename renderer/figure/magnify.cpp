#include "renderer/figure/magnify.hpp"

#include <map>

#include "renderer/shading/model.hpp"

namespace shadelab {
namespace {

struct Magnifier {
    void apply(std::shared_ptr<const Material>& material) {
        if (!material) return;
        std::shared_ptr<const Material>& known = copies[material];
        if (!known) {
            Material copy = *material;
            for (std::optional<Stroke>* stroke :
                 {&copy.shading.outline, &copy.shading.wireframe, &copy.shading.normals}) {
                constexpr double widest = 100;
                if (*stroke) (*stroke)->width = std::min((*stroke)->width * factor, widest);
            }
            const Model& model = *copy.shading.model;
            if (const Parameter* size = model.findParameter("stroke_size")) {
                copy.appearance.values["stroke_size"] =
                    factor * std::get<double>(model.valueOf(*size, material->appearance));
            }
            known = std::make_shared<Material>(copy);
        }
        material = known;
    }

    void apply(Group& objects) {
        for (Object& object : objects) {
            apply(object.material);
            apply(object.backMaterial);
            if (auto* children = std::get_if<Group>(&object.content)) apply(*children);
        }
    }

    double factor;
    std::map<std::shared_ptr<const Material>, std::shared_ptr<const Material>> copies{};
};

}  // namespace

void magnifyStrokes(Scene& scene, double factor) {
    Magnifier magnifier{factor};
    magnifier.apply(scene.plainMaterial);
    magnifier.apply(scene.objects);
}

}  // namespace shadelab
