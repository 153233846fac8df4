// The manual's pages, and its reference, in the order of the site's menu.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT: string = join(__dirname, "../..");
export const HOME: string = "README.md";
/** Generated from the command's definitions, so it exists only in the site. */
export const FLAGS_PAGE: string = "docs/flags.md";

const inDocs = (...names: string[]): string[] => names.map((name) => `docs/${name}.md`);

export const SECTIONS: Readonly<Record<string, readonly string[]>> = {
  Guides: inDocs(
    "gallery",
    "guides/reproduce-the-paper",
    "guides/give-a-lecture",
    "guides/bring-your-own-mesh",
    "guides/build-a-printed-antenna",
    "guides/write-a-criterion",
    "guides/run-on-a-cluster",
  ),
  Help: [...inDocs("troubleshooting", "glossary", "limits"), "CHANGELOG.md"],
  Topics: inDocs(
    "api",
    "antennas",
    "optimization",
    "analysis",
    "building",
    "studies",
    "views",
    "figures",
    "extension",
    "kernel",
    "command",
  ),
  Reference: [FLAGS_PAGE, ...inDocs("formats", "stored-formats")],
  Background: inDocs("method", "paper", "validation", "performance", "literature"),
  Development: inDocs("architecture", "contributing"),
};

/** The library's reference is ordered by subject. Each subject is some folders of kernel/. */
export const SUBJECTS: Readonly<Record<string, readonly string[]>> = {
  Regions: ["geometry"],
  "Problems and bounds": ["problem", "basis", "media", "model", "spectra", "space"],
  Criteria: ["criteria"],
  "The paper's equations": ["reanalysis"],
  Searches: ["search"],
  "Global search, analysis and design": ["analysis"],
  Studies: ["study"],
  Files: ["formats"],
  Pictures: ["figures", "notebook"],
  Exercises: ["course"],
  "Numbers and errors": ["common", "linalg"],
};

/** Every page that is a file of the repository. */
export const PAGES: readonly string[] = [HOME, ...Object.values(SECTIONS).flat()].filter(
  (page) => page !== FLAGS_PAGE,
);

export function readPage(page: string): string {
  return readFileSync(join(ROOT, page), "utf8");
}
