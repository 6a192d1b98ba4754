// The calls to Yinzi. access.py explains the ticket and the secret.

import { texts } from "./dom.js";

async function post(path, body, credential = sessionStorage.secret, signal = null) {
  const headers = { Authorization: `Bearer ${credential}` };
  const response = await fetch(path, { method: "POST", headers, body, signal }).catch(() => null);
  if (response?.ok) return response;
  if (response?.headers.get("Content-Type").includes("json")) {
    throw new Error((await response.json()).error);
  }
  throw new Error(response?.status === 413 ? texts.tooLarge : texts.closed);
}

export async function call(name, values = {}) {
  return (await post(`/${name}`, JSON.stringify(values))).json();
}

export async function upload(file) {
  return (await post("/upload", file)).json();
}

// Gives a function like `call`, whose calls reach Yinzi in the order in which they were made.
export function inOrder() {
  let last = Promise.resolve();
  return (name, values) => {
    const answer = last.then(() => call(name, values));
    last = answer.catch(() => {});
    return answer;
  };
}

// The secret is no cookie, as a cookie would go to every other port of this address too.
export async function enter() {
  const ticket = location.hash.slice(1);
  history.replaceState(null, "", "/");
  // A used ticket is no fault in a tab that still has the secret.
  const answer = ticket && (await post("/enter", null, ticket).catch(() => null));
  if (answer) sessionStorage.secret = await answer.json();
}

// Keeps the server running while the page is open, and returns if the server goes away.
export async function stay() {
  const leaving = new AbortController();
  addEventListener("pagehide", () => leaving.abort());
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  // A browser cuts its connections when the network changes, so one failure proves nothing.
  for (let failures = 0; failures < 2;) {
    const answer = await post("/stay", null, sessionStorage.secret, leaving.signal).catch(
      () => null,
    );
    failures = answer ? 0 : failures + 1;
    await answer?.text().catch(() => {});
    await new Promise((resolve) => setTimeout(resolve, 300));
  }
}
