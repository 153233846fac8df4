// The element types of the MSH format, up to tenth order.

export interface ElementType {
  readonly nodes: number;
  /** Curved elements list their corners first, and only those are used. 1 for a point, and 0 for a volume. */
  readonly corners: number;
  /** How many of a curved face's nodes lie along its sides. They follow the corners. */
  readonly between: number;
}

/** For each count of corners, pairs of a type's number and its count of nodes. */
const NODES_OF_TYPES: Readonly<Record<number, string>> = {
  1: "15:1",
  2: "1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11",
  3: "2:3 9:6 20:9 21:10 22:12 23:15 24:15 25:21 42:28 43:36 44:45 45:55 46:66 52:18 53:21 54:24 55:27 56:30",
  4: "3:4 10:9 16:8 36:16 37:25 38:36 39:12 40:16 41:20 47:49 48:64 49:81 50:100 51:121 57:24 58:28 59:32 60:36 61:40",
  0: [
    /* tetrahedra */ "4:4 11:10 29:20 30:35 31:56 32:22 33:28 71:84 72:120 73:165 74:220 75:286 79:34 80:40 81:46",
    "82:52 83:58 137:16",
    /* hexahedra */ "5:8 12:27 17:20 92:64 93:125 94:216 95:343 96:512 97:729 98:1000 99:32 100:44 101:56 102:68",
    "103:80 104:92 105:104",
    /* prisms */ "6:6 13:18 18:15 90:40 91:75 106:126 107:196 108:288 109:405 110:550 111:24 112:33 113:42 114:51",
    "115:60 116:69 117:78",
    /* pyramids */ "7:5 14:14 19:13 118:30 119:55 120:91 121:140 122:204 123:285 124:385 125:21 126:29 127:37",
    "128:45 129:53 130:61 131:69",
    /* trihedron */ "140:4",
  ].join(" "),
};

/** The faces that also have inner nodes, by rising order from the second. */
const COMPLETE_FACES: Readonly<Record<number, readonly number[]>> = {
  3: [9, 21, 23, 25, 42, 43, 44, 45, 46],
  4: [10, 36, 37, 38, 47, 48, 49, 50, 51],
};

function elementType(type: number, nodes: number, corners: number): ElementType {
  const perSide = (COMPLETE_FACES[corners]?.indexOf(type) ?? -1) + 1;
  return { nodes, corners, between: corners < 3 ? 0 : corners * perSide || nodes - corners };
}

export const ELEMENT_TYPES: ReadonlyMap<number, ElementType> = new Map(
  Object.entries(NODES_OF_TYPES).flatMap(([corners, pairs]) =>
    pairs.split(" ").map((pair): [number, ElementType] => {
      const [type, nodes] = pair.split(":").map(Number);
      return [type, elementType(type, nodes, Number(corners))];
    }),
  ),
);
