// A Bun server that takes text over HTTP, and serves a page with the live display.
//
//   bun examples/bun_server/server.ts
//   curl --data-binary "Hello" http://127.0.0.1:3000/text
//
// HOST and PORT say where to listen. I2C_BUS puts a real MOI-AL202C in place of the emulated one,
// and ORBITAL_LCD names any other display.
import { connect } from "orbital-lcd/connect";
import { livePage, refuseOtherSites } from "orbital-lcd/preview";

const { HOST = "127.0.0.1", PORT = "3000", I2C_BUS, ORBITAL_LCD } = Bun.env;
const MAX_BODY_BYTES = 4096;
const POLICY =
  "default-src 'self'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'";

const wire = I2C_BUS ? `i2c:${I2C_BUS}` : "memory:";
const lcd = await connect(ORBITAL_LCD || `${wire}?device=moi-al202c`);
const hosts = [HOST];

function file(name: string): () => Response {
  const headers = { "content-security-policy": POLICY };
  return () => new Response(Bun.file(`${import.meta.dir}/${name}`), { headers });
}

async function showText(request: Request): Promise<Response> {
  const text = await request.text();
  try {
    await lcd.show(text);
    return new Response(null, { status: 204 });
  } catch (error) {
    return new Response(`${(error as Error).message}\n`, { status: 503 });
  }
}

await lcd.show("Ready");
const server = Bun.serve({
  hostname: HOST,
  port: Number(PORT),
  maxRequestBodySize: MAX_BODY_BYTES,
  development: false,
  routes: {
    "/": file("index.html"),
    "/form.js": file("form.js"),
    "/text": { POST: (request) => refuseOtherSites(request, { hosts }) ?? showText(request) },
    "/live/*": livePage(lcd, { base: "/live/", hosts }),
  },
});
console.log(`Listening on ${server.url}`);
