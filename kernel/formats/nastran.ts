import { quote } from "../common/errors";
import type { MeshBuilder } from "./mesh-builder";
import { type Card, integerField, integerOf, readCards } from "./nastran-cards";
import { gridLocator } from "./nastran-nodes";
import { lineFault } from "./text";

/** Shell elements. The mid-side nodes of curved ones follow their corners. */
const TRIANGLE: RegExp = /^CTR(IA[1236R]|MEM|BSC|PLT)$/;
const QUADRANGLE: RegExp = /^C(QUAD[12489R]?|QDMEM[12]?|QDPLT|SHEAR|TWIST)$/;
const WIRE: RegExp = /^C(BAR|BEAM3?|BEND|ROD|TUBE|ONROD)$/;
const CURVED: RegExp = /^C(TRIA6|QUAD[89]?)$/;
const VOLUME: RegExp = /^C(TETRA|I?HEX|PENTA|PYRA|WEDGE)/;
/** Skipping these would leave out part of the surface. */
const REFUSED: RegExp = /^(INCLUDE\b|=\(?\d*\)?$|CTRI|CQUA)/;
/** Cards that may list nodes and yet are no metal: systems, masses, properties, constraints and loads. */
const NO_METAL: RegExp =
  /^(CORD|CONM|CMASS|CNGRNT|GRDSET|P|MAT|[SM]PC|\w?SET|OMIT|SUPORT|SEQ|SPOINT|FORCE|MOMENT|\w?LOAD|TEMP|DAREA|EIG|NLP)/;

function groupsOf(property: number): string[] {
  return property ? [String(property)] : [];
}

function addWire(builder: MeshBuilder, { name, fields }: Card): void {
  const [element, property, ...nodes] = fields.map((field) => integerOf(field));
  if (name === "CONROD") return builder.addLine(element, [property, nodes[0]], [], name);
  builder.addLine(element, nodes.slice(0, 2), groupsOf(property), name);
  // These two have room for a second element.
  if (/^C(ROD|TUBE)$/.test(name) && nodes[4] && nodes[5])
    builder.addLine(nodes[2], nodes.slice(4, 6), groupsOf(nodes[3]), name);
}

/** NASTRAN bulk data. Each property id becomes a group. */
export function readNastran(text: string, builder: MeshBuilder): void {
  const { cards, outside } = readCards(text);
  if (outside > 0) {
    builder.remarks.push(
      `Elements outside the bulk data are left out, from line ${outside} on. If they belong to the mesh, put them between BEGIN BULK and ENDDATA.`,
    );
  }
  const locate = gridLocator(cards);
  for (const card of cards) if (card.name === "GRID") builder.addNode(integerField(card, 0), locate(card));
  for (const card of cards) {
    const { name, fields } = card;
    const corners = TRIANGLE.test(name) ? 3 : QUADRANGLE.test(name) ? 4 : 0;
    if (corners > 0) {
      const nodes = Array.from({ length: corners }, (_, i) => integerField(card, 2 + i));
      const between = CURVED.test(name) ? fields.slice(2 + corners, 2 + 2 * corners) : [];
      const groups = groupsOf(integerField(card, 1, 0));
      builder.addFace(
        integerField(card, 0),
        nodes,
        groups,
        between.map((field) => integerOf(field)),
      );
    } else if (WIRE.test(name)) addWire(builder, card);
    else if (VOLUME.test(name)) builder.addVolume(integerOf(fields[2]));
    else if (REFUSED.test(name))
      throw lineFault(
        card.line,
        `${quote(name)} is not read. Export one file of GRID, CTRIA3 and CQUAD4 cards.`,
      );
    else if (name !== "GRID" && !NO_METAL.test(name)) {
      const nodes = fields.slice(2, 5).map((field) => integerOf(field));
      const isElement = /^(C|RB|RROD)/.test(name)
        ? integerOf(fields[0]) > 0
        : nodes.every((tag) => builder.hasNode(tag));
      if (isElement) builder.leaveOut(name, nodes[0]);
    }
  }
}
