// Sends the same sessions to Debian's LCDd and to us. SEED=n tries other sessions.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import { defineProfile, MOI_AL202C } from "../../../mod.ts";
import { eventually } from "../../support/helpers.ts";
import { lcdprocClient, withServer } from "../../support/server.ts";
import { startLcdd } from "./support/reference.ts";
import { dialogue, stillScreen } from "./support/sessions.ts";

const seed = Number(process.env.SEED ?? 15);

/** Runs `body` with both servers, each as { connect, press, device }. */
async function withBoth({ cols, rows }, body) {
  // LCDd fills with 0xFF, which is a solid block on this ROM alone.
  const profile = defineProfile({
    ...MOI_AL202C,
    charset: "a00",
    cols,
    rows,
    lineOffsets: undefined,
  });
  const lcdd = await startLcdd(profile, { frameUs: 15_000 });
  try {
    await withServer({ profile, allowOutputs: true }, ({ wire, client }) =>
      body(
        { ...lcdd, connect: (how) => lcdprocClient(lcdd.port, how) },
        { device: wire.emulator, press: (key) => wire.press(key), connect: client },
      ));
  } finally {
    await lcdd.stop();
  }
}

async function leave(client) {
  client.send("bye");
  await client.closed;
}

/** The rows, with each custom glyph as its size, since the two draw bars a little differently. */
function glassOf(device) {
  return device.codes().map((codes, row) =>
    codes.map((code, col) => {
      if (code >= 16) return code === 0xff ? "█" : String.fromCharCode(code);
      const dots = device.bitmap(row, col);
      const width = Math.max(...dots).toString(2).replaceAll("0", "").length;
      return width < 5 ? `<${width} wide>` : `<${dots.filter(Boolean).length} high>`;
    }).join("")
  );
}

test("the replies are the same, word for word", () =>
  withBoth({ cols: 20, rows: 4 }, async (...servers) => {
    const kinds = new Set();
    for (const commands of fc.sample(dialogue, { seed, numRuns: 60 })) {
      const [theirs, ours] = await Promise.all(servers.map(async ({ connect }) => {
        const client = await connect({ greets: false });
        // An unknown command after each one shows which replies are whose.
        const replies = await client.ask(...commands.flatMap((command) => [command, "_"]));
        await leave(client);
        return replies.join("\n").split(/\n?huh\? Invalid command "_"\n?/);
      }));
      commands.forEach((command, at) => {
        assert.deepEqual({ command, reply: ours[at] }, { command, reply: theirs[at] });
        kinds.add(theirs[at].replace(/["'(].*/s, ""));
      });
    }
    assert.ok(kinds.size > 60, `Only ${kinds.size} kinds of reply were compared`);
  }));

for (const size of [{ cols: 20, rows: 4 }, { cols: 16, rows: 2 }]) {
  test(`still screens are the same on ${size.cols}x${size.rows}`, () =>
    withBoth(size, async (...servers) => {
      const clients = await Promise.all(servers.map(({ connect }) => connect()));
      const [theirs, ours] = servers.map(({ device }) => device);
      const tellBoth = (...commands) => Promise.all(clients.map(({ tell }) => tell(...commands)));
      const NEW = ["screen_add s", "screen_set s priority alert heartbeat off"];
      await tellBoth("screen_add wipe", "screen_set wipe priority foreground heartbeat off");
      await tellBoth("widget_add wipe w string", "widget_set wipe w 1 1 wiped");
      const showWipe = (device) => eventually(() => device.lines()[0].trim(), "wiped");
      for (const commands of fc.sample(stillScreen(size), { seed, numRuns: 60 })) {
        await Promise.all([theirs, ours].map(showWipe));
        await tellBoth(...NEW, ...commands);
        await eventually(() => ours.lines()[0].trim() !== "wiped");
        await eventually(() => String(glassOf(theirs)) === String(glassOf(ours)), true, 5000)
          .catch(() => assert.deepEqual([commands, glassOf(ours)], [commands, glassOf(theirs)]));
        await tellBoth("screen_del s");
      }
    }));
}

test("the events of screens, keys and menus are the same", () =>
  withBoth({ cols: 20, rows: 4 }, async (...servers) => {
    const clients = await Promise.all(servers.map(({ connect }) => connect()));
    const item = (words) => `menu_add_item ${words}`;
    const steps = [
      [
        ["screen_add a", "screen_set a duration 9999", "widget_add a w title", "widget_set a w x"],
        1,
      ],
      [
        [
          "screen_add b",
          "screen_set b -priority alert",
          "widget_add b w title",
          "widget_set b w x",
        ],
        2,
      ],
      [["screen_del b"], 2],
      [["client_add_key Up", "client_add_key -exclusively Left"], 0],
      ["up", 1],
      ["left", 1],
      [["screen_del a"], 1],
      [[
        "client_set name c",
        ...['"" m menu M', "m act action A", "m box checkbox B -allow_gray true"].map(item),
        ...['m ring ring R -strings "x\\ty"', "m level slider S -stepsize 30"].map(item),
        ...["m count numeric N -value 7 -next level", "m end action E -next _quit_"].map(item),
        "menu_goto m",
      ], 1],
      ...[["enter", 1], ["down", 0], ["enter", 1], ["enter", 1], ["down", 0], ["enter", 1]],
      ...[["down", 0], ["enter", 2], ["up", 1], ["down", 1], ["enter", 2]],
      ...[["down", 0], ["enter", 2], ["back", 2], ["down", 0], ["enter", 2]],
      [["menu_set_main m"], 0],
      ...[["back", 1], ["back", 1]],
    ];
    let total = 0;
    for (const [step, count] of steps) {
      total += count;
      await Promise.all(servers.map(async ({ press }, at) => {
        if (typeof step === "string") press(step);
        else await clients[at].tell(...step);
        await eventually(() => clients[at].events.length >= total, true, 10_000).catch(() => {});
      }));
      assert.deepEqual(clients[1].events, clients[0].events, `After ${step}`);
    }
    assert.equal(clients[0].events.length, total);
    await Promise.all(clients.map(leave));
  }));

test("once an alert is hidden, LCDd starts again at its first screen, and we go on", () =>
  withBoth({ cols: 20, rows: 4 }, async (...servers) => {
    const afterwards = await Promise.all(servers.map(async ({ connect, press, device }) => {
      const client = await connect();
      const topRow = () => device.lines()[0].trim();
      for (const id of "abc") await client.addScreen(id, id, "-priority foreground -duration 9999");
      await eventually(topRow, "a");
      press("right");
      await eventually(topRow, "b");
      await client.addScreen("alarm", "alarm", "-priority alert");
      await eventually(topRow, "alarm");
      await client.tell("screen_set alarm -priority hidden");
      await eventually(() => /^[abc]$/.test(topRow()));
      return topRow();
    }));
    assert.deepEqual(afterwards, ["a", "b"]);
  }));
