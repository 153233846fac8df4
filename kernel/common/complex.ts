/** A complex number. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

/** A complex vector as two arrays of equal length. */
export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function complexZeros(length: number): ComplexVector {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function entry(vector: ComplexVector, index: number): Complex {
  return { re: vector.re[index], im: vector.im[index] };
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const size = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / size, im: (a.im * b.re - a.re * b.im) / size };
}

export function magnitude(a: Complex): number {
  return Math.hypot(a.re, a.im);
}

/** aᵀb, with no conjugate. */
export function bilinear(a: ComplexVector, b: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.re.length; i++) {
    re += a.re[i] * b.re[i] - a.im[i] * b.im[i];
    im += a.re[i] * b.im[i] + a.im[i] * b.re[i];
  }
  return { re, im };
}

export function conjugated(vector: ComplexVector): ComplexVector {
  return { re: vector.re, im: vector.im.map((value) => -value) };
}

export function plus(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

export function minus(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

export function scaled(a: Complex, factor: number): Complex {
  return { re: a.re * factor, im: a.im * factor };
}

/** The root whose real part is not negative. */
export function squareRoot(a: Complex): Complex {
  const larger = Math.sqrt((Math.sqrt(a.re * a.re + a.im * a.im) + Math.abs(a.re)) / 2);
  const smaller = larger === 0 ? 0 : Math.abs(a.im) / (2 * larger);
  const sign = a.im < 0 ? -1 : 1;
  return a.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}

export function exponential(a: Complex): Complex {
  const size = Math.exp(a.re);
  return { re: size * Math.cos(a.im), im: size * Math.sin(a.im) };
}

export function real(re: number): Complex {
  return { re, im: 0 };
}
