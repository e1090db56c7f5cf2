import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

export const BACKEND = process.env.BACKEND;

export function setParameter(name, value) {
  writeFileSync(`/sys/module/lcdtap/parameters/${name}`, String(value));
}

/** Runs `body` with some of lcdtap's parameters set, and sets them to 0 afterwards. */
export async function withParameters(parameters, body) {
  for (const [name, value] of Object.entries(parameters)) setParameter(name, value);
  try {
    return await body();
  } finally {
    for (const name of Object.keys(parameters)) setParameter(name, 0);
    plugAll();
  }
}

export function plugAll() {
  setParameter("present", "0x27,0x28,0x2e");
}

/** Empties the kernel's trace, and returns a function that gives what has been added since. */
export function followTrace() {
  writeFileSync("/proc/lcdtap", "\n");
  let offset = 0;
  return () => {
    const all = readFileSync("/proc/lcdtap", "latin1");
    const lines = all.slice(offset, all.lastIndexOf("\n") + 1);
    offset += lines.length;
    return parseTrace(lines);
  };
}

export function parseTrace(text) {
  return text.split("\n").filter(Boolean).map(parseEvent);
}

function parseEvent(line) {
  const [ns, kind, ...rest] = line.split(" ");
  const us = Number(ns) / 1000;
  if (kind === "gpio") {
    return { us, kind, levels: parseInt(rest[0], 16), outputs: parseInt(rest[1], 16) };
  }
  if (kind === "edge") return { us, kind, levels: parseInt(rest[0], 16) };
  const bytes = (rest[2].slice(1).match(/../g) ?? []).map((byte) => parseInt(byte, 16));
  return { us, kind: rest[0], address: parseInt(rest[1], 16), bytes, result: rest[3] };
}

export function exportedPins() {
  return readdirSync("/sys/class/gpio").filter((name) => /^gpio\d+$/.test(name)).sort();
}

export function openFileCount() {
  return readdirSync("/proc/self/fd").length;
}
