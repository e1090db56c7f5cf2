import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { test } from "node:test";
import { hd44780, MOI_AL202C, openDisplay } from "../../../mod.ts";
import { memory, toSvg } from "../../../transports/memory.ts";
import { livePage, mirror, refuseOtherSites, serveHttp, web } from "../../../transports/preview.ts";
import { DEVICES } from "../../support/devices.ts";
import { eventually, fails } from "../../support/helpers.ts";

const PANEL = hd44780({ cols: 8, rows: 2 });
const at = (path, init) => new Request(`http://127.0.0.1:8080${path}`, init);
const quiet = (port = 0) => web({ port, onListen() {} });

async function withServer(handler, use) {
  const server = await serveHttp(handler, { port: 0 });
  try {
    await use(server);
  } finally {
    await server.close();
  }
}

/** Sends text as it is, and gives the status of the answer. */
async function statusOf(port, text) {
  const socket = connect(port, "127.0.0.1");
  socket.write(text);
  const [data] = await once(socket, "data");
  socket.destroy();
  return Number(String(data).split(" ")[1]);
}

test("other sites are told by Host, Origin and Sec-Fetch-Site", () => {
  const status = (url, headers, options, method = "POST") =>
    refuseOtherSites(new Request(url, { method, headers }), options)?.status;
  for (const host of ["localhost:80", "127.0.0.1:8080", "[::1]:8080", "192.168.1.5"]) {
    const { origin } = new URL(`http://${host}`);
    assert.equal(status(origin, {}), undefined);
    assert.equal(status(origin, { origin, "sec-fetch-site": "same-origin" }), undefined);
  }
  const own = "http://127.0.0.1:8080";
  for (
    const origin of ["null", "http://other.test", "http://127.0.0.1:8081", `${own}.other.test`]
  ) {
    assert.equal(status(own, { origin }), 403, origin);
    assert.equal(status(own, { origin }, { hosts: "any" }), 403, origin);
  }
  for (const name of ["pi.test", "localhost.other.test", "127.0.0.1.other.test"]) {
    assert.equal(status(`http://${name}`, { origin: `http://${name}` }), 403, name);
  }
  assert.equal(status("http://pi.test:1", {}, { hosts: ["PI.test"] }), undefined);
  assert.equal(status("http://pi.test:1", {}, { hosts: "any" }), undefined);
  const from = (dest) => ({ "sec-fetch-site": "cross-site", "sec-fetch-dest": dest });
  assert.equal(status(own, from("document"), {}, "GET"), undefined);
  assert.equal(status(own, from("document")), 403);
  assert.equal(status(own, from("iframe"), {}, "GET"), 403);
});

for (const profile of [MOI_AL202C, hd44780({ cols: 40, rows: 4 })]) {
  test(`a mirror of ${profile.name} has the dots of its glass, and follows it unplugged`, async () => {
    const wire = memory({ timers: "manual" });
    const lcd = await openDisplay(profile, wire, { onError() {} });
    const copy = mirror(lcd);
    await lcd.show(["Grüße ▶ Привет", "21°C"]).at(1, 2).cursor("both");
    assert.equal(toSvg(copy), toSvg(wire));
    await lcd.layer({ row: 1, rows: 1 }).show("On top");
    await lcd.backlight(false);
    assert.deepEqual([copy.lines(), copy.backlight], [wire.lines(), false]);
    wire.unplug();
    await lcd.line(0, "Later").catch(() => {});
    assert.equal(copy.lines()[0].trim(), "Later");
    await lcd.close();
  });
}

test("a viewer waits for the next picture, and one that is slow gets only the newest", async () => {
  const lcd = await openDisplay(PANEL, memory());
  const page = livePage(lcd);
  const frame = async (after) => await (await page(at(`/frame?after=${after}`))).json();
  const first = await frame("");
  const waiting = frame(first.tag);
  await lcd.show("One");
  const second = await waiting;
  assert.equal(second.lines[0], "One     ");
  for (let count = 1; count <= 50; count++) await lcd.show(`${count}`);
  assert.equal((await frame(second.tag)).lines[0], "50      ");
  await lcd.close();
});

test("64 viewers may wait, and one that goes makes room", async () => {
  const lcd = await openDisplay(PANEL, memory());
  const page = livePage(lcd);
  const { tag } = await (await page(at("/frame"))).json();
  const leaving = new AbortController();
  const view = (signal) => page(at(`/frame?after=${tag}`, { signal }));
  const viewers = [view(leaving.signal), ...Array.from({ length: 63 }, () => view())];
  assert.equal((await view()).status, 503);
  leaving.abort();
  await viewers[0];
  viewers.push(view());
  await lcd.show("News");
  assert.ok((await Promise.all(viewers)).every(({ status }) => status === 200));
  await lcd.close();
});

test("the page takes keys only if somebody wants them, and refuses wrong requests", async () => {
  const lcd = await openDisplay(PANEL, memory());
  const events = [];
  const page = livePage(lcd, { base: "/lcd/", onKey: ({ key, type }) => events.push(key, type) });
  const post = async (path, headers) => (await page(at(path, { method: "POST", headers }))).status;
  for (const key of ["", "%0A", "%E0", "x".repeat(33), "up?type=hold"]) {
    assert.equal(await post(`/lcd/keys/${key}`), 400, key);
  }
  assert.equal(await post("/lcd/keys/up", { origin: "http://other.test" }), 403);
  assert.deepEqual([await post("/keys/up"), await post("/lcd/")], [404, 405]);
  assert.equal((await page(at("/lcd/keys/up"))).status, 405);
  assert.deepEqual(events, []);
  assert.deepEqual([await post("/lcd/keys/%C3%A4"), await post("/lcd/keys/up?type=repeat")], [
    204,
    204,
  ]);
  assert.deepEqual(events, ["ä", "press", "ä", "release", "up", "repeat"]);

  const readOnly = livePage(lcd);
  assert.equal((await readOnly(at("/keys/up", { method: "POST" }))).status, 404);
  assert.doesNotMatch(await (await readOnly(at("/"))).text(), /<button/);
  await lcd.close();
});

test("web() names a port that is taken, frees its own, and opens again", async () => {
  const [first, third] = [quiet(), quiet()];
  const lcd = await openDisplay(PANEL, first);
  const port = Number(new URL(first.url).port);
  const second = quiet(port);
  await fails(openDisplay(PANEL, second), "BUSY", new RegExp(`Port ${port} .*taken`));
  await fails(openDisplay(PANEL, first), "BUSY", /web\(\) is open already/);
  await fails(() => third.lines(), "CLOSED", /openDisplay/);
  await lcd.close();
  const again = await openDisplay(MOI_AL202C, second);
  await again.show("Again");
  assert.match(await (await fetch(second.url)).text(), /alt="Again/);
  assert.deepEqual(second.emulator.violations, []);
  await again.close();
});

test("every model has a preview with keys, and breaks no rule in real time", async () => {
  await Promise.all(DEVICES.map(async (profile) => {
    const wire = quiet();
    const lcd = await openDisplay(profile, wire);
    try {
      lcd.onKey(({ key }) => lcd.show(`${key} 21°C`));
      await fetch(`${wire.url}keys/up`, { method: "POST" });
      await eventually(() => wire.lines()[0].trim(), "up 21°C");
      assert.deepEqual(wire.emulator.violations, [], profile.name);
    } finally {
      await lcd.close();
    }
  }));
});

test("wrong options are refused by name", async () => {
  await fails(() => web({ port: 70000 }), "INVALID_ARGUMENT", /web: port .*70000/);
  await fails(() => web({ host: "0.0.0.0" }), "INVALID_ARGUMENT", /"host"/);
  await fails(() => mirror(memory()), "INVALID_ARGUMENT", /an open display/);
  await fails(() => livePage({}, { base: "live" }), "INVALID_ARGUMENT", /base/);
  await fails(() => livePage({}, { hosts: "pi" }), "INVALID_ARGUMENT", /hosts/);
  await fails(serveHttp(() => {}, { port: 0, host: "" }), "INVALID_ARGUMENT", /host/);
});

test("serveHttp passes bodies both ways, and answers without reading a long one", async () => {
  const echo = async (request) =>
    request.method === "PUT"
      ? new Response("No", { status: 413 })
      : new Response(await request.text(), {
        headers: { "x-path": new URL(request.url).pathname },
      });
  await withServer(echo, async ({ url }) => {
    const body = "ä".repeat(200_000);
    const response = await fetch(`${url}a/b`, { method: "POST", body });
    assert.equal(response.headers.get("x-path"), "/a/b");
    assert.ok(await response.text() === body);
    const refusal = await fetch(url, { method: "PUT", body });
    assert.deepEqual([refusal.status, await refusal.text()], [413, "No"]);
  });
});

test("serveHttp goes by the Host header, and refuses a request that hides it", async () => {
  const guarded = (request) => refuseOtherSites(request) ?? new Response("Fine");
  await withServer(guarded, async ({ port }) => {
    const get = (path, host) => statusOf(port, `GET ${path} HTTP/1.1\r\nHost: ${host}\r\n\r\n`);
    assert.equal(await get("/", `localhost:${port}`), 200);
    assert.equal(await get("/", "rebound.test"), 403);
    assert.equal(await get("//localhost/", "rebound.test"), 403);
    assert.equal(await get("/", "rebound.test@localhost"), 400);
  });
});

test("serveHttp tells the handler when the client goes, and ends the body", async () => {
  const seen = [];
  const handler = async (request) => {
    seen.push("started");
    seen.push(await request.text().then(() => "read", () => request.signal.aborted));
    return new Response();
  };
  await withServer(handler, async ({ port }) => {
    const socket = connect(port, "127.0.0.1");
    socket.write("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\nHalf");
    await eventually(() => seen, ["started"]);
    socket.destroy();
    await eventually(() => seen, ["started", true]);
  });
});

test("serveHttp keeps few answers for a client that asks and does not read", async () => {
  let count = 0;
  const big = (request) => {
    if (request.url.endsWith("/big")) count++;
    return new Response(new Uint8Array(request.url.endsWith("/big") ? 1_000_000 : 1));
  };
  await withServer(big, async ({ port, url }) => {
    const socket = connect(port, "127.0.0.1").on("error", () => {}).pause();
    socket.write("GET /big HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(500));
    await eventually(() => count > 0);
    assert.equal((await (await fetch(url)).arrayBuffer()).byteLength, 1);
    assert.ok(count <= 40, `${count} answers were made`);
    socket.destroy();
  });
});

/** Sends text and closes the sending side, as `nc -N` does. It gives all that comes back. */
async function sendAndEnd(port, text) {
  const socket = connect({ port, host: "127.0.0.1", allowHalfOpen: true });
  let answer = "";
  socket.setEncoding("latin1").on("data", (chunk) => answer += chunk).on("error", () => {});
  socket.end(text);
  await new Promise((resolve) => socket.on("close", resolve));
  return answer;
}

test("serveHttp answers a client that closes its side after a whole request", async () => {
  const seen = [];
  const late = async (request) => {
    if (request.url.endsWith("/late")) await eventually(() => request.signal.aborted);
    seen.push(await request.text().then(({ length }) => length, () => "broken"));
    return new Response(`got ${seen.at(-1)}`);
  };
  const put = (path, size) =>
    `PUT ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${size}\r\n\r\n${"x".repeat(size)}`;
  await withServer(late, async ({ port }) => {
    for (const [path, size] of [["/", 0], ["/", 2], ["/late", 2], ["/", 30_000], ["/", 300_000]]) {
      const answer = await sendAndEnd(port, put(path, size));
      assert.match(answer, new RegExp(`^HTTP/1.1 200[^]*got ${size}\\b`));
    }
    assert.match(await sendAndEnd(port, put("/", 1) + put("/", 3)), /got 1[^]*got 3/);
    seen.length = 0;
    await sendAndEnd(port, put("/", 5).slice(0, -1));
    await eventually(() => seen, ["broken"]);
  });
});

test("serveHttp ends a whole body that is still unread when the connection is lost", async () => {
  const seen = [];
  let request;
  const server = await serveHttp((given) => new Promise(() => request = given), { port: 0 });
  const socket = connect(server.port, "127.0.0.1").on("error", () => {});
  socket.write("PUT / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\nhi");
  await eventually(() => request !== undefined);
  await server.close();
  await eventually(() => request.signal.aborted);
  request.text().then((text) => seen.push(text), () => seen.push("broken"));
  await eventually(() => seen, ["broken"], 10_000);
  socket.destroy();
});
