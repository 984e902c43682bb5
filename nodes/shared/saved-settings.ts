import { InputError } from "../../lib/input/errors";
import { asNumber } from "../../lib/input/values";

/** The shape of the settings that the forms save. A change to it needs a migration from every earlier one. */
export const FORMAT_VERSION = 1;

export const ENVIRONMENT_VARIABLE = /^\$(?:\{([^{}]+)\}|\(([^()]+)\))$/;

/** Refuses settings that cannot be understood whole. Node-RED leaves `${NAME}` as it is when NAME is not set. */
export function checkSaved(saved: Readonly<Record<string, unknown>>, names: readonly string[]): void {
  if ((asNumber(saved.formatVersion) ?? FORMAT_VERSION) > FORMAT_VERSION) {
    throw new InputError(
      "formatVersion",
      saved.formatVersion,
      "a newer release of these nodes, like the one that saved this flow",
    );
  }
  for (const name of names) {
    const value = saved[name];
    if (typeof value === "string" && ENVIRONMENT_VARIABLE.test(value)) {
      throw new InputError(name, value, "an environment variable that is set");
    }
  }
}
