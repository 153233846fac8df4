import type { ActivationFunction } from "vscode-notebook-renderer";
import { type Host, browserHost } from "./figure-host";
import { mountFigure } from "./shell";

/** The entry point of the VS Code renderer `toposense.figure`. */
export const activate: ActivationFunction = ({ postMessage }) => {
  const host: Host = postMessage
    ? {
        save: (file) => postMessage({ type: "save", ...file }),
        copy: (text) => postMessage({ type: "copy", text }),
        present: (json) => postMessage({ type: "present", json }),
        leave: "stage" in document.body.dataset ? () => postMessage({ type: "leave" }) : undefined,
      }
    : browserHost;
  const mounted = new Map<string, () => void>();
  const dispose = (id: string): void => {
    mounted.get(id)?.();
    mounted.delete(id);
  };
  return {
    renderOutputItem(item, element) {
      dispose(item.id);
      mounted.set(item.id, mountFigure(element, item.text(), host));
    },
    disposeOutputItem(id) {
      (id === undefined ? [...mounted.keys()] : [id]).forEach(dispose);
    },
  };
};
