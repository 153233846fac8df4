/** A cell's own variables, as a getter and a setter each. */
export type Accessors = Record<string, unknown>;

function hasValue(accessors: Accessors, name: string): boolean {
  try {
    void accessors[name];
    return true;
  } catch {
    return false; // The cell has not reached its declaration.
  }
}

function neverSet(name: string): PropertyDescriptor {
  const refuse = (): never => {
    throw new ReferenceError(`${name} has no value, as its cell stopped early. Run that cell again.`);
  };
  return { get: refuse, set: refuse, configurable: true };
}

/**
 * Makes a starting cell's variables those of the notebook, each from the moment it has a value. Until
 * then the name keeps its old value, so a cell that fails or is interrupted loses nothing.
 * Returns the function to call when the cell ends, which lets go of the old values.
 */
export function shareVariables(notebook: object, accessors: Accessors): () => void {
  const choices = Object.entries(Object.getOwnPropertyDescriptors(accessors)).map(([name, own]) => {
    const old = Object.getOwnPropertyDescriptor(notebook, name) ?? neverSet(name);
    const choose = (): PropertyDescriptor => (hasValue(accessors, name) ? own : old);
    Object.defineProperty(notebook, name, {
      get: () => choose().get?.(),
      set: (value) => choose().set?.(value),
      configurable: true,
    });
    return { name, choose };
  });
  return () => {
    for (const { name, choose } of choices) Object.defineProperty(notebook, name, choose());
  };
}
