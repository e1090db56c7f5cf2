import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "../support/helpers.ts";
import { utf8, withServer } from "../support/server.ts";

/** Runs `body` with a client that has these items, given as what follows `menu_add_item`. */
function withMenu(items, body) {
  return withServer({}, async (rig) => {
    const app = await rig.client();
    await app.tell("client_set name App", ...items.map((item) => `menu_add_item ${item}`));
    const hears = (...events) => app.hears(...events.map((event) => `menuevent ${event}`));
    const sees = (pattern) =>
      eventually(() => pattern.test(rig.wire.lines().join("\n")), true, 9000);
    await body({ ...rig, app, hears, sees });
  });
}

test("Escape opens the menus over the screen, which hears ignore and listen", () =>
  withMenu(['"" a action Reboot', '"" h action Secret -is_hidden true'], async (rig) => {
    const { wire, app, press, shows, sees } = rig;
    await app.addScreen("s", "screen", "-backlight off");
    await app.tell("client_add_key Enter", "client_add_key -exclusively F1");
    await shows("screen");
    await press("Escape");
    await sees(/>App +→/);
    assert.equal(wire.emulator.backlight, true);
    await press("enter");
    await shows("App", ">Reboot", " Back");
    await press("enter", "F1", "back", "back");
    await shows("screen");
    await app.hears(
      "listen s",
      "ignore s",
      "menuevent enter _client_menu_",
      "menuevent select a",
      "key F1",
      "menuevent leave _client_menu_",
      "listen s",
    );
  }));

test("check boxes and rings step in the list", () =>
  withMenu([
    '"" c checkbox Box -allow_gray true',
    '"" r ring Ring -value 1 -strings "same\\tsame\\tlast"',
  ], async ({ app, press, hears, sees }) => {
    await app.tell('menu_goto ""');
    await sees(/Box +☐\n Ring +same/);
    await press("enter", "enter", "enter", "down", "enter", "enter", "enter");
    await hears(
      "enter _client_menu_",
      ...["on", "gray", "off"].map((state) => `update c ${state}`),
      ...[2, 0, 1].map((index) => `update r ${index}`),
    );
    await app.tell('menu_set_item "" c -value on -text Neu', 'menu_set_item "" r -value 2');
    await sees(/Neu +☑\n>Ring +last/);
  }));

test("a slider reports each step, and with stepsize 0 leaves the value to the client", () =>
  withMenu(['"" s slider Volume -value 93 -stepsize 5'], async ({ app, press, hears, sees }) => {
    await app.tell("menu_goto s");
    await hears("enter s");
    await press("up", "right", "down");
    await hears("plus s 98", "plus s 100", "minus s 95");
    await app.tell('menu_set_item "" s -stepsize 0 -value 40');
    await press("up", "up", "left");
    await hears("plus s 40", "plus s 40", "minus s 40");
    await sees(/40/);
    await press("enter");
    await hears("leave s", "enter _client_menu_");
  }));

test("numbers, texts and addresses are reported when confirmed, and only if they are right", () =>
  withMenu([
    '"" n numeric N -value 7 -maxvalue 9',
    '"" wide numeric Port -maxvalue 65535 -value 8080',
    '"" t alpha T -value AB -password_char *',
    utf8('"" u alpha U -value é'),
    '"" l alpha L -value \xe9',
    '"" i ip IP -value 010.0.0.001',
    '"" bad ip IP -value 10.0.0.256',
    '"" six ip IP -v6 true -value fe80::1',
  ], async ({ app, press, hears, sees }) => {
    await app.tell('menu_goto ""');
    await hears("enter _client_menu_");
    for (
      const [id, shown, keys, value] of [
        ["n", /7/, "up up up enter", "9"],
        ["n", /9/, "down back"],
        ["wide", /8080/, "0 enter back"],
        ["wide", /8080/, "left 1 enter", "8081"],
        ["t", /\*\*/, "a 7 enter", "AB7"],
        ["u", /é/, "enter", utf8("é")],
        ["l", /é/, "enter", "\xe9"],
        ["i", /010/, "enter", "10.0.0.1"],
        ["bad", /256/, "enter back"],
        ["six", /fe80/, "a enter", "fe80::1a"],
      ]
    ) {
      await app.tell(`menu_goto ${id}`);
      await hears("leave _client_menu_", `enter ${id}`);
      await sees(shown);
      await press(...keys.split(" "));
      await hears(...value ? [`update ${id} ${value}`] : [], `leave ${id}`, "enter _client_menu_");
    }
  }));

test("prev and next make a wizard, and menu_result leaves a list or all of them", () =>
  withMenu([
    '"" m menu Wizard',
    "m one numeric One",
    "m two numeric Two -prev one",
    "m close action Close -menu_result close",
    "m quit action Quit -menu_result quit -prev _none_",
  ], async ({ app, press, hears, shows, sees }) => {
    await app.tell("menu_set_item m one -next two", "menu_set_item m two -next close");
    await app.tell("menu_goto one");
    await hears("enter one");
    await press("enter", "back");
    await hears("update one 0", "leave one", "enter two", "leave two", "enter one");
    await press("enter", "enter");
    await hears("update one 0", "leave one", "enter two", "update two 0", "leave two", "enter m");
    await sees(/>Close/);
    await press("enter");
    await hears("select close", "leave m", "enter _client_menu_");
    await press("enter", "down", "down", "down", "back");
    await hears("leave _client_menu_", "enter m");
    await sees(/>Quit/);
    await press("enter");
    await hears("select quit", "leave m");
    await shows();
  }));

test("menu_set_main moves the entrance, until its menu is deleted", () =>
  withMenu(['"" m menu Main', "m a action A", '"" b action B'], async (rig) => {
    const { app, press, hears, shows, sees } = rig;
    await app.tell("menu_set_main m");
    await press("back", "back");
    await hears("enter m", "leave m");
    await shows();
    await press("back");
    await app.tell('menu_del_item "" m');
    await hears("enter m", "leave m", "enter _client_menu_");
    await press("back", "back", "back");
    await sees(/^Menu/);
  }));

test("a client reaches only its own items, and its menu closes when it dies", () =>
  withMenu(['"" mine action Mine'], async ({ app, client, put, press, shows, sees }) => {
    await put("a", "beneath");
    const other = await client();
    await other.tell("client_set name Other", 'menu_add_item "" theirs action Theirs');
    assert.deepEqual(await other.ask("menu_goto mine", 'menu_set_item "" mine -text x'), [
      "huh? Cannot find menu id",
      "huh? Cannot find item",
    ]);
    await other.tell('menu_goto ""');
    await sees(/Theirs/);
    other.socket.destroy();
    await shows("beneath");
    await app.tell('menu_del_item "" mine');
    await press("back");
    await shows("beneath");
  }));

test("a client can delete the open menu and go into another in one go", () =>
  withMenu(['"" old menu Old', '"" new menu New', "new name alpha Name"], async (rig) => {
    const { app, sees } = rig;
    await app.tell("menu_goto old");
    await sees(/^Old/);
    await app.tell('menu_del_item "" old', "menu_goto name");
    await sees(/^Name/);
  }));

test("a menu closes after a minute without a key, and its client hears of that", () =>
  withMenu(['"" n numeric Level'], async ({ wire, app, put, press, hears, shows, sees }) => {
    await put("a", "beneath");
    await app.tell("menu_goto n");
    await hears("enter n");
    await wire.advance(59_000);
    await press("up");
    await wire.advance(59_000);
    await sees(/^Level/);
    await wire.advance(1000);
    await shows("beneath");
    await hears("leave n");
  }));

test("an alert waits for a menu that is in use, and closes one that is not", () =>
  withMenu(['"" a action Reboot'], async ({ wire, app, http, put, press, hears, shows, sees }) => {
    await press("back");
    await put("fire?priority=alert", "FIRE");
    await wire.advance(9000);
    await press("down");
    await wire.advance(9000);
    await sees(/^Menu/);
    await app.tell('menu_goto ""');
    await hears("enter _client_menu_");
    await wire.advance(1000);
    await shows("FIRE");

    await http("DELETE", "/screens/fire");
    await press("back");
    await wire.advance(20_000);
    await sees(/^Menu/);
    await put("fire?priority=alert&ttl=2", "FIRE");
    await shows("FIRE");
  }));

test("the list of clients closes with the client that opened the menus", () =>
  withMenu(['"" mine action Mine'], async ({ client, put, press, shows, sees }) => {
    await put("a", "beneath");
    const other = await client();
    await other.tell("client_set name Other", 'menu_add_item "" x action Theirs', 'menu_goto ""');
    await sees(/Theirs/);
    await press("back");
    await sees(/^Menu/);
    other.socket.destroy();
    await shows("beneath");
  }));

test("an open menu keeps the keys that work it from their exclusive owner", () =>
  withMenu(['"" a action Reboot'], async ({ app, press }) => {
    await app.tell("client_add_key -exclusively Up F1");
    await press("back", "up", "F1", "back", "up");
    await app.hears("key F1", "key Up");
  }));
