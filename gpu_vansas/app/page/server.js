// Asking the server. Addresses are relative, so each carries the token in the page's own.

import { state } from "./state.js";
import { say } from "./words.js";

export const address = (path) => path.map(encodeURIComponent).join("/");
export const ofDay = (...path) => ["days", state.day.name, ...path];
export const ofPlan = (...path) => ofDay("plans", state.plan.name, ...path);

/** `path` is a list of parts. `body` is a file, or anything that JSON can hold. */
export async function ask(method, path, body, query = {}) {
  const isJson = body !== undefined && !(body instanceof Blob);
  const response = await fetch(`${address(path)}?${new URLSearchParams({ language: state.language, ...query })}`, {
    method,
    body: isJson ? JSON.stringify(body) : body,
    headers: isJson ? { "Content-Type": "application/json" } : {},
  }).catch(() => null);
  if (!response || response.status === 403) {
    throw new Error(say("The program has stopped. Your work is saved: start gpu-vansas app again to go on."));
  }
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** A file that the readers would refuse for its kind or size is never sent. */
export function checkFile(file) {
  const largest = state.folder.largest_files[file.name.slice(file.name.lastIndexOf(".")).toLowerCase()];
  if (!largest) throw new Error(say("{} is not a workbook, a CSV file or a map.", file.name));
  if (file.size > largest) throw new Error(say("{} is too large. The limit is {} MB.", file.name, largest / 2 ** 20));
}
