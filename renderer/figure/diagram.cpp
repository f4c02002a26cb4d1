#include "renderer/figure/diagram.hpp"

#include <fmt/format.h>

#include "renderer/geometry/angles.hpp"
#include "renderer/passes/probe.hpp"
#include "renderer/passes/view.hpp"

namespace shadelab {
namespace {

bool showsMarkers(const Cell& cell) {
    const auto markers = cell.find("markers");
    return markers && markers->boolean();
}

std::array<dvec3, 4> cornersOf(const Light& light) {
    const dvec3 u = light.edgeU / 2.0;
    const dvec3 v = light.edgeV / 2.0;
    return {light.position - u - v, light.position + u - v, light.position + u + v, light.position - u + v};
}

dvec3 topOf(const Box& box) {
    return {box.centre().x, box.high.y, box.centre().z};
}

class Diagram {
public:
    Diagram(const Scene& scene, const Sheet& sheet, const Workshop& workshop, Faults& faults)
        : scene_(scene),
          size_(sheet.cell),
          workshop_(workshop),
          faults_(faults),
          objects_(placeObjects(scene, workshop)),
          view_(makeView(scene.camera, scene.image.size, objects_)) {}

    void addMarkers() {
        for (size_t i = 0; i < scene_.lights.size(); ++i) {
            const Light& light = scene_.lights[i];
            const dmat4 toWorld = light.followsCamera ? view_.fromEye : dmat4(1);
            const dvec3 position = transformPoint(toWorld, light.position);
            const dvec3 direction = dmat3(toWorld) * light.direction;
            if (light.type == LightType::Directional) {
                addRays(direction);
            } else if (!isInside(project(position), 0)) {
                workshop_.warnings.add(fmt::format("light {} is out of view, so it has no marker.", i));
            } else if (light.type == LightType::Area) {
                Overlay& outline = overlays.emplace_back(Overlay{Overlay::Kind::Beam, {}});
                for (int corner = 0; corner <= 4; ++corner)
                    outline.points.push_back(project(transformPoint(toWorld, cornersOf(light)[corner % 4])));
            } else {
                if (light.type == LightType::Spot) addCone(position, direction, light.cutoff);
                overlays.push_back({Overlay::Kind::Lamp, {project(position)}});
            }
        }
    }

    void addVectors(const Node& node) {
        const auto light = static_cast<size_t>(node["light"].integer());
        if (light >= scene_.lights.size()) {
            return faults_.add(node.pointer(),
                               fmt::format("l is to point to light {}, and the scene has {}, counted from 0.", light,
                                           scene_.lights.size()));
        }
        const std::optional<Probe> surface = findSurface(node["at"]);
        if (!surface) {
            return faults_.add(
                (node["at"].given() ? node["at"] : node).pointer(),
                R"(the camera sees no surface there. Set "at" to a place on an object, or to a pixel that shows one.)");
        }
        const dvec3 origin = surface->origin + dvec3(surface->fragment.position);
        const dvec3 n = surface->fragment.n;
        const dvec3 l = wayToLight(*surface, light);
        const dvec3 v = node["eye"].hasValue() ? unit(node["eye"].vector3() - origin) : usualViewer(origin, n, l);
        const std::map<std::string, dvec3> vectors = {
            {"n", n}, {"l", l}, {"v", v}, {"r", 2 * glm::dot(n, l) * n - l}, {"h", unit(l + v)}};

        const Node show = node["show"];
        double length = node["length"].number() * scene_.image.size.y * glm::dot(view_.pixelSize, dvec4(origin, 1));
        for (size_t i = 0; i < show.size(); ++i) {
            const dvec3& way = vectors.at(show[i].text());
            for (int tries = 0; tries < 40 && !isInside(project(origin + length * way), 0.14); ++tries) length *= 0.96;
        }
        for (size_t i = 0; i < node["angles"].size(); ++i) {
            const Node angle = node["angles"][i];
            addArc(origin, vectors.at(angle[0].text()), vectors.at(angle[1].text()),
                   length * (i % 2 == 0 ? 0.45 : 0.58), readLabel(angle[2], faults_));
        }
        for (size_t i = 0; i < show.size(); ++i) {
            overlays.push_back({Overlay::Kind::Vector,
                                {project(origin), project(origin + length * vectors.at(show[i].text()))},
                                show[i].text()});
        }
    }

    void addNote(const Node& note) {
        const bool ownArrow = note["from"].hasValue();
        if (note["text"].hasValue() != note["at"].hasValue() ||
            (ownArrow ? !note["to"].hasValue() : !note["at"].hasValue()))
            return faults_.add(note.pointer(), R"(a note needs "text" with "at", or "from" with "to", or all four.)");
        if (ownArrow) overlays.push_back({Overlay::Kind::Arrow, {placeOf(note["from"]), placeOf(note["to"])}});
        if (!note["at"].hasValue()) return;
        Overlay words{Overlay::Kind::Leader, {placeOf(note["at"])}, readLabel(note["text"], faults_)};
        if (!ownArrow && note["to"].hasValue()) words.points.push_back(placeOf(note["to"]));
        overlays.push_back(words);
    }

    std::vector<Overlay> overlays;

private:
    /// A point that is behind the camera, or far beside it, comes out a little way beyond the cell.
    [[nodiscard]] dvec2 project(const dvec3& point) const {
        const dvec4 clip = view_.toClip * dvec4(point, 1);
        const dvec2 ndc = clip.w > 0 ? glm::clamp(dvec2(clip.x, -clip.y) / clip.w, -20.0, 20.0) : dvec2(-20);
        return (ndc + 1.0) / 2.0 * size_;
    }

    [[nodiscard]] dvec2 placeOf(const Node& node) const {
        return node.size() == 3 ? project(node.vector3()) : glm::clamp(node.vector2(), -10.0 * size_, 10.0 * size_);
    }

    [[nodiscard]] bool isInside(const dvec2& point, double margin) const {
        const dvec2 room = glm::min(point, size_ - point);
        return std::min(room.x, room.y) > margin * std::min(size_.x, size_.y);
    }

    [[nodiscard]] std::optional<Probe> findSurface(const Node& at) const {
        const auto probeAt = [&](const dvec2& point) -> std::optional<Probe> {
            if (!isInside(point, 0)) return std::nullopt;
            return probe(scene_, point / size_ * dvec2(scene_.image.size), workshop_);
        };
        if (at.hasValue()) return probeAt(placeOf(at));
        if (objects_.empty()) return std::nullopt;
        const auto top = probeAt(project(topOf(objects_[0].bounds)));
        return top ? top : probeAt(size_ / 2.0);
    }

    /// The viewer in the plane of incidence that leaves the most room around v and h, as the camera sees them.
    [[nodiscard]] dvec3 usualViewer(const dvec3& origin, const dvec3& n, const dvec3& l) const {
        const dvec3 right = view_.fromEye[0];
        const dvec3 r = 2 * glm::dot(n, l) * n - l;
        const dvec3 forward = unit(n * glm::dot(n, l) - l + 1e-6 * (right - n * glm::dot(n, right)));
        const dvec3 sight = view_.towardsEye(origin);
        const auto seen = [&](const dvec3& way) { return unit(way - sight * glm::dot(way, sight)); };
        dvec3 best = n;
        double leastCosine = infinity;
        for (int angle = 5; angle <= 80; angle += 5) {
            const dvec3 v = cosSin(angle).x * n + cosSin(angle).y * forward;
            const dvec3 h = unit(l + v);
            double cosine = glm::dot(seen(v), seen(h));
            for (const dvec3& other : {n, l, r})
                cosine = std::max({cosine, glm::dot(seen(v), seen(other)), glm::dot(seen(h), seen(other))});
            if (cosine >= leastCosine) continue;
            leastCosine = cosine;
            best = v;
        }
        return best;
    }

    /// The probe has a record for each sample of an area light, at each point that the pixel blends.
    [[nodiscard]] dvec3 wayToLight(const Probe& surface, size_t light) const {
        const auto samplesOf = [&](size_t i) {
            return static_cast<size_t>(scene_.lights[i].samples.x) * scene_.lights[i].samples.y;
        };
        size_t first = 0;
        for (size_t i = 0; i < light; ++i) first += samplesOf(i);
        dvec3 sum(0);
        for (const Probe::Point& point : surface.points) {
            for (size_t i = first; i < first + samplesOf(light); ++i) sum += point.record.weight * point.lights[i].l;
        }
        return unit(sum);
    }

    void addArc(const dvec3& centre, const dvec3& from, const dvec3& to, double radius, const Label& label) {
        constexpr int segments = 32;
        Overlay arc{Overlay::Kind::Arc, {project(centre)}, label};
        for (int i = 0; i <= segments; ++i)
            arc.points.push_back(project(centre + radius * unit(glm::mix(from, to, 1.0 * i / segments))));
        overlays.push_back(arc);
    }

    /// Three arrows side by side, at the edge that the light comes from.
    void addRays(const dvec3& direction) {
        const dvec3 inEye = dmat3(view_.toEye) * direction;
        const dvec2 along = unit({inEye.x, -inEye.y - 1e-6, 0});
        const double side = std::min(size_.x, size_.y);
        const dvec2 reach = (size_ / 2.0 - 0.14 * side) / glm::max(glm::abs(along), 1e-9);
        const dvec2 middle = size_ / 2.0 - along * std::min(reach.x, reach.y);
        for (const double offset : {-0.06, 0.0, 0.06}) {
            const dvec2 centre = middle + offset * side * dvec2(-along.y, along.x);
            overlays.push_back({Overlay::Kind::Ray, {centre - 0.08 * side * along, centre + 0.08 * side * along}});
        }
    }

    void addCone(const dvec3& apex, const dvec3& axis, double cutoff) {
        const dvec3 sideways = unit(glm::cross(axis, view_.towardsEye(apex)));
        const double length = 0.25 * scene_.image.size.y * glm::dot(view_.pixelSize, dvec4(apex, 1));
        for (const double angle : {-cutoff, cutoff}) {
            overlays.push_back(
                {Overlay::Kind::Beam,
                 {project(apex), project(apex + length * (cosSin(angle).x * axis + cosSin(angle).y * sideways))}});
        }
    }

    const Scene& scene_;
    dvec2 size_;
    const Workshop& workshop_;
    Faults& faults_;
    std::vector<Placed> objects_;
    View view_;
};

}  // namespace

std::optional<Node> vectorsOf(const Cell& cell) {
    const auto vectors = cell.find("vectors");
    return vectors && (vectors->boolean() || vectors->is(Type::Kind::Record)) ? vectors : std::nullopt;
}

std::vector<dvec3> landmarksOf(const Cell& cell, const Scene& scene, const Workshop& workshop) {
    std::vector<dvec3> points;
    const auto vectors = vectorsOf(cell);
    const std::vector<Placed> objects =
        vectors || showsMarkers(cell) ? placeObjects(scene, workshop) : std::vector<Placed>();
    if (vectors && !(*vectors)["at"].hasValue() && !objects.empty())
        points.push_back(topOf(objects[0].bounds) + dvec3(0, 0.55 * maxComponent(objects[0].bounds.size()), 0));
    Box all;
    for (const Placed& placed : objects) all.add(placed.bounds);
    for (const Light& light : scene.lights) {
        if (!showsMarkers(cell) || light.followsCamera || objects.empty()) continue;
        if (light.type == LightType::Directional) {
            points.push_back(all.centre() - 0.75 * maxComponent(all.size()) * unit(light.direction));
        } else {
            for (const dvec3& corner : cornersOf(light)) points.push_back(corner);
        }
    }
    const auto notes = cell.find("notes");
    for (size_t i = 0; notes && i < notes->size(); ++i) {
        for (const char* key : {"at", "from", "to"}) {
            if ((*notes)[i][key].size() == 3) points.push_back((*notes)[i][key].vector3());
        }
    }
    return points;
}

std::vector<Overlay> overlaysOf(const Cell& cell, const Scene& scene, const Sheet& sheet, const Workshop& workshop,
                                Faults& faults) {
    const auto vectors = vectorsOf(cell);
    const auto notes = cell.find("notes");
    if (!showsMarkers(cell) && !vectors && !notes) return {};
    Diagram diagram(scene, sheet, workshop, faults);
    if (showsMarkers(cell)) diagram.addMarkers();
    if (vectors) diagram.addVectors(*vectors);
    for (size_t i = 0; notes && i < notes->size(); ++i) diagram.addNote((*notes)[i]);
    return std::move(diagram.overlays);
}

}  // namespace shadelab
