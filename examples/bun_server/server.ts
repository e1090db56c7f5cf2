// A Bun server that takes text over HTTP, and serves a page with the live display.
//
//   bun examples/bun_server/server.ts
//   curl --data-binary "Hello" http://127.0.0.1:3000/text
//
// HOST and PORT say where to listen. I2C_BUS adds a real MOI-AL202C beside the emulated one.
import { MOI_AL202C, openDisplay } from "orbital-lcd";
import { i2c } from "orbital-lcd/i2c";
import { memory, toSvg } from "orbital-lcd/memory";

const { HOST = "127.0.0.1", PORT = "3000", I2C_BUS } = Bun.env;
const MAX_BODY_BYTES = 4096;
const POLICY =
  "default-src 'self'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

const emulated = memory({ record: false });
const preview = await openDisplay(MOI_AL202C, emulated);
const real = I2C_BUS ? await openDisplay(MOI_AL202C, i2c({ bus: Number(I2C_BUS) })) : undefined;

/** Browsers name the calling site in Origin; curl and scripts name none. */
function isCrossSite(request: Request): boolean {
  const url = new URL(request.url);
  const origin = request.headers.get("origin");
  // Another site can point a name of its own at this address, so only known names count.
  const isOwnName = [HOST, "localhost"].includes(url.hostname) ||
    /^([\d.]+|\[.+\])$/.test(url.hostname);
  return !isOwnName || origin !== null && origin !== url.origin;
}

function screen(): string {
  return JSON.stringify({ svg: toSvg(emulated, { scale: 5 }), lines: emulated.lines() });
}

function file(name: string): () => Response {
  const headers = { "content-security-policy": POLICY };
  return () => new Response(Bun.file(`${import.meta.dir}/${name}`), { headers });
}

async function showText(request: Request): Promise<Response> {
  const text = await request.text();
  await preview.show(text);
  server.publish("screen", screen());
  try {
    await real?.show(text);
    return new Response(null, { status: 204 });
  } catch (error) {
    return new Response(`${(error as Error).message}\n`, { status: 503 });
  }
}

const refuse = (): Response =>
  new Response("Requests from other sites are refused\n", { status: 403 });

const server: Bun.Server<undefined> = Bun.serve({
  hostname: HOST,
  port: Number(PORT),
  maxRequestBodySize: MAX_BODY_BYTES,
  development: false,
  routes: {
    "/": file("index.html"),
    "/page.js": file("page.js"),
    "/text": { POST: (request) => isCrossSite(request) ? refuse() : showText(request) },
    "/live"(request) {
      if (isCrossSite(request)) return refuse();
      if (!server.upgrade(request)) return new Response("This is a WebSocket\n", { status: 426 });
    },
  },
  websocket: {
    maxPayloadLength: 16,
    open(socket) {
      socket.subscribe("screen");
      socket.send(screen());
    },
    message() {},
  },
});

await preview.show("Ready");
await real?.show("Ready");
console.log(`Listening on ${server.url}`);
