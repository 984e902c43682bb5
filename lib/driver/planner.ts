// Which order of writes brings a ring of RAM up to date with the fewest operations.

export interface Route {
  /** Where the address counter is, or -1 if it is in the other RAM. */
  readonly from: number;
  /** Where it should end, or -1 for anywhere. */
  readonly to: number;
  /** Whether ending elsewhere costs an instruction. Otherwise `to` only settles a tie. */
  readonly mustArrive: boolean;
}

// A jump is one operation, like a write, but also turns RS twice, which through a backpack takes bus time.
const JUMP_COST = 1.001;
const TIE_COST = 0.0001;

/** Writing one unchanged byte again is never dearer than jumping over it; writing two always is. */
function bridged(order: number[], from: number, size: number): number[] {
  const writes: number[] = [];
  let counter = from;
  for (const index of order) {
    if (counter >= 0 && (counter + 1) % size === index) writes.push(counter);
    writes.push(index);
    counter = (index + 1) % size;
  }
  return writes;
}

function costOf(writes: number[], { from, to, mustArrive }: Route, size: number): number {
  let cost = writes.length;
  let counter = from;
  for (const index of writes) {
    if (index !== counter) cost += JUMP_COST;
    counter = (index + 1) % size;
  }
  return counter === to ? cost : cost + (mustArrive ? JUMP_COST : TIE_COST);
}

function rotated(changed: number[], start: number): number[] {
  const cut = Math.max(
    0,
    changed.findIndex((index) => index >= start),
  );
  return [...changed.slice(cut), ...changed.slice(0, cut)];
}

/** Moves the run of neighbours that ends just before `to` to the end. */
function endingAt(order: number[], to: number, size: number): number[] {
  const end = order.indexOf((to + size - 1) % size) + 1;
  let start = Math.max(0, end - 1);
  while (start > 0 && order[start - 1] === ((order[start] ?? 0) + size - 1) % size) start--;
  return [...order.slice(0, start), ...order.slice(end), ...order.slice(start, end)];
}

/**
 * The indexes to write, in order, given those that changed, ascending. Every run of changed bytes costs one operation
 * to reach, in any order, so only the first and the last run are worth choosing: a few candidates cover all cases.
 */
export function planWrites(changed: number[], size: number, route: Route): number[] {
  if (changed.length === 0) return changed;
  const afterGap = changed.find((index, position) => position > 0 && changed[position - 1] !== index - 1) ?? 0;
  const fromCounter = rotated(changed, route.from);
  const orders = [changed, rotated(changed, afterGap), fromCounter];
  if (route.to >= 0) orders.push(rotated(changed, route.to), endingAt(fromCounter, route.to, size));
  let best = changed;
  let bestCost = Infinity;
  for (const order of orders) {
    const writes = bridged(order, route.from, size);
    const cost = costOf(writes, route, size);
    if (cost < bestCost) [best, bestCost] = [writes, cost];
  }
  return best;
}
