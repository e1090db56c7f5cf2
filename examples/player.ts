// A music player's screen. Enter pauses, left and right skip, up and down set the volume.
//   npx tsx examples/player.ts        (or deno run -A, or bun; ORBITAL_LCD names a real display)
import { field, gauge, scroll } from "orbital-lcd";
import { connect } from "orbital-lcd/connect";

const tracks = [
  { title: "Dvořák: Humoresque in G-flat major", seconds: 192 },
  { title: "Für Elise", seconds: 175 },
];
let [track, elapsed, volume, playing] = [0, 0, 60, true];
const lcd = await connect();

function skip(count: number) {
  [track, elapsed] = [(track + count + tracks.length) % tracks.length, 0];
}
function render() {
  const { title, seconds } = tracks[track];
  const time = new Date(elapsed * 1000).toISOString().slice(15, 19);
  lcd.show([
    [playing ? "▶ " : "⏸ ", scroll(title)],
    [time, " ", gauge(elapsed / seconds), field(volume, { width: 4, align: "right" })],
  ]);
}
lcd.onKey(({ key, type }) => {
  if (type === "release") return;
  if (key === "enter" && type === "press") playing = !playing;
  if (key === "left" || key === "right") skip(key === "right" ? 1 : -1);
  if (key === "up" || key === "down") {
    volume = Math.min(Math.max(volume + (key === "up" ? 5 : -5), 0), 100);
    lcd.layer({ ms: 1500 }).show([`Volume ${volume}`, [gauge(volume / 100)]]);
  }
  render();
});
lcd.every(1000, () => {
  if (playing && ++elapsed >= tracks[track].seconds) skip(1);
  render();
});
render();
