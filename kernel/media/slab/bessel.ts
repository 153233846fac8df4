import type { Complex } from "../../common/complex";

/** Here the power series has lost as many digits as Hankel's expansion still lacks: about 11 are left. */
const CROSSOVER: number = 12.5;

/** J₀ of a complex argument with a positive real part. */
export function besselJ0(re: number, im: number): Complex {
  const square = re * re + im * im;
  let [termRe, termIm] = [1, 0];
  if (square < CROSSOVER ** 2) {
    const [stepRe, stepIm] = [(im * im - re * re) / 4, (-re * im) / 2];
    let [sumRe, sumIm] = [1, 0];
    for (let n = 1; Math.abs(termRe) + Math.abs(termIm) > 1e-16; n++) {
      const next = (termRe * stepRe - termIm * stepIm) / (n * n);
      sumIm += termIm = (termRe * stepIm + termIm * stepRe) / (n * n);
      sumRe += termRe = next;
    }
    return { re: sumRe, im: sumIm };
  }
  // √(2/πz)·(P·cos χ + Q·sin χ) with χ = z − π/4. The terms go in turn to P and to Q.
  let [pRe, pIm, qRe, qIm] = [1, 0, 0, 0];
  for (let n = 1; n < 2 * CROSSOVER && Math.abs(termRe) + Math.abs(termIm) > 1e-13; n++) {
    const factor = ((n % 2 ? 1 : -1) * (2 * n - 1) ** 2) / (8 * n * square);
    const next = factor * (termRe * re + termIm * im);
    termIm = factor * (termIm * re - termRe * im);
    termRe = next;
    if (n % 2) {
      qRe += termRe;
      qIm += termIm;
    } else {
      pRe += termRe;
      pIm += termIm;
    }
  }
  const [cos, sin, cosh, sinh] = [
    Math.cos(re - Math.PI / 4),
    Math.sin(re - Math.PI / 4),
    Math.cosh(im),
    Math.sinh(im),
  ];
  const waveRe = (pRe * cos + qRe * sin) * cosh + (pIm * sin - qIm * cos) * sinh;
  const waveIm = (pIm * cos + qIm * sin) * cosh - (pRe * sin - qRe * cos) * sinh;
  const [size, angle] = [Math.sqrt(2 / Math.PI / Math.sqrt(square)), -Math.atan2(im, re) / 2];
  const [rootRe, rootIm] = [size * Math.cos(angle), size * Math.sin(angle)];
  return { re: rootRe * waveRe - rootIm * waveIm, im: rootRe * waveIm + rootIm * waveRe };
}
