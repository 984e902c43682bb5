// What the first strobes of a capture say about the state in which it found the module.
import { E1, HIGH_NIBBLE, LOW_NIBBLE, RS, RW } from "../../assembly/abi";
import { at } from "../input/errors";

export interface Change {
  readonly atNs: number;
  readonly pins: number;
}

/** A controller that was initialised before the capture began. */
export interface Running {
  readonly eightBit: boolean;
  /** Its first whole strobe is the second half of a byte. */
  readonly midByte: boolean;
}

const CONTROL = RS | RW;
const WAKE_UP = 0x30;
/** Floating pins can strobe a few times before the firmware starts. */
const MOST_STRAY_STROBES = 8;
/** RS never changes within a byte, which outweighs any gap. */
const CONTROL_VOTES = 8;
/** Where every gap is the same, as on a slow backpack, it still tells that ASCII starts with a nibble from 2 to 7. */
const LETTER_VOTES = 0.05;
const FEWEST_TO_TELL_WIDTH = 12;

/** Each whole pulse of `enable`, with the levels that it latched. */
function strobesOf(changes: readonly Change[], enable: number): Change[] {
  const firstLow = changes.findIndex(({ pins }) => !(pins & enable));
  return changes.flatMap(({ atNs, pins }, index) => {
    const before = index > firstLow && firstLow >= 0 ? at(changes, index - 1).pins : 0;
    return before & ~pins & enable ? [{ atNs, pins: before }] : [];
  });
}

/** The two nibbles of a byte are closer to each other than to the next. */
function startsMidByte(strobes: readonly Change[]): boolean {
  const gapAfter = (index: number): number => (strobes[index + 1]?.atNs ?? NaN) - at(strobes, index).atNs;
  let forEven = 0;
  for (let index = 0; index + 1 < strobes.length; index++) {
    const [gap, next] = [gapAfter(index), gapAfter(index + 1)];
    const controlChanges = (at(strobes, index).pins ^ at(strobes, index + 1).pins) & CONTROL;
    const startsByte = controlChanges ? -CONTROL_VOTES : (next - gap) / (next + gap) || 0;
    const { pins } = at(strobes, index);
    const startsNoLetter = pins & RS && ((pins & HIGH_NIBBLE) < 0x20 || pins & 0x80) ? LETTER_VOTES : 0;
    forEven += (index % 2 ? -1 : 1) * (startsByte - startsNoLetter);
  }
  return forEven < 0;
}

/** Nothing if the capture has the controller's initialisation, or never addresses it. */
export function runningAtStart(changes: readonly Change[], enable: number, hasLowNibble: boolean): Running | undefined {
  const all = strobesOf(changes, enable);
  const nibbleAt = (index: number): number => (all[index]?.pins ?? RS) & (CONTROL | HIGH_NIBBLE);
  const isFunctionSet = (index: number): boolean => (nibbleAt(index) | 0x10) === WAKE_UP;
  // Three function sets with no data between them. Some drivers send each as two nibbles, of which the first is 0.
  const wakeUp = all.findIndex((_, first) => {
    const run = [0, 1, 2, 3, 4].map((offset) => first + offset);
    const data = run.findIndex((index) => nibbleAt(index) & RS);
    return nibbleAt(first) === WAKE_UP && run.slice(0, data < 0 ? undefined : data).filter(isFunctionSet).length >= 3;
  });
  if (all.length === 0 || (wakeUp >= 0 && wakeUp <= MOST_STRAY_STROBES)) return undefined;

  const strobes = wakeUp < 0 ? all : all.slice(0, wakeUp);
  const lowNibbles = new Set(strobes.map(({ pins }) => pins & LOW_NIBBLE));
  const eightBit = hasLowNibble && (lowNibbles.size > 1 || strobes.length < FEWEST_TO_TELL_WIDTH);
  const midByte = !eightBit && startsMidByte(strobes);
  const firstWrite = all.findIndex(({ pins }) => (pins & CONTROL) !== RW);
  // On eight wires a function set is plain to see, so any before the first text will do.
  const firstText = all.findIndex(({ pins }) => pins & RS);
  if (eightBit && all.slice(0, firstText < 0 ? undefined : firstText).some((_, index) => isFunctionSet(index)))
    return undefined;
  return isFunctionSet(firstWrite) && (!midByte || isFunctionSet(firstWrite + 1)) ? undefined : { eightBit, midByte };
}

/** What may be wrong with the capture or the wires, rather than with the driver. */
export function doubtsAbout(changes: readonly Change[], resolutionNs: number): string[] {
  const doubts: string[] = [];
  const [first, second, third] = strobesOf(changes, E1).map(({ atNs, pins }) => ({
    atNs,
    nibble: (pins & (CONTROL | HIGH_NIBBLE)) >> 4,
  }));
  const isRepeated =
    first && second && second.atNs - first.atNs > 1e6 && [second, third].every((each) => each?.nibble === first.nibble);
  if (isRepeated && [0x5, 0x6, 0x9, 0xa, 0xc].includes(first.nibble)) {
    const order = first.nibble === 0xc ? "reversed" : "out of order";
    doubts.push(
      `it opens like an initialisation, but with 0x${first.nibble.toString(16).toUpperCase()} where 0x3 belongs, so D4 to D7 are probably ${order}, at the module or in the capture`,
    );
  }
  const isOneSample = ({ atNs, pins }: Change, index: number): boolean => {
    const [before, after] = [changes[index - 1], changes[index + 1]];
    return (
      !!before && !!after && (pins & ~before.pins & ~after.pins & E1) !== 0 && after.atNs - atNs <= resolutionNs + 1
    );
  };
  if (changes.some(isOneSample))
    doubts.push(
      "some pulses of E are one sample wide, so others may have been missed. Capture faster before blaming the driver",
    );
  return doubts;
}
