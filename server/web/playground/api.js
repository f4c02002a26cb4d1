import { recall, remember } from "./storage.js";

/**
 * @typedef {{pointer?: string, detail: string}} Fault
 * @typedef {{ok: false, status: number, faults: Fault[], retrySeconds?: number}} Refusal Status 0 is no answer.
 * @typedef {{ok: true, body: Blob, warnings: Fault[], milliseconds?: number}} Success
 * @typedef {Success | Refusal} Answer
 */

const RETRY_SECONDS = 3;
const PASSING_STATUSES = [408, 429, 502, 503, 504];

let token = String(recall("token") ?? "");

export const hasToken = () => token !== "";

/** @param {string} given */
export function setToken(given) {
  token = given;
  remember("token", given);
}

/** @param {Response} response @returns {Promise<Success>} */
async function readSuccess(response) {
  // fetch joins repeated headers with commas. Warnings have commas too, but each ends a sentence.
  const warnings = response.headers.get("Shadelab-Warning")?.split(/(?<=[.?]), /) ?? [];
  const duration = /total;dur=([\d.]+)/.exec(response.headers.get("Server-Timing") ?? "");
  return {
    ok: true,
    body: await response.blob(),
    warnings: warnings.map((detail) => ({ detail, pointer: /^\/[^\s:]+/.exec(detail)?.[0] })),
    milliseconds: duration ? Number(duration[1]) : undefined,
  };
}

/** @param {Response} response @returns {Promise<Refusal>} */
async function readRefusal(response) {
  const { status, headers } = response;
  const problem = await response.json().catch(() => null);
  const detail = problem?.detail ?? `The server answered with status ${status}.`;
  const wait = Math.max(1, Number(headers.get("Retry-After") ?? NaN)) || RETRY_SECONDS;
  return {
    ok: false,
    status,
    faults: problem?.errors?.length ? problem.errors : [{ detail }],
    retrySeconds: PASSING_STATUSES.includes(status) ? wait : undefined,
  };
}

/**
 * @param {string} route
 * @param {BodyInit} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer>}
 */
export async function ask(route, body, signal) {
  try {
    const headers = new Headers(hasToken() ? { Authorization: `Bearer ${token}` } : {});
    const response = await fetch(route, { method: body === undefined ? "GET" : "POST", headers, body, signal });
    return await (response.ok ? readSuccess(response) : readRefusal(response));
  } catch {
    const detail = "The server does not answer. Is shadelab serve still running?";
    return { ok: false, status: 0, faults: [{ detail }], retrySeconds: RETRY_SECONDS };
  }
}

/** @param {Success} answer @returns {Promise<any>} */
export const jsonOf = async (answer) => JSON.parse(await answer.body.text());
