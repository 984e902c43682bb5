import type { WriteOptions } from "../../lib/display/screen";

/** Beside the payload. */
export const WRITE_SETTINGS = [
  ...(["row", "column", "width", "height", "align", "overflow", "speed"] as const),
  ...(["style", "label", "decimals", "unit", "min", "max", "literal"] as const),
  ...(["page", "priority", "timeout", "wake", "dialect"] as const),
] satisfies (keyof WriteOptions)[];
