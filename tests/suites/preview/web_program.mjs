// A program for the tests of the web preview. It shows and prints the keys that it gets.
import { hd44780, openDisplay } from "orbital-lcd";
import { web } from "orbital-lcd/preview";

const lcd = await openDisplay(hd44780({ cols: 24, rows: 2 }), web({ port: 0 }));
lcd.onKey(({ key, type }) => {
  console.log(key, type);
  if (key === "q") lcd.close();
  else if (key === "o") lcd.backlight(false);
  else if (key === "h") lcd.show(['"><img src=x>', "</pre><script>x</script>"]);
  else if (type === "press") lcd.line(1, key);
});
await lcd.show("Grüße 21°C");
