import assert from "node:assert/strict";
import { test } from "node:test";
import { asFault, Declined, LcdError } from "../../core/errors.ts";

/** The class as an earlier release has it. */
class OtherError extends Error {
  name = "LcdError";
  constructor(code) {
    super("From another copy");
    this.code = code;
  }
}

test("an error of another copy is an LcdError, and keeps its code", () => {
  const error = new OtherError("NO_ACK");
  assert.ok(error instanceof LcdError);
  assert.equal(asFault(error), error);
});

test("nothing else is", () => {
  const lookalikes = [{ name: "LcdError", code: "NO_ACK" }, new OtherError(5), new Error("x")];
  for (const value of [...lookalikes, null, undefined, "LcdError", 5]) {
    assert.equal(value instanceof LcdError, false);
  }
});

test("a subclass takes only its own errors", () => {
  class Mine extends LcdError {}
  assert.ok(new Mine("BUSY", "x") instanceof Mine);
  assert.ok(!(new LcdError("BUSY", "x") instanceof Mine));
  assert.ok(!(new OtherError("BUSY") instanceof Mine));
});

test("a refusal is known by its mark", () => {
  assert.ok(new Declined("UNSUPPORTED", "x") instanceof Declined);
  assert.ok(Object.assign(new OtherError("UNSUPPORTED"), { isDeclined: true }) instanceof Declined);
  assert.ok(!(new LcdError("UNSUPPORTED", "x") instanceof Declined));
});
