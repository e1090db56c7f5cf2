import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { promisify } from "node:util";
import { eventually, succeed } from "../../support/helpers.ts";

/** A shell in a pty, behind a tmux server of its own, which tells what the window shows. */
export async function openWindow(context, { columns = 60, rows = 12 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "lcd-window-"));
  const env = { ...process.env, PS1: "$ ", NO_COLOR: undefined, HISTFILE: "/dev/null" };
  const tmux = async (...words) => {
    const flags = ["-u", "-f", "/dev/null", "-S", join(folder, "socket")];
    return (await promisify(execFile)("tmux", [...flags, ...words], { env })).stdout;
  };
  const shell = "ulimit -c 0; PS1='$ ' exec dash -i";
  await tmux("new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, shell);
  context.after(async () => {
    await tmux("kill-server");
    rmSync(folder, { recursive: true });
  });
  const capture = (...flags) => tmux("capture-pane", "-p", ...flags);
  const ask = async (format) => (await tmux("display-message", "-p", format)).trim();
  const window = {
    /** The rows in sight. */
    rows: async () => (await capture()).split("\n").slice(0, -1),
    /** All that it has shown, scrolled away or not. */
    history: async () => (await capture("-J", "-S", "-")).replace(/ +$/gm, "").trimEnd(),
    withStyles: () => capture("-e"),
    keys: (...names) => tmux("send-keys", ...names),
    type: (line) => window.keys(line, "Enter"),
    resize: (x, y) => tmux("resize-window", "-x", `${x}`, "-y", `${y}`),
    async shows(pattern) {
      const look = async () => {
        const text = await window.history();
        return pattern.test(text) || text;
      };
      await eventually(look, true, 30_000);
      return pattern.exec(await window.history());
    },
    /** All that a program could leave changed: the modes of the pty and the scrolling region. */
    async state() {
      const modes = await succeed(["stty", "-a", "-F", await ask("#{pane_tty}")]);
      const region = await ask("#{scroll_region_upper} #{scroll_region_lower} #{cursor_flag}");
      return { modes, region };
    },
  };
  await window.shows(/^\$$/);
  return window;
}
