// A Wi-Fi set-up for a board with NetworkManager. Up, down and enter are enough to work it.
//   npx tsx examples/wifi.ts          (or deno run -A, or bun; ORBITAL_LCD names a real display)
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { connect } from "orbital-lcd/connect";
import { confirm, type Menu, menu, prompt } from "orbital-lcd/ui";

const nmcli = (...args: string[]) => promisify(execFile)("nmcli", args);
const lcd = await connect();
let status = "Not set";

async function scan() {
  const { stdout } = await nmcli("-t", "-e", "no", "-f", "SSID", "device", "wifi", "list");
  const names = [...new Set(stdout.split("\n"))].filter((name) => name !== "");
  return names.map((label) => ({ label, action: (list: Menu) => join(label, list) }));
}
async function join(name: string, list: Menu) {
  const password = await prompt(lcd, "Password", { mask: "*", minLength: 8 });
  if (password === undefined || !await confirm(lcd, `Join ${name}?`)) return;
  status = "Joining";
  list.back();
  const joined = nmcli("device", "wifi", "connect", name, "password", password);
  status = await joined.then(() => name, () => "Failed");
}

await menu(lcd, [{ label: "Wi-Fi", value: () => status, items: scan }]).closed;
await lcd.close({ show: ["Wi-Fi", status] });
