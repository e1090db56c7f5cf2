/** Answers HTTP requests, in the form that `Bun.serve`, `Deno.serve` and `serveHttp` take. */
export type FetchHandler = (request: Request) => Promise<Response>;

/** Where `serveHttp` listens. */
export interface HttpOptions {
  /** The port, or 0 for any that is free. */
  readonly port: number;
  /** The address. Default: `"127.0.0.1"`, which only this machine can reach. */
  readonly host?: string;
}

/** A server that is listening. It keeps the process alive. */
export interface HttpServer {
  /** Its address, such as `http://127.0.0.1:8080/`. */
  readonly url: string;
  /** The port that it got. */
  readonly port: number;
  /** Drops all connections and frees the port. */
  close(): Promise<void>;
}
