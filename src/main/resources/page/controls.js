// Sensitivity, electrodes, standby, the model and the change of patient.
/** @import {Bed, ModelStatus} from "./types.js" */
import { act } from "./api.js";
import { button, byId, make, render, setText } from "./dom.js";
import { count, fixed } from "./words.js";

/** @type {?Bed} */
let bed = null;

/** @param {string} name */
const dialog = (name) => /** @type {HTMLDialogElement} */ (byId(`${name}-dialog`));

export function closeDialogs() {
  document.querySelectorAll("dialog").forEach((open) => open.close());
}

/**
 * @param {string} route
 * @param {object} [body]
 */
export const send = async (route, body) => bed !== null && act(`api/beds/${bed.id}/${route}`, body);

/**
 * @param {string} route
 * @param {object} body
 */
async function sendAndClose(route, body) {
  if (await send(route, body)) {
    closeDialogs();
  }
}

/** @param {Bed} of */
function listElectrodes(of) {
  byId("electrodes").replaceChildren(
    ...of.channels.map((label) => {
      const box = make("input", "");
      Object.assign(box, { type: "checkbox", value: label, checked: !of.excluded_channels.includes(label) });
      return make("label", of.unusable_channels.includes(label) ? "warning" : "", box, label);
    }),
  );
}

/** @param {NonNullable<ModelStatus["comparison"]>} comparison */
function comparisonRows({ seizures, before, after }) {
  const results = [before, after];
  return [
    ["Seizures caught", ...results.map((result) => `${result.caught} of ${seizures}`)],
    ["False alarms", ...results.map((result) => String(result.false_starts))],
    [
      "Median delay",
      ...results.map((result) =>
        result.median_delay_s === null ? "–" : `${fixed(result.median_delay_s, 1)} s`,
      ),
    ],
  ].map(([name, ...cells]) =>
    make("tr", "", make("th", "", name), ...cells.map((cell) => make("td", "", cell))),
  );
}

/** @param {ModelStatus} model */
function showModel({ in_use: inUse, name, learning, message, comparison, can_switch_back: canSwitchBack }) {
  const ready = learning === "ready";
  const described = inUse === "personal" ? "this patient's own model" : `the starting model (${name})`;
  const standing = {
    idle: "Review some alarms, then learn a model of this patient's own. Monitoring goes on meanwhile.",
    running: "Learning. Monitoring goes on.",
  };
  setText(byId("model-name"), `Model: ${inUse === "personal" ? "personal" : name}`);
  setText(byId("model-in-use"), described);
  setText(byId("open-model"), ready ? "New model ready" : "Model");
  setText(byId("learning"), learning === "idle" || learning === "running" ? standing[learning] : message);
  byId("learning").className = learning === "failed" ? "warning" : "";
  byId("comparison").hidden = !ready || !comparison;
  if (comparison) {
    render(byId("comparison-rows"), comparison, comparisonRows);
    const minutes = fixed(comparison.background_hours * 60, 1);
    setText(
      byId("comparison-basis"),
      `On ${count(comparison.seizures, "seizure")} and ${minutes} min of background. Each stretch of EEG was left out of training while it was scored.`,
    );
  }
  const tooLittle = "There is too little reviewed EEG to tell whether the new model is better.";
  const verdict = comparison?.worse ? "The new model did worse." : "";
  setText(byId("comparison-warning"), (ready && (comparison ? verdict : tooLittle)) || "");
  button("learn").disabled = learning === "running";
  byId("use-learned").hidden = !ready;
  byId("use-previous").hidden = !canSwitchBack;
  byId("use-base").hidden = inUse === "base";
}

/** @param {Bed} next */
export function showControls(next) {
  bed = next;
  for (const level of byId("sensitivity").querySelectorAll("button")) {
    level.ariaPressed = String(level.value === next.sensitivity);
  }
  const leftOut = next.excluded_channels.length;
  setText(byId("open-electrodes"), leftOut > 0 ? `Electrodes: ${leftOut} out` : "Electrodes");
  setText(byId("patient-bed"), next.bed);
  showModel(next.model);
}

for (const name of ["electrodes", "standby", "model", "patient"]) {
  byId(`open-${name}`).addEventListener("click", () => {
    if (bed) {
      listElectrodes(bed);
      dialog(name).showModal();
    }
  });
}
document
  .querySelectorAll("[data-close]")
  .forEach((control) => control.addEventListener("click", closeDialogs));
for (const level of byId("sensitivity").querySelectorAll("button")) {
  level.addEventListener("click", () => send("controls", { sensitivity: level.value }));
}
for (const length of byId("standby-lengths").querySelectorAll("button")) {
  length.addEventListener(
    "click",
    () => length.value && sendAndClose("standby", { duration_s: Number(length.value) }),
  );
}
for (const use of ["learned", "previous", "base"]) {
  byId(`use-${use}`).addEventListener("click", () => sendAndClose("model", { use }));
}
byId("apply-electrodes").addEventListener("click", () => {
  const unticked = [...byId("electrodes").querySelectorAll("input")].filter((box) => !box.checked);
  void sendAndClose("controls", { excluded_channels: unticked.map((box) => box.value) });
});
byId("learn").addEventListener("click", () => send("learn"));
byId("confirm-patient").addEventListener("click", () => sendAndClose("new-patient", { confirm: true }));
