import type { PagePanel } from "../../internal/http/page_panel.ts";

const STYLE = `
section { display: grid; gap: .6rem; width: min(100%, 30rem) }
h2 { margin: .5rem 0 0; font-size: 1rem }
table { border-collapse: collapse }
td { padding: .2rem .4rem; border-top: 1px solid #8884; overflow-wrap: anywhere }
tr[aria-current=true] { font-weight: bold }
section button { width: auto; height: 2rem; padding: 0 .8rem }
form { display: flex; flex-wrap: wrap; gap: .6rem; align-items: center }
textarea { width: 100%; font: 1rem monospace }
output { width: 100% }
`;

const HTML = `<section>
<h2>Screens</h2>
<table><tbody></tbody></table>
<h2>Send a message</h2>
<form>
<textarea name="text" rows="2" aria-label="Message" required></textarea>
<label>Show for <select name="ttl">
<option value="10">10 seconds<option value="60">a minute<option value="3600">an hour
</select></label>
<label><input type="checkbox" name="urgent" checked> Cover the other screens</label>
<button>Send</button>
<output></output>
</form>
</section>`;

// Clients choose the names of their screens, so those reach the document only as textContent.
const SCRIPT = `
const [list, form] = ["tbody", "form"].map((tag) => document.querySelector(tag));

// A request to the server's own paths may carry the token, and no other part of the page's query.
async function ask(method, path, query = {}, body) {
  const token = new URLSearchParams(location.search).get("token");
  const search = new URLSearchParams(token === null ? query : { ...query, token });
  const headers = { "content-type": "text/plain; charset=utf-8" };
  const response = await fetch(path + "?" + search, { method, headers, body });
  if (!response.ok) throw await response.text();
  return response.text();
}

function change(request) {
  const output = form.querySelector("output");
  return request.then(() => output.value = "", (error) => output.value = String(error))
    .then(listScreens);
}

let listed;
async function listScreens() {
  const json = await ask("GET", "screens").catch(() => listed);
  if (json === listed) return;
  listed = json;
  list.replaceChildren();
  for (const { name, client, source, priority, visible } of JSON.parse(json)) {
    const row = list.insertRow();
    row.setAttribute("aria-current", visible);
    for (const text of [name, client || source, priority]) row.insertCell().textContent = text;
    const last = row.insertCell();
    if (source !== "http" && source !== "mqtt") continue;
    const button = last.appendChild(document.createElement("button"));
    button.textContent = "Remove";
    button.onclick = () => change(ask("DELETE", "screens/" + encodeURIComponent(name)));
  }
  if (list.rows.length === 0) list.insertRow().insertCell().textContent = "None";
}
(async () => {
  for (;;) {
    await listScreens();
    await new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), 1000));
  }
})();

form.onsubmit = (event) => {
  event.preventDefault();
  const { text, ttl, urgent } = form.elements;
  const priority = urgent.checked ? "alert" : "info";
  const query = { wrap: true, scroll: true, ttl: ttl.value, priority };
  change(ask("PUT", "screens/message", query, text.value));
};
`;

/** The part of the live page that lists the screens and sends a message. */
export const SCREENS_PANEL: PagePanel = { html: HTML, style: STYLE, script: SCRIPT };
