const PREFIXES: Record<string, number> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

/** The rates that analysers offer, from the slowest. */
const USUAL_MHZ = [
  0.1, 0.2, 0.25, 0.5, 1, 2, 2.5, 3, 4, 5, 6, 6.25, 8, 10, 12, 12.5, 16, 20, 24, 25, 32, 40, 48, 50, 100, 125, 200, 250,
];
/** With fewer changes, round times may be chance. */
const FEWEST_CHANGES = 12;

/** The period of a rate such as "500 kHz", or a bare number of hertz, as sigrok writes them. */
export function periodNs(text: string): number | undefined {
  const [, number, prefix = ""] =
    /(\d{1,12}(?:[.,]\d{1,12})?) ?([kmg]?)hz/i.exec(text) ?? /^\s*(\d{4,12})\W*$/.exec(text) ?? [];
  const hz = Number(number?.replace(",", ".")) * (PREFIXES[prefix.toLowerCase()] ?? 1);
  return hz > 0 ? 1e9 / hz : undefined;
}

/** The longest usual sample period on whose grid all the times lie, give or take their rounding to nanoseconds. */
export function periodOnGrid(timesNs: readonly number[]): number | undefined {
  if (timesNs.length < FEWEST_CHANGES) return undefined;
  const gaps = timesNs.slice(1).map((ns, index) => ns - (timesNs[index] ?? 0));
  return USUAL_MHZ.map((mhz) => 1000 / mhz).find((period) =>
    gaps.every((gap) => Math.abs(gap - period * Math.round(gap / period)) <= (Number.isInteger(period) ? 0.5 : 1)),
  );
}
