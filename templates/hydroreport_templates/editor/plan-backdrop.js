// What lies under the plan: a picture, placed by its world file or by two points, and a layer.

import { boxOf } from "./canvas.js";
import { api, button, dialog, h, pick, toast } from "./core.js";
import { distance } from "./plan-network.js";
import { ask } from "./plan-panel.js";

const PICTURE = /\.(png|jpe?g)$/i;
const WORLD = /\.(pgw|jgw|pngw|jpgw|wld)$/i;
const PICTURES = ".png,.jpg,.jpeg,.pgw,.jgw,.pngw,.jpgw,.wld,.prj";
const LAYERS = ".dxf,.kml,.kmz,.gpx,.geojson,.json,.gpkg,.zip,.shp,.shx,.dbf,.prj,.cpg";

function browse(accept) {
  return new Promise((resolve) => {
    const onchange = ({ target }) => resolve([...target.files]);
    h("input", { type: "file", multiple: true, accept, onchange, oncancel: () => resolve([]) }).click();
  });
}

async function encoded(files) {
  const read = (file) => new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, reader.result.slice(reader.result.indexOf(",") + 1)]);
    reader.onerror = () => reject(new Error(`« ${file.name} » ne peut pas être lu.`));
    reader.readAsDataURL(file);
  });
  return Object.fromEntries(await Promise.all(files.map(read)));
}

export class Backdrop {
  constructor(plan) {
    this.plan = plan;
    this.saved = this.trial = this.layer = null;
  }

  // The picture being placed, or else the study's.
  get picture() {
    return this.trial ?? this.saved;
  }

  get corners() {
    if (!this.picture) return [];
    const { affine, size } = this.picture;
    const at = (u, v) => affine.map(([a, b, c]) => a * u * size[0] + b * v * size[1] + c);
    return [at(0, 0), at(1, 0), at(0, 1), at(1, 1)].map(([x, y]) => ({ x, y }));
  }

  // Fetches what has changed of the picture and of the layer.
  async follow({ background, layer, key }) {
    let image = background && background.stamp === this.saved?.stamp ? this.saved.image : null;
    if (background && !image) {
      image = new Image();
      image.src = api.url("/api/fichier", { nom: background.name, version: background.stamp });
      await image.decode();
    }
    this.saved = background && { ...background, image };
    if (layer?.stamp === this.layer?.stamp) return;
    const lines = layer && (await api.get("/api/plan/calque", { section: key })).shapes;
    const shapes = lines?.map((line) => line.map(([x, y]) => ({ x, y })));
    this.layer = layer && { ...layer, shapes, guides: shapes.flat() };
  }

  async menu() {
    const { network } = this.plan;
    const act = (label, run, name) =>
      button(label, () => box.close(run), { icon: name, kind: "small" });
    const part = (title, text, ...buttons) =>
      h("section", { class: "plan-choice" }, h("h3", null, title), h("p", { class: "hint" }, text), h("div", { class: "toolbar" }, buttons));
    const box = dialog({
      title: "Fond de plan",
      body: [
        part("Image",
          this.saved ? `« ${this.saved.name} » est sous le plan, et sous ceux du mémoire.`
            : "Un plan scanné ou une vue aérienne, en PNG ou en JPEG. Choisissez avec elle son fichier de calage (.pgw, .jgw) ; à défaut, deux points et leur distance en donneront l’échelle.",
          act("Choisir une image…", async () => this.add(await browse(PICTURES)), "image"),
          this.saved && [act("Caler de nouveau", () => this.calibrate({ ...this.saved }), "move"),
            act("Retirer l’image", () => this.plan.send("retirer_fond"), "trash")]),
        part("Couche",
          this.layer ? `« ${this.layer.name} » est sous le plan : les nœuds s’accrochent à ses sommets.`
            : "Un dessin DXF, un fichier KML, GPX, GeoJSON ou GeoPackage, ou un Shapefile avec ses fichiers .dbf et .prj. Ses lignes guident le tracé, ou deviennent le réseau.",
          act("Choisir une couche…", async () => this.add(await browse(LAYERS)), "layers"),
          this.layer && [network.editable && act("En faire le réseau…", () => this.plan.gesture("adopter"), "pipe"),
            act("Retirer la couche", () => this.plan.send("retirer_calque"), "trash")]),
      ],
    });
    await this.guarded(await box);
  }

  async guarded(run) {
    try {
      await run?.();
    } catch (error) {
      toast(error.message, { kind: "error" });
    }
  }

  // Chosen or dropped files: a picture or a layer, with those that go with it.
  async add(files) {
    if (!files.length) return;
    const picture = files.find((file) => PICTURE.test(file.name));
    const sent = { files: await encoded(files) };
    if (picture && !files.some((file) => WORLD.test(file.name))) return this.place(picture, sent);
    const answer = await this.plan.send(picture ? "poser_fond" : "poser_calque", sent);
    if (answer.layers) {
      const layer = await pick({ title: "Couche à mettre sous le plan", items: answer.layers });
      if (!layer) return;
      await this.plan.send("poser_calque", { ...sent, layer: layer.value });
    }
    this.plan.fit(true);
  }

  // A picture with no world file is first laid over the view, at no true scale and unsaved.
  async place(file, sent) {
    const image = await createImageBitmap(file).catch(() => {
      throw new Error(`« ${file.name} » n’est pas une image PNG ou JPEG lisible.`);
    });
    const { width, height, scale, centre } = this.plan.view;
    const pixel = (0.94 * Math.min(width / image.width, height / image.height)) / scale;
    const affine = [[pixel, 0, centre.x - (pixel * image.width) / 2], [0, -pixel, centre.y + (pixel * image.height) / 2]];
    await this.calibrate({ image, affine, size: [image.width, image.height] }, sent);
  }

  async calibrate(trial, sent = {}) {
    const { plan } = this;
    this.trial = trial;
    plan.redraw();
    try {
      const first = await plan.tools.pick("Échelle de l’image : cliquez un premier point connu.");
      const second = first && (await plan.tools.pick("Cliquez un second point, dont vous savez la distance au premier.", first));
      if (!second) return;
      if (distance(first, second) * plan.view.scale < 10) throw new Error("Ces deux points sont trop proches pour donner une échelle.");
      const placed = plan.network.nodes.slice(0, 500).map((node) => [node.name, node.name]);
      const questions = [
        { key: "distance", label: "Distance réelle entre ces deux points", unit: "m", required: true },
        placed.length > 0 && { key: "noeud", label: "Nœud qui se trouve au premier point", choices: placed, placeholder: "Aucun" },
        { key: "x", label: "Abscisse du premier point", unit: "m", placeholder: "si elle est connue" },
        { key: "y", label: "Ordonnée du premier point", unit: "m", placeholder: "si elle est connue" },
      ].filter(Boolean);
      const send = (answers) => plan.send("poser_fond", { ...sent, affine: trial.affine, first, second, answers });
      if (!(await ask({ title: "Échelle de l’image", note: [], questions }, send))) return;
      this.trial = null;
      plan.view.fit(boxOf([...this.corners, ...plan.network.nodes]), 16);
    } finally {
      this.trial = null;
      plan.redraw();
    }
  }
}
