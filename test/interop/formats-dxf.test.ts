import { expect, test } from "vitest";
import { createProblem, greedySearch, plate, save } from "../../kernel/index";
import { temporaryFolder } from "../formats/samples";
import { expectClose } from "../support";
import { python } from "./programs";

const inFolder = temporaryFolder();
const problem = createProblem({ mesh: plate({ rows: 4, columns: 8, size: [0.08, 0.04] }) });

function readByEzdxf(shape, slitWidth) {
  save(inFolder("a.dxf"), shape, { slitWidth });
  const code = `
import ezdxf, json
drawing = ezdxf.readfile("a.dxf")
audit, space = drawing.audit(), drawing.modelspace()
loops = space.query('POLYLINE[layer=="METAL"]')
rings = [list(loop.points()) for loop in loops]
print(json.dumps(dict(
    faults=len(audit.errors) + len(audit.fixes),
    units=drawing.header["$INSUNITS"],
    closed=all(loop.is_closed for loop in loops),
    # As a program sees it that fills every closed polyline, whichever way it runs.
    area=sum(abs(sum(a.x * b.y - a.y * b.x for a, b in zip(ring, ring[1:] + ring[:1]))) for ring in rings) / 2,
    feeds=[sorted([line.dxf.start.xyz, line.dxf.end.xyz]) for line in space.query('LINE[layer=="FEED"]')],
)))`;
  return JSON.parse(python(inFolder(), code));
}

test("ezdxf finds the plate in millimetres, less a feed gap of the stated width", () => {
  const { area, ...rest } = readByEzdxf(problem.fullShape(), 0.001);
  expect(rest).toEqual({
    faults: 0,
    units: 4,
    closed: true,
    feeds: [
      [
        [0, 10, 0],
        [0, 20, 0],
      ],
    ],
  });
  expectClose(80 * 40 - area, 10 + Math.PI / 8, 1e-3);
});

test("ezdxf finds an optimised antenna's area, less its slits", () => {
  const { final } = greedySearch(problem, problem.randomShape({ seed: 7 }));
  const { area, faults, closed } = readByEzdxf(final, 1e-5);
  const cuts = [...final.slits, ...problem.feedEdges].map((edge) => 1000 * problem.mesh.edges[edge].length);
  expect([faults, closed]).toEqual([0, true]);
  expectClose(1e6 * final.area - area, 0.01 * cuts.reduce((a, b) => a + b), 0.01);
});
