// TypeDoc's search finds whatever holds any of the typed words, even inside another word, and it reads "-" and ":"
// as operators. That suits a name, but not a phrase, a flag or a pasted warning. So the site asks its index itself.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

interface Index<Hit> {
  /** In lunr's syntax: `+` demands a word, `*` stands for any letters, and `^` gives a weight. */
  search(query: string): Hit[];
}

/** It is sent to the page as text, so it can use nothing outside itself. */
export function findInManual<Hit>(index: Index<Hit>, typed: string): Hit[] {
  const words = typed.toLowerCase().match(/\w+(\.\w+)*/g) ?? [];
  if (words.length === 0) return [];
  const withAll = index.search(words.map((word) => `+*${word}* ${word}^10`).join(" "));
  // A pasted warning has numbers and words that no page has.
  return withAll.length > 0 ? withAll : index.search(words.join(" "));
}

/** In TypeDoc's minified script: the query made from the typed text, and the call of the index. */
const OWN_SEARCH: RegExp = /let (\w+)=(\w+)\.split\(" "\)\.map\([^;]+;(\w+)=(\w+\.index)\.search\(\1\)/;

/** TypeDoc has no option for this, so its script is changed where it was written. */
export function replaceSearch(site: string): void {
  const path = join(site, "assets", "main.js");
  const script = readFileSync(path, "utf8");
  if (!OWN_SEARCH.test(script))
    throw new Error("TypeDoc's search has changed. Mend OWN_SEARCH in search.ts.");
  writeFileSync(
    path,
    script.replace(
      OWN_SEARCH,
      (_, _query, typed, hits, index) => `${hits}=(${findInManual})(${index},${typed})`,
    ),
  );
}
