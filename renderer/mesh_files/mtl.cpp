// Wavefront MTL. What a material leaves out stays at the model's default.

#include <algorithm>

#include "renderer/base/text.hpp"
#include "renderer/mesh_files/mesh_source.hpp"

namespace shadelab {
namespace {

class MtlReader {
public:
    MtlReader(const MeshSource& source, const std::string& name, Lines& lines)
        : source_(source), name_(name), lines_(lines) {}

    void readStatement(const std::string& keyword, Appearance& appearance) {
        static const std::map<std::string, std::string> colors = {
            {"kd", "diffuse"}, {"ka", "ambient"}, {"ks", "specular"}, {"ke", "emission"}};
        auto& values = appearance.values;
        if (keyword == "map_kd") return readMap(appearance);
        lines_.line = takeUntil(lines_.line, '#');
        if (const auto color = colors.find(keyword); color != colors.end()) return readColor(color->second, appearance);
        if (keyword == "ns") values["shininess"] = takeNumber(keyword, 10000);
        if (keyword == "d") values["opacity"] = takeNumber(keyword, 1);
        if (keyword == "tr") values.try_emplace("opacity", 1 - takeNumber(keyword, 1));
        if (keyword == "pr") values["roughness"] = takeNumber(keyword, 1);
        if (keyword == "pm") values["metalness"] = takeNumber(keyword, 1);
        if (keyword == "illum") matte_ = takeNumber(keyword, 10) < 2;
    }

    /// Settles what depends on more than one statement.
    void finish(Appearance& appearance) {
        if (matte_) appearance.values["specular"] = dvec3(0);
        if (appearance.texture) appearance.values.try_emplace("diffuse", dvec3(1));
        matte_ = false;
    }

private:
    double takeNumber(const std::string& keyword, double highest) {
        std::string_view word = takeWord(lines_.line);
        if (word == "-halo") word = takeWord(lines_.line);
        return std::clamp(lines_.number(word, keyword), 0.0, highest);
    }

    void readColor(const std::string& key, Appearance& appearance) {
        std::string_view rest = lines_.line;
        const std::string_view first = takeWord(rest);
        if (first == "spectral" || first == "xyz") {
            source_.result.warnings.add(quote(name_) + " gives a colour as " + quote(first) + ", which is not read.");
            return;
        }
        const dvec3 color =
            trim(rest).empty() ? dvec3(lines_.number(first, "a colour")) : lines_.takeVector("a colour");
        // Files make a lamp of a surface with a Ka of 20 or so. Far higher numbers are levels, as in vertex colours.
        const bool levels = key != "emission" && maxComponent(color) > 32 && maxComponent(color) <= 255;
        if (levels) source_.result.warnings.add(quote(name_) + " has a colour far above 1, which is read as 0..255.");
        appearance.values[key] = glm::clamp(levels ? color / 255.0 : color, 0.0, 1e6);
    }

    /// Takes up to three numbers, and gives the first two.
    dvec2 takeNumbers() {
        dvec3 numbers(1);
        for (int i = 0; i < 3; ++i) {
            std::string_view rest = lines_.line;
            const std::optional<double> number = parseNumber(takeWord(rest));
            if (!number || trim(rest).empty()) break;
            numbers[i] = *number;
            lines_.line = rest;
        }
        return numbers;
    }

    void readMap(Appearance& appearance) {
        bool clamp = false;
        lines_.line = trim(lines_.line);  // or each option would pass over the blanks at the end again
        while (trim(lines_.line).starts_with('-')) {
            const std::string_view option = takeWord(lines_.line);
            if (option == "-s") {
                appearance.textureScale = takeNumbers();
            } else if (option == "-o" || option == "-t" || option == "-mm") {
                takeNumbers();
            } else {
                clamp = (takeWord(lines_.line) == "on" && option == "-clamp") || clamp;
            }
        }
        appearance.texture = source_.texture(name_, takeName(lines_.line));
        if (appearance.texture && clamp) appearance.texture->wrapU = appearance.texture->wrapV = Texture::Wrap::Clamp;
    }

    const MeshSource& source_;
    const std::string& name_;
    Lines& lines_;
    bool matte_ = false;
};

}  // namespace

void readMtl(const MeshSource& source, const std::string& name, const File& file,
             std::map<std::string, std::shared_ptr<const Appearance>>& materials) {
    const std::string text = decodeText(file.bytes);
    Lines lines(file, text);
    MtlReader reader(source, name, lines);
    auto appearance = std::make_shared<Appearance>();
    while (lines.next()) {
        const std::string keyword = lowercase(takeWord(lines.line));
        if (keyword == "newmtl") {
            reader.finish(*appearance);
            materials[takeName(lines.line)] = appearance = std::make_shared<Appearance>();
        } else {
            reader.readStatement(keyword, *appearance);
        }
    }
    reader.finish(*appearance);
}

}  // namespace shadelab
