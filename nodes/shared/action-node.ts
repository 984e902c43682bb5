// What the five flow nodes have in common: their display, their inputs, their status, and one way to fail.
import type { Node, NodeAPI, NodeStatus } from "node-red";
import type { OpenDisplay } from "../../lib/display/display";
import { attempt, InputError, toError } from "../../lib/input/errors";
import { isBlank } from "../../lib/input/values";
import { checkSaved } from "./saved-settings";
import type { DisplayNode, Message, Saved } from "./types";

export type Inputs<Name extends string> = Record<Name, unknown>;

export interface Request<Name extends string> {
  readonly display: OpenDisplay;
  /** Each setting, or where that is blank the message property of the same name. */
  readonly inputs: Inputs<Name>;
  /** Chosen in the same way. */
  readonly payload: unknown;
  readonly msg: Message;
  readonly saved: Saved;
  readonly node: Node;
}

export interface Action<Name extends string> {
  readonly type: string;
  readonly inputs: readonly Name[];
  /** It must ask the display before it first waits, or the message loses its place in the order. */
  run(request: Request<Name>): Promise<unknown>;
  /** Whether the settings alone say enough to run once at deploy. */
  runsAtDeploy?(saved: Saved): boolean;
}

const STATUS_TEXT_LENGTH = 19;
const MOST_REMEMBERED = 64;
const LONGEST_REMEMBERED = 200;

function failureStatus(error: Error): NodeStatus {
  const text = error instanceof InputError ? `bad ${error.property}` : error.message;
  return { fill: "red", shape: "dot", text: text.slice(0, STATUS_TEXT_LENGTH) };
}

function displayOf(owner: Partial<DisplayNode> | null, saved: Saved, inputs: readonly string[]): OpenDisplay | Error {
  try {
    checkSaved(saved, inputs);
    return (
      owner?.display ??
      new InputError("display", saved.display || undefined, "a display: choose one in the node's settings")
    );
  } catch (error) {
    return toError(error);
  }
}

/** Messages that bring the same settings get the same frozen inputs, which the display need not check again. */
function inputReader<Name extends string>(names: readonly Name[], saved: Saved): (msg: Message) => Inputs<Name> {
  const fromMessage = new Set<string>(names.filter((name) => isBlank(saved[name])));
  const known = new Map<string, Inputs<Name>>();
  const read = (msg: Message) =>
    Object.freeze(
      Object.fromEntries(names.map((name) => [name, fromMessage.has(name) ? msg[name] : saved[name]])),
    ) as Inputs<Name>;
  return (msg) => {
    let key = "";
    // A message has fewer properties than a node has settings.
    for (const name in msg) {
      const value = fromMessage.has(name) ? msg[name] : undefined;
      if (typeof value === "string" && value.length <= LONGEST_REMEMBERED) key += `${name}"${value.length}:${value}`;
      else if (typeof value === "number" || typeof value === "boolean") key += `${name}=${String(value)};`;
      else if (value !== undefined) return read(msg);
    }
    let inputs = known.get(key);
    if (!inputs) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(key, (inputs = read(msg)));
    }
    return inputs;
  };
}

export function registerAction<Name extends string>(RED: NodeAPI, action: Action<Name>): void {
  RED.nodes.registerType(action.type, function (this: Node, saved: Saved) {
    RED.nodes.createNode(this, saved);
    const found = RED.nodes.getNode(String(saved.display)) as Partial<DisplayNode> | null;
    const owner = found?.type === "hd44780-display" ? found : null;
    const display = displayOf(owner, saved, [...action.inputs, "payload"]);
    const inputsOf = inputReader(action.inputs, saved);
    const hasPayload = !isBlank(saved.payload);

    let ofDisplay: NodeStatus = {};
    let ofMessage = display instanceof Error ? failureStatus(display) : undefined;
    let shown: NodeStatus | undefined;
    let closed = false;
    // Status nodes hear every update, so only a change is reported.
    const showStatus = (): void => {
      const status = ofDisplay.fill === "red" ? ofDisplay : (ofMessage ?? ofDisplay);
      if (!closed && status.text !== shown?.text) this.status((shown = status));
    };
    const stopWatching = owner?.watchStatus?.(this, (status) => {
      ofDisplay = status;
      showStatus();
    });
    showStatus();

    const failed = (thrown: unknown): Error => {
      const error = toError(thrown);
      // An outage shows through the display's own status, which turns green again by itself.
      if (owner && !(display instanceof Error) && error === display.link.failure) owner.lastReported = error;
      else ofMessage = failureStatus(error);
      showStatus();
      return error;
    };
    const run = (msg: Message): Promise<unknown> =>
      attempt(() => {
        if (display instanceof Error) throw display;
        return action.run({
          display,
          inputs: inputsOf(msg),
          payload: hasPayload ? saved.payload : msg.payload,
          msg,
          saved,
          node: this,
        });
      });

    this.on("input", (msg, send, done) => {
      run(msg).then(
        () => {
          ofMessage = undefined;
          showStatus();
          // Cloning a message for a second wire can throw, and nothing else would catch it here.
          try {
            send(msg);
          } catch (error) {
            done(failed(error));
            return;
          }
          done();
        },
        (error: unknown) => done(failed(error)),
      );
    });
    this.on("close", () => {
      closed = true;
      stopWatching?.();
    });
    if (action.runsAtDeploy?.(saved)) run({}).catch((error: unknown) => this.error(failed(error), {}));
  });
}
