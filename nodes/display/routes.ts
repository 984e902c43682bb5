// The editor's ways to a display. Looking needs read permission; whatever can touch hardware needs write permission.
import type { NodeAPI } from "node-red";
import { surveyHardware } from "../../lib/backends/bus-thread";
import { OpenDisplay } from "../../lib/display/display";
import { BEHAVIOUR_PARSERS, SETTING_NAMES } from "../../lib/display/settings";
import { resolveSetup } from "../../lib/display/setup";
import { toError } from "../../lib/input/errors";
import { isBlank, isRecord } from "../../lib/input/values";
import { TOPIC } from "../preview/frame";
import { chartOf, inspect } from "../preview/inspection";
import { checkSaved, ENVIRONMENT_VARIABLE } from "../shared/saved-settings";
import type { DisplayNode } from "../shared/types";

type Body = Readonly<Record<string, unknown>>;
type Handler = (body: Body, id: string) => unknown;

class NotDeployed extends Error {}

export function addRoutes(RED: NodeAPI): void {
  const find = (id: string): DisplayNode | undefined => {
    const node = RED.nodes.getNode(id) as DisplayNode | null;
    return node?.type === "hd44780-display" ? node : undefined;
  };

  const ofDisplay =
    (handle: (display: OpenDisplay, body: Body, node: DisplayNode) => unknown): Handler =>
    (body, id) => {
      const node = find(id);
      if (!node) throw new NotDeployed("this display is not deployed");
      if (node.display instanceof Error) throw node.display;
      return handle(node.display, body, node);
    };

  /** A form's settings, which have not been through a deploy, with their variables filled in. */
  const settingsIn = (body: Body, id: string): Body => {
    const filled = SETTING_NAMES.map((name) => {
      const value = body[name];
      const variable = typeof value === "string" ? ENVIRONMENT_VARIABLE.exec(value)?.slice(1).join("") : undefined;
      const found: unknown = variable && RED.util.evaluateNodeProperty(variable, "env", find(id) as DisplayNode, {});
      return [name, found || value] as const;
    });
    const settings = Object.fromEntries(filled);
    checkSaved(settings, SETTING_NAMES);
    return settings;
  };

  /** A deployed display keeps its lines, so settings that differ from its own get a display for the moment. */
  const showTestScreen: Handler = async (body, id) => {
    const setup = resolveSetup(settingsIn(body, id), RED.settings.userDir);
    const running = find(id)?.display;
    if (running instanceof OpenDisplay) {
      const identity = ({ onHardware, access, panel }: typeof setup): string =>
        JSON.stringify([onHardware, access, panel.geometry.name]);
      if (identity(running.setup) === identity(setup)) return running.control("test-screen");
      if (running.setup.onHardware && running.connection !== "offline") {
        throw new Error("the deployed display is using the module with other settings. Deploy these first");
      }
    }
    const display = new OpenDisplay({ ...setup, farewell: undefined });
    await display.control("test-screen").finally(() => display.close());
  };

  const reading: Record<string, Handler> = {
    inspection: ofDisplay(inspect),
    rom: ofDisplay((display) => chartOf(display.setup.panel.rom)),
    png: ofDisplay((display) => display.read("png")),
    vcd: ofDisplay((display, _, { recorder }) => Buffer.from(recorder?.toVcd(display.setup.wired) ?? "")),
  };
  const writing: Record<string, Handler> = {
    fault: ofDisplay((display, { fault }) => display.injectFault(fault)),
    refresh: ofDisplay((display) => display.control("refresh")),
    "test-screen": showTestScreen,
    backpacks: (body, id) =>
      surveyHardware(BEHAVIOUR_PARSERS.bus(settingsIn({ bus: isBlank(body.bus) ? 1 : body.bus }, id).bus)),
  };

  for (const [method, permission, handlers] of [
    ["get", "read", reading],
    ["post", "write", writing],
  ] as const) {
    for (const [name, handle] of Object.entries(handlers)) {
      RED.httpAdmin[method](
        `/${TOPIC}/:id/${name}`,
        RED.auth.needsPermission(`${TOPIC}.${permission}`),
        (request, response) => {
          const body: unknown = request.body;
          Promise.resolve()
            .then(() => handle(isRecord(body) ? body : {}, String(request.params.id)))
            .then((answer) => response.send(answer ?? {}))
            .catch((error: unknown) =>
              response.status(error instanceof NotDeployed ? 404 : 400).json({ error: toError(error).message }),
            );
        },
      );
    }
  }
}
