import { test } from "vitest";
import { rwgBasis } from "../../kernel/basis/rwg";
import { disc, plate, sphere } from "../../kernel/index";
import { added } from "../../kernel/linalg/dense";
import { FREE_SPACE } from "../../kernel/media/free-space";
import { plainOperators } from "../../kernel/media/integrals/plain-assembly";
import { besselJ0 } from "../../kernel/media/slab/bessel";
import { expectCloseArrays, expectCloseComplex } from "../support";
import { finOnPlate, mapped } from "./support";

const grid = plate({ rows: 2, columns: 3 });

test.each([
  ["a plate at ka = 0.01", () => grid, 0.009],
  ["a plate of several wavelengths", () => grid, 6],
  ["a disc", () => disc({ radius: 1, rings: 2 }), 0.5],
  ["a sphere", () => sphere({ radius: 1, subdivisions: 1 }), 1.5],
  ["a junction", finOnPlate, 1],
  [
    "a bent plate on the ground",
    () => mapped(grid, ([x, y]) => [x, 0.3 * x * x, y + 0.5]).withGround(true),
    1,
  ],
])("the fast assembly equals the plain one for %s", (_, make, k) => {
  const basis = rwgBasis(make());
  const [own, image] = [false, true].map((ofImage) => plainOperators(basis, k, ofImage));
  const [r, xm, xe] = ["r", "xm", "xe"].map((name) =>
    added(own[name], image[name], -Number(basis.mesh.isGrounded)),
  );
  const fast = FREE_SPACE.reaction(basis, k);
  expectCloseArrays(fast.r, r, 1e-11);
  expectCloseArrays(fast.x, added(xm, xe, -1), 1e-12);
  expectCloseArrays(fast.w, added(xm, xe), 1e-12);
});

test.each([
  [0.3, 0],
  [12.4, 1],
  [12.6, 2],
  [80, 0.5],
])("J₀(%f + %fj) is the mean of cos(z·sin θ)", (re, im) => {
  const sum = { re: 0, im: 0 };
  for (let i = 0; i < 200; i++) {
    const sine = Math.sin((Math.PI * i) / 200);
    sum.re += (Math.cos(re * sine) * Math.cosh(im * sine)) / 200;
    sum.im -= (Math.sin(re * sine) * Math.sinh(im * sine)) / 200;
  }
  expectCloseComplex(besselJ0(re, im), sum, 1e-10);
});
