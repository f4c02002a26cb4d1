// One process runs every case, so that they share a browser and a server with its compiled shaders.
import "./cases/json-edit.js";
import "./cases/editing.js";
import "./cases/controls.js";
import "./cases/picture.js";
import "./cases/sharing.js";
import "./cases/service.js";
import "./cases/figures.js";
