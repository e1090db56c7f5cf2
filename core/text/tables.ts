import { onDemand } from "../on_demand.ts";

/** All that text beyond plain ASCII needs: pictures, spellings and right-to-left order. */
export const TABLES = onDemand(() => import("./tables.lazy.ts"));
