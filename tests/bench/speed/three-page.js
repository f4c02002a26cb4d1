// Draws a scene of scenes.py with three.js, for run_three.js.

import * as THREE from "./node_modules/three/build/three.module.js";

/** @type {(rgb: number[], factor?: number) => THREE.Color} */
const colorOf = (rgb, factor = 1) => new THREE.Color(...rgb).multiplyScalar(factor);

/**
 * @param {Record<string, any>} given
 * @returns {(shift: number) => string} Makes a PNG as a data: URI, with the camera moved sideways.
 */
function prepare(given) {
  THREE.ColorManagement.enabled = false;
  const renderer = new THREE.WebGLRenderer({ antialias: true });
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  renderer.setSize(...given.size);
  const context = renderer.getContext();
  if (context.getParameter(context.SAMPLES) !== 4) throw new Error("The canvas does not have four samples a pixel.");

  const scene = new THREE.Scene();
  scene.background = colorOf(given.background);
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.Float32BufferAttribute(given.positions, 3))
    .setAttribute("normal", new THREE.Float32BufferAttribute(given.normals, 3))
    .setIndex(given.indices);
  // three.js divides the diffuse term by pi, scales the highlight by (e + 2) / 8 pi, and has no linear attenuation.
  for (const { scale, translate, ambient, diffuse, specular, shininess } of given.objects) {
    const colors = { color: colorOf(diffuse), specular: colorOf(specular, 8 / (shininess + 2)) };
    const mesh = new THREE.Mesh(geometry, new THREE.MeshPhongMaterial({ ...colors, shininess }));
    mesh.material.emissive = colorOf(ambient);
    mesh.scale.setScalar(scale);
    mesh.position.set(...translate);
    scene.add(mesh);
  }
  for (const { position, color, attenuation } of given.lights) {
    const light = new THREE.PointLight(colorOf(color), Math.PI / (1 + attenuation[1] * Math.hypot(...position)), 0, 0);
    light.position.set(...position);
    scene.add(light);
  }

  const camera = new THREE.PerspectiveCamera(given.fov, given.size[0] / given.size[1], 0.1, 100);
  return (shift) => {
    camera.position.set(given.eye[0] + shift, given.eye[1], given.eye[2]);
    camera.lookAt(0, 0, 0);
    renderer.render(scene, camera);
    return renderer.domElement.toDataURL();
  };
}

window.prepare = prepare;
