import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";

const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/app.js"></script>';

/**
 * Serves a bundle's folder on loopback, uncompressed, with a page that runs its app.js. `texts` has
 * each file that was sent. A file for whose text `refuses` is true gets a 404.
 */
export async function serveFolder(folder, refuses = () => false) {
  const texts = [];
  const server = createServer(({ url }, response) => {
    const path = join(folder, url);
    const text = url === "/" ? PAGE : existsSync(path) && readFileSync(path, "utf8");
    if (!text || refuses(text)) return response.writeHead(404).end();
    texts.push(text);
    const type = url === "/" ? "text/html" : "text/javascript";
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(text);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    texts,
    bytes: () => new TextEncoder().encode(texts.join("")).length,
    close: () => server.close().closeAllConnections(),
  };
}
