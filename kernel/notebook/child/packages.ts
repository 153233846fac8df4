// The packages that come with the kernel, in the bundle's packages/ folder.
import Module from "node:module";
import { join } from "node:path";

export const PACKAGES: string = join(__dirname, "packages");

export const LIBRARY: string = "toposense";

/** What every cell can import. These win over installed copies, so that there is one library in the process. */
export const PROVIDED: readonly string[] = [LIBRARY, "ml-matrix"];

/** Makes `require` find them from any file, a user's own packages included. */
export function providePackages(): void {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    resolve.call(loader, PROVIDED.includes(request) ? join(PACKAGES, request, "index.js") : request, ...rest);
}
