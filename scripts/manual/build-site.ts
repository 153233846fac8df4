// Builds the manual as plain pages in dist/manual. They work from a folder, with no network and no server.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import katexPlugin from "@vscode/markdown-it-katex";
import type * as TypeDoc from "typedoc" with { "resolution-mode": "import" };
import { FLAGS_PAGE, HOME, PAGES, ROOT, SECTIONS, SUBJECTS, readPage } from "./contents";
import { flagsPage } from "./flags-page";
import { replaceSearch } from "./search";

const SITE: string = join(ROOT, "dist", "manual");
const STAGE: string = join(ROOT, ".cache", "manual-pages");
const KATEX: string = dirname(require.resolve("katex/dist/katex.min.css"));
/** Those that the formulas use. The extension has no room for the others. */
const FONTS: readonly string[] = [
  "Main-Regular",
  "Math-Italic",
  ...[1, 2, 3, 4].map((n) => `Size${n}-Regular`),
];

/** TypeDoc reads its paths as patterns, in which a backslash is an escape. */
const asPattern = (path: string): string => path.replaceAll("\\", "/");

/** A link to source code or a notebook becomes plain text, since the site holds neither. */
function withLinksInside(page: string, text: string): string {
  return text.replace(/(?<!!)\[([^\]]+)\]\((?!https?:|#)([^)#]+)[^)]*\)/g, (link, words, target) =>
    PAGES.includes(posix.join(posix.dirname(page), target)) ? link : words,
  );
}

function stage(page: string, text: string): string {
  const path = join(STAGE, page);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return asPattern(path);
}

/** TypeDoc takes a page's title and place in the menu from front matter, which GitHub would show as a table. */
function stageDocuments(): string[] {
  return Object.entries(SECTIONS).flatMap(([category, pages]) =>
    pages.map((page) => {
      const text = page === FLAGS_PAGE ? flagsPage() : withLinksInside(page, readPage(page));
      const title = /^# (.+)/.exec(text)![1];
      return stage(page, `---\ntitle: ${JSON.stringify(title)}\ncategory: ${category}\n---\n${text}`);
    }),
  );
}

function orderBySubject(project: TypeDoc.ProjectReflection, typedoc: typeof TypeDoc): void {
  const { Comment, CommentTag, ReflectionKind } = typedoc;
  const putInCategory = (reflection: TypeDoc.Reflection, text: string): void => {
    (reflection.comment ??= new Comment()).blockTags.push(
      new CommentTag("@category", [{ kind: "text", text }]),
    );
  };
  const [library] = project.getChildrenByKind(ReflectionKind.Module);
  library.name = "Library reference";
  putInCategory(library, "Reference");
  for (const child of library.children ?? []) {
    if (![child, ...(child.signatures ?? [])].some(({ comment }) => comment?.summary.length))
      throw new Error(`${child.name} is public, but has no TSDoc. Describe it where it is declared.`);
    const folder = project.getSymbolIdFromReflection(child)!.packagePath.split("/")[1];
    const subject = Object.keys(SUBJECTS).find((name) => SUBJECTS[name].includes(folder));
    if (!subject)
      throw new Error(`${child.name} has no subject. Add "${folder}" to SUBJECTS in contents.ts.`);
    putInCategory(child, subject);
  }
}

function styles(): string {
  // Every browser that can run the site reads woff2, so the other font formats are left out.
  const katex = readFileSync(join(KATEX, "katex.min.css"), "utf8").replace(
    /,url\([^)]*\) format\([^)]*\)/g,
    "",
  );
  return stage("site.css", katex + readFileSync(join(__dirname, "site.css"), "utf8"));
}

async function buildSite(): Promise<void> {
  rmSync(STAGE, { recursive: true, force: true });
  cpSync(join(ROOT, "docs", "images"), join(STAGE, "docs", "images"), { recursive: true });
  const typedoc = await import("typedoc");
  const app = await typedoc.Application.bootstrap(
    {
      name: "toposense",
      entryPoints: [asPattern(join(ROOT, "kernel", "index.ts"))],
      tsconfig: join(ROOT, "kernel", "tsconfig.json"),
      alwaysCreateEntryPointModule: true,
      skipErrorChecking: true,
      excludeInternal: true,
      excludeExternals: true,
      disableSources: true,
      readme: stage(HOME, withLinksInside(HOME, readPage(HOME))),
      projectDocuments: stageDocuments(),
      sortEntryPoints: false,
      categoryOrder: [...Object.keys(SECTIONS), ...Object.keys(SUBJECTS)],
      kindSortOrder: ["Function", "Variable", "Class", "Interface", "TypeAlias"],
      navigation: { includeCategories: true },
      headings: { readme: false, document: false },
      visibilityFilters: {},
      includeHierarchySummary: false,
      useFirstParagraphOfCommentAsSummary: true,
      searchInDocuments: true,
      searchInComments: true,
      highlightLanguages: ["typescript", "bash", "json"],
      customCss: styles(),
      markdownItLoader: (parser) => katexPlugin(parser as never, { enableFencedBlocks: true }),
      validation: { notExported: false },
      githubPages: false,
      logLevel: "Warn",
    },
    [],
  );
  app.converter.on(typedoc.Converter.EVENT_RESOLVE_BEGIN, ({ project }) => orderBySubject(project, typedoc));
  // A page is long, so a word counts for less in it than in a short comment. But it is where a newcomer should land.
  app.renderer.on(typedoc.IndexEvent.PREPARE_INDEX, ({ searchFieldWeights }) => {
    searchFieldWeights.document = 10;
  });
  const project = await app.convert();
  if (project) {
    app.validate(project);
    await app.generateDocs(project, SITE);
    replaceSearch(SITE);
    for (const font of FONTS.map((name) => join("fonts", `KaTeX_${name}.woff2`)))
      cpSync(join(KATEX, font), join(SITE, "assets", font));
  }
  if (!project || app.logger.hasErrors()) process.exitCode = 1;
}

void buildSite();
