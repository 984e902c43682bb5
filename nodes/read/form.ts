import { READERS } from "../../lib/display/readings";
import { CONTROLLER, Markup } from "../editor/markup";

const markup = new Markup("read");

export const FORM = markup.actionForm([markup.list("read", "eye", Object.keys(READERS)), CONTROLLER]);
