import type { Node, NodeDef, NodeMessage, NodeStatus } from "node-red";
import type { OpenDisplay } from "../../lib/display/display";
import type { PinRecorder } from "../../lib/trace/pin-recorder";

export type Saved = NodeDef & Readonly<Record<string, unknown>>;
export type Message = NodeMessage & Record<string, unknown>;

/** What the config node offers the nodes that name it. */
export interface DisplayNode extends Node {
  /** The display, or why its settings did not give one. */
  display: OpenDisplay | Error;
  recorder?: PinRecorder;
  /** The last error that a message has taken to Catch. */
  lastReported?: Error;
  /** Calls `watcher` now and at every change. Returns how to stop. */
  watchStatus(user: Node, watcher: (status: NodeStatus) => void): () => void;
}
