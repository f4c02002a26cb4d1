// The members of the block in which listed.vert hands on the uniforms that are read most. In a fragment shader
// llvmpipe fetches a uniform anew for each pixel, which takes longer than the lighting; a flat input costs nothing.
flat vec4 uEye;
flat vec3 uAmbient;
flat vec3 materialColors[4];
#ifdef LIGHT_COUNT
flat vec4 lightRows[6 * LIGHT_COUNT];
#endif
