/** Talking to the server, and the two signals that it feeds: `state` and `design`. */
import { batch, signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import type { ModelData } from "../viewer/data";
import { loadModel } from "../viewer/model";
import type { Result, State } from "./data";
import { Design } from "./design";
import { dismissErrors, notify } from "./widgets/Notices";

const TOKEN = new URLSearchParams(location.search).get("token") ?? "";
const RETRY_MS = 1500;

/** Set before any view is shown. */
export const state = signal<State>(undefined as never);
/** The last good result. */
export const design = signal<Design | undefined>(undefined);
/** Why the server cannot be reached. */
export const lost = signal<string | undefined>(undefined);

let edits = Promise.resolve(true);
let lastPath = "";
/** The last thing that the user did was the second click of a double click on a button. */
let isRepeat = false;
addEventListener("click", ({ detail, target }) => (isRepeat = detail > 1 && Boolean((target as Element).closest?.("button"))), true);
addEventListener("keydown", () => (isRepeat = false), true);
/** An error that came while nothing was being planned is out of date at the next result. */
let isErrorOfResult = false;

/** For a picture or a link, which cannot send a header. */
export function address(path: string): string {
  return `api/${path.split("/").map(encodeURIComponent).join("/")}?token=${encodeURIComponent(TOKEN)}`;
}

/** Rejects with the server's message. */
export function get<Answer>(path: string, signal?: AbortSignal): Promise<Answer> {
  return request(path, { signal });
}

/** The body is JSON, or a file as it is. */
export function post<Answer>(path: string, body: unknown = {}, signal?: AbortSignal): Promise<Answer> {
  const seen = Object.fromEntries(Object.entries(state.peek().files).map(([role, file]) => [role, file.stamp]));
  const raw = body instanceof Blob;
  const headers = { "x-seen": JSON.stringify(seen), "content-type": raw ? "application/octet-stream" : "application/json" };
  return request(path, { method: "POST", body: raw ? body : JSON.stringify(body), headers, signal });
}

/** Posts to a route that returns the state, after any earlier edit. A refusal is shown, and gives false. */
export function edit(path: string, body?: unknown): Promise<boolean> {
  if (isRepeat && path === lastPath && !/(undo|redo)$/.test(path)) return edits;
  lastPath = path;
  return (edits = edits.then(() => post<State>(path, body)).then((next) => (hear(next), dismissErrors(), true), complain));
}

/** Resolves once all the edits so far have been answered. */
export function edited(): Promise<unknown> {
  return edits;
}

export function complain(error: unknown): false {
  isErrorOfResult = !state.peek()?.stage;
  notify(error instanceof Error ? error.message : String(error), "error");
  return false;
}

export interface Written {
  page: string;
  /** The copies of the user's own files that were in the way. */
  kept: string[];
}

export function tellWritten({ page, kept }: Written, others: string): void {
  notify(`Wrote ${page}, with ${others}.`);
  if (kept.length) notify(`Files that you had changed are kept as ${kept.join(", ")}.`, "warning");
}

export interface Asked<Answer> {
  /** The last good answer, which stays while the next is awaited. */
  answer?: Answer;
  error?: string;
  waiting: boolean;
}

/** Asks again whenever one of `causes` changes, such as a file's stamp, and withdraws the question before. */
export function useAsked<Answer>(ask: (signal: AbortSignal) => Promise<Answer>, causes: unknown[]): Asked<Answer> {
  const [asked, setAsked] = useState<Omit<Asked<Answer>, "waiting"> & { causes?: unknown[] }>({});
  useEffect(() => {
    const control = new AbortController();
    ask(control.signal).then(
      (answer) => control.signal.aborted || setAsked({ answer, causes }),
      (error: Error) => control.signal.aborted || setAsked(({ answer }) => ({ answer, error: error.message, causes })),
    );
    return () => control.abort();
  }, causes);
  const waiting = !asked.causes?.every((cause, index) => Object.is(cause, causes[index]));
  return { answer: asked.answer, error: waiting ? undefined : asked.error, waiting };
}

/** Keeps the signals up to date for as long as the page is open. The server holds each request until there is news. */
export async function follow(): Promise<never> {
  for (let version: number | undefined; ; ) {
    try {
      const next = await get<State>(version === undefined ? "state" : `state?after=${version}`);
      const shown = design.peek();
      const fresh = next.revision === null ? undefined : next.revision === shown?.result.revision ? shown : await load(shown);
      version = fresh === null ? undefined : next.version;
      batch(() => {
        lost.value = undefined;
        if (fresh && fresh !== shown && isErrorOfResult) dismissErrors();
        if (fresh !== null) design.value = fresh;
        hear(next);
      });
    } catch (error) {
      lost.value = (error as Error).message;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

function hear(next: State): void {
  if (next.version >= (state.peek()?.version ?? 0)) state.value = next;
}

/** Null if a newer result came out meanwhile. */
async function load(shown?: Design): Promise<Design | null> {
  const result = await get<Result>("result");
  if (result.meshes === shown?.result.meshes) return new Design(result, shown.model);
  const meshes = await get<ModelData | null>(`meshes/${result.meshes}`);
  return meshes && new Design(result, loadModel(meshes));
}

async function request<Answer>(path: string, options: RequestInit): Promise<Answer> {
  const response = await fetch(`api/${path}`, { ...options, headers: { ...options.headers, "x-token": TOKEN } }).catch(() => {
    throw new Error("The studio does not answer. If it has been stopped, start it again and open the address that it prints.");
  });
  const answer = await response.json().catch(() => null);
  if (!response.ok) throw new Error(answer?.error ?? "The studio failed. The terminal shows why.");
  return answer;
}
