#include "renderer/passes/stage.hpp"

#include <algorithm>

#include <glad/gl.h>
#include "renderer/base/digest.hpp"

namespace shadelab {

Stage::Stage(const Scene& scene, const Workshop& workshop)
    : scene(scene),
      resources(workshop.resources),
      warnings(workshop.warnings),
      objects(placeObjects(scene, workshop)),
      view(makeView(scene.camera, scene.image.size, objects)),
      draws(listDraws(scene, objects, view, userShaders, workshop)),
      lights(pointLights(scene.lights, view)),
      hasSpots(std::any_of(scene.lights.begin(), scene.lights.end(),
                           [](const Light& light) { return light.type == LightType::Spot; })),
      lightTable(bytesOf(lights)) {
    if (const auto& shader = scene.plainMaterial->shading.shader; shader && !scene.image.showsData()) {
        const UserShaders::Ready& ready = userShaders.prepare(*shader, scene.image.srgb, workshop);
        if (ready.program && ready.program->convention.fillsPicture && !shader->vertex) backdrop = &ready;
    }
    if (std::any_of(scene.lights.begin(), scene.lights.end(), [](const Light& light) { return light.shadows; })) {
        casters.emplace(draws, objects, lights, view);
    }
}

void Stage::bind() const {
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, *lightTable.buffer);
    glBindTextureUnit(4, *lightTable.texture);
    if (casters) casters->bind();
    userShaders.bind();
}

}  // namespace shadelab
