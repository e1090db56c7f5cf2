import type { KeyListener, Mirror, PreviewTransport, View } from "../types.ts";
import { listen } from "../../../internal/http/listener.ts";
import { pageRoutes } from "./routes.ts";

/** Serves the live page of a preview on loopback. */
export async function openWebView(
  preview: PreviewTransport,
  port: number,
  onListen: (url: string) => void,
): Promise<View> {
  let keyListener: KeyListener | undefined;
  let stopWatching: (() => void) | undefined;
  const { emulator } = preview;
  const source: Mirror = {
    profile: emulator.profile,
    lines: () => emulator.lines(),
    bitmap: (row, col) => emulator.bitmap(row, col),
    get cursor() {
      return emulator.cursor;
    },
    get backlight() {
      return emulator.backlight;
    },
    get color() {
      return emulator.color;
    },
    onChange: (listener) => stopWatching = preview.onChange(listener),
  };
  const routes = pageRoutes(source, { onKey: (event) => keyListener?.(event) });
  const starting = listen(routes, "127.0.0.1", port);
  const close = async (): Promise<void> => {
    stopWatching?.();
    await starting.then((server) => server.close(), () => {});
  };
  try {
    onListen((await starting).url);
  } catch (error) {
    await close();
    throw error;
  }
  return { sendKeysTo: (listener) => keyListener = listener, close };
}
