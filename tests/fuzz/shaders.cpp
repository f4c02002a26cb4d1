// A user's GLSL up to the compiler, and the compiler's log after it. An input is a shader or a BRDF file, and a log.

#include <algorithm>

#include "renderer/user/brdf_file.hpp"
#include "tests/fuzz/target.hpp"

namespace shadelab::fuzz {
namespace {

void feedShader(std::string_view input) {
    const Strings pieces = piecesOf(input);
    Files files(anyFileIs(pieces[0]));
    const ShaderText text{{"work.glsl", "/shader"}, {}};
    if (pieces[0].find("::begin") != std::string::npos) {
        Warnings warnings;
        readBrdf({.brdf = text, .uniforms = {{"n", {{2}, {}}}, {"tint", {{1, 0, 0}, {}}}}}, files, warnings);
        return;
    }
    const ShaderSource source(text, files);
    const std::string again = joined(source.tokens);
    require(
        std::count(again.begin(), again.end(), '\n') <= std::count(source.text.begin(), source.text.end(), '\n') + 1,
        "tokens gain no lines");
    const Names names(source.tokens);
    const Convention& convention = chooseConvention("", names, names);
    translate(source, input.size() % 2 == 0 ? ShaderStage::Vertex : ShaderStage::Fragment, convention);
    if (pieces.size() > 1) shaderProblem(pieces[1], {&source, nullptr});
}

}  // namespace

Target shaderTarget() {
    return {"shader",
            feedShader,
            {"#version 300 es\n#extension GL_OES_x : enable\n#define TWICE(a, b) (a + b) \\\n * 2.0\n"
             "precision mediump float; /* a\nb */ uniform vec3 sample = vec3(1); struct S { float a; };\n"
             "void main() { S s, t[2]; float v[3]; for (;;) { while (TWICE(v[0], (1.0)) > .5) {} } }\n" +
                 nextPiece + "0:10000003(7): error: `shadelab_x' undeclared\nerror: linking failed\n",
             "void mainImage(out vec4 c, in vec2 p) { c = vec4(p / iResolution.xy, gl_FragCoord.x, iTime); }",
             "varying vec3 n; void main() { n = gl_NormalMatrix * gl_Normal; gl_Position = ftransform(); }",
             "analytic\n::begin parameters\n# a\nfloat n 1 100 8\nbool on 1\ncolor tint 1 1 1\n::end parameters\n"
             "::begin shader\nvec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) { return tint * n; }\n::end shader\n"},
            filesIn("configs/assignments", {".vert", ".frag"}),
            "#define #version #extension #line ## __VERSION__ GL_ES layout( uniform attribute struct for( while( "
            "/* */ // float vec3 mat4 [2] TWICE( ::begin ::end parameters shader error: warning: shadelab_ \xC2\xA0"};
}

}  // namespace shadelab::fuzz
