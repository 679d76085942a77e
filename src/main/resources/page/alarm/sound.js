// The alarm tones, and the button that pauses them.
/** @import {Attention, Tone} from "./attention.js" */
/** @import {State} from "../common/types.js" */
import { html } from "../common/html.js";
import { update } from "../common/state.js";
import { duration } from "../common/words.js";

const PAUSE_MS = 120000;
const PULSE_SECONDS = 0.16;
const PATTERNS = {
  seizure: { hertz: 880, startsSeconds: [0, 0.22, 0.44, 0.9, 1.12], everyMs: 2500 },
  technical: { hertz: 523, startsSeconds: [0, 0.35], everyMs: 6000 },
};

const audio = new AudioContext();
/** @type {?{tone: Tone, atMs: number}} */
let played = null;

/** @param {Tone} tone */
function play(tone) {
  for (const offset of PATTERNS[tone].startsSeconds) {
    const start = audio.currentTime + 0.02 + offset;
    const oscillator = new OscillatorNode(audio, { type: "triangle", frequency: PATTERNS[tone].hertz });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain.setTargetAtTime(0.8, start, 0.008);
    envelope.gain.setTargetAtTime(0, start + PULSE_SECONDS - 0.03, 0.008);
    oscillator.connect(envelope).connect(audio.destination);
    oscillator.start(start);
    oscillator.stop(start + PULSE_SECONDS + 0.03);
  }
}

// Browsers allow sound only after a touch or a key.
for (const gesture of ["click", "keyup"]) {
  addEventListener(gesture, () => void audio.resume());
}

export const isSoundAllowed = () => audio.state === "running";

/**
 * Keeps a tone going. Call it several times a second.
 * @param {?Tone} tone
 */
export function keepSounding(tone) {
  const atMs = performance.now();
  if (!tone || !isSoundAllowed()) {
    played = null;
  } else if (tone !== played?.tone || atMs - played.atMs >= PATTERNS[tone].everyMs) {
    play(tone);
    played = { tone, atMs };
  }
}

/** @param {{state: State, attention: Attention}} props */
export function SoundButton({ state: { soundAllowed, pause, nowMs }, attention: { paused, calls } }) {
  const audible = paused ? "paused" : "on";
  const mode = soundAllowed ? audible : "blocked";
  const labels = {
    blocked: "No sound yet: press to allow it",
    paused: `Sound paused ${duration(((pause?.untilMs ?? 0) - nowMs) / 1000)} · resume`,
    on: "Sound on · pause 2 min",
  };
  function press() {
    update({ pause: mode === "on" ? { untilMs: nowMs + PAUSE_MS - 1, calls } : null });
    if (mode !== "on") {
      play("technical"); // So that the volume can be judged.
    }
  }
  return html`<button id="sound" data-state=${mode} onClick=${press}>${labels[mode]}</button>`;
}
