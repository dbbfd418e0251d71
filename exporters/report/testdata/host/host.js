// Mounts the parts with their hooks, and writes the last call into the page.
import { mountBarChart } from "./parts/barchart.js";
import { mountHistogram } from "./parts/histogram.js";
import { mountMoves } from "./parts/lists.js";
import { readModel } from "./parts/model.js";
import { mountTrades } from "./parts/trades.js";

/** @param {string} path @returns {Promise<import("./parts/model.js").Model>} */
async function load(path) {
  return readModel(await (await fetch(path)).json());
}

/** @param {string} hook @returns {(subject: {name: string}, value: unknown) => void} */
function heard(hook) {
  return (subject, value) => { document.getElementById("heard").textContent = `${hook} ${subject.name} ${value}`; };
}

const model = await load("first.json");
const hooks = { onLimit: heard("limit"), onAccept: heard("accept"), onPin: heard("pin") };
const mounts = { histogram: mountHistogram, trades: mountTrades, moves: mountMoves, schedule: mountBarChart };
const parts = Object.entries(mounts).map(([id, mount]) => mount(document.getElementById(id), model, hooks));
document.getElementById("next").addEventListener("click", async () => {
  const next = await load("second.json");
  for (const part of parts) part.update(next);
  document.getElementById("heard").textContent = "redrawn";
});
