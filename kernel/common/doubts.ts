let observer: ((warning: string) => void) | undefined;

/** Lets a notebook host hear of every warning, even where a cell only prints a number. */
export function observeDoubts(next: ((warning: string) => void) | undefined): void {
  observer = next;
}

/** Call this where a result is made. The host leaves out what it has already said. */
export function announce(warnings: readonly string[]): readonly string[] {
  if (observer) warnings.forEach((warning) => observer!(warning));
  return warnings;
}

/** For work on a problem that the user never made, whose doubts would only puzzle them. */
export function withoutDoubts<Result>(work: () => Result): Result {
  const before = observer;
  observer = undefined;
  try {
    return work();
  } finally {
    observer = before;
  }
}
