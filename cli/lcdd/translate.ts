import { resolveDisplay } from "../../connect.ts";
import { describe, messageOf } from "../../core/errors.ts";
import { nearestName } from "../../core/nearest.ts";
import { suggestion } from "../../core/validate.ts";
import type { Profile } from "../../mod.ts";
import type { ConfFile, Section } from "./conf_file.ts";
import { type ImportedDisplay, noSuchDisplay, sizeOf } from "./driver.ts";
import { importHd44780 } from "./hd44780.ts";
import { importKeys } from "./keys.ts";
import { importCrystalfontz, importMatrixOrbital } from "./serial_modules.ts";

const DRIVERS: Readonly<Record<string, (section: Section) => ImportedDisplay>> = {
  hd44780: importHd44780,
  MtxOrb: importMatrixOrbital,
  CFontzPacket: importCrystalfontz,
  curses: importTerminal,
  text: importTerminal,
};

/** LCDd's keys that mean nothing here. Any other key that we do not read may be a typing mistake. */
const OTHER_KEYS = `DriverPath User Foreground ReportLevel ReportToSyslog FrameInterval TitleSpeed
  ServerScreen ScrollUpKey ScrollDownKey PermissiveGoto Contrast Brightness OffBrightness Speed
  Keypad OutputPort DelayMult DelayBus LastLine LineAddress KeepAliveDisplay FontBank Device Port
  BacklightCmdOn BacklightCmdOff keypad_test_mode OldFirmware Reboot Background Backlight TopLeftX
  TopLeftY UseACS DrawBorder pin_BL pin_EN2 pin_RW`.split(/\s+/);

/** The keys of the config that does what an LCDd.conf does. What is lost goes to its notes. */
export async function translate(file: ConfFile): Promise<Record<string, unknown>> {
  const [server, menu] = [file.section("server"), file.section("menu")];
  const { section, driver } = chosenDriver(file, server);
  const display = DRIVERS[driver](section);
  const url = urlOf(display);
  const { profile } = await resolveDisplay(url).catch((error) => {
    throw section.refuse("", `[${section.name}] comes to ${url}: ${messageOf(error)}`);
  });
  const config = {
    display: url,
    ...levelsOf(display, profile, section),
    ...serverSettings(server, profile),
    ...Object.fromEntries(Object.entries(display.settings ?? {}).filter(([, value]) => value)),
    greeting: messageRows(server, "Hello", profile),
    farewell: messageRows(server, "GoodBye", profile),
    ...importKeys(display.keys ?? {}, server, menu),
  };
  for (const each of [server, menu, section]) {
    const numbered = each.entries.map(({ key }) => key).filter((key) => /^Key\w+_\d/i.test(key));
    each.noteUnused([...OTHER_KEYS, ...numbered]);
  }
  return config;
}

/** The first driver that we have a display for. */
function chosenDriver(file: ConfFile, server: Section): { section: Section; driver: string } {
  const names = server.all("Driver");
  if (names.length === 0) {
    const slip = server.entries.find(({ key }) =>
      nearestName(key, ["Driver", ...OTHER_KEYS]) === "Driver"
    );
    const found = slip ? `, not ${slip.key}` : "";
    const reason = "there is no display to import: [server] needs a line such as Driver=hd44780";
    throw server.refuse(slip?.key ?? "", reason + found);
  }
  const known = Object.keys(DRIVERS);
  const drivers = names.map((name) => {
    const section = file.section(name);
    // A section may have any name, if its `File` names the driver.
    const module = (section.text("File") ?? name).replace(/^.*\/|\.so$/g, "").toLowerCase();
    return { section, driver: known.find((each) => each.toLowerCase() === module) };
  });
  const chosen = drivers.find(({ driver }) => driver);
  if (!chosen) {
    const what = `the driver ${names.map(describe).join(" or ")}`;
    // A section of its own shows that the name is no typing mistake.
    const advice = drivers[0].section.entries[0] ? "" : suggestion(names[0], known);
    throw noSuchDisplay(server, "Driver", what, advice);
  }
  for (const { section } of drivers.filter((each) => each !== chosen)) {
    server.note("Driver", `the driver ${section.name} is left out: a server has one display`);
  }
  const { section, driver } = chosen;
  if (section.entries.length === 0) {
    const advice = suggestion(section.name, file.sectionNames());
    server.note("Driver", `[${section.name}] is missing, so LCDd's defaults apply${advice}`);
  }
  return { section, driver: driver! };
}

function importTerminal(section: Section): ImportedDisplay {
  return { target: "terminal:", query: { device: sizeOf(section) } };
}

function urlOf({ target, query }: ImportedDisplay): string {
  const pairs = Object.entries(query).filter(([, value]) => value !== undefined);
  const escaped = target.replace(/[%?&]/g, encodeURIComponent);
  return `${escaped}?${pairs.map(([key, value]) => `${key}=${value}`).join("&")}`;
}

function levelsOf({ levels }: ImportedDisplay, profile: Profile, section: Section): object {
  const entries = ([["contrast", "Contrast"], ["brightness", "Brightness"]] as const).map(
    ([name, key]) => {
      const [level, max] = [levels?.[name], profile.limits[name]];
      if (level === undefined) return [name];
      // LCDd scales to 255 even where the module's last level is 254.
      const scaled = Math.min(max, Math.floor(level * (max === 254 ? 255 : max) / 1000));
      if (profile.capabilities.includes(name)) return [name, scaled];
      if (section.text(key)) section.note(key, `${profile.name} cannot set its ${name}`);
      return [name];
    },
  );
  return Object.fromEntries(entries);
}

function serverSettings(server: Section, profile: Profile): object {
  const override = (key: string): string | undefined => {
    const choice = server.choice(key, ["yes", "no", "open"]);
    return choice === "yes" ? "on" : choice === "no" ? "off" : undefined;
  };
  const host = server.text("Bind") ?? "127.0.0.1";
  const isRemote = !/^(127\.|localhost$)/.test(host);
  if (isRemote) server.note("Bind", "HTTP is off, since on that address it would need a token");
  const light = override("Backlight");
  const canSwitch = profile.capabilities.includes("backlight");
  if (light && !canSwitch) server.note("Backlight", `${profile.name} has no backlight to switch`);
  if (server.choice("ServerScreen", ["yes", "no", "blank"]) === "yes") {
    server.note("ServerScreen", "ServerScreen has no counterpart; try system = true");
  }
  return {
    lcdproc: server.integer("Port", 1, 65535),
    host: host === "127.0.0.1" ? undefined : host,
    ...isRemote && { "lcdproc-remote": true, http: "off" },
    rotate: secondsOfTurn(server),
    heartbeat: override("Heartbeat"),
    backlight: canSwitch ? light : undefined,
  };
}

function secondsOfTurn(server: Section): number | undefined {
  const seconds = Number(server.text("WaitTime") ?? 0);
  if (!(seconds >= 0 && seconds <= 86_400)) throw server.wrong("WaitTime", "a number of seconds");
  if (server.flag("AutoRotate") === false) {
    server.note("AutoRotate", "a turn lasts a day, unless a client gives its screen a duration");
    return 86_400;
  }
  // LCDd takes 0 for its default, and makes a turn last at least 2 seconds.
  return seconds === 0 ? undefined : Math.max(2, Math.round(seconds));
}

function messageRows(server: Section, key: string, { rows }: Profile): string[] | undefined {
  const lines = server.all(key).slice(0, rows).map((line) => line.replace(/[{}]/g, "$&$&"));
  return lines.length > 0 ? lines : undefined;
}
