import { h } from "./dom";

export interface SavedFile {
  readonly fileName: string;
  readonly encoding: "utf8" | "base64";
  readonly data: string;
}

/** What a figure cannot do by itself inside an editor. */
export interface Host {
  save(file: SavedFile): void;
  copy(text: string): void | Promise<void>;
  /** Shows figure data over the whole window, for a frame that may not go full screen itself. */
  present?(json: string): void;
  /** Present where the page is such a window, and closes it. */
  leave?(): void;
}

export const browserHost: Host = {
  save({ fileName, encoding, data }) {
    const content = encoding === "utf8" ? data : Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    h("a", { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  },
  async copy(text) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A page served over plain HTTP has no clipboard object.
      const field = document.body.appendChild(
        h("textarea", { style: "position:fixed;top:0;opacity:0" }, text),
      );
      field.select();
      const copied = document.execCommand("copy");
      field.remove();
      if (!copied) throw new Error("The browser refused to copy. Allow this page to use the clipboard.");
    }
  },
};
