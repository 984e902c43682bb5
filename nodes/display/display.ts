import type { Node, NodeAPI, NodeStatus } from "node-red";
import { OpenDisplay } from "../../lib/display/display";
import { SETTING_NAMES } from "../../lib/display/settings";
import { resolveSetup } from "../../lib/display/setup";
import { toError } from "../../lib/input/errors";
import { PinRecorder } from "../../lib/trace/pin-recorder";
import type { Frame } from "../preview/frame";
import { Publisher, withdraw } from "../preview/publisher";
import { checkSaved } from "../shared/saved-settings";
import type { DisplayNode, Saved } from "../shared/types";
import { addRoutes } from "./routes";

const STATUSES: Record<Exclude<Frame["state"], "removed">, NodeStatus> = {
  simulated: { fill: "blue", shape: "dot" },
  connecting: { fill: "yellow", shape: "ring" },
  connected: { fill: "green", shape: "dot" },
  offline: { fill: "red", shape: "ring" },
  misconfigured: { fill: "red", shape: "ring" },
};

/** How long a failure waits for a message to carry it to Catch, before it goes there alone. */
const UNCLAIMED_MS = 500;

function open(saved: Saved, userDirectory: string | undefined): OpenDisplay | Error {
  try {
    checkSaved(saved, SETTING_NAMES);
    return new OpenDisplay(resolveSetup(saved, userDirectory));
  } catch (error) {
    return toError(error);
  }
}

export = (RED: NodeAPI): void => {
  addRoutes(RED);

  // A display that moves into a subflow is not told that it was removed: it just does not come back.
  const stopped = new Set<string>();
  const withdrawTheGone = (): void => {
    for (const id of stopped) if (!(RED.nodes.getNode(id) as Node | null)) withdraw(RED, id);
    stopped.clear();
  };

  RED.nodes.registerType("hd44780-display", function (this: DisplayNode, saved: Saved) {
    RED.nodes.createNode(this, saved);
    const display = (this.display = open(saved, RED.settings.userDir));
    const publisher = new Publisher(RED, this, display);
    const watchers = new Map<Node, (status: NodeStatus) => void>();
    let unclaimed: NodeJS.Timeout | undefined;

    const status = (): NodeStatus => {
      const state = display instanceof Error ? "misconfigured" : display.connection;
      return { ...STATUSES[state], text: RED._(`display.state.${state}`) };
    };
    this.watchStatus = (user, watcher) => {
      watchers.set(user, watcher);
      watcher(status());
      return () => watchers.delete(user);
    };

    // A config node is on no tab, so Catch hears of its failure through one of its users on each.
    const reportToCatch = (failure: Error): void => {
      if (this.lastReported === failure) return;
      for (const user of new Map(Array.from(watchers.keys(), (node) => [node.z, node])).values())
        user.error(failure, {});
    };

    if (display instanceof Error) this.error(display.message);
    else {
      this.recorder = new PinRecorder(display.link.simulator);
      display.on("change", publisher.schedule).on("warning", (message) => this.warn(message));
      display.on("connection", (connection, failure) => {
        clearTimeout(unclaimed);
        if (failure) {
          this.error(failure.message);
          unclaimed = setTimeout(reportToCatch, UNCLAIMED_MS, failure);
        } else if (connection === "connected") this.log(RED._("display.state.connected"));
        for (const watcher of watchers.values()) watcher(status());
        publisher.schedule();
      });
    }
    publisher.schedule();

    this.on("close", (removed: boolean, done: () => void) => {
      const closing = display instanceof Error ? Promise.resolve() : display.close();
      void closing
        .finally(() => {
          clearTimeout(unclaimed);
          publisher.close(removed);
          if (stopped.size === 0) RED.events.once("flows:started", withdrawTheGone);
          stopped.add(this.id);
        })
        .catch((error: unknown) => this.warn(toError(error)))
        .finally(done);
    });
  });
};
