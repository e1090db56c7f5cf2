// Debian's own clients, unchanged, each pointed at a server of the test's own.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { dirname } from "node:path";
import process from "node:process";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { CFA635 } from "../../../mod.ts";
import { eventually, start } from "../../support/helpers.ts";
import { OF_DOTS, PLAIN } from "../../support/plug_ins.ts";
import { withServer } from "../../support/server.ts";

const EXAMPLES = "/usr/share/doc/lcdproc/examples";

/** Runs `body` with a server in real time, a folder for files, and a way to start a client. */
function withClient(body, options) {
  return withServer({ timers: "real", heartbeat: "off", ...options }, async (rig) => {
    const folder = mkdtempSync(`${tmpdir()}/client-`);
    const programs = [];
    const port = String(rig.server.lcdprocPort);
    const launch = (command, env) => {
      programs.push(start(command, { env: { PATH: `${folder}:${process.env.PATH}`, ...env } }));
      return programs.at(-1);
    };
    const glass = () => rig.wire.lines().map((row) => row.trimEnd()).join("\n");
    try {
      await body({
        ...rig,
        folder,
        port,
        launch,
        file(name, content) {
          mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
          writeFileSync(`${folder}/${name}`, content, { mode: 0o755 });
          return `${folder}/${name}`;
        },
        example: (name, ...args) =>
          launch(["perl", `${EXAMPLES}/${name}`, "-s", "127.0.0.1", "-p", port, ...args]),
        async pressUntil(key, pattern) {
          for (let count = 0; count < 60 && !pattern.test(glass()); count++) {
            await rig.press(key);
            await sleep(400);
          }
          assert.match(glass(), pattern);
        },
        sees: (pattern) =>
          eventually(() => pattern.test(glass()), true, 30_000)
            .catch(() => assert.match(glass(), pattern)),
      });
      for (const { output } of programs) assert.doesNotMatch(output.stdout + output.stderr, /huh/i);
    } finally {
      for (const { child } of programs) child.kill("SIGKILL");
      await Promise.all(programs.map(({ ended }) => ended));
      rmSync(folder, { recursive: true });
    }
  });
}

describe("Debian's clients", { concurrency: true }, () => {
  for (const [plugIn, rows] of [[OF_DOTS, 8], [PLAIN, 16], [CFA635, 4]]) {
    test(`lcdproc fills ${rows} rows of the ${plugIn.name}`, () =>
      withClient(async ({ port, launch, file, sees }) => {
        const config = file("lcdproc.conf", "[lcdproc]\nReportLevel=3\n");
        launch(["lcdproc", "-f", "-c", config, "-s", "127.0.0.1", "-p", port, "C", "L"]);
        await sees(/CPU.*\nUsr +[\d.]+% +Nice/);
        // The scale of its load graph ends with a 0 in the last row.
        await sees(new RegExp(`LOAD.*(\\n.*){${rows - 1}}0$`));
      }, { profile: { ...plugIn, cols: 20, rows }, rotateMs: 2000 }));
  }

  test("lcdproc shows its screens, and its menu switches them", () =>
    withClient(async ({ port, launch, file, press, pressUntil, sees, http }) => {
      const config = file("lcdproc.conf", "[lcdproc]\nReportLevel=3\n");
      launch(["lcdproc", "-f", "-c", config, "-s", "127.0.0.1", "-p", port, ..."CMTLKA"]);
      await sees(/^██ CPU.*\nUsr +[\d.]+% +Nice +[\d.]+%\nSys.*Idle.*\n0%.*100%$/);
      await press("enter");
      for (
        const pattern of [
          /^██ (MEM|.*SWAP).*\n.*\d+[kMG].*Totl.*\n.*Free.*\nE.*F/,
          /\nUp .*\d\d:\d\d:\d\d.*\n.*\n.*\d\d.\d\d.\d\d.*idle/,
          /^██ LCDPROC 0\.5\.9/,
          /^██ LOAD [\d.]+:.*\n.*\d\n.*\n.*0$/,
          /^[^a-z\d]*█[^a-z\d]*$/,
        ]
      ) await pressUntil("right", pattern);
      await press("back");
      await sees(new RegExp(`>LCDproc ${hostname().slice(0, 5)}`));
      await press("enter");
      await sees(/>CPU +☑/);
      await press("enter");
      await sees(/>CPU +☐/);
      await eventually(async () => (await http("GET", "/screens")).text.includes('"C"'), false);
    }));

  // Debian's lcdexec never runs a command that has parameters, whichever events it gets.
  test("lcdexec has its parameters set and a command run by keys", () =>
    withClient(async ({ folder, port, launch, file, press, pressUntil, sees }) => {
      const sections = {
        lcdexec: "DisplayName=Jobs\nShell=/bin/sh",
        MainMenu: "Entry=Form\nEntry=Job",
        Job: `Feedback=yes\nExec="echo done >${folder}/ran"`,
        Form: `Exec=true\n${[..."SCRNAI"].map((name) => `Parameter=${name}`).join("\n")}`,
        S: "Type=Slider\nValue=5\nMinValue=0\nMaxValue=10",
        C: "Type=Checkbox\nValue=off",
        R: "Type=Ring\nValue=0\nString=one\nString=two",
        N: "Type=Numeric\nValue=5\nMinValue=0\nMaxValue=10",
        A: "Type=Alpha\nAllowedChars=ABC\nValue=A\nMinLength=0\nMaxLength=5",
        I: "Type=IP\nValue=10.0.0.2\nv6=no",
      };
      const config = Object.entries(sections).map(([name, text]) => `[${name}]\n${text}\n`);
      const options = ["-f", "-r", "5", "-c", file("lcdexec.conf", config.join(""))];
      const { output } = launch(["lcdexec", ...options, "-a", "127.0.0.1", "-p", port]);
      // The key does nothing until the client has a menu.
      await pressUntil("back", />Jobs/);
      await press("enter");
      await sees(/>Form +→\n Job/);
      await press(..."enter enter up up enter down enter down enter".split(" "));
      await sees(/^Form\n S +7\n C +☑\n>R +two/);
      await press(..."down enter down enter down enter C enter down enter 5 enter".split(" "));
      await sees(/^Form\n N +4.*\n A +AC\n>I +10\.0\.0\.25/);
      await press("back", "down", "enter");
      await sees(/^██ Job █+\n.* finished\nsuccessfully/);
      assert.equal(readFileSync(`${folder}/ran`, "utf8"), "done\n");
      const heard = output.stderr.match(/(?<=(plus|update) \d )[^"]+/g);
      assert.deepEqual(heard, ["6", "7", "on", "1", "4", "AC", "10.0.0.25"]);
      await sees(/^\s*$/);
    }));

  test("lcdvc mirrors a console with its cursor, and scrolls by keys", () =>
    withClient(async ({ wire, port, launch, file, press, shows }) => {
      const lines = [0, 1, 2, 3, 4, 5].map((number) => `line ${number}`);
      const text = file("vcs", lines.map((line) => line.padEnd(30)).join(""));
      const sizeAndCursor = file("vcsa", Buffer.from([6, 30, 3, 5]));
      const config = file("conf", `[lcdvc]\nvcsDevice=${text}\nvcsaDevice=${sizeAndCursor}\n`);
      launch(["lcdvc", "-f", "-c", config, "-a", "127.0.0.1", "-p", port]);
      await shows(...lines.slice(2));
      await eventually(() => wire.emulator.cursor, {
        row: 3,
        col: 3,
        underline: false,
        block: true,
      });
      await press("up", "right");
      await shows(...lines.slice(1, 5).map((line) => line.slice(1)));
    }));

  test("tail.pl follows a file, and scrolls by keys", () =>
    withClient(async ({ file, example, press, sees }) => {
      example("tail.pl", file("log", "one\ntwo\nGrüße\nfour\n"));
      await sees(/^██ .{14} ██\ntwo\nGr[üu][ßβ]e\nfour$/);
      await press("up");
      await sees(/\none\ntwo\n/);
    }));

  test("lcdident.pl", () =>
    withClient(async ({ port, example, shows }) => {
      example("lcdident.pl", "-t", "60");
      await shows("██ lcdident ████████", "", `Port ${port}`, "Geom 20x4");
    }));

  test("fortune.pl", () =>
    withClient(async ({ file, example, shows }) => {
      file("fortune", "#!/bin/sh\nprintf 'A display that is shared is a display that is used'\n");
      example("fortune.pl");
      await shows(
        "██ Fortune █████████",
        "A display that is sh",
        "ared is a display th",
        "at is used",
      );
    }));

  test("iosock.pl, with a stand-in for ping", () =>
    withClient(async ({ example, shows }) => {
      example("iosock.pl", "-P", "/bin/true", "127.0.0.1");
      await shows("██ Ping Status █████", "Machines Up: 1", "Down (0):");
    }));

  test("x11amp.pl passes keys on to a stand-in for its player", () =>
    withClient(async ({ folder, file, example, press, sees }) => {
      const calls = file("calls", "");
      file("xmms", `#!/bin/sh\necho "$1" >>${folder}/calls\n`);
      example("x11amp.pl");
      await sees(/^██ xmms test █+\n\[<<\] {2}\[>.\] {2}\[>>\]/);
      await eventually(async () => (await press("right"), readFileSync(calls, "utf8") !== ""));
      assert.match(readFileSync(calls, "utf8"), /^--fwd\n/);
    }));

  test("lcdmetar.pl, with stand-ins for the weather service", () =>
    withClient(async ({ folder, port, launch, file, sees }) => {
      // It has no option for the port, so the module that it loads first sets ours.
      file(
        "Geo/METAR.pm",
        `package Geo::METAR; use IO::Socket::INET;
        my $connect = \\&IO::Socket::INET::new;
        *IO::Socket::INET::new = sub { $connect->($_[0], PeerAddr => "127.0.0.1:${port}") };
        my %report = (C_TEMP => 21, C_DEW => 9, WIND_MPH => 10, WIND_DIR_ENG => "West",
          TIME => "12:20", VISIBILITY => "9 km");
        sub new { bless {} }
        sub AUTOLOAD { our $AUTOLOAD =~ /(\\w+)$/; $report{$1} } 1;`,
      );
      file("LWP/Simple.pm", 'sub main::get { "EDDB 221220Z <" } 1;');
      launch(["perl", "-I", folder, `${EXAMPLES}/lcdmetar.pl`, "EDDB"]);
      await sees(/^██ .*EDDB.* ██\nTemp 21C \(9C Dew\)\nWind 16km\/h, West\nVisibility 9 km$/);
    }));
});
