/** @type {{title: string, scene: string}[]} */
export const EXAMPLES = [
  { title: "Copper teapot", scene: `// Edit anything, and the picture follows.
{
  "image": {
    "width": 720, "height": 540,
    "background": "#1d222b"
  },
  "camera": {"azimuth": 25, "elevation": 20},
  "shading": {"model": "blinn-phong"},
  "ambient": 0.12,
  "lights": [
    // A warm key light, and a cool one from behind.
    {"type": "directional", "space": "camera",
     "direction": [1, -1.2, -1], "color": "#fff1de"},
    {"type": "directional", "space": "camera",
     "direction": [-1, -0.2, 0.4], "color": "#5878a8"}
  ],
  "objects": [
    {"shape": "teapot", "material": "copper"}
  ]
}
` },
  { title: "The smallest scene", scene: `{"objects": [{"shape": "teapot"}]}
` },
  { title: "Flat, Gouraud and Phong", scene: `// One mesh, lit per polygon, per vertex and per pixel.
{
  "image": {
    "width": 780, "height": 360,
    "background": "#1d222b"
  },
  "camera": {"azimuth": 0, "elevation": 15, "fov": 15},
  "objects": [{
    "segments": [16, 8],
    "children": [
      {"name": "flat", "shape": "sphere",
       "translate": [-2.2, 0, 0],
       "material": {"preset": "jade",
                    "interpolation": "flat"}},
      {"name": "Gouraud", "shape": "sphere",
       "material": {"preset": "jade",
                    "interpolation": "gouraud"}},
      {"name": "Phong", "shape": "sphere",
       "translate": [2.2, 0, 0],
       "material": {"preset": "jade",
                    "interpolation": "phong"}}
    ]
  }]
}
` },
  { title: "Point and spot lights", scene: `// Click in a shadow: the probe shows lit = 0.
{
  "image": {"width": 720, "height": 540},
  "camera": {
    "position": [0, 4, 7],
    "target": [0, 0.5, 0], "fov": 35
  },
  "ambient": 0.06,
  "lights": [
    {"type": "point", "position": [-2.6, 2, 1.6],
     "color": "#ffb878", "attenuation": [0.6, 0, 0.1]},
    {"type": "spot", "position": [3, 5, 2],
     "target": [0.8, 0, 0], "color": "#8cb4ff",
     "cutoff": 24, "inner_cutoff": 17, "shadows": true}
  ],
  "materials": {
    "glaze": {"diffuse": 0.8, "shininess": 90}
  },
  "objects": [
    {"shape": "sphere", "scale": 0.8,
     "translate": [-1.1, 0.8, 0], "material": "glaze"},
    {"shape": "cone", "scale": 0.8,
     "translate": [1.2, 0.8, 0], "material": "glaze"},
    {"name": "floor", "shape": "plane", "scale": 30,
     "material": {"specular": 0}}
  ]
}
` },
  { title: "Soft shadow", scene: `// A larger u and v give a wider penumbra.
{
  "image": {
    "width": 560, "height": 420,
    "background": "#1d222b"
  },
  "camera": {
    "position": [2.4, 2.4, 4],
    "target": [0, 0.6, 0], "fov": 35
  },
  "ambient": 0.22,
  "lights": [
    {"type": "area", "position": [-2.5, 5, 2], "intensity": 0.9,
     "u": [0.8, 0, 0], "v": [0, 0, 0.8],
     "samples": [4, 4], "shadows": true}
  ],
  "objects": [
    {"shape": "sphere", "scale": 0.7,
     "translate": [0, 0.7, 0], "material": "ruby"},
    {"name": "floor", "shape": "plane", "scale": 2.2,
     "material": {"diffuse": "#d8d2c6", "specular": 0}}
  ]
}
` },
  { title: "Rough and polished metal", scene: `// Click a ring, then move its roughness.
{
  "image": {
    "width": 720, "height": 480,
    "background": "#1d222b", "gamma": "srgb"
  },
  "camera": {"azimuth": 0, "elevation": 45, "fov": 25},
  "shading": {"model": "ggx"},
  "objects": [
    {"name": "polished", "shape": "torus",
     "translate": [-1.1, 0, 0],
     "material": {"preset": "gold", "roughness": 0.3}},
    {"name": "rough", "shape": "torus",
     "translate": [1.1, 0, 0],
     "material": {"preset": "gold", "roughness": 0.65}}
  ]
}
` },
  { title: "Toon with outlines", scene: `{
  "image": {
    "width": 720, "height": 540,
    "background": "#f6efe0"
  },
  "shading": {"model": "toon", "outline": {"width": 3}},
  "ambient": 0.25,
  "lights": [
    {"type": "directional", "space": "camera",
     "direction": [1, -1, -1]}
  ],
  "objects": [
    {"shape": "teapot",
     "material": {"diffuse": "tomato", "bands": 3}}
  ]
}
` },
  { title: "Pen and ink", scene: `// Try the models charcoal, watercolor and gooch too.
{
  "image": {
    "width": 720, "height": 540,
    "background": "#faf5e8"
  },
  "shading": {"model": "hatching", "outline": true},
  "objects": [{"shape": "teapot"}]
}
` },
  { title: "A mesh and its normals", scene: `// Change "normals" to "smooth".
{
  "image": {
    "width": 720, "height": 540,
    "background": "#eef0f3"
  },
  "camera": {
    "position": [2.4, 2.2, 3.8],
    "target": [0, 0.6, 0]
  },
  "shading": {
    "wireframe": true,
    "show_normals": {"length": 0.15, "width": 2}
  },
  "objects": [{
    "mesh": {
      "positions": [[-1, 0, 1], [1, 0, 1], [1, 0, -1],
                    [-1, 0, -1], [0, 1.5, 0]],
      "faces": [[0, 1, 4], [1, 2, 4], [2, 3, 4],
                [3, 0, 4], [3, 2, 1, 0]]
    },
    "normals": "face",
    "material": "clay"
  }]
}
` },
  { title: "Your own GLSL", scene: `// The two files are in the GLSL tab.
{
  "image": {
    "width": 720, "height": 540,
    "background": "#1d222b"
  },
  "shading": {
    "shader": {"vertex": "shader.vert", "fragment": "shader.frag"}
  },
  "lights": [{"type": "point", "position": [-1, 4, 4]}],
  "objects": [
    {"shape": "teapot", "material": {"diffuse": "#b8433a"}}
  ]
}
` },
];
