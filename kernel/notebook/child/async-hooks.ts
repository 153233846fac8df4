// Breaking a busy loop skips the code that takes entries off Node's stack of callbacks. While an async hook
// is on, as AsyncLocalStorage has one, Node takes a leftover entry for a fatal fault.
import { type AsyncHook, createHook } from "node:async_hooks";

/** Node empties that stack after an uncaught exception, and offers no other way. */
export const EMPTY_THE_STACK: Error = new Error("The kernel empties Node's stack of callbacks.");

/** Switches all async hooks off while a loop is broken, and on again afterwards. */
export class AsyncHooks {
  private readonly enabled = new Set<AsyncHook>();
  private readonly suspended = new Set<AsyncHook>();

  constructor() {
    const { enabled } = this;
    const prototype: AsyncHook = Object.getPrototypeOf(createHook({}));
    const { enable, disable } = prototype;
    prototype.enable = function (): AsyncHook {
      enabled.add(this);
      return enable.call(this);
    };
    prototype.disable = function (): AsyncHook {
      enabled.delete(this);
      return disable.call(this);
    };
  }

  suspend(): void {
    for (const hook of this.enabled) this.suspended.add(hook.disable());
  }

  resume(then: () => void): void {
    setImmediate(() => {
      setImmediate(() => {
        for (const hook of this.suspended) hook.enable();
        this.suspended.clear();
        then();
      });
      throw EMPTY_THE_STACK;
    });
  }
}
