import { parseSwitch } from "../../lib/input/values";
import { actionDefinition, setting } from "../editor/definition";

const onOrOff = (name: string) => setting((value) => parseSwitch(name, value));

RED.nodes.registerType(
  "hd44780-init",
  actionDefinition("init", {
    settings: { cursor: onOrOff("cursor"), blink: onOrOff("blink"), backlight: onOrOff("backlight") },
  }),
);
