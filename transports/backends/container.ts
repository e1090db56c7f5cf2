// This file imports nothing of a runtime, because browsers load the errors that depend on it.

/** Files that Docker, Podman, systemd and Kubernetes put into their containers. */
const MARKERS = [
  "/.dockerenv",
  "/run/.containerenv",
  "/run/systemd/container",
  "/run/secrets/kubernetes.io",
];

interface Host {
  Deno?: { permissions: { querySync(descriptor: { name: "read" }): { state: string } } };
  process?: { getBuiltinModule?(name: "node:fs"): { existsSync(path: string): boolean } };
}

/** Whether this runs in a container. False where Deno would have to ask before looking. */
export function isInContainer(): boolean {
  const { Deno, process } = globalThis as Host;
  if (Deno && Deno.permissions.querySync({ name: "read" }).state !== "granted") return false;
  const fs = process?.getBuiltinModule?.("node:fs");
  return MARKERS.some((path) => fs?.existsSync(path));
}
