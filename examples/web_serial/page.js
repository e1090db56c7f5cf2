// Draws on a serial module from a page in Chrome or Edge. In this folder, run
//   npx esbuild page.js --bundle --splitting --format=esm --outdir=bundle --servedir=. --serve=127.0.0.1:8000
import { LCD0821, openDisplay } from "orbital-lcd";
import { stream } from "orbital-lcd/stream";

const [button, status, text] = ["button", "output", "textarea"].map((name) =>
  document.querySelector(name)
);
const say = (message) => status.textContent = message;

/** A USB adapter that is plugged back in is a new port object, so it is looked for each time. */
async function openAgain(chosen, settings) {
  const identity = (port) => JSON.stringify(port.getInfo());
  const ports = await navigator.serial.getPorts();
  const port = ports.includes(chosen)
    ? chosen
    : ports.find((each) => identity(each) === identity(chosen)) ?? chosen;
  await port.open(settings);
  return port;
}

async function connect() {
  if (!navigator.serial) throw new Error("Web Serial needs Chrome or Edge, on localhost or HTTPS");
  // The browser asks only during a click, so this cannot be left to the function that reopens.
  const chosen = await navigator.serial.requestPort();
  const lcd = await openDisplay(LCD0821, stream((settings) => openAgain(chosen, settings)), {
    onError: (error) => say(error.message),
  });
  lcd.onStateChange(say);
  say(lcd.state);
  text.oninput = () => void lcd.show(text.value);
  lcd.show(text.value);
}

button.onclick = () => {
  button.disabled = true;
  connect().catch((error) => {
    say(error.message);
    button.disabled = false;
  });
};
