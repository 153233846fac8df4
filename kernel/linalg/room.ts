// Long-lived blocks in the one WebAssembly memory that a thread's tableaus share. Electron allows a process
// only about 100 memories.
//
// A dropped search is noticed only after the code that runs has ended, which a loop may put off for ever.
// So when space is short, the block that was used longest ago moves out into an ordinary array that only its
// owner holds. It moves back in when it is next used, or is collected with its owner.
import { type Layout, MAX_BYTES, type Workspace, memoryOf, instantiate, requireAddressable } from "./wasm";

interface Block {
  readonly bytes: number;
  /** Undefined while the block is not in the memory. */
  address?: number;
  movedOut?: Uint8Array;
  lastUse: number;
}

/** Where a room is for now. Add `base` to each address of its layout. */
export interface Site<Exports> extends Workspace<Exports> {
  readonly base: number;
}

/** The memory grows to this size, or to this many of its largest block, before a new block moves others out. */
const ROOMY_BYTES: number = 64 * 2 ** 20;
const ROOMY_BLOCKS: number = 4;

let memory: WebAssembly.Memory | undefined;
/** Reading `memory.buffer` is slow. */
let buffer: ArrayBuffer | undefined;
/** By rising address. */
const resident: Block[] = [];
/** No block has ever reached past this address, so the rest is zero and costs no real memory. */
let touched = 0;
let clock = 0;

/** It holds a block strongly, so only those that are in the memory are registered. */
const dropped: FinalizationRegistry<Block> = new FinalizationRegistry(free);

function vacate(block: Block): void {
  if (block.address !== undefined) resident.splice(resident.indexOf(block), 1);
  block.address = undefined;
  dropped.unregister(block);
}

function free(block: Block): void {
  vacate(block);
  block.movedOut = undefined;
  // A memory cannot shrink, so a large one is given back whole.
  if (resident.length === 0 && touched > ROOMY_BYTES) [memory, buffer, touched] = [undefined, undefined, 0];
}

/** The first gap that is large enough; the last gap has no end. */
function gapFor(bytes: number): { address: number; index: number } {
  let [address, index] = [0, 0];
  for (; index < resident.length && resident[index].address! - address < bytes; index++)
    address = resident[index].address! + resident[index].bytes;
  return { address, index };
}

function moveOutOldest(): void {
  const oldest = resident.reduce((a, b) => (b.lastUse < a.lastUse ? b : a));
  oldest.movedOut = new Uint8Array(buffer!, oldest.address, oldest.bytes).slice();
  vacate(oldest);
}

function moveIn(block: Block, owner: object): void {
  const largest = resident.reduce((most, { bytes }) => Math.max(most, bytes), block.bytes);
  // A block that comes back is in use, and so may the others be: moving them out would only thrash.
  const roomy = block.movedOut ? Infinity : Math.max(ROOMY_BYTES, ROOMY_BLOCKS * largest, touched);
  while (gapFor(block.bytes).address + block.bytes > Math.min(roomy, MAX_BYTES)) moveOutOldest();
  const { address, index } = gapFor(block.bytes);
  const end = address + block.bytes;
  memory = memoryOf(end, memory);
  buffer = memory.buffer;
  const bytes = new Uint8Array(buffer, address, block.bytes);
  if (block.movedOut) bytes.set(block.movedOut);
  else bytes.fill(0, 0, Math.max(0, touched - address));
  touched = Math.max(touched, end);
  [block.address, block.movedOut] = [address, undefined];
  resident.splice(index, 0, block);
  dropped.register(owner, block, block);
}

/**
 * A zeroed block with an instance of the loops to itself. Its contents last, but its address and the views on
 * it hold only until another room is made or entered. So call `enter` in every method and hand out no view.
 */
export class Room<Exports, Views> {
  private readonly block: Block;
  private instance: { readonly memory: WebAssembly.Memory; readonly loops: Exports } | undefined;
  private site: Site<Exports> | undefined;
  private views: Views | undefined;

  /** `attach` tells the loops where things are and makes the views. It runs again whenever they have moved. */
  constructor(
    layout: Layout,
    private readonly attach: (site: Site<Exports>) => Views,
  ) {
    requireAddressable(layout);
    this.block = { bytes: layout.bytes, lastUse: ++clock };
    moveIn(this.block, this);
  }

  enter(): Views {
    const { block, site } = this;
    block.lastUse = ++clock;
    if (site && site.base === block.address && site.buffer === buffer) return this.views!;
    if (block.address === undefined) {
      if (!block.movedOut) throw new Error("The room was released.");
      moveIn(block, this);
    }
    if (this.instance?.memory !== memory) this.instance = { memory: memory!, loops: instantiate(memory!) };
    this.site = { loops: this.instance!.loops, buffer: buffer!, base: block.address! };
    return (this.views = this.attach(this.site));
  }

  /** Gives the space back at once, which saves moving it out. The room cannot be entered again. */
  release(): void {
    free(this.block);
    this.instance = this.site = this.views = undefined;
  }
}
