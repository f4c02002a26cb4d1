// glTF 2.0 and GLB through Assimp: the default scene at rest, with every node's transform baked in.

#include <assimp/GltfMaterial.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <set>

#include "renderer/base/text.hpp"
#include "renderer/mesh_files/gltf_check.hpp"

namespace shadelab {
namespace {

/// Shows Assimp the document under a fixed name, and the job's files beside it. It never reaches the disk.
class JobFiles : public Assimp::IOSystem {
public:
    JobFiles(const MeshSource& source, std::string documentName, std::string_view document, std::exception_ptr& failure)
        : source_(source), documentName_(std::move(documentName)), document_(document), failure_(failure) {}

    ~JobFiles() override {
        while (!open_.empty()) delete *open_.begin();
    }

    bool Exists(const char* name) const override { return name == documentName_; }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        try {
            const std::string_view bytes = name == documentName_ ? document_ : bufferNamed(name);
            return new Stream(bytes, open_);
        } catch (...) {
            if (!failure_) failure_ = std::current_exception();  // Assimp would keep only its text
            return nullptr;
        }
    }

private:
    /// Assimp closes some streams, deletes others, and forgets one whose buffer is too short.
    struct Stream : Assimp::MemoryIOStream {
        Stream(std::string_view bytes, std::set<Stream*>& open)
            : MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()), open(open) {
            open.insert(this);
        }
        ~Stream() override { open.erase(this); }
        std::set<Stream*>& open;
    };

    std::string_view bufferNamed(const std::string& uri) {
        const std::string name = nameBeside(source_.name, percentDecode(uri));
        const auto file = source_.companion(name);
        return (file ? file : source_.files.get(name))->bytes;
    }

    const MeshSource& source_;
    std::string documentName_;
    std::string_view document_;
    std::exception_ptr& failure_;
    std::set<Stream*> open_;
};

struct Instance {
    const aiMesh* mesh;
    dmat4 transform;
};

void collectInstances(const aiScene& scene, const aiNode& node, const dmat4& parent, std::vector<Instance>& found) {
    const dmat4 transform = parent * dmat4(glm::transpose(glm::make_mat4(&node.mTransformation.a1)));
    for (unsigned i = 0; i < node.mNumMeshes; ++i) found.push_back({scene.mMeshes[node.mMeshes[i]], transform});
    for (unsigned i = 0; i < node.mNumChildren; ++i) collectInstances(scene, *node.mChildren[i], transform, found);
}

dvec3 toVector(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

class GltfReader {
public:
    GltfReader(const MeshSource& source, const aiScene& scene) : source_(source), scene_(scene) {}

    void read() {
        std::vector<Instance> instances;
        collectInstances(scene_, *scene_.mRootNode, dmat4(1), instances);
        double triangles = 0;
        double vertices = 0;
        for (const Instance& instance : instances) {
            source_.checkTriangles(triangles += instance.mesh->mNumFaces);
            source_.checkVertices(vertices += instance.mesh->mNumVertices);
            colors_ = colors_ || instance.mesh->HasVertexColors(0);
            uvs_ = uvs_ || instance.mesh->HasTextureCoords(0);
        }
        // Assimp appends a material of its own, for the primitives that have none.
        for (unsigned i = 0; i + 1 < scene_.mNumMaterials; ++i)
            appearances_.push_back(readMaterial(*scene_.mMaterials[i]));
        for (const Instance& instance : instances) addInstance(*instance.mesh, instance.transform);
        source_.result.mesh.setPositions(positions_);
    }

private:
    void addInstance(const aiMesh& part, const dmat4& transform) {
        Mesh& mesh = source_.result.mesh;
        const unsigned material = part.mMaterialIndex;
        source_.beginSection(material < appearances_.size() ? appearances_[material] : nullptr, mesh.faceCount());

        int uvSet = 0;
        scene_.mMaterials[material]->Get(AI_MATKEY_UVWSRC(aiTextureType_DIFFUSE, 0), uvSet);
        const auto first = static_cast<uint32_t>(positions_.size());
        const dmat3 normals = normalMatrix(transform);
        for (unsigned i = 0; i < part.mNumVertices; ++i) {
            positions_.push_back(transformPoint(transform, toVector(part.mVertices[i])));
            mesh.normals.emplace_back(part.HasNormals() ? unit(normals * toVector(part.mNormals[i])) : dvec3(0));
            if (colors_)
                mesh.colors.push_back(part.HasVertexColors(0) ? glm::make_vec3(&part.mColors[0][i].r) : vec3(1));
            if (uvs_)
                mesh.uvs.emplace_back(part.HasTextureCoords(uvSet) ? toVector(part.mTextureCoords[uvSet][i])
                                                                   : dvec3(0));
        }
        for (unsigned i = 0; i < part.mNumFaces; ++i) {
            const aiFace& face = part.mFaces[i];
            if (face.mNumIndices != 3) continue;
            for (unsigned corner = 0; corner < 3; ++corner) mesh.corners.push_back(first + face.mIndices[corner]);
            mesh.endFace();
            if (mirrors(transform)) mesh.reverseFace(mesh.faceCount() - 1);
        }
    }

    std::shared_ptr<const Appearance> readMaterial(const aiMaterial& material) {
        aiColor4D base(1, 1, 1, 1);
        aiColor3D emission(0, 0, 0);
        float roughness = 1;
        float metalness = 1;
        float cutoff = 0.5;
        aiString alphaMode;
        material.Get(AI_MATKEY_BASE_COLOR, base);
        material.Get(AI_MATKEY_ROUGHNESS_FACTOR, roughness);
        material.Get(AI_MATKEY_METALLIC_FACTOR, metalness);
        material.Get(AI_MATKEY_GLTF_ALPHAMODE, alphaMode);
        material.Get(AI_MATKEY_GLTF_ALPHACUTOFF, cutoff);
        // Without its map, which is not drawn, the factor would light up the whole surface.
        if (material.GetTextureCount(aiTextureType_EMISSIVE) == 0) material.Get(AI_MATKEY_COLOR_EMISSIVE, emission);

        auto appearance = std::make_shared<Appearance>();
        const std::string_view mode = alphaMode.C_Str();
        appearance->values = {{"diffuse", dvec3(base.r, base.g, base.b)},
                              {"emission", dvec3(emission.r, emission.g, emission.b)},
                              {"roughness", std::clamp<double>(roughness, 0, 1)},
                              {"metalness", std::clamp<double>(metalness, 0, 1)},
                              {"opacity", mode == "BLEND" ? std::clamp<double>(base.a, 0, 1) : 1.0}};
        appearance->texture = readTexture(material);
        if (appearance->texture && mode == "BLEND") appearance->texture->alpha = Texture::Alpha::Blend;
        if (appearance->texture && mode == "MASK") {
            appearance->texture->alpha = Texture::Alpha::Mask;
            appearance->texture->alphaCutoff = cutoff / std::max(base.a, 1e-6F);
        }
        return appearance;
    }

    std::optional<Texture> readTexture(const aiMaterial& material) {
        aiString path;
        std::array<aiTextureMapMode, 3> modes{};
        if (!source_.withTextures || material.GetTexture(aiTextureType_DIFFUSE, 0, &path, nullptr, nullptr, nullptr,
                                                         nullptr, modes.data()) != AI_SUCCESS) {
            return std::nullopt;
        }
        std::optional<Texture> texture;
        if (const aiTexture* image = scene_.GetEmbeddedTexture(path.C_Str())) {
            auto& content = images_[image];
            if (!content) {
                content =
                    std::make_shared<File>("a texture inside " + source_.file.name,
                                           std::string(reinterpret_cast<const char*>(image->pcData), image->mWidth));
            }
            texture = Texture{.content = content};
        } else {
            texture = source_.texture(source_.name, percentDecode(path.C_Str()));
        }
        if (texture) {
            texture->wrapU = wrapOf(modes[0]);
            texture->wrapV = wrapOf(modes[1]);
        }
        return texture;
    }

    static Texture::Wrap wrapOf(aiTextureMapMode mode) {
        if (mode == aiTextureMapMode_Clamp) return Texture::Wrap::Clamp;
        return mode == aiTextureMapMode_Mirror ? Texture::Wrap::Mirror : Texture::Wrap::Repeat;
    }

    const MeshSource& source_;
    const aiScene& scene_;
    std::vector<dvec3> positions_;
    std::vector<std::shared_ptr<const Appearance>> appearances_;
    std::map<const aiTexture*, std::shared_ptr<const File>> images_;
    bool colors_ = false;
    bool uvs_ = false;
};

}  // namespace

void readGltf(const MeshSource& source, std::string_view bytes, bool binary) {
    const std::optional<std::string> harmless = checkGltf(source, bytes, binary);
    if (harmless) bytes = *harmless;
    const std::string documentName = binary ? "shadelab-document.glb" : "shadelab-document.gltf";
    std::exception_ptr failure;
    Assimp::Importer importer;
    importer.SetIOHandler(new JobFiles(source, documentName, bytes, failure));
    const aiScene* scene = importer.ReadFile(documentName, aiProcess_ValidateDataStructure);
    if (scene == nullptr && failure) std::rethrow_exception(failure);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        throw damagedFile(source.file.name,
                          "it is not valid glTF 2.0: " + quote(importer.GetErrorString()) + ". Export it again.");
    }
    GltfReader(source, *scene).read();
}

}  // namespace shadelab
