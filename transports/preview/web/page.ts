import type { PagePanel } from "../../../internal/http/page_panel.ts";
import type { Frame } from "./frames.ts";

/** The page's buttons: the name of a key, and what is printed on it. */
const BUTTONS = { back: "Back", up: "▲", left: "◀", enter: "Enter", right: "▶", down: "▼" };

const STYLE = `
:root { color-scheme: light dark; font-family: system-ui, sans-serif }
body { margin: 0; padding: 1.5rem 1rem; display: grid; gap: 1rem; justify-items: center }
img { max-width: 100% }
nav { display: grid; gap: .4rem; grid-template-areas: "back up ." "left enter right" ". down ." }
button { width: 4.5rem; height: 2.75rem; font: inherit; touch-action: none; user-select: none }
p { margin: 0; min-height: 1.5em }
pre { margin: 0; font-size: 1rem }
summary, small { opacity: .7; text-align: center }
`;

// The display's text reaches the document only as an image's source, its alt and textContent.
const SCRIPT = `
const [picture, text, status] = ["img", "pre", "p"].map((tag) => document.querySelector(tag));

// The page's own query goes with every request, since it may hold a token.
function address(path, values) {
  const query = new URLSearchParams(location.search);
  for (const name in values) query.set(name, values[name]);
  return path + "?" + query;
}

async function follow(after) {
  for (;;) {
    try {
      const response = await fetch(address("frame", { after }));
      if (!response.ok) throw await response.text();
      const frame = await response.json();
      if (frame.tag !== after) {
        picture.src = "data:image/svg+xml," + encodeURIComponent(frame.svg);
        picture.alt = text.textContent = frame.lines.map((line) => line.trimEnd()).join("\\n");
      }
      after = frame.tag;
      status.textContent = "";
      await new Promise(requestAnimationFrame);
    } catch (error) {
      status.textContent = typeof error === "string" ? error : "The program has gone; trying again.";
      after = "";
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
}
follow(picture.dataset.tag);

// Each event waits for the one before, so that they arrive in order.
let sent = Promise.resolve();
function send(key, type) {
  const url = key === "." ? address("keys/", { key, type })
    : address("keys/" + encodeURIComponent(key), { type });
  sent = sent.then(() => fetch(url, { method: "POST", keepalive: true })).catch(() => {});
}

// A push keeps the name that it began with, even if Shift changes it. Two holders are one push.
const held = new Map();
const isDown = (key) => [...held.values()].includes(key);
function hold(holder, key) {
  if (held.has(holder)) return send(held.get(holder), "repeat");
  if (!isDown(key)) send(key, "press");
  held.set(holder, key);
}
function release(holder) {
  const key = held.get(holder);
  if (held.delete(holder) && !isDown(key)) send(key, "release");
}

const NAMES = { ArrowUp: "up", ArrowDown: "down", ArrowLeft: "left", ArrowRight: "right",
  Enter: "enter", Escape: "back", Backspace: "back" };
if (document.querySelector("nav")) {
  onkeydown = (event) => {
    const key = NAMES[event.key] ?? ([...event.key].length === 1 && event.key);
    const worksControl = ["enter", " "].includes(key) && event.target.matches("button, summary");
    if (event.target.matches("textarea, input, select")) return;
    if (!key || worksControl || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    hold(event.code, key);
  };
  onkeyup = (event) => release(event.code);
  onblur = onpagehide = () => [...held.keys()].forEach(release);
}
for (const button of document.querySelectorAll("nav button")) {
  let timer;
  const repeat = (ms) => {
    hold(button, button.value);
    timer = setTimeout(() => held.has(button) && repeat(100), ms);
  };
  button.onpointerdown = (event) => event.button === 0 && repeat(500);
  button.onpointerup = button.onpointerleave = button.onpointercancel = () => {
    clearTimeout(timer);
    release(button);
  };
  // A button that took the focus would also take the keyboard's Enter.
  button.onmousedown = (event) => event.preventDefault();
  button.onclick = (event) => {
    if (event.detail > 0) return;
    hold(button, button.value);
    release(button);
  };
}
`;

/** The live page, with the present picture already in it. */
export function pageResponse(
  title: string,
  frame: Frame,
  hasKeys: boolean,
  panel?: PagePanel,
): Response {
  const nonce = crypto.randomUUID();
  const text = escapeHtml(frame.lines.map((line) => line.trimEnd()).join("\n"));
  const source = escapeHtml(`data:image/svg+xml,${encodeURIComponent(frame.svg)}`);
  const keys = Object.entries(BUTTONS);
  const buttons = keys.map(([key, face]) =>
    `<button value="${key}" aria-label="${key}">${face}</button>`
  );
  const keypad = `<nav aria-label="Keys">${buttons.join("")}</nav>
<small>The arrow keys, Enter and Escape work too.</small>`;
  const areas = keys.map(([key]) => `[value=${key}] { grid-area: ${key} }`);
  const html = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style nonce="${nonce}">${STYLE}${areas.join("\n")}${panel?.style ?? ""}</style>
<img src="${source}" alt="${text}" data-tag="${frame.tag}">
${hasKeys ? keypad : ""}
<details open><summary>As text</summary><pre>\n${text}</pre></details>
<p role="status"></p>
${panel?.html ?? ""}
<script type="module" nonce="${nonce}">${SCRIPT}${panel?.script ?? ""}</script>
</html>
`;
  return new Response(html, {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": `default-src 'none'; script-src 'nonce-${nonce}'; ` +
        `style-src 'nonce-${nonce}'; img-src data:; connect-src 'self'; base-uri 'none'; ` +
        "frame-ancestors 'self'",
      "cache-control": "no-store",
      "referrer-policy": "same-origin",
      "x-content-type-options": "nosniff",
    },
  });
}

function escapeHtml(text: string): string {
  return text.replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
