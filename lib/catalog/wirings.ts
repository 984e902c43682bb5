export interface Wiring {
  readonly name: string;
  readonly dataLines: 4 | 8;
}

export const WIRINGS = {
  gpio4: { name: "gpio4", dataLines: 4 },
  gpio8: { name: "gpio8", dataLines: 8 },
} satisfies Record<string, Wiring>;

export type WiringName = keyof typeof WIRINGS;
