export const STARTER_SHADERS = {
  vertex: `#version 330 core
in vec3 aPos;
in vec3 aNormal;
uniform mat4 model, view, projection;
out vec3 point, normal;

void main() {
  point = vec3(model * vec4(aPos, 1.0));
  normal = transpose(inverse(mat3(model))) * aNormal;
  gl_Position = projection * view * vec4(point, 1.0);
}
`,
  fragment: `#version 330 core
in vec3 point, normal;
uniform vec3 lightPos, viewPos, objectColor;
out vec4 color;

void main() {
  vec3 n = normalize(normal);
  vec3 l = normalize(lightPos - point);
  vec3 v = normalize(viewPos - point);
  vec3 h = normalize(l + v);

  float diffuse = max(dot(n, l), 0.0);
  float highlight = pow(max(dot(n, h), 0.0), 60.0);
  float rim = pow(1.0 - abs(dot(n, v)), 3.0);

  vec3 sum = objectColor * (0.15 + 0.85 * diffuse);
  sum += 0.5 * highlight + rim * vec3(0.3, 0.5, 0.8);
  color = vec4(sum, 1.0);
}
`,
};
