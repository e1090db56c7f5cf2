// Draws through a TCP serial server, and ends without closing. usage: stream_program PORT
import process from "node:process";
import { LCD0821, openDisplay } from "../../../mod.ts";
import { tcp } from "../../../transports/stream.ts";

const lcd = await openDisplay(LCD0821, tcp({ host: "127.0.0.1", port: Number(process.argv[2]) }));
await lcd.show(["Child", "Ärger"]);
