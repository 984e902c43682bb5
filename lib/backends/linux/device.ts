import type { Connection } from "../../catalog/lines";
import type { Port } from "../../driver/program";
import type { Backpack } from "../expander-port";

export interface GpioAccess {
  readonly kind: "gpio";
  readonly chip: string | undefined;
  readonly connections: readonly Connection[];
  readonly reads: boolean;
}

export interface I2cAccess extends Backpack {
  readonly kind: "i2c";
  readonly bus: number;
  readonly address: number;
}

/** How to reach a module. Plain data, so that it can be sent to the worker. */
export type Access = GpioAccess | I2cAccess;

/** An open way to a module. Closing `fd` releases it. */
export interface Device {
  readonly fd: number;
  readonly port: Port;
  /** Puts a system error into words that name the device and the remedy. */
  explain(error: unknown): unknown;
  /** Leaves the lines safe for release. */
  rest?(): void;
}
