const assert = require("node:assert/strict");
const { planWrites } = require("../../dist/lib/driver/planner");

/** Tries every sequence of writes and jumps, shortest first. */
function fewestOperations(changedMask, size, { from, to, mustArrive }) {
  const seen = new Set();
  for (let states = [[changedMask, from]], count = 0; ; count++) {
    if (states.some(([left, at]) => left === 0 && (!mustArrive || at === to))) return count;
    states = states
      .flatMap(([left, at]) => [
        ...(at < 0 ? [] : [[left & ~(1 << at), (at + 1) % size]]),
        ...Array.from({ length: size }, (_, place) => [left, place]),
      ])
      .filter(([left, at]) => !seen.has(left * 16 + at) && seen.add(left * 16 + at));
  }
}

describe("the planner", () => {
  it("takes as few operations as an exhaustive search, for every change to a ring of eight", () => {
    const size = 8;
    for (let mask = 1; mask < 1 << size; mask++) {
      const changed = Array.from({ length: size }, (_, index) => index).filter((index) => mask & (1 << index));
      for (let from = -1; from < size; from++) {
        for (let to = -1; to < size; to++) {
          const route = { from, to, mustArrive: to >= 0 };
          const writes = planWrites(changed, size, route);
          const places = [from, ...writes.map((index) => (index + 1) % size)];
          const jumps = [...writes, ...(to < 0 ? [] : [to])].filter((index, step) => index !== places[step]).length;
          assert.ok(changed.every((index) => writes.includes(index)));
          assert.equal(
            writes.length + jumps,
            fewestOperations(mask, size, route),
            JSON.stringify({ changed, route, writes }),
          );
        }
      }
    }
  });
});
