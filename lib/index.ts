// Everything here is kept for good, so nothing else is exported.
export type { DisplaySettings } from "./display/settings";
export type { WriteOptions } from "./display/screen";
export type { Display, RamContents, Status } from "./display/types";
export { openDisplay } from "./display/display";
export type { Finding } from "./emulator/findings";
export type { State } from "./emulator/state";
export type { Dots, Emulator, EmulatorSettings } from "./emulator/types";
export { Pin } from "./emulator/types";
export { createEmulator } from "./emulator/emulator";
