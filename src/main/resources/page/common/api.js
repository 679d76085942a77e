// Requests to the monitor.
import { toast } from "./state.js";

const TIMEOUT_MS = 15000;

/** The monitor answered, and said no. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function ask(path, options = {}) {
  const answer = await fetch(path, { signal: AbortSignal.timeout(TIMEOUT_MS), ...options });
  const body = await answer.json();
  if (!answer.ok) {
    throw new Refusal(answer.status, body.error);
  }
  return body;
}

/** @param {unknown} failure */
export function report(failure) {
  toast(
    failure instanceof Refusal ? failure.message : "The monitor did not answer. That may not have been done.",
  );
}

/**
 * Does something, tells the user if it failed, and returns whether it worked.
 * @param {string} path
 * @param {object} [body]
 */
export async function act(path, body = {}) {
  try {
    await ask(path, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
    return true;
  } catch (failure) {
    report(failure);
    return false;
  }
}

/** @param {string} alarmId */
export const alarmPath = (alarmId) => `api/alarms/${encodeURIComponent(alarmId)}`;

/** @param {{id: string}} bed */
export const bedPath = (bed) => `api/beds/${bed.id}`;

/** @param {string} alarmId */
export const acknowledge = (alarmId) => act(`${alarmPath(alarmId)}/acknowledge`);
