import type { KeyOwner } from "./screen.ts";

/** The keys that work a menu. */
export const NAVIGATION_KEYS: readonly string[] = ["up", "down", "left", "right", "enter", "back"];

/** Our name for one of LCDproc's usual keys, such as `back` for `Escape`. Others are unchanged. */
export function ourKeyName(name: string): string {
  const lower = name.toLowerCase();
  return lower === "escape" ? "back" : NAVIGATION_KEYS.includes(lower) ? lower : name;
}

interface Claim {
  readonly isExclusive: boolean;
  /** Each owner, with its own spelling of the key. */
  readonly owners: Map<KeyOwner, string>;
}

/** Who has asked for which key. Case does not matter, since keypads and clients differ in it. */
export class KeyClaims {
  readonly #claims = new Map<string, Claim>();
  /** The key that opens the menus. No client can claim it. */
  menuKey = "back";

  isMenuKey(name: string): boolean {
    return keyOf(name) === keyOf(this.menuKey);
  }

  isClaimed(name: string): boolean {
    return this.#claims.has(keyOf(name));
  }

  /** Returns false if the claim conflicts with an earlier one. */
  claim(owner: KeyOwner, name: string, isExclusive: boolean): boolean {
    const key = keyOf(name);
    const earlier = this.#claims.get(key);
    if (this.isMenuKey(key) || earlier && (earlier.isExclusive || isExclusive)) return false;
    const claim = earlier ?? { isExclusive, owners: new Map() };
    claim.owners.set(owner, name);
    this.#claims.set(key, claim);
    return true;
  }

  release(owner: KeyOwner, name: string): void {
    const key = keyOf(name);
    const owners = this.#claims.get(key)?.owners;
    if (owners?.delete(owner) && owners.size === 0) this.#claims.delete(key);
  }

  /** Gives a key to its exclusive owner, or else to `visible` if it shares it. */
  deliver(key: string, visible: KeyOwner | undefined): boolean {
    const claim = this.#claims.get(keyOf(key));
    const [owner] = claim?.isExclusive ? claim.owners.keys() : [visible];
    const name = owner && claim?.owners.get(owner);
    if (name !== undefined) owner!.takeKey(name);
    return name !== undefined;
  }
}

/** The one form of all spellings of a key's name. */
export function keyOf(name: string): string {
  return ourKeyName(name).toLowerCase();
}
