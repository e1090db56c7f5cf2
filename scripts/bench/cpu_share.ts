import process from "node:process";

/** The result of some work, and its share of a core in percent, all threads counted. */
export async function cpuShare<T>(work: () => Promise<T>): Promise<[result: T, percent: number]> {
  const [before, start] = [process.cpuUsage(), performance.now()];
  const result = await work();
  const [after, ms] = [process.cpuUsage(), performance.now() - start];
  return [result, (after.user + after.system - before.user - before.system) / ms / 10];
}
