// What the five flow nodes have in common: their display, their inputs, their status, and one way to fail.
import type { Node, NodeAPI, NodeStatus } from "node-red";
import type { OpenDisplay } from "../../lib/display/display";
import { InputError, toError } from "../../lib/input/errors";
import { isBlank } from "../../lib/input/values";
import { checkSaved } from "./saved-settings";
import type { DisplayNode, Message, Saved } from "./types";

export type Inputs<Name extends string> = Record<Name, unknown>;

export interface Request<Name extends string> {
  readonly display: OpenDisplay;
  /** Each setting, or where that is blank the message property of the same name. */
  readonly inputs: Inputs<Name>;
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

export function registerAction<Name extends string>(RED: NodeAPI, action: Action<Name>): void {
  RED.nodes.registerType(action.type, function (this: Node, saved: Saved) {
    RED.nodes.createNode(this, saved);
    const found = RED.nodes.getNode(String(saved.display)) as Partial<DisplayNode> | null;
    const owner = found?.type === "hd44780-display" ? found : null;
    const display = displayOf(owner, saved, action.inputs);
    const fromMessage = action.inputs.filter((name) => isBlank(saved[name]));
    const settings = Object.fromEntries(action.inputs.map((name) => [name, saved[name]])) as Inputs<Name>;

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

    const handle = (msg: Message, succeed: () => void, fail: (error: Error) => void): void => {
      const failed = (thrown: unknown): void => {
        const error = toError(thrown);
        // An outage shows through the display's own status, which turns green again by itself.
        if (owner && !(display instanceof Error) && error === display.link.failure) owner.lastReported = error;
        else ofMessage = failureStatus(error);
        showStatus();
        fail(error);
      };
      try {
        if (display instanceof Error) throw display;
        const inputs = { ...settings };
        for (const name of fromMessage) inputs[name] = msg[name];
        const succeeded = (): void => {
          ofMessage = undefined;
          showStatus();
          succeed();
        };
        action.run({ display, inputs, msg, saved, node: this }).then(succeeded).catch(failed);
      } catch (error) {
        failed(error);
      }
    };

    this.on("input", (msg, send, done) => {
      const passOn = (): void => {
        send(msg);
        done();
      };
      handle(msg, passOn, done);
    });
    this.on("close", () => {
      closed = true;
      stopWatching?.();
    });
    if (action.runsAtDeploy?.(saved)) {
      handle(
        {},
        () => undefined,
        (error) => {
          this.error(error, {});
        },
      );
    }
  });
}
