import { checkInteger, checkOptions, invalid } from "../../../core/validate.ts";
import { Preview } from "../preview.ts";
import type { WebOptions, WebTransport } from "./types.ts";

/**
 * An emulated display on a live page, whose keys are the page's buttons and the keyboard. It
 * listens on loopback, refuses other sites' requests, and keeps the process alive until it closes.
 */
export function web(options?: WebOptions): WebTransport {
  const { port = 8080, onListen = announce } = checkOptions("web", options, ["port", "onListen"]);
  checkInteger("web: port", port, 0, 65535);
  if (typeof onListen !== "function") throw invalid("web: onListen", "a function", onListen);

  const transport: Preview & { url: string | undefined } = Object.assign(
    new Preview("web", async (preview) => {
      const { openWebView } = await import("./view.ts");
      return await openWebView(preview, port, (url) => onListen(transport.url = url));
    }),
    { url: undefined },
  );
  return transport;
}

function announce(url: string): void {
  console.error(`The display is at ${url}`);
}
