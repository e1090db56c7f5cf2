import { connect, type Socket } from "node:net";

/** The pause before each look, and so how soon a server that is back is found. */
const PAUSE_MS = 500;
/** A machine that loses power closes no connection, so none is trusted for longer than this. */
const SILENCE_MS = 30_000;

/**
 * Calls `look` whenever the server may have restarted, until the returned function is called. A
 * silent connection ends when the server does, and costs it far less than being asked all the time.
 * `look` gives false if the server did not answer.
 */
export function watchServer(url: URL, look: () => Promise<boolean>): () => void {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const port = Number(url.port || (url.protocol === "https:" ? 443 : 80));
  let socket: Socket | undefined;
  let isStopped = false;
  let timer = setTimeout(hold, PAUSE_MS);

  function hold(): void {
    let looking: Promise<unknown> | undefined;
    const held: Socket = socket = connect({ host, port }, () => {
      // Bun accepts a connection only once it sends something, and HTTP ignores an empty line.
      if (url.protocol === "http:") held.write("\r\n");
      looking = look().then((hasAnswered) => hasAnswered || held.destroy());
    });
    timer = setTimeout(() => held.destroy(), SILENCE_MS);
    held.on("error", () => {}).resume().on("close", async () => {
      clearTimeout(timer);
      await looking;
      if (!isStopped) timer = setTimeout(hold, PAUSE_MS);
    });
  }

  return () => {
    isStopped = true;
    clearTimeout(timer);
    socket?.destroy();
  };
}
