// Only the methods that are used are named, so that the stream types of browsers, Node, Deno and
// Bun all fit, although they do not fit each other.

/** What `getWriter()` of a `WritableStream<Uint8Array>` gives. */
export interface ByteWriter {
  /** Settles when the stream has ended or failed. */
  readonly closed: Promise<unknown>;
  /** Settles once the bytes are taken. */
  write(bytes: Uint8Array): Promise<void>;
  /** Ends the stream after what was written. */
  close(): Promise<void>;
  /** Ends the stream and drops what is unsent. */
  abort(): Promise<void>;
  /** Lets go of the stream. */
  releaseLock(): void;
}

/** What `getReader()` of a `ReadableStream<Uint8Array>` gives. */
export interface ByteReader {
  /** Settles with the next bytes, or with the end of the stream. */
  read(): Promise<{ done: boolean; value?: ArrayBufferView }>;
  /** Ends the stream. */
  cancel(): Promise<void>;
  /** Lets go of the stream. */
  releaseLock(): void;
}

/** An open connection to a module. A Web Serial port and a `Deno.TcpConn` are such as they are. */
export interface StreamPort {
  /** A web stream that takes the bytes for the module. */
  readonly writable: { getWriter(): ByteWriter } | null;
  /** A web stream of the module's replies and keys. Leave it out on a line with no way back. */
  readonly readable?: { getReader(): ByteReader } | null;
  /** Called last, once both streams have been ended and let go of. */
  close?(): unknown;
  /** Called first, so that an idle connection does not keep the process alive. */
  unref?(): unknown;
}

/** Opens a new connection. Its argument can be passed to a Web Serial port's `open` as it is. */
export type OpenStreams = (settings: { baudRate: number }) => StreamPort | PromiseLike<StreamPort>;
