/** A cell's own variables, as a getter and a setter each. */
export type Accessors = Record<string, unknown>;

/** Hears that a later cell reads a variable of an interrupted one. `isOld` if that cell did not reach it. */
export type OnRead = (name: string, isOld: boolean) => void;

function hasValue(accessors: Accessors, name: string): boolean {
  try {
    void accessors[name];
    return true;
  } catch {
    return false; // The cell has not reached its declaration.
  }
}

function neverSet(name: string, cell: number): PropertyDescriptor {
  const refuse = (): never => {
    throw new ReferenceError(`${name} has no value, as cell [${cell}] stopped early. Run that cell again.`);
  };
  return { get: refuse, set: refuse, configurable: true };
}

/** What each getter of `watched` stands in front of. */
const unwatched = new WeakMap<object, PropertyDescriptor>();

function watched(variable: PropertyDescriptor, onRead: () => void): PropertyDescriptor {
  const plain = unwatched.get(variable.get!) ?? variable;
  const get = (): unknown => {
    const value = plain.get?.();
    // Functions and classes are whole whenever they exist.
    if (typeof value !== "function") onRead();
    return value;
  };
  unwatched.set(get, plain);
  return { ...plain, get };
}

/**
 * Makes a starting cell's variables those of the notebook, each from the moment it has a value. Until
 * then the name keeps its old value, so a cell that fails or is interrupted loses nothing.
 * Returns the function to call when the cell ends, which lets go of the old values.
 */
export function shareVariables(
  notebook: object,
  accessors: Accessors,
  cell: number,
): (onRead?: OnRead) => void {
  const choices = Object.entries(Object.getOwnPropertyDescriptors(accessors)).map(([name, own]) => {
    const old = Object.getOwnPropertyDescriptor(notebook, name) ?? neverSet(name, cell);
    const choose = (): PropertyDescriptor => (hasValue(accessors, name) ? own : old);
    Object.defineProperty(notebook, name, {
      get: () => choose().get?.(),
      set: (value) => choose().set?.(value),
      configurable: true,
    });
    return { name, choose };
  });
  return (onRead) => {
    for (const { name, choose } of choices) {
      const isOld = !hasValue(accessors, name);
      Object.defineProperty(notebook, name, onRead ? watched(choose(), () => onRead(name, isOld)) : choose());
    }
  };
}
