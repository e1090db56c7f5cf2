import os from "node:os";
import process from "node:process";

/** Makes this Node process look like one on a 32-bit ARM board, for good. */
export function presentArm({ machine, built = "6", glibc = "2.36" }) {
  const variables = { ...process.config.variables, arm_version: built };
  Object.defineProperty(process, "arch", { value: "arm" });
  Object.defineProperty(process, "config", { value: { variables } });
  os.machine = () => machine;
  process.report.getReport = () => ({ header: { glibcVersionRuntime: glibc } });
}
