// Requests to the monitor.
/** @import {Span} from "./types.js" */
import { useEffect, useRef, useState } from "preact/hooks";
import { isoOf } from "./clock.js";
import { toast } from "./state.js";

const TIMEOUT_MS = 15000;
const RETRY_MS = 2000;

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
  const body = answer.status === 204 ? {} : await answer.json();
  if (!answer.ok) {
    throw new Refusal(answer.status, body.error);
  }
  return body;
}

/**
 * @param {string} path
 * @param {object} body
 */
export const post = (path, body) =>
  ask(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

/** @param {unknown} failure */
export const reasonOf = (failure) =>
  failure instanceof Refusal ? failure.message : "The monitor did not answer.";

/**
 * Does something. Gives the monitor's answer, or tells the user why it failed and gives null.
 * @param {string} path
 * @param {object} [body]
 */
export async function act(path, body = {}) {
  try {
    return await post(path, body);
  } catch (failure) {
    toast(reasonOf(failure) + (failure instanceof Refusal ? "" : " That may not have been done."));
    return null;
  }
}

/**
 * The last answer from a route, asked for again when the path or the version changes. Only one request is out at a
 * time, so a key that is held down cannot flood the monitor.
 * @param {string} path empty to ask nothing for now
 * @param {unknown} [version]
 * @returns {{answer: any, fresh: boolean, problem: string}} fresh if the answer is to this very path
 */
export function useAnswer(path, version) {
  const [got, setGot] = useState({ path: "", version, answer: null, problem: "" });
  const asking = useRef(false);
  useEffect(() => {
    const settle = (/** @type {typeof got.answer} */ answer, problem = "") => {
      asking.current = false;
      setGot({ path, version, answer, problem });
    };
    const request = () => {
      asking.current = true;
      ask(path).then(settle, (failure) => settle(null, reasonOf(failure)));
    };
    const answered = got.path === path && got.version === version;
    if (path === "" || asking.current || (answered && !got.problem)) {
      return undefined;
    }
    const timer = setTimeout(request, answered ? RETRY_MS : 0);
    return () => clearTimeout(timer);
  }, [path, version, got]);
  return { answer: got.answer, fresh: got.path === path && !got.problem, problem: got.problem };
}

/** @param {Span} span */
export const during = (span) => `from=${isoOf(span.from_s)}&to=${isoOf(span.to_s)}`;

/** @param {string} alarmId */
export const alarmPath = (alarmId) => `api/alarms/${encodeURIComponent(alarmId)}`;

/** @param {{id: string}} bed */
export const bedPath = (bed) => `api/beds/${bed.id}`;

/** @param {string} alarmId */
export const acknowledge = (alarmId) => act(`${alarmPath(alarmId)}/acknowledge`);
