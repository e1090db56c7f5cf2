// A user's program that leaves the choice of display to ORBITAL_LCD.
import { connect } from "../../connect.ts";

const lcd = await connect();
await lcd.show("Hello");
await lcd.close();
