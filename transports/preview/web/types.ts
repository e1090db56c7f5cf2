import type { KeyEvent } from "../../../core/keys.ts";
import type { PreviewTransport } from "../types.ts";
import type { SiteOptions } from "../../../internal/http/sites.ts";

/** What `web` takes. */
export interface WebOptions {
  /** The port on 127.0.0.1, or 0 for any that is free. Default: 8080. */
  readonly port?: number;
  /** Gets the page's address once it can be opened. Default: prints it on standard error. */
  readonly onListen?: (url: string) => void;
}

/** A preview in the browser. */
export interface WebTransport extends PreviewTransport {
  /** The page's address, from the first opening on. */
  readonly url: string | undefined;
}

/** What `livePage` takes. */
export interface LivePageOptions extends SiteOptions {
  /** Gets the keys that viewers press. Without it the page has no keys. */
  readonly onKey?: (event: KeyEvent) => void;
  /** The path of the page, with a slash at both ends. Default: `"/"`. */
  readonly base?: string;
}
