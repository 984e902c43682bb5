import { type Frame, TOPIC } from "./frame";
import { Sidebar } from "./sidebar";

/** Shows the runtime's frames in the editor. Returns how to stop. */
export function startPreview(): () => void {
  const sidebar = new Sidebar();
  const listener = (_topic: string, frame: Frame): void => {
    sidebar.show(frame);
  };
  RED.comms.subscribe(`${TOPIC}/#`, listener);
  return () => {
    RED.comms.unsubscribe(`${TOPIC}/#`, listener);
    sidebar.dispose();
  };
}
