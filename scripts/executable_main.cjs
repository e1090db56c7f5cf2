// The start of the one-file commands. The server imports the optional package mqtt in a way that no
// bundler follows, so this file brings it along.
Bun.plugin({
  name: "mqtt",
  setup: (build) => build.module("mqtt", () => ({ loader: "object", exports: require("mqtt") })),
});

require("../dist/script/cli/main.js");
