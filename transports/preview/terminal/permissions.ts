interface Permission {
  readonly name: string;
  readonly variable?: string;
}

interface DenoGlobal {
  readonly permissions: { querySync(permission: Permission): { state: string } };
}

/** False if Deno would refuse this or ask the user, which a preview must never make it do. */
export function isAllowed(permission: Permission): boolean {
  const deno = (globalThis as { Deno?: DenoGlobal }).Deno;
  return !deno || deno.permissions.querySync(permission).state === "granted";
}
