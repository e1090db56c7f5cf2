import assert from "node:assert/strict";

/** A stand-in for NetworkManager's command, which knows one password. */
export function fakeNmcli(password) {
  const joins = [];
  const execFile = (command, args, done) => {
    assert.equal(command, "nmcli");
    // A network with two access points is listed twice, and a hidden one has no name.
    if (args.at(-1) === "list") return done(null, { stdout: "Home\nHome\n\nCafé: 5G\n" });
    joins.push(args.join(" "));
    done(args.at(-1) === password ? null : new Error("Secrets were required"), { stdout: "" });
  };
  return { joins, standIns: { "node:child_process": { execFile } } };
}
