import { createServer } from "node:net";
import process from "node:process";
import { run } from "../../cli/run.ts";
import { emulator } from "../../transports/memory.ts";

/** Runs the command in this process, which is far quicker. `warnings` fills as it runs. */
export async function command(argv, warnings = []) {
  const [write, error] = [process.stdout.write, console.error];
  let stdout = "";
  process.stdout.write = (text, ...rest) => {
    // Node's test runner reports through this stream too, in buffers.
    if (typeof text !== "string") return write.call(process.stdout, text, ...rest);
    stdout += text;
    rest.find((each) => typeof each === "function")?.();
    return true;
  };
  console.error = (_, line) => warnings.push(line);
  try {
    const status = await run(typeof argv === "string" ? argv.split(" ") : argv);
    return { status, stdout, stderr: warnings.join("\n") };
  } finally {
    [process.stdout.write, console.error] = [write, error];
  }
}

/** Runs `body` with ORBITAL_LCD set. */
export async function withVariable(url, body) {
  process.env.ORBITAL_LCD = url;
  try {
    return await body();
  } finally {
    delete process.env.ORBITAL_LCD;
  }
}

/**
 * An emulated module behind a TCP serial server, which keeps its state from one command to the
 * next.
 */
export async function serialServer(profile) {
  const module = emulator(profile, { wire: "serial" });
  const server = createServer((socket) => {
    socket.on("error", () => {}).on("data", (bytes) => {
      module.feed(bytes);
      const reply = module.takeReply();
      if (reply.length > 0) socket.write(reply);
    });
  });
  const listen = (port) => new Promise((resolve) => server.listen(port, "127.0.0.1", resolve));
  await listen(0);
  const { port } = server.address();
  return {
    module,
    url: `tcp:127.0.0.1:${port}`,
    rows: () => module.lines().map((row) => row.trimEnd()),
    start: () => listen(port),
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}
