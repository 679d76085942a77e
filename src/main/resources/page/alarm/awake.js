// Keeps this screen from sleeping, as far as the browser allows, and notices when it has slept all the same.
import { state, update } from "../common/state.js";

/** The page ticks ten times a second. A busy machine may hold it up, but not for this long. */
const ASLEEP_AFTER_SECONDS = 15;

let tickedSeconds = Date.now() / 1000;
let holdingScreen = false;

/** @param {Partial<typeof state.sleep>} changes */
const note = (changes) => update({ sleep: { ...state.sleep, ...changes } });

/** The browser takes this lock back whenever the tab is hidden, and may do so to save its battery. */
async function keepScreenOn() {
  if (holdingScreen || document.hidden) {
    return;
  }
  holdingScreen = true;
  const lock = await navigator.wakeLock?.request().catch(() => undefined);
  const lost = () => {
    holdingScreen = false;
    note({ risk: isSecureContext ? "refused" : "insecure" });
  };
  if (lock) {
    lock.addEventListener("release", lost);
    note({ risk: null });
  } else {
    lost();
  }
}

export function stayAwake() {
  // A browser that freezes hidden tabs is more likely to spare one that holds a lock.
  navigator.locks
    ?.request("ictus-alarms", { mode: "shared" }, () => new Promise(() => {}))
    .catch((failure) => console.info(failure));
  // Some browsers give the screen's lock only after a touch.
  for (const chance of ["visibilitychange", "click"]) {
    document.addEventListener(chance, keepScreenOn);
  }
  void keepScreenOn();
}

/** Call it at every tick. It goes by the time of day, since `performance.now()` may stop while a machine sleeps. */
export function noticeSleep() {
  const seconds = Date.now() / 1000;
  if (seconds - tickedSeconds > ASLEEP_AFTER_SECONDS) {
    note({ slept: { from_s: tickedSeconds, to_s: seconds } });
  }
  tickedSeconds = seconds;
}

export const forgetSleep = () => note({ slept: null });
