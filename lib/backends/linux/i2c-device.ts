// A backpack through i2c-dev: one ioctl to choose the address, then plain reads and writes.
import { hex } from "../../input/values";
import { ExpanderPort, type I2cDevice } from "../expander-port";
import type { Device, I2cAccess } from "./device";
import { nowNs, Pacer } from "./pacer";
import { explained, permissionRemedy, type Remedies } from "./remedies";
import type { System } from "./system";

export const I2C_SLAVE = 0x0703;
const I2C_FUNCS = 0x0705;
const PLAIN_I2C = 1;

export const busPath = (bus: number): string => `/dev/i2c-${bus}`;

export function i2cRemedies(bus: number): Remedies {
  const noAnswer = `nothing answers. Check the address (\`hd44780 doctor --bus ${bus}\` finds it), the power, SDA and SCL`;
  return {
    ENOENT:
      "there is no such bus. Enable I2C (sudo raspi-config, Interface Options) or check the bus number; in Docker, pass --device",
    EACCES: permissionRemedy("i2c"),
    EPERM: permissionRemedy("i2c"),
    EBUSY: "a kernel driver holds this address. Check the address, or remove that driver's overlay",
    ENOTSUP: "this adapter only speaks SMBus, and a backpack needs plain I2C. Choose another bus",
    EREMOTEIO: noAnswer,
    ENXIO: noAnswer,
    ETIMEDOUT: "the bus is stuck. Check SDA and SCL for a short, and their pull-ups",
    otherwise: "the bus failed. Check the address and the wires, and keep them short",
  };
}

export class LinuxI2c implements I2cDevice, Device {
  readonly fd: number;
  readonly port: ExpanderPort;
  private readonly pacer = new Pacer();

  constructor(
    private readonly system: System,
    private readonly access: I2cAccess,
  ) {
    let fd: number | undefined;
    try {
      fd = system.open(busPath(access.bus));
      const abilities = Buffer.alloc(8);
      system.ioctl(fd, I2C_FUNCS, abilities);
      if (!(abilities.readUInt32LE(0) & PLAIN_I2C)) throw Object.assign(new Error("SMBus only"), { code: "ENOTSUP" });
      system.ioctl(fd, I2C_SLAVE, access.address);
    } catch (error) {
      if (fd !== undefined) system.close(fd);
      throw this.explain(error);
    }
    this.fd = fd;
    this.port = new ExpanderPort(access, this);
  }

  get nowNs(): number {
    return nowNs();
  }

  explain(error: unknown): unknown {
    const { bus, address } = this.access;
    return explained(error, `${busPath(bus)} at ${hex(address)}`, i2cRemedies(bus));
  }

  write(bytes: readonly number[], afterNs: number): void {
    this.pacer.wait(afterNs);
    this.system.write(this.fd, Uint8Array.from(bytes));
    this.pacer.mark();
  }

  read(count: number): Uint8Array {
    return this.system.read(this.fd, count);
  }
}
